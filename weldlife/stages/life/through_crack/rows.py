"""A through crack's history, its patches and their design, as rows."""

from collections.abc import Sequence

from fitting.values import Floats
from life.growth.through import ThroughHistory
from life.repair.design import Candidate
from life.repair.stresses import PatchStresses
from weldlife.stages.life.rows import Row, Rows, finite, rows_of

_SIZES = {"width", "thickness", "length", "material"}


def history_rows(cycles: Floats, cracks: Floats, history: ThroughHistory) -> Rows:
    return rows_of({"cycles": cycles, "crack": cracks} | history._asdict())


def patch_rows(patches: Sequence[PatchStresses]) -> Rows:
    return [_patch_row(number, stresses) for number, stresses in enumerate(patches, 1)]


def design_keys(
    target_cycles: float, candidates: Sequence[Candidate], best: Candidate | None
) -> Row:
    """There is no best if the bare plate lasts long enough."""
    if best is None:
        outcome, mass = "no_patch_needed", 0.0
    else:
        outcome, mass = "found" if best.reaches_target else "none_does", best.mass
    rows = [_candidate_row(candidate) for candidate in candidates]
    return {"target_cycles": target_cycles, "outcome": outcome, "mass": mass, "candidates": rows}


def _patch_row(number: int, stresses: PatchStresses) -> Row:
    weld = stresses.weld
    return {
        "patch": number,
        **stresses.patch.model_dump(include=_SIZES | {"joining"}),
        "force_range": stresses.force_range,
        "stress_range": stresses.stress_range,
        "yields": stresses.yields,
        "weld_stress_range": weld and weld.stress_range,
        "stacked_weld_stress_range": weld and weld.stacked_stress_range,
        "weld_cycles": weld and finite(weld.cycles),
    }


def _candidate_row(candidate: Candidate) -> Row:
    return candidate.patches[0].patch.model_dump(include=_SIZES) | {
        "layers": len(candidate.patches),
        "mass": candidate.mass,
        "cycles": finite(candidate.cycles),
        "reaches_target": candidate.reaches_target,
    }
