"""The checks of a diagram's keys against the study and the kind of flaw."""

from pathlib import Path
from typing import Literal, NamedTuple

from fem.material import Material
from fitting.ramberg_osgood.law import RambergOsgood
from fitting.ramberg_osgood.trend import HardeningTrend
from life.diagram.curves import plateau_strain
from life.loads.depth import DepthStress
from weldlife.stages.life.depth.doubts import of_size
from weldlife.stages.life.depth.plan import Wall, covering
from weldlife.stages.life.diagram import doubts
from weldlife.stages.life.diagram.entry import DiagramKeys
from weldlife.stages.life.diagram.source import DiagramSource
from weldlife.stages.ramberg_osgood import files as ramberg_osgood_files
from weldlife.stages.ramberg_osgood.doubts import of_extrapolation
from weldlife.stages.ramberg_osgood.source import task_of
from weldlife.stages.ramberg_osgood.tabulate import TabulatedTest
from weldlife.stages.table_source import TableSource
from weldlife.study.study import Location, Study
from weldlife.tables.ramberg_osgood import RambergOsgoodTable

CollapseKey = Literal["restraint", "pipe_collapse"]
"""The key that decides how a flaw's section collapses. Some kinds of flaw have none."""


def surface_collapse_key(wall: Wall) -> CollapseKey:
    return "pipe_collapse" if wall.is_pipe else "restraint"


class _Metal(NamedTuple):
    material: Material
    law: RambergOsgood | None = None
    warnings: tuple[str, ...] = ()


def diagram_source(
    study: Study,
    place: Location,
    keys: DiagramKeys,
    material: Material,
    wall: Wall | None,
    collapse_key: CollapseKey | None,
) -> DiagramSource:
    """`place` is where the study gives the keys. A flaw without a `wall` takes no profile."""
    with study.at(*place, "ramberg_osgood"):
        metal = _Metal(material)
        if keys.ramberg_osgood:
            metal = _with_law(study, keys.ramberg_osgood, material)
    strength = metal.material.yield_strength
    with study.at(*place):
        if not strength:
            raise ValueError(
                "the diagram needs a material with a yield_strength; if the study has several, "
                "name one"
            )
    for key, flaw in ("restraint", "plate"), ("pipe_collapse", "pipe"):
        with study.at(*place, key):
            if getattr(keys, key) and key != collapse_key:
                raise ValueError(f"it is only for a surface flaw in a {flaw}: leave it out")
    with study.at(*place, "yield_plateau"):
        plateau = plateau_strain(strength) if keys.yield_plateau is True else keys.yield_plateau
    with study.at(*place, "stress", "global_bending"):
        if keys.stress.global_bending and not (wall and wall.is_pipe):
            raise ValueError("it is for a pipe. A plate takes membrane and bending")
    restraint, pipe_collapse = keys.restraint or "normal", keys.pipe_collapse or "ligament"
    return DiagramSource(
        **keys.stress.model_dump(exclude={"profile"}),
        profile=_profile(study, (*place, "stress", "profile"), keys, wall),
        material=metal.material,
        law=metal.law,
        plateau=plateau or 0.0,
        restraint=restraint if collapse_key == "restraint" else None,
        pipe_collapse=pipe_collapse if collapse_key == "pipe_collapse" else None,
        stated=tuple(key for key in DiagramKeys.model_fields if getattr(keys, key) is not None),
        warnings=(*metal.warnings, *doubts.of_strengths(metal.material, metal.law)),
    )


def _profile(
    study: Study, place: Location, keys: DiagramKeys, wall: Wall | None
) -> DepthStress | None:
    """The section's collapse depends on all of it, so it must cover the whole wall."""
    if keys.stress.profile is None:
        return None
    with study.at(*place):
        if wall is None:
            raise ValueError("this kind of crack takes only membrane and bending")
        profile, warnings = covering(keys.stress.profile, wall, to_far_face=True)
    for warning in (*warnings, *of_size(profile, wall.thickness, is_per_unit=False)):
        study.warn(warning, *place)
    return profile


def _with_law(study: Study, name: str, material: Material) -> _Metal:
    """A strength that the material lacks is taken from the law, or from its tensile test."""
    source, tested_strength = TableSource.locate(study, ramberg_osgood_files.TABLE, name), None
    if source.file:
        table = source.read(Path(), RambergOsgoodTable)
    else:
        with study.at("ramberg_osgood", name):
            result = task_of(study, name).result()
        table = result.table
        if isinstance(result, TabulatedTest):
            tested_strength = result.file.test.tensile_strength
    law, warnings = table.coefficients, list(table.warnings)
    if isinstance(law, HardeningTrend):
        if not material.yield_strength:
            raise ValueError("a reference curve's trend needs a material with a yield_strength")
        warnings += of_extrapolation(law, [material.yield_strength])
        law = law.law(material.yield_strength)
    strengths = {
        "yield_strength": material.yield_strength or law.yield_strength,
        "tensile_strength": material.tensile_strength or tested_strength,
    }
    warnings += doubts.of_fitted_range(law, strengths["tensile_strength"], table.valid_range)
    of_law = tuple(f"its Ramberg–Osgood law: {text}" for text in warnings)
    return _Metal(material.model_copy(update=strengths), law, of_law)
