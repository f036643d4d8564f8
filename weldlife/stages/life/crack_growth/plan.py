"""The checks against the study that surface and through cracks share."""

from typing import Any, get_args

from life.loads.depth import LoadProfiles
from life.loads.residual import ResidualStress, UniformStress, WeldState, weld_stress
from life.scatter.code_law import greatest_sd
from life.scatter.parts import Scatter
from weldlife.stages.growth_laws.source import known_law, locate_law, points_behind
from weldlife.stages.life.crack_growth import doubts
from weldlife.stages.life.crack_growth.entry import (
    AssessedEntry,
    CrackGrowthEntry,
    DepthEntry,
    MeasuredEntry,
    ResidualChoice,
    WeldStateEntry,
)
from weldlife.stages.life.crack_growth.records import read_residual
from weldlife.stages.life.depth.entry import ResidualThroughDepth
from weldlife.stages.life.depth.plan import Wall, depth_residual, load_profiles
from weldlife.stages.life.diagram.plan import CollapseKey, diagram_source
from weldlife.stages.life.load.records import is_quick_to_read, spectrum_of
from weldlife.study.study import Study
from weldlife.tables.growth_laws import check_specimens


def shared_fields(
    study: Study,
    name: str,
    entry: CrackGrowthEntry,
    scatter: Scatter | None,
    width: float,
    *,
    relaxes: bool = True,
    wall: Wall | None = None,
    collapse_key: CollapseKey | None = None,
) -> dict[str, Any]:
    """The fields of a CrackGrowthTask, checked. A `DepthEntry` needs its `wall`.

    `relaxes` says whether a profile of residual stress relaxes, if the entry does not say.
    """
    with study.at("life", name, "growth_law"):
        law = locate_law(study, entry.growth_law)
    with study.at("life", name, "material"):
        material = study.material(entry.material)
    diagram = None
    if isinstance(entry, AssessedEntry) and entry.assessment:
        place = "life", name, "assessment"
        diagram = diagram_source(study, place, entry.assessment, material, wall, collapse_key)
        material = diagram.material
    with study.at("life", name, "toughness"):
        if isinstance(entry.toughness, str):
            study.entry("toughness", entry.toughness)
    with study.at("life", name, "load"):
        if is_quick_to_read(entry.load):
            # This refuses a bad file before any job runs.
            spectrum_of(entry.load, is_on_pipe=bool(wall and wall.is_pipe))
    profiles = LoadProfiles()
    if isinstance(entry, DepthEntry):
        assert wall
        profiles = load_profiles(study, name, entry.load, wall)
    with study.at("life", name, "scatter", "growth_sd"):
        if scatter and scatter.growth_sd == "fitted":
            check_specimens(points_behind(study, entry.growth_law))
        if scatter and scatter.growth_sd == "code":
            greatest_sd(known_law(study, entry.growth_law))  # refuses any other law
    with study.at("life", name, "residual_stress"):
        strength = material.yield_strength
        residual, warnings = residual_of(entry.residual_stress, width, wall, strength, relaxes)
    for warning in warnings:
        study.warn(warning, "life", name, "residual_stress")
    is_unnamed = entry.material is None and len(study.entries("materials")) > 1
    return {
        "name": name,
        "law": law,
        "load": entry.load,
        "load_at_high_ratio": entry.load.at_high_ratio(),
        "profiles": profiles,
        "material": material,
        "toughness": entry.toughness,
        "assessment": diagram,
        "residual": residual,
        "residual_choice": ResidualChoice.of(entry.residual_stress),
        "stress_ranges": entry.stress_ranges,
        "measured": entry.measured,
        "scatter": scatter,
        "warnings": [doubts.UNNAMED_MATERIAL] if is_unnamed else [],
    }


def residual_of(
    given: Any,
    width: float,
    wall: Wall | None,
    yield_strength: float | None,
    relaxes: bool,
) -> tuple[ResidualStress | None, list[str]]:
    """The value of `residual_stress` with its relaxation settled, and any doubts about it."""
    if given is None or given == "none":
        return None, []
    if given in get_args(WeldState):
        given = WeldStateEntry(type=given, relaxation="section")
    if isinstance(given, WeldStateEntry):
        if not yield_strength:
            raise ValueError(f"{given.type} needs a material with a yield_strength")
        return weld_stress(given.type, yield_strength, given.relaxation), []
    residual: ResidualStress
    if isinstance(given, ResidualThroughDepth):
        assert wall
        residual, warnings = depth_residual(given, wall, yield_strength)
    elif wall and wall.is_pipe and not isinstance(given, UniformStress):
        raise ValueError(
            "a pipe has no width for this profile to lie across. Give a uniform stress, or one "
            "through the depth"
        )
    elif isinstance(given, MeasuredEntry):
        residual, of_reader = read_residual(given)
        warnings = list(of_reader)
    else:
        residual, warnings = given, []
    warnings += doubts.of_greatest_residual(residual.greatest(width), yield_strength)
    if residual.relaxation in ("yield", "section") and not yield_strength:
        raise ValueError(
            f"relaxation: {residual.relaxation} needs a material with a yield_strength"
        )
    if residual.relaxation is None:
        if relaxes and not yield_strength:
            warnings.append(doubts.NOT_RELAXED)
        rule = "section" if residual.acts_on_faces else "yield"
        relaxation = rule if relaxes and yield_strength else "none"
        residual = residual.model_copy(update={"relaxation": relaxation})
    return residual, warnings
