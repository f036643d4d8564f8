"""The warnings of an Mk table, and of the printed coefficients."""

from collections.abc import Collection, Iterator
from typing import Literal

from fem.joints.joint import Joint
from fem.loads import OPENING_LOAD
from fitting.mk import POINTS
from fitting.mk_han import PUBLISHED
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import FEWEST_DEPTHS, FEWEST_SHAPES, MkInputs
from weldlife.tables.table import LARGE_ERROR

# What a table holds beside Mk.
Extra = Literal["influence", "means"]
EXTRAS: dict[Extra, str] = {"influence": "influence functions", "means": "means of G"}
USED_BY: dict[Extra, str] = {"influence": "a stress against depth", "means": "front: means"}

WIDE_GAP = 0.25  # in a/c, between the flattest solved crack and the edge crack
PLATE_CLOSES = "the plain plate's K is near or below zero: use y_deep, not mk_deep"
TOO_FEW = (
    f"Too few cracks for a fit, which needs {FEWEST_DEPTHS} depths and {FEWEST_SHAPES} shapes."
)


def of_errors(fit_error: dict[str, float], mesh_error: dict[str, float]) -> Iterator[str]:
    for errors, what, remedy in (
        (
            fit_error,
            "The fit misses points that were left out",
            "Give ranges and a tolerance, or a denser grid",
        ),
        (mesh_error, "A finer mesh changes Mk", "A higher accuracy would lessen it"),
    ):
        large = {k: e for k, e in errors.items() if e > LARGE_ERROR and not k.endswith("plate")}
        if large:
            listed = ", ".join(f"{e:.1%} ({key.replace('_', ' ')})" for key, e in large.items())
            yield f"{what} by up to {listed}; 1 % in Mk is about 4 % in life. {remedy}."


def of_unlisted_bending(table: MkTable) -> Iterator[str]:
    """A table serves bending too, though its tolerance may have been for tension alone."""
    inputs = table.inputs
    for load in inputs.solved_loads:
        if not inputs.aim or load == OPENING_LOAD or load in inputs.loads:
            continue
        error = max(table.stated_error(point, load) for point in POINTS)
        if error > max(LARGE_ERROR, 2 * inputs.aim.tolerance):
            yield (
                f"The tolerance was for {' and '.join(inputs.loads)} alone, and K in {load} may be "
                f"off by {error:.1%}; 1 % in K is about 4 % in life. If the joint is bent, add "
                f"{load} to loads."
            )


def of_further_errors(table: MkTable, used: Collection[Extra]) -> Iterator[str]:
    """For a life that uses more of a table than Mk."""
    for extra in used:
        keys = [f"{part}_{extra}" for part in table.coefficients.parts]
        error, accepted = max(table.further_error.get(key, 0.0) for key in keys), LARGE_ERROR
        if extra == "means" and table.inputs.aim:
            # Its cracks are few, so leaving one out about doubles the error there.
            accepted = max(LARGE_ERROR, 2 * table.inputs.aim.tolerance)
        if error > accepted:
            yield (
                f"The fit of the table's {EXTRAS[extra]} misses points that were left out by up to "
                f"{error:.1%}; 1 % in K is about 4 % in life. Give the table a tighter tolerance, "
                "narrower ranges or a denser grid."
            )


def of_range(ranges: dict[str, tuple[float, float]]) -> Iterator[str]:
    if (flattest := ranges["a_over_c_at_end"][0]) > WIDE_GAP:
        yield f"Between a/c = {flattest:g} and the edge crack, Mk is only a straight line."


def of_sparse_values(inputs: MkInputs) -> Iterator[str]:
    joints = [inputs.parameters(index) for index in range(len(inputs.joints))]
    values = {key: {joint[key] for joint in joints} for key in inputs.varied}
    for key, distinct in (values | {"a_over_c": set(inputs.a_over_c) - {0}}).items():
        if len(distinct) == 2:
            yield (
                f"With two values of {key}, the fit is a straight line between them, and its "
                "stated error does not cover that. Add a value in between."
            )


def of_printed_mk(joint: Joint) -> list[str]:
    published = PUBLISHED[joint.type]
    doubts = [published.warning] if published.warning else []
    if abs((angle := joint.dimensions()["weld.angle"]) - published.angle) > 0.5:
        doubts.append(f"The printed Mk is for a toe of {published.angle:g}°, not {angle:g}°.")
    if joint.root_radius or joint.notes() or joint.settings().get("attachment.sides") == 2:
        doubts.append(
            "The printed Mk is for the paper's specimen with a sharp toe: it does not follow this "
            "joint's toe finish, root or second attachment."
        )
    return doubts
