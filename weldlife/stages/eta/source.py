"""From an `eta` entry and the entries that it names to its grid."""

from fem.material import Material
from fitting.ramberg_osgood import RambergOsgood
from weldlife.stages.eta.entry import MISMATCHES, EtaEntry
from weldlife.stages.ramberg_osgood.source import metal_of, trend_of
from weldlife.study.study import Study
from weldlife.tables.eta_grid import EtaGrid

SECTION = "eta"
METALS = ("base", "weld", "haz", "second_base", "second_haz")


def stated_material(study: Study, name: str | None) -> Material | None:
    """The material named, or else the study's only one."""
    return study.material(name) if name or len(study.entries("materials")) == 1 else None


def grid_of(study: Study, name: str) -> tuple[EtaGrid, list[str]]:
    """The grid, and doubts about its metals."""
    entry: EtaEntry = study.entry(SECTION, name)
    with study.at(SECTION, name, "material"):
        stated = stated_material(study, entry.material)
    with study.at(SECTION, name, "hardening"):
        trend = trend_of(study, entry.hardening)
    material = stated or Material()
    choices = {key: getattr(entry, key) for key in METALS}
    choices["base"] = entry.base or entry.base_yield or material.yield_strength
    with study.at(SECTION, name):
        if choices["base"] is None:
            raise ValueError("give base_yield, base, or a material that has a yield_strength")

    modulus = material.youngs_modulus
    metals: dict[str, RambergOsgood] = {}
    for key, choice in choices.items():
        if choice is not None:
            with study.at(SECTION, name, key):
                metals[key] = metal_of(study, choice, trend, modulus)
            modulus = modulus if stated else metals["base"].youngs_modulus

    base = metals["base"].yield_strength
    ratios = {key: law.yield_strength / base for key, law in metals.items()}
    doubts = []
    for key, law in metals.items():
        with study.at(SECTION, name, key):
            if not MISMATCHES[0] <= ratios[key] <= MISMATCHES[1]:
                raise ValueError(
                    f"its yield strength is {ratios[key]:.3g} times the base metal's, outside "
                    f"{MISMATCHES[0]}–{MISMATCHES[1]}"
                )
            if not 2e-4 < law.yield_strength / modulus < 0.03:
                raise ValueError(
                    f"a yield strength of {law.yield_strength:g} and an E of {modulus:g} are not "
                    "a metal's; both are in MPa"
                )
        if abs(law.youngs_modulus / modulus - 1) > 0.2:
            doubts.append(
                f"The {key}'s law is for E = {law.youngs_modulus:.0f} MPa, and the model has "
                f"{modulus:.0f} MPa throughout."
            )
    grid = EtaGrid(
        **{key: getattr(entry, key) for key in ("specimen", "model", "accuracy", "a_over_w")},
        **metals,
        displacement_over_w=entry.displacement_over_w,
        youngs_modulus=modulus,
        poisson_ratio=material.poisson_ratio,
        weld_mismatch=entry.weld_mismatch or (ratios.get("weld", 1.0),),
        haz_mismatch=entry.haz_mismatch or (ratios.get("haz", 1.0),),
        # One metal throughout is a weld of any width.
        weld_width=entry.weld_width or (entry.specimen.width,),
        haz_width=entry.haz_width,
        hardening=trend,
    )
    from_yield = [choice for choice in choices.values() if isinstance(choice, float)]
    mismatches = (*(entry.weld_mismatch or ()), *(entry.haz_mismatch or ()))
    from_yield += [base * mismatch for mismatch in mismatches if mismatch != 1]
    if grid.second_base and not grid.second_haz:
        from_yield += [grid.second_base.yield_strength * m for m in grid.haz_mismatch if m != 1]
    return grid, doubts + trend.doubts(from_yield)
