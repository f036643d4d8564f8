"""What the report says of the keys that a study leaves out.

A key is named after its model's class, or after one that the model inherits from. Where that
is not enough, it is named by its whole path from the entry's or the joint's class.
"""

from pydantic import BaseModel

HUH = "Huh et al. (2008)"

# Where the field's own default is None, or is not always the value that is used. An entry's report
# replaces a rule here by what it came to, in `EntryReport.used`.
LEFT_OUT = {
    "FilletWeld.penetration": "complete",
    "LoadCarryingCruciform.weld.penetration": "none",
    "ButtWeld.penetration": "complete",
    "ButtWeld.height": "that of a circular arc",
    "MisalignedJoint.misalignment": "none stated",
    "Gusset.thickness": "the plate's",
    "GirthWeld.root": "none: the bore is flush",
    "MkEntry.tolerance": "0.01; 0.02 for buried flaws",
    "EtaEntry.hardening": "published equations for n and α",
    "HazEntry.hardening": "published equations for n and α",
    "EtaEntry.weld_mismatch": "1, unless the weld metal is given",
    "EtaEntry.haz_mismatch": "1, unless that metal is given",
    "TensileEntry.elastic_range": "the record's stiffest part",
    "TensileEntry.fit_range": "from yield, or a plateau's end, to necking",
    "ToughnessEntry.elastic_range": "the record's stiffest part",
    "ToughnessEntry.at_displacement": "that at the greatest force",
    "SeriesEntry.slope": "fitted",
    "ParisFromTests.m": "fitted",
    "Bs7910.threshold": "63 N/mm^1.5; none in free corrosion",
    "SurfaceCracksEntry.plate_solution": "Newman and Raju's; for a pipe, the Mk table's own",
    "AssessmentEntry.plate_solution": "Newman and Raju's; for a pipe, the Mk table's own",
    "SurfaceCracksEntry.final_depth": "at breakthrough",
    "DirectGrowthEntry.final_depth": "at breakthrough",
    "BuriedFlawEntry.final_depth": "when the flaw has cut the wall",
    "ThroughCrackEntry.final_crack": "when the plate is all but cut",
    "RootCrackEntry.final_growth": "when the weld is all but cut",
    "RootCrackEntry.initial_growth": "none; 0.15 mm where the unfused face lies along the load",
    "RootCrackEntry.faces": "apart",
    "BuriedEllipse.centre_depth": "the middle of the plate",
    "RandomCracks.positions": "the whole toe",
    "PatchDesign.length": "the plate's",
    "PatchDesign.materials": "the plate's, at 7850 kg/m³",
    "DiagramKeys.yield_plateau": "none",
    "DiagramKeys.ramberg_osgood": "none: the material's strengths give the curve",
    "HotSpotCurve.fat": "100 MPa; 90 MPa for a load-carrying cruciform and on a plate's edge",
    "HotSpotEntry.thickness_exponent": "0.3; 0.2 for a butt weld, and 0.1 on a plate's edge",
    "HotSpotEntry.damage_sum": "1",
    "EffectiveNotchStressEntry.damage_sum": "1",
    "NotchStressCurve.beyond_knee": "22 at constant amplitude; otherwise 2m − 1",
}
SOURCES = {
    "Material.youngs_modulus": "structural steel",
    "Material.poisson_ratio": "structural steel",
    "EtaEntry.hardening": HUH,
    "HazEntry.hardening": HUH,
    "Bs7910.threshold": "after BS 7910",
    "SurfaceCracksEntry.front": "Han et al. (2004)",
    "SurfaceCracksEntry.interaction": "Han et al. (2004)",
    "NotchStressCurve.fat": "after IIW",
    "NotchStressCurve.slope": "after IIW",
    "NotchStressCurve.knee": "after IIW",
    "NotchStressCurve.beyond_knee": "after IIW",
    "HotSpotEntry.thickness_exponent": "after IIW",
    "DesignCurveEntry.parent_fat": "after IIW",
}
# These defaults do not bear on a result.
UNREMARKED = {"solver", "skip_oversize", "skip_failed", "modes", "percentiles", "check"}
# These do only beside one of some other keys.
ONLY_BESIDE = {
    "Loading.stress_range": {"bending_range", "global_bending_range"},
    "Loading.bending_range": {"stress_range"},
    "Loading.global_bending_range": set(),
    "Loading.ratio": {"stress_range", "bending_range", "global_bending_range"},
    "Loading.residue": {"history"},
    "CycleBlock.global_bending_range": set(),
    "PrimaryStress.global_bending": set(),
    "ThroughCrackEntry.weld_class": {"patches", "design"},
    "DirectGrowthEntry.front": {"mk"},
    "EtaEntry.haz_width": {"weld_width"},
    "Misalignment.ends": {"angle"},
    "CriticalLength.b": {"a"},
}


def names_of(model: BaseModel, key: str) -> list[str]:
    """Those that this key may be listed under, the most particular first."""
    return [f"{kind.__name__}.{key}" for kind in type(model).__mro__]


def note_on(model: BaseModel, key: str, notes: dict[str, str]) -> str:
    return next((notes[name] for name in names_of(model, key) if name in notes), "")


def is_remarked(model: BaseModel, key: str) -> bool:
    for name in names_of(model, key):
        if name in ONLY_BESIDE:
            return bool(ONLY_BESIDE[name] & model.model_fields_set)
    return key not in UNREMARKED
