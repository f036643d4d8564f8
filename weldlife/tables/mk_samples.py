"""An Mk table's solved cracks, as its fits take them."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from fem.accuracy import Accuracy
from fem.loads import LoadName
from fitting.influence import SHEAR_TERMS
from fitting.mk import POINTS, Point
from fitting.mk_series import Cracks, Samples
from fitting.values import Floats
from life.intensity.expected_plate import ExpectedPlate
from weldlife.tables.mk_plate import WidePlate
from weldlife.tables.mk_points import MkInputs, MkPoint

# The standard deviation of Mk between meshes of one crack, at the deepest point, where it is least.
REMESHING_NOISE: dict[Accuracy, float] = {"draft": 2e-3, "standard": 1.2e-3, "fine": 6e-4}
_NO_SHEAR = (np.nan,) * SHEAR_TERMS


class Placed(Protocol):
    """A crack in one of a table's joints, solved or not."""

    @property
    def joint(self) -> int: ...
    @property
    def a_over_t(self) -> float: ...
    @property
    def a_over_c(self) -> float: ...


def cracks_at(inputs: MkInputs, places: Sequence[Placed]) -> Cracks:
    members = [place.joint for place in places]
    a_over_t = np.array([place.a_over_t for place in places])
    a_over_c = np.array([place.a_over_c for place in places])
    parameters = np.array([[*inputs.parameters(i).values()] for i in range(len(inputs.joints))])
    sites = [joint.site() for joint in inputs.joints]
    toe_over_t = np.array([site.half_length / site.thickness for site in sites])
    along_toe = a_over_t / (np.maximum(a_over_c, 1e-9) * toe_over_t[members])
    return Cracks(a_over_t, a_over_c, parameters[members], along_toe)


def samples_of(
    inputs: MkInputs,
    points: Sequence[MkPoint],
    of_means: bool = False,
    wide_plate: WidePlate | None = None,
) -> dict[Point, Samples]:
    """At each named point of the front that any of these cracks has."""
    expected = wide_plate.expected(of_means) if wide_plate else None
    samples = {}
    for at in POINTS:
        if own := [point for point in points if at in point.y]:
            factors = [point.means if of_means and point.means else point for point in own]
            samples[at] = Samples(
                cracks=cracks_at(inputs, own),
                y=_by_load([each.y[at] for each in factors]),
                plate_y=_by_load([each.plate_y[at] for each in factors]),
                least_noise=REMESHING_NOISE[inputs.accuracy],
                influence=np.array([each.influence[at] for each in factors]),
                shear=np.array([each.shear_influence.get(at, _NO_SHEAR) for each in factors]),
                plate_base=_plate_base(inputs, own, at, expected) if expected else None,
            )
    return samples


def _plate_base(
    inputs: MkInputs, points: Sequence[MkPoint], at: Point, expected: ExpectedPlate
) -> Floats:
    """1 for an edge crack, whose plate is fitted as it is."""
    cracks = cracks_at(inputs, points)
    half_widths = np.array([joint.breadth / 2 / joint.site().thickness for joint in inputs.joints])
    own_half_widths = half_widths[[point.joint for point in points]]
    base, curved = np.ones(len(points)), cracks.a_over_c > 0
    base[curved] = expected(
        at, cracks.a_over_t[curved], cracks.a_over_c[curved], own_half_widths[curved]
    )
    return base


def _by_load(factors: list[dict[LoadName, float]]) -> dict[str, Floats]:
    return {load: np.array([y[load] for y in factors]) for load in factors[0]}
