"""The drawings of `weldlife check --draw`: each joint, with the study's cracks in it."""

import warnings
from collections.abc import Iterator
from pathlib import Path

from matplotlib.figure import Figure

from fem.fracture.cracked import CrackedBody
from fem.fracture.fronts import EllipticalFront
from fem.joints.joint import Joint
from fem.values import Floats
from weldlife.files.scratch import replacing
from weldlife.report.drawing import joint_figure
from weldlife.report.sketches.flaws import SketchedFlaw
from weldlife.report.sketches.joints import joint_sketch
from weldlife.stages.mk.embedded.candidates import corner_places as buried_corners
from weldlife.stages.mk.embedded.cases import case_at
from weldlife.stages.mk.embedded.grid import grid_places
from weldlife.stages.mk.embedded.plan import buried_inputs
from weldlife.stages.mk.entry import EMBEDDED
from weldlife.stages.mk.grid import CrackGrid, flaw_at
from weldlife.stages.mk.plan import inputs_of
from weldlife.stages.mk.tolerance.candidates import corner_places
from weldlife.study.study import Study

POINTS_ON_A_FRONT = 60


def draw_joints(study: Study, folder: Path) -> Iterator[Path]:
    """A joint's sketch and its four views.

    Of a joint with lists or ranges, the views are those of its first and its last member.
    """
    warnings.filterwarnings("ignore", "Glyph .* missing from font")
    for name in study.entries("joints"):
        entries = (*study.entries("mk").values(), *study.entries("life").values())
        own = [entry for entry in entries if getattr(entry, "joint", None) == name]
        for is_inside in sorted({_is_inside(study, entry) for entry in own} or {False}):
            yield from _draw_surface(study, name, is_inside, folder)


def _draw_surface(study: Study, name: str, is_inside: bool, folder: Path) -> Iterator[Path]:
    """A pipe's bore gets pictures of its own, as the assessed surface is drawn on top."""
    family, stem = study.family(name), f"{name}-inside" if is_inside else name
    users = {
        key: entry
        for key, entry in study.entries("mk").items()
        if entry.joint == name and _is_inside(study, entry) == is_inside
    }
    loads = sorted({load for entry in users.values() for load in entry.loads} or {"tension"})
    held = any(entry.supports == "held" for entry in users.values())
    members = [joint.at_site("inside") if is_inside else joint for joint in family.members]
    sizes = {key: [joint.dimensions()[key] for joint in members] for key in family.varied}
    varied = {key: (min(values), max(values)) for key, values in sizes.items()}
    flaws = list(_life_cracks(study, name, members[0]))
    sketch = joint_sketch(members[0], loads=loads, held=held, flaws=flaws, varied=varied)
    yield _saved(sketch, folder / f"{stem}-sketch.png", dpi=150)
    if members[0].type == "scan":  # its surface is drawn in the report of its notch entry
        return
    for index in sorted({0, len(members) - 1}):
        joint = members[index]
        fronts = [front for key in users for front in _mk_fronts(study, key, index)]
        fronts += [_front(joint, flaw) for flaw in flaws if not flaw.is_buried]
        own = "".join(f", {key} {joint.dimensions()[key]:g}" for key in family.varied)
        figure = joint_figure(joint, fronts, held)
        figure.suptitle(f"{stem}: {joint.type}{own}; {' and '.join(loads)}")
        path = folder / (f"{stem}-{index + 1}.png" if family.varied else f"{stem}.png")
        yield _saved(figure, path, dpi=110)


def _saved(figure: Figure, path: Path, dpi: int) -> Path:
    with replacing(path) as scratch:
        figure.savefig(scratch, dpi=dpi)
    return path


def _is_inside(study: Study, entry: object) -> bool:
    """By its own site, or else by that of the entry of mk that it names."""
    table = study.entries("mk").get(str(getattr(entry, "mk", None)))
    return (getattr(entry, "site", None) or getattr(table, "site", None)) == "inside"


def _mk_fronts(study: Study, name: str, member: int) -> Iterator[Floats]:
    """An entry's shortest and longest crack."""
    if study.entry("mk", name).site == EMBEDDED:
        yield from _buried_fronts(study, name)
        return
    inputs = inputs_of(study, name)
    joint = inputs.joints[member]
    asked = corner_places(inputs) if inputs.aim else CrackGrid(inputs).asked
    places = [p for p in asked if p.joint == member and p.a_over_c]
    places.sort(key=lambda place: place.a_over_t / place.a_over_c)
    for place in places[:1] + places[-1:]:
        yield CrackedBody.of(joint, flaw_at(joint, place)).front().points(POINTS_ON_A_FRONT)


def _buried_fronts(study: Study, name: str) -> Iterator[Floats]:
    inputs = buried_inputs(study, name)
    asked = buried_corners(inputs, upper_half=False) if inputs.aim else grid_places(inputs)[0]
    places = sorted(asked, key=lambda place: place.a_over_t / place.a_over_c)
    for place in places[:1] + places[-1:]:
        yield case_at(inputs, place).mesh.cracked().front().points(POINTS_ON_A_FRONT)


def _life_cracks(study: Study, name: str, joint: Joint) -> Iterator[SketchedFlaw]:
    """The cracks that life entries list. Those in a file are not drawn."""
    for entry in study.entries("life").values():
        cracks = getattr(entry, "cracks", ())
        is_here = _is_inside(study, entry) == (joint.site_name == "inside")
        if getattr(entry, "joint", None) == name and is_here and isinstance(cracks, tuple):
            for crack in cracks:
                yield SketchedFlaw(**crack.model_dump(), is_at_site=entry.site != EMBEDDED)


def _front(joint: Joint, flaw: SketchedFlaw) -> Floats:
    front = EllipticalFront(joint.site().frame, flaw.depth, flaw.length / 2, flaw.position)
    return front.points(POINTS_ON_A_FRONT)
