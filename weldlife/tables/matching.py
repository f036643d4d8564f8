"""Whether a table that was solved for some joints holds for another."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from fem.joints.joint import Joint

SAME = 0.005  # relative

AlsoFor = Mapping[str, Sequence[float | None]]
"""By key, values beyond the solved ones at which a table was checked. None leaves a part out."""


class Beyond(NamedTuple):
    """A value of a joint that a table was not solved for, and is allowed to stand in for."""

    key: str
    value: float | None
    solved: float | None
    """The nearest that was solved."""
    checked: tuple[float | None, ...]
    """Those of `AlsoFor` on its side, as far as the first that reaches it."""

    def __str__(self) -> str:
        if self.value is None:
            return f"no {self.key}"
        return f"{self.key} {_shown(self.value)} against {_shown(self.solved)}"


class Match(NamedTuple):
    """All lengths are at the table's thickness."""

    parameters: tuple[float, ...]
    """At which to read the table, one for each varied dimension."""
    beyond: tuple[Beyond, ...]
    differences: tuple[str, ...]
    """Any others, whose effect is unknown."""
    scale: float

    @property
    def subject(self) -> str:
        """Of a sentence on the joint."""
        return f"The joint{_scaling(self.scale)}"

    def warnings(self) -> list[str]:
        if not self.differences:
            return []
        return [
            f"{self.subject} differs from the one that the table was solved for: "
            f"{'; '.join(self.differences[:6])}. It is used as it is: solve your own joint to be "
            "sure."
        ]


def match_joint(
    joint: Joint, solved: Sequence[Joint], varied: Sequence[str], allowed_for: Sequence[str] = ()
) -> tuple[tuple[float, ...], list[str]]:
    """The joint's values of the varied dimensions, and a warning if any others differ."""
    match = compare_joint(joint, solved, varied, allowed_for)
    return match.parameters, match.warnings()


def compare_joint(
    joint: Joint,
    solved: Sequence[Joint],
    varied: Sequence[str],
    allowed_for: Sequence[str] = (),
    also_for: AlsoFor | None = None,
) -> Match:
    """K scales with size, so the joint is first brought to the table's thickness.

    Another type of joint is a ValueError, and so is a varied dimension beyond all that was solved
    or checked. The caller has `allowed_for` any difference in some keys, and in those inside them.
    """
    reference, also_for = solved[0], also_for or {}
    if joint.type != reference.type:
        raise ValueError(f"the table is for a {reference.type}, and the joint is a {joint.type}")
    one_depth = all(member.depth == reference.depth for member in solved)
    scale = reference.depth / joint.depth if one_depth else 1.0
    own, settings = _scaled_settings(joint, scale), reference.settings()
    beyond = [
        found for key in also_for if (found := _beyond(key, own, solved, also_for[key], varied))
    ]
    nearest: dict[str, Any] = own | {each.key: each.solved for each in beyond}
    for key in varied:
        least, greatest = solved_range(solved, key)
        if key not in own or not _is_within(nearest[key], least, greatest):
            found_as = f"is {own[key]:.4g}" if key in own else "is not given"
            ends = [least, greatest, *(end for end in also_for.get(key, ()) if end is not None)]
            raise ValueError(
                f"the joint's {key}{_scaling(scale)} {found_as}, and the table covers "
                f"{min(ends):g} to {max(ends):g}"
            )
    settled = [*varied, *allowed_for, *(each.key for each in beyond)]
    differences = tuple(
        f"{key} {_shown(own.get(key))} against {_shown(settings.get(key))}"
        for key in settings | own
        if not is_under(key, settled) and not _same(own.get(key), settings.get(key))
    )
    return Match(tuple(nearest[key] for key in varied), tuple(beyond), differences, scale)


def solved_range(solved: Sequence[Joint], key: str) -> tuple[float, float]:
    values = [member.dimensions()[key] for member in solved]
    return min(values), max(values)


def is_under(key: str, holders: Iterable[str]) -> bool:
    """Whether it is one of these keys, or lies inside one."""
    return any(key == holder or key.startswith(f"{holder}.") for holder in holders)


def _beyond(
    key: str,
    own: dict[str, Any],
    solved: Sequence[Joint],
    checked: Sequence[float | None],
    varied: Sequence[str],
) -> Beyond | None:
    """None if the joint's value was solved, or if no check reaches it."""
    if None in checked and not any(is_under(inner, [key]) for inner in own):
        return Beyond(key, None, None, (None,))
    sizes = [size for size in checked if size is not None]
    if key not in own or not sizes:
        return None
    value, (least, greatest) = own[key], solved_range(solved, key)
    if _is_within(value, least, greatest) or (key not in varied and _same(value, least)):
        return None
    nearest = least if value < least else greatest
    on_its_side = [size for size in sizes if (size < nearest) == (value < nearest)]
    outwards = sorted(on_its_side, key=lambda size: abs(size - nearest))
    for count, size in enumerate(outwards, 1):
        if _is_within(value, *sorted((nearest, size))):
            return Beyond(key, value, nearest, tuple(outwards[:count]))
    return None


def _is_within(value: float, least: float, greatest: float) -> bool:
    return least * (1 - 1e-9) <= value <= greatest * (1 + 1e-9)


def _scaling(scale: float) -> str:
    return "" if math.isclose(scale, 1) else f", scaled by {scale:.4g} to the table's thickness,"


def _scaled_settings(joint: Joint, scale: float) -> dict[str, Any]:
    dimensions = joint.dimensions()
    lengths = {key: scale * value for key, value in dimensions.items() if not key.endswith("angle")}
    return joint.settings() | dimensions | lengths


def _same(first: object, second: object) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=SAME, abs_tol=1e-9)
    return first == second


def _shown(value: object) -> str:
    return f"{value:.4g}" if isinstance(value, float) else str(value)[:12].lower()
