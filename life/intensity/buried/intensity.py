"""K at the tips of a flaw in a wall, under nominal loads and under any stress against depth."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import get_args

import numpy as np

from fitting.buried import BURIED, END, FROM_BELOW, MODES, SHAPE_OFFSET, BuriedFit, Kind, Spans, Tip
from fitting.values import Flags, Floats
from life.excursions import Excursion, Excursions
from life.intensity.buried import nodes, plain_wall
from life.intensity.buried.flaws import Flaws, Section
from life.intensity.drive import root_pi_a
from life.intensity.table import SLACK
from life.loads.spectrum import BENDING, MEMBRANE, nominal_stress

StressAtDepths = Callable[[Floats], Floats]
"""In MPa, at depths in mm below the plate's surface."""

ByTip = dict[Tip, dict[str, Floats]]

_HANDBOOK_CLOSEST, _HANDBOOK_ROUNDEST = 0.8, 2.0


def node_depths(kind: Kind, flaws: Flaws) -> Floats:
    """(flaws, nodes). Those of a flaw that is open from below run upwards."""
    return flaws.depths(1 - nodes.SHARES if kind == FROM_BELOW else nodes.SHARES)


def variables(kind: Kind, flaws: Flaws, section: Section) -> list[Floats]:
    """Those of a table's corrections."""
    log_shape = np.log(flaws.a_over_c + SHAPE_OFFSET)
    if kind != BURIED:
        return [flaws.a / section.height, log_shape]
    return [*plain_wall.closeness(flaws, section), log_shape]


@dataclass(frozen=True)
class WallIntensity:
    section: Section
    fit: BuriedFit | None = None
    """None for the handbook's plain plate."""
    secondary_bending: float = 0.0
    """km − 1, for the handbook. A table holds its own joint's."""

    def k(
        self,
        flaws: Flaws,
        loads: Collection[str] = (),
        stresses: Mapping[str, StressAtDepths] | None = None,
    ) -> ByTip:
        """K in MPa√m of a batch of flaws, for 1 MPa of each load and under each named stress.

        A tip that has broken a surface, or an end that has reached the plate's edge, has none.
        """
        stresses = stresses or {}
        count, root = len(flaws.packed), root_pi_a(flaws.a)
        k: ByTip = {
            tip: {name: np.zeros(count) for name in (*loads, *stresses)} for tip in get_args(Tip)
        }
        for kind in get_args(Kind):
            if (own := flaws.are(kind)).any():
                for tip, by_name in self._y(kind, flaws[own], loads, stresses).items():
                    for name, y in by_name.items():
                        k[tip][name][own] = root[own] * y
        for at_end in k[END].values():
            at_end[flaws.spans_width] = 0.0
        return k

    def section_stress(self, load: str, depths: Floats) -> Floats:
        """In the uncracked joint, for 1 MPa of a load."""
        relative = depths / self.section.thickness
        stress = nominal_stress(load, relative)
        if self.fit:
            return stress + self.fit.stresses[load].held(relative)
        if load == MEMBRANE:
            return stress + self.secondary_bending * nominal_stress(BENDING, relative)
        return stress

    def excursions(self, flaws: Flaws) -> Excursions:
        is_buried, has_ends = flaws.are(BURIED), ~flaws.spans_width
        found = {Excursion("flaw_spans_width"): flaws.spans_width}
        if self.fit:
            outside = np.zeros(is_buried.shape, bool)
            for kind, spans in self.fit.spans.items():
                outside |= flaws.are(kind) & self._is_outside(kind, flaws, spans) & has_ends
            found[Excursion("buried_outside_table")] = outside & is_buried
            found[Excursion("opened_outside_table")] = outside & ~is_buried
            return found
        closest = np.maximum(*plain_wall.closeness(flaws, self.section))
        x = np.where(is_buried, closest, flaws.a / self.section.height)
        outside = (x > _HANDBOOK_CLOSEST * SLACK) | (flaws.a_over_c > _HANDBOOK_ROUNDEST)
        outside |= flaws.half_length > self.section.width / 4
        return found | {Excursion("outside_handbook"): outside & has_ends}

    def _y(
        self,
        kind: Kind,
        flaws: Flaws,
        loads: Collection[str],
        stresses: Mapping[str, StressAtDepths],
    ) -> ByTip:
        depths = node_depths(kind, flaws)
        at_nodes = {load: self.section_stress(load, depths) for load in loads}
        at_nodes |= {name: stress(depths) for name, stress in stresses.items()}
        held = self._held_variables(kind, flaws) if self.fit else []
        weights_of = plain_wall.reference_weights if self.fit else plain_wall.weights
        y: ByTip = {}
        for tip, weights in weights_of(kind, flaws, self.section).items():
            left_over = {}
            if self.fit:
                corrections, uniform = self.fit.corrections[kind][tip], weights.sum(axis=1)
                of_modes = np.column_stack([series.held(*held) for series in corrections.modes])
                weights = weights + uniform[:, None] * of_modes @ nodes.projectors(kind, MODES)
                left_over = {load: uniform * corrections.loads[load].held(*held) for load in loads}
            y[tip] = {
                name: (weights * stress).sum(axis=1) + left_over.get(name, 0.0)
                for name, stress in at_nodes.items()
            }
        return y

    def _held_variables(self, kind: Kind, flaws: Flaws) -> list[Floats]:
        """Of the nearest flaw in the table. The series themselves hold each within its bounds."""
        assert self.fit
        if kind != BURIED:
            return variables(kind, flaws, self.section)
        spans, thickness = self.fit.spans[kind], self.section.thickness
        a = thickness * np.clip(flaws.a / thickness, *spans.a_over_t)
        centre = thickness * np.clip(flaws.centre_depth / thickness, *spans.centre_over_t)
        nearest = Flaws.buried(2 * a, 2 * a / np.maximum(flaws.a_over_c, 1e-9), centre)
        return variables(kind, nearest, self.section)

    def _is_outside(self, kind: Kind, flaws: Flaws, spans: Spans) -> Flags:
        def beyond(values: Floats, span: tuple[float, float]) -> Flags:
            return (values * SLACK < span[0]) | (values > SLACK * span[1])

        thickness = self.section.thickness
        outside = beyond(flaws.a / thickness, spans.a_over_t)
        outside |= beyond(flaws.a_over_c, spans.a_over_c)
        outside |= flaws.half_length / thickness > SLACK * spans.greatest_c_over_t
        if kind != BURIED:
            return outside
        centre, (shallowest, deepest) = flaws.centre_depth / thickness, spans.centre_over_t
        # A flaw in the middle of a wall stays there only within the table's own errors.
        slack = 0.02 * flaws.a / thickness
        thinnest = np.minimum(*flaws.ligaments(self.section)) / flaws.a
        outside |= (centre < shallowest - slack) | (centre > deepest + slack)
        return np.asarray(outside | (thinnest * SLACK < spans.least_ligament_over_a))
