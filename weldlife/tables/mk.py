"""The stored Mk table."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any, Literal
from warnings import warn

import numpy as np
from numpy.typing import ArrayLike
from pydantic import TypeAdapter

from fem.joints.joint import Joint
from fem.joints.registry import AnyJoint
from fem.loads import LoadName
from fitting.mk import POINTS, MkRange, Point
from fitting.mk_han import HanForm
from fitting.mk_model import SeriesModel
from fitting.mk_series import POINT_OF, MkSeries, mesh_error_of
from fitting.values import Floats, Value
from life.intensity.handbook import edge_tension
from weldlife.tables.matching import Match, compare_joint
from weldlife.tables.mk_plate import WidePlate
from weldlife.tables.mk_points import WELL_DEFINED_BENDING, WIDEST_CHOSEN, MkInputs, MkPoint
from weldlife.tables.table import Table


class Allowance(Value):
    """What it costs to take the table for a joint with one value beyond those solved."""

    key: str
    value: float | None
    change: dict[LoadName, float]
    """The largest in Mk over a sample of cracks, on the scale of `stated_error`."""


class MkTable(Table):
    kind: Literal["mk"] = "mk"
    coefficients: MkSeries
    # As fit_error, for the influence functions and the means of G.
    further_error: dict[str, float]
    # Han's form by load and point; empty if the joint's dimensions vary.
    paper_form: dict[LoadName, dict[Point, HanForm]]
    inputs: MkInputs
    points: tuple[MkPoint, ...]
    # With a tolerance, the plain plate's series is a ratio to what this leads one to expect.
    wide_plate: WidePlate | None = None
    allowances: tuple[Allowance, ...] = ()

    def match(self, joint: Joint, allowed_for: Sequence[str] = ()) -> Match:
        inputs = self.inputs
        return compare_joint(joint, inputs.joints, inputs.varied, allowed_for, inputs.also_for)

    def allowance(self, match: Match, load: LoadName) -> float:
        """What the joint's values beyond those solved may add to `stated_error`, all together."""
        changes = {(each.key, each.value): each.change[load] for each in self.allowances}
        return sum(
            max(changes[beyond.key, value] for value in beyond.checked) for beyond in match.beyond
        )

    def allowance_warnings(self, match: Match) -> list[str]:
        if not match.beyond:
            return []
        changes = ", ".join(
            f"{self.allowance(match, load):.1%} in {load.replace('_', ' ')}"
            for load in self.inputs.solved_loads
        )
        return [
            f"{match.subject} lies beyond those that the table was solved for: "
            f"{'; '.join(map(str, match.beyond))}. In a sample of cracks, that changed Mk by up to "
            f"{changes}; 1 % in Mk is about 4 % in life. Solve your own joint to avoid it."
        ]

    def model(self, joint: Joint, allowed_for: Sequence[str] = ()) -> tuple[SeriesModel, list[str]]:
        """The fit at this joint, and a warning if the table was solved for another."""
        match = self.match(joint, allowed_for)
        parameters, warnings = match.parameters, match.warnings() + self.allowance_warnings(match)
        bending = "bending" in self.inputs.solved_loads
        # The series holds only for the lengths that were solved, whatever the joint's own are.
        varied = dict(zip(self.inputs.varied, parameters, strict=True))
        solved = self.inputs.joints[0].with_dimensions(varied)
        site = solved.site()
        lengths = site.half_length / site.thickness, solved.breadth / 2 / site.thickness
        reach = self._reach(site.width / 2 / site.thickness)
        model = SeriesModel(
            self.coefficients, parameters, reach, *lengths, bending, edge_crack=edge_tension
        )
        if wide := self.wide_plate:
            model = replace(
                model, plate_base=wide.expected(), means_plate_base=wide.expected(of_means=True)
            )
        return model, warnings

    def stated_error(self, point: Point = "deep", load: LoadName = "tension") -> float:
        """The errors of the fit and the mesh together, at this point of the front.

        In bending it is a share of K in bending or of K in tension, whichever is larger. It does
        not hold between the flattest solved crack and the edge crack.
        """
        self._check_names(point, load)
        return max(
            self.fit_error[f"{part}_{load}"] + mesh_error_of(part, load, self.mesh_error or {})
            for part, own in POINT_OF.items()
            if own == point and f"{part}_{load}" in self.fit_error
        )

    def _check_names(self, point: Point, load: LoadName) -> None:
        if point not in POINTS or load not in self.inputs.solved_loads:
            loads = " or ".join(self.inputs.solved_loads)
            raise ValueError(f"point must be deep or end, and load must be {loads}")

    def _reach(self, half_width_over_t: float) -> MkRange:
        ranges = self.valid_range
        shapes: dict[Point, tuple[float, float]]
        shapes = {"deep": ranges["a_over_c"], "end": ranges["a_over_c_at_end"]}
        longest = ranges["c_over_t_at_end"][1]
        if self.inputs.aim:
            longest = min(longest, WIDEST_CHOSEN * half_width_over_t)
        return MkRange(ranges["a_over_t"], shapes, longest)

    def evaluate(
        self,
        a_over_t: ArrayLike,
        a_over_c: ArrayLike,
        point: Point = "deep",
        load: LoadName = "tension",
        joint: Any = None,
    ) -> Floats:
        """Mk. `joint`, written as in a study, is needed if the table's dimensions vary."""
        self._check_names(point, load)
        if joint is None and self.inputs.varied:
            raise ValueError(f"give a joint: this table varies in {', '.join(self.inputs.varied)}")
        own = self.inputs.joints[0]
        if joint is not None:
            given = _joint_reader().validate_python(joint)
            own = given.at_site(own.site_name) if given.type == own.type else given
        model, warnings = self.model(own)
        for warning in warnings:
            warn(warning, stacklevel=2)
        x, s = np.broadcast_arrays(np.asarray(a_over_t, float), np.asarray(a_over_c, float))
        flattest: ArrayLike
        flattest, slimmest = model.range.a_over_c[point]
        reaches_edge_crack = point == "deep" and flattest == 0
        flattest_solved = model.range.flattest(x) * (1 - 1e-5)  # its a/c was rounded to six digits
        if not reaches_edge_crack:
            flattest = flattest_solved
        _check_range("a_over_t", x, *model.range.a_over_t)
        _check_range("a_over_c", s, flattest, slimmest)
        if self.inputs.aim and ((s > 0) & (s < flattest_solved)).any():
            warn(
                "Between the flattest solved crack and the edge crack, Mk is only a straight line, "
                "which can be 10 % off for a deep crack. Let the table's a_over_c start lower.",
                stacklevel=2,
            )
        if load == "bending" and (model.plate_bending(point, x, s) < WELL_DEFINED_BENDING).any():
            warn(
                "The plain plate's K is near or below zero here, so Mk means little.", stacklevel=2
            )
        return model.mk(point, load, x, s)


@cache
def _joint_reader() -> TypeAdapter[Joint]:
    """Building it takes far longer than evaluating a table."""
    return TypeAdapter(AnyJoint)


def _check_range(name: str, values: Floats, low: ArrayLike, high: float) -> None:
    """`low` may differ from value to value."""
    least = np.broadcast_to(low, values.shape)
    outside = ~((values >= least * (1 - 1e-9)) & (values <= high * (1 + 1e-9)))
    if outside.any():
        raise ValueError(
            f"{name} = {values[outside][0]:g} is outside the table's {least[outside][0]:g} to "
            f"{high:g}"
        )
