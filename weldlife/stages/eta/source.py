"""From an `eta` entry and the entries that it names to its grid."""

from fem.material import Material
from fitting.ramberg_osgood.law import RambergOsgood
from weldlife.stages.eta import doubts
from weldlife.stages.eta.entry import MISMATCHES, EtaEntry
from weldlife.stages.ramberg_osgood.doubts import of_extrapolation
from weldlife.stages.ramberg_osgood.entry import MetalChoice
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
    with study.at(SECTION, name):
        choices = _choices(entry, material)

    modulus = material.youngs_modulus
    metals: dict[str, RambergOsgood] = {}
    for key, choice in choices.items():
        with study.at(SECTION, name, key):
            metals[key] = metal_of(study, choice, trend, modulus)
        if key == "base" and not stated:
            modulus = metals[key].youngs_modulus
    base_yield = metals["base"].yield_strength
    mismatches = {key: law.yield_strength / base_yield for key, law in metals.items()}
    for key, law in metals.items():
        with study.at(SECTION, name, key):
            _check_metal(law.yield_strength, mismatches[key], modulus)

    grid = EtaGrid(
        specimen=entry.specimen,
        model=entry.model,
        accuracy=entry.accuracy,
        displacement_over_w=entry.displacement_over_w,
        youngs_modulus=modulus,
        poisson_ratio=material.poisson_ratio,
        a_over_w=entry.a_over_w,
        weld_mismatch=entry.weld_mismatch or (mismatches.get("weld", 1.0),),
        haz_mismatch=entry.haz_mismatch or (mismatches.get("haz", 1.0),),
        # One metal throughout is a weld of any width.
        weld_width=entry.weld_width or (entry.specimen.width,),
        haz_width=entry.haz_width,
        hardening=trend,
        **metals,
    )
    from_trend = [choice for choice in choices.values() if isinstance(choice, float)]
    from_trend += _yields_from_mismatch(entry, grid)
    return grid, [*doubts.of_moduli(metals, modulus), *of_extrapolation(trend, from_trend)]


def _choices(entry: EtaEntry, material: Material) -> dict[str, MetalChoice]:
    """The metals that are given, by their keys, the base metal first."""
    choices = {key: getattr(entry, key) for key in METALS}
    choices["base"] = entry.base or entry.base_yield or material.yield_strength
    if choices["base"] is None:
        raise ValueError("give base_yield, base, or a material that has a yield_strength")
    return {key: choice for key, choice in choices.items() if choice is not None}


def _check_metal(yield_strength: float, mismatch: float, youngs_modulus: float) -> None:
    if not MISMATCHES[0] <= mismatch <= MISMATCHES[1]:
        raise ValueError(
            f"its yield strength is {mismatch:.3g} times the base metal's, outside "
            f"{MISMATCHES[0]}–{MISMATCHES[1]}"
        )
    if not 2e-4 < yield_strength / youngs_modulus < 0.03:
        raise ValueError(
            f"a yield strength of {yield_strength:g} and an E of {youngs_modulus:g} are not "
            "a metal's; both are in MPa"
        )


def _yields_from_mismatch(entry: EtaEntry, grid: EtaGrid) -> list[float]:
    """Of the metals that a mismatch moves along the trend, away from their base metal."""
    listed = (*(entry.weld_mismatch or ()), *(entry.haz_mismatch or ()))
    moved = [(grid.base, mismatch) for mismatch in listed]
    if grid.second_base and not grid.second_haz:
        moved += [(grid.second_base, mismatch) for mismatch in grid.haz_mismatch]
    return [base.yield_strength * mismatch for base, mismatch in moved if mismatch != 1]
