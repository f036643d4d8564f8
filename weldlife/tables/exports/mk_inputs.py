"""The inputs and the range of an exported Mk, which its full and its short equation share."""

import math
from dataclasses import dataclass

import numpy as np

from fem.joints.joint import Joint
from fitting.mk import Point
from fitting.planes import least_of_planes
from fitting.values import Floats
from weldlife.tables.exports.equation import Check, Equation, identifier, subscript
from weldlife.tables.exports.formulas import number, signed_sum
from weldlife.tables.exports.joints import hold_for_any_size, hold_for_one_size, meaning_of_t
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import WIDEST_CHOSEN

PLACES: dict[Point, str] = {"deep": "the deepest point", "end": "the crack's end"}
DEFINITION = (
    "Mk is K of a semi-elliptical surface crack at the middle of the weld toe, over K of the same "
    "crack under the same nominal stress in a plain, flat plate that is free to bend. The crack "
    "has the depth a and the half-length c."
)
IN_GLOBAL_BENDING = (
    "In global bending of the whole pipe, the nominal stress is that of its outer surface, even "
    "for a crack in the bore, and the plain plate is in tension."
)


@dataclass(frozen=True)
class Dimension:
    """A varied dimension of the joint, and the input that stands for it."""

    key: str
    name: str
    scale: float
    """The dimension in the table's own joints, over the input."""

    @property
    def formula(self) -> str:
        """Of the dimension in the table's own joints."""
        return _times(self.scale, self.name)


@dataclass(frozen=True)
class MkInputSteps:
    dimensions: tuple[Dimension, ...]
    checks: dict[Point, tuple[Check, ...]]
    has_edge_crack: bool


def add_inputs(equation: Equation, table: MkTable) -> MkInputSteps:
    """With the steps `flattest`, `shape`, `along_toe`, `u` and `v`, and the joint's lengths."""
    ranges, add = table.valid_range, equation.step
    joint = table.inputs.joints[0]
    hold_for = hold_for_any_size if _has_one_thickness(table) else hold_for_one_size
    hold_for(equation, joint, table.inputs.varied)
    depth = f"Crack depth over {meaning_of_t(joint)}"
    equation.input("a_over_t", "a/t", depth, ranges["a_over_t"], 0.1)
    equation.input("a_over_c", "a/c", "Crack depth over half-length", ranges["a_over_c"], 0.5)
    dimensions = tuple(_add_dimension(equation, table, key) for key in table.inputs.varied)
    equation.notes.append(DEFINITION)
    if "global_bending" in table.inputs.solved_loads:
        equation.notes.append(IN_GLOBAL_BENDING)

    lengths = _Lengths(table, dimensions)
    add("toe_over_t", r"\lambda_\mathrm{toe}", lengths.over_t("toe"), "half of the toe over t")
    add(
        "half_width_over_t", r"\lambda_\mathrm{plate}", lengths.over_t("plate"), "half-width over t"
    )
    longest = number(ranges["c_over_t_at_end"][1])
    if table.inputs.aim:
        longest = f"min({longest}, {WIDEST_CHOSEN} * ({lengths.over_t('site')}))"
    add("longest", r"\lambda_\mathrm{max}", longest, "greatest solved c/t")
    least = number(ranges["a_over_c_at_end"][0])
    add("flattest", r"s_\mathrm{min}", f"max({least}, a_over_t / longest)", "least solved a/c")
    add("shape", "s", "max(a_over_c, flattest)")
    add("along_toe", "q", "a_over_t / (shape * toe_over_t)", "c over half of the toe")
    add("u", "u", "log((a_over_t + 0.003) / (1.15 - a_over_t))")
    add("v", "v", "log(shape)")

    has_edge_crack = ranges["a_over_c"][0] == 0
    checks: dict[Point, tuple[Check, ...]]
    if has_edge_crack:
        checks = {"deep": _of_straight_line(table), "end": (is_curved(table, "Mk at the end"),)}
        equation.notes.append(
            "a/c = 0 is an edge crack, which has no end. From there to the flattest solved crack "
            "the deepest point is only interpolated, and the table's own error is not known."
        )
    else:
        checks = dict.fromkeys(PLACES, (is_curved(table, "Mk"),))
    return MkInputSteps(dimensions, checks, has_edge_crack)


def is_curved(table: MkTable, subject: str) -> Check:
    """That a crack is no flatter or longer than the solved half-ellipses."""
    least, longest = (
        table.valid_range["a_over_c_at_end"][0],
        table.valid_range["c_over_t_at_end"][1],
    )
    message = f"{subject} needs a/c of at least {least:.6g}, and c/t of at most {longest:.6g}"
    if table.inputs.aim and table.inputs.varied:
        message += f" and {WIDEST_CHOSEN:.0%} of the joint's half-width over t"
    return Check.at_least("a_over_c", "flattest", message + ".")


def add_shares_of_edge_crack(equation: Equation) -> None:
    """`edge_share` and `edge_share_in_bending` rise from 0, at the flattest solved crack, to 1."""
    add = equation.step
    add("edge_share", "g", "1 - a_over_c / shape", "share of the way to an edge crack")
    room = "max(half_width_over_t - a_over_t / shape, 0.05 * half_width_over_t)"
    excess = "a_over_t / max(a_over_c, 1e-9) - a_over_t / shape"
    add(
        "edge_share_in_bending",
        r"g_\mathrm{b}",
        f"min(({excess}) / {room}, 1)",
        "likewise, in bending",
    )


def _of_straight_line(table: MkTable) -> tuple[Check, ...]:
    message = (
        "Between the flattest solved crack and the edge crack, Mk is only a straight line, which "
        "can be 10 % off for a deep crack."
    )
    condition = "a_over_c <= 0 or a_over_c >= 0.99999 * flattest"
    caution = Check(condition, message, False, printed="a_over_c <= 0 or a_over_c >= flattest")
    return (caution,) if table.inputs.aim else ()


def _has_one_thickness(table: MkTable) -> bool:
    return len({joint.depth for joint in table.inputs.joints}) == 1


def _add_dimension(equation: Equation, table: MkTable, key: str) -> Dimension:
    """K scales with size, so a table of one thickness takes lengths over that thickness."""
    joint, name, scale = table.inputs.joints[0], identifier(key), 1.0
    if key.endswith("angle"):
        symbol, meaning = r"\theta" + subscript(key), f"{key}, in degrees"
    elif not _has_one_thickness(table):
        symbol, meaning = "L" + subscript(key), f"{key}, in mm"
    else:
        name, scale = f"{name}_over_t", joint.depth
        symbol, meaning = f"L{subscript(key)}/t", f"{key} over {meaning_of_t(joint)}"
    equation.input(name, symbol, meaning, [limit / scale for limit in table.valid_range[key]])
    return Dimension(key, name, scale)


class _Lengths:
    """Lengths along the toe, as formulas of the varied dimensions."""

    def __init__(self, table: MkTable, dimensions: tuple[Dimension, ...]) -> None:
        self._joint, self._dimensions = table.inputs.joints[0], dimensions
        spans = [np.divide(table.valid_range[each.key], each.scale) for each in dimensions]
        self._bounds = np.reshape(spans, (-1, 2))
        self._measured: dict[tuple[float, ...], dict[str, float]] = {}

    def over_t(self, length: str) -> str:
        """Half of the toe, of the plain plate's width or of the site's width, over t."""
        planes, thickness = self._planes(length), self._planes("thickness")
        if thickness[:, 1:].any():
            return f"({self._formula(planes)}) / ({self._formula(thickness)})"
        return self._formula(planes / thickness[0, 0])

    def _planes(self, length: str) -> Floats:
        if not self._dimensions:
            return np.array([[_lengths_of(self._joint)[length]]])
        # A dimension whose other values all failed to solve has no range of its own.
        low, high = self._bounds.T
        bounds = np.column_stack([low, np.where(high > low, high, low + 1e-2)])
        planes = least_of_planes(lambda point: self._at(point).get(length, math.nan), bounds)
        if planes is None:
            keys = ", ".join(each.key for each in self._dimensions)
            raise ValueError(
                f"this table cannot be exported: the length of its {length} is no simple formula "
                f"of {keys}"
            )
        return planes.round(8)

    def _at(self, point: Floats) -> dict[str, float]:
        """Empty where the dimensions make no joint."""
        values = tuple(point.tolist())
        if values not in self._measured:
            pairs = zip(self._dimensions, values, strict=True)
            try:
                joint = self._joint.with_dimensions({d.key: d.scale * value for d, value in pairs})
                self._measured[values] = _lengths_of(joint)
            except ValueError:
                self._measured[values] = {}
        return self._measured[values]

    def _formula(self, planes: Floats) -> str:
        formulas = []
        for constant, *slopes in planes:
            pairs = zip(slopes, self._dimensions, strict=True)
            terms = [_times(slope, each.name) for slope, each in pairs if slope]
            formulas.append(signed_sum([number(constant), *terms] if constant else terms))
        return formulas[0] if len(formulas) == 1 else f"min({', '.join(formulas)})"


def _times(factor: float, name: str) -> str:
    return name if factor == 1 else f"{number(factor)} * {name}"


def _lengths_of(joint: Joint) -> dict[str, float]:
    site = joint.site()
    return {
        "toe": site.half_length,
        "plate": joint.breadth / 2,
        "site": site.width / 2,
        "thickness": site.thickness,
    }
