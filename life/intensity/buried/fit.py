"""From solved flaws to the corrections that `WallIntensity` puts on the handbook's K."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fitting.buried import (
    MODES,
    TIPS,
    BuriedFit,
    Corrections,
    Kind,
    Spans,
    StressFit,
    Tip,
    fit_corrections,
    fit_stress,
)
from fitting.chebyshev import Series
from fitting.values import Floats, Integers
from life.intensity.buried import nodes, plain_wall
from life.intensity.buried.flaws import Flaws, Section
from life.intensity.buried.intensity import node_depths, variables
from life.loads.spectrum import nominal_stress

Misses = dict[tuple[Kind, Tip, str], Floats]
"""By load, each flaw's y from a fit that left it out, less its solved y."""

UNIFORM = "uniform"  # beside the loads: a uniform pressure on the faces


@dataclass(frozen=True)
class SolvedFlaws:
    """Flaws of one kind."""

    kind: Kind
    section: Section
    flaws: Flaws
    y: Mapping[Tip, Mapping[str, Floats]]
    modes: Mapping[Tip, Floats]
    """(flaws, MODES)."""
    solves: Integers
    """The number of the solve that each comes from. A flaw and its mirror image share one."""

    @cached_property
    def depths_over_t(self) -> Floats:
        return node_depths(self.kind, self.flaws) / self.section.thickness

    @cached_property
    def uniform(self) -> dict[Tip, Floats]:
        """The handbook's y under a uniform stress."""
        return {tip: weights.sum(axis=1) for tip, weights in self._handbook.items()}

    def mode_corrections(self, tip: Tip) -> Floats:
        expected = self._handbook[tip] @ nodes.modes(self.kind, MODES).T
        return (self.modes[tip] - expected) / self.uniform[tip][:, None]

    def weights(self, tip: Tip) -> Floats:
        """Those that give the solved y under each mode, over `uniform`."""
        handbook = self._handbook[tip] / self.uniform[tip][:, None]
        return handbook + self.mode_corrections(tip) @ nodes.projectors(self.kind, MODES)

    def beyond_nominal(self, tip: Tip, load: str) -> Floats:
        """The load's y less that of its nominal stress on the faces, over `uniform`."""
        nominal = (self.weights(tip) * nominal_stress(load, self.depths_over_t)).sum(axis=1)
        return self.y[tip][load] / self.uniform[tip] - nominal

    @cached_property
    def _handbook(self) -> dict[Tip, Floats]:
        return plain_wall.reference_weights(self.kind, self.flaws, self.section)


def fit_flaws(
    solved: Mapping[Kind, SolvedFlaws], spans: dict[Kind, Spans]
) -> tuple[BuriedFit, Misses]:
    readings = [(each, tip) for each in solved.values() for tip in TIPS[each.kind]]
    first, first_tip = readings[0]
    stresses = {load: _section_stress(readings, load) for load in first.y[first_tip]}

    corrections: dict[Kind, dict[Tip, Corrections]] = {kind: {} for kind in solved}
    misses: Misses = {}
    start = 0
    for each, tip in readings:
        rows = slice(start, start + len(each.solves))
        start = rows.stop
        left_over = {load: -fit.misses[rows] for load, fit in stresses.items()}
        corrections[each.kind][tip], of_modes, of_loads = fit_corrections(
            np.column_stack(variables(each.kind, each.flaws, each.section)),
            each.mode_corrections(tip),
            left_over,
            _mirror_pairs(each.solves),
        )
        misses[each.kind, tip, UNIFORM] = each.uniform[tip] * of_modes[:, 0]
        for load, fit in stresses.items():
            # Each layer is linear in the solved values, so their misses add up.
            of_stress = fit.left_out[rows] - fit.misses[rows]
            through_modes = (_amplitudes(each, load, fit.series) * of_modes).sum(axis=1)
            total = of_stress + through_modes + of_loads[load]
            misses[each.kind, tip, load] = each.uniform[tip] * total
    series = {load: fit.series for load, fit in stresses.items()}
    return BuriedFit(spans=spans, stresses=series, corrections=corrections), misses


def _section_stress(readings: list[tuple[SolvedFlaws, Tip]], load: str) -> StressFit:
    """The stress that explains the load's y in every flaw, given its influence functions."""
    section = readings[0][0].section
    return fit_stress(
        depths=np.concatenate([each.depths_over_t for each, _ in readings]),
        weights=np.concatenate([each.weights(tip) for each, tip in readings]),
        values=np.concatenate([each.beyond_nominal(tip, load) for each, tip in readings]),
        span=(section.top / section.thickness, section.bottom / section.thickness),
        groups=np.concatenate([each.solves for each, _ in readings]),
    )


def _amplitudes(solved: SolvedFlaws, load: str, beyond_nominal: Series) -> Floats:
    """(flaws, MODES): of the load's stress over each flaw."""
    depths = solved.depths_over_t
    stresses = nominal_stress(load, depths) + beyond_nominal.held(depths)
    return stresses @ nodes.projectors(solved.kind, MODES).T


def _mirror_pairs(solves: Integers) -> list[Integers]:
    groups = (np.flatnonzero(solves == number) for number in np.unique(solves))
    return [group for group in groups if len(group) > 1]
