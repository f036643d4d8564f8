"""Decides which gaps between a STEP file's parts are mistakes, and tells of those that stay.

An unfused root can only be drawn as a narrow gap, so narrowness alone proves nothing. A hairline
gap is a mistake if the joint falls apart there, or if it opens at the toe to assess.
"""

from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from fem.joints.step.gaps import HAIRLINE, Gap, find_gaps, find_line_contacts, find_slivers
from fem.joints.step.importing import import_parts
from fem.joints.step.picking import PICK_TOLERANCE, written
from fem.meshing.session import session
from fem.values import Floats, Vector

_MARGIN = 1.5  # a gap closes under a tolerance this much wider
_MOST_NAMED = 3


@dataclass(frozen=True)
class Joining:
    tolerance: float
    """Parts that are closer than this are fused, mm."""
    notes: tuple[str, ...]


@dataclass(frozen=True)
class _Fused:
    """The parts, fused under one tolerance."""

    gaps: list[Gap]
    at_toe: list[Gap]
    falls_apart: str | None
    """How, if it does."""
    blemishes: list[str]

    @property
    def hairline_at_toe(self) -> Gap | None:
        return next((gap for gap in self.at_toe if gap.width <= HAIRLINE), None)


def join(step: str, toe: tuple[Vector, Vector], fuse_within: float | None) -> Joining:
    """Under the tolerance given, or else the least that closes the gaps which are mistakes."""
    drawn = _fuse(step, toe, 0.0)
    tolerances = [fuse_within] if fuse_within is not None else [0.0, *_closing(drawn.gaps)]
    for tolerance in tolerances:
        fused = _fuse(step, toe, tolerance) if tolerance else drawn
        is_mistaken = fuse_within is None and fused.hairline_at_toe
        if not fused.falls_apart and not is_mistaken:
            return Joining(tolerance, tuple(_notes(drawn, fused, tolerance)))
    if fused.falls_apart:
        raise ValueError(f"the STEP file must hold one connected solid, {fused.falls_apart}")
    raise ValueError(
        f"a hairline gap opens at the toe ({_named(fused.at_toe)}), so the weld is not joined to "
        "the plate there. Close it in the CAD model, or set `fuse_within: 0` to solve it as drawn"
    )


def _closing(gaps: list[Gap]) -> list[float]:
    """The tolerances that close the hairline gaps, rising."""
    return sorted(
        {float(f"{_MARGIN * gap.width:.2g}") for gap in gaps if 0 < gap.width <= HAIRLINE}
    )


def _fuse(step: str, toe: tuple[Vector, Vector], tolerance: float) -> _Fused:
    with session() as gmsh:
        solids = import_parts(gmsh.model.occ, step, tolerance)
        gaps = find_gaps(gmsh)
        return _Fused(
            gaps=gaps,
            at_toe=[gap for gap in gaps if _opens_at(gmsh.model.occ, gap, np.mean(toe, axis=0))],
            falls_apart=_separation(gmsh.model.occ, solids) if len(solids) > 1 else None,
            blemishes=_blemishes(gmsh),
        )


def _opens_at(occ: Any, gap: Gap, point: Floats) -> bool:
    _, distances, _ = occ.getClosestEntities(*point, [(2, face) for face in gap.faces], 2)
    return bool(max(distances) <= gap.width + PICK_TOLERANCE)


def _separation(occ: Any, solids: list[int]) -> str:
    distance, *ends = min(
        occ.getDistance(3, one, 3, other) for one, other in combinations(solids, 2)
    )
    how = (
        "touch only along a line or at a point"
        if distance < 1e-6
        else f"are {distance:.2g} mm apart"
    )
    return (
        f"and holds {len(solids)}. The nearest two {how}, at {_place(np.array(ends[:3]))}. Join "
        "them in the CAD model, or delete the part that carries no load"
    )


def _blemishes(gmsh: Any) -> list[str]:
    found = []
    if slivers := find_slivers(gmsh):
        width, place = min(slivers, key=lambda sliver: sliver[0])
        found.append(
            f"The solid has {len(slivers)} sliver face(s), the narrowest {width:.2g} mm wide at "
            f"{_place(place)}. They spoil the mesh around them; align the parts in the CAD model."
        )
    if contacts := find_line_contacts(gmsh):
        found.append(
            f"Parts of the solid touch only along a line, at {_place(contacts[0])}. The mesh joins "
            "them there, so the stresses depend on it; join or part them in the CAD model."
        )
    return found


def _notes(drawn: _Fused, fused: _Fused, tolerance: float) -> list[str]:
    notes = []
    left = [gap.width for gap in fused.gaps]
    closed = [gap for gap in drawn.gaps if gap.width < min([tolerance, *left])]
    if closed:
        notes.append(
            f"Gaps between the STEP file's parts were closed: {_named(closed)}. If one is meant "
            f"as an unfused face, draw it wider than {tolerance:g} mm. Closing blurs the shape: K "
            f"of a crack under {100 * closed[-1].width:.2g} mm deep there may be off by over 1 %."
        )
    if fused.at_toe:
        notes.append(
            f"A gap opens at the assessed toe: {_named(fused.at_toe)}. It is solved as drawn, so "
            "the weld takes no load there, and the stresses are not those of a weld toe."
        )
    if elsewhere := [gap for gap in fused.gaps if not any(gap is other for other in fused.at_toe)]:
        closing = _closing(elsewhere)
        remedy = (
            f", or between separate parts with `fuse_within: {closing[-1]:g}`" if closing else ""
        )
        notes.append(
            f"The solid has gaps, which are solved as drawn: {_named(elsewhere)}. No load crosses "
            "them, which changes the stress at the toe, and their roots are not assessed. Close "
            f"any that is not meant in the CAD model{remedy}."
        )
    return notes + fused.blemishes


def _named(gaps: list[Gap]) -> str:
    named = [f"{gap.width:.2g} mm wide at {_place(gap.place)}" for gap in gaps[:_MOST_NAMED]]
    if len(gaps) > _MOST_NAMED:
        named.append(f"{len(gaps) - _MOST_NAMED} more")
    return ", ".join(named)


def _place(point: Floats) -> str:
    return written(point.round(2) + 0.0)  # adding zero clears the sign of -0
