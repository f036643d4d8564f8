"""Ellipses that are driven by the means of G, in the shipped plain plate."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fitting.growth import Paris
from life.cracks import CrackRow, row_of
from life.growth.lives import grow
from life.growth.pipe import ClosingRound
from life.growth.resistance import Resistance
from life.growth.surface import Coalescence, SurfaceCracks
from life.intensity import means
from life.intensity.along_toe import AlongToe
from life.intensity.drive import root_pi_a
from life.intensity.interaction import end_factors
from life.intensity.surface import SurfaceIntensity
from life.loads.cycles import Cycle
from weldlife.api import load_table

TABLE = load_table("plate")
PLATE, _ = TABLE.model(TABLE.inputs.joints[0])
TENSION, BENDING = Cycle(stress_range=100).spectrum(), Cycle(bending_range=100).spectrum()


def weld(width=100.0, **keys):
    defaults = {
        "load": TENSION,
        "resistance": Resistance(Paris(units="m", c=1.65e-11, m=3)),
        "final_depth": 6.0,
        "front": "means",
    }
    intensity = SurfaceIntensity(10.0, width, PLATE)
    return SurfaceCracks(intensity=intensity, ligament=10.0, **defaults | keys)


def state(cracks, width=100.0):
    return row_of(*np.array(cracks, dtype=float).T, width)


def life(cracks, width=100.0, **keys):
    return grow(weld(width, **keys), [state(cracks, width)])


@pytest.mark.parametrize(
    ("cracks", "keys", "direct", "tolerance"),
    [
        ([(0, 0.5, 2)], {}, 1641e3, 0.05),
        ([(-2.5, 1, 3), (2.5, 1, 3)], {}, 778e3, 0.1),
        ([(0, 2, 4), (5.5, 0.6, 6)], {}, 487e3, 0.1),
        ([(8, 1, 3)], {"width": 20.0, "load": BENDING}, 1535e3, 0.1),
        ([(0, 1, 8)], {"width": 12.0}, 343e3, 0.1),
    ],
    ids=["one", "like", "unlike", "corner", "full width"],
)
def test_lives_are_those_of_direct_growth(cracks, keys, direct, tolerance):
    """From benchmarks/validate_means.py: within 5 % for a plain crack, and 10 % with a rule."""
    assert life(cracks, **keys).cycles[0] == pytest.approx(direct, rel=tolerance)


def test_joining_keeps_the_area_and_like_cracks_fill_their_outline():
    def touching(depths):
        return CrackRow.of(np.array(depths), np.array([-4.0, 0]), np.array([0.0, 4]))

    assert Coalescence(0).after(touching([2.0, 2.0])).unfilled == pytest.approx([0])
    assert Coalescence(0).after(touching([2.0, 1.0])).unfilled == pytest.approx([0.25])
    assert ClosingRound(8.0).after(touching([2.0, 1.0])).unfilled == pytest.approx([0.25])
    assert state([(-2, 2, 4), (2, 1, 4)]).unfilled == pytest.approx([0.25])


def test_only_a_shallower_neighbour_interacts_less():
    row = CrackRow.batch([state([(-3, 2, 5), (3, 0.5, 5)])])
    like, by_depth = (end_factors(row, 0.2, 10.0, by_depth) for by_depth in (False, True))
    assert by_depth.right[0, 0] - 1 == pytest.approx((like.right[0, 0] - 1) / 4)
    assert by_depth.left[0, 1] == like.left[0, 1] > 1


def test_a_long_scratch_does_not_hold_a_deep_crack_back():
    """More cracked metal can only shorten a life, though this outline is nearly empty."""
    deep, scratch = (0, 2, 5), (22.5, 0.02, 40)
    alone, joined = life([deep]).cycles[0], life([deep, scratch]).cycles[0]
    assert 0.7 * alone < joined < alone


def test_points_take_no_notice_of_an_unfilled_outline():
    cycles = [
        life(cracks, front="points").cycles[0] for cracks in ([(-2, 2, 4), (2, 1, 4)], [(0, 2, 8)])
    ]
    assert cycles[0] == cycles[1]


cracks = st.lists(
    st.tuples(st.floats(-12, 12), st.floats(0.1, 3), st.floats(1, 14)), min_size=2, max_size=3
)


@settings(max_examples=3, derandomize=True, deadline=None)
@given(cracks, st.sampled_from([TENSION, BENDING]))
def test_no_crack_heals_or_overfills_and_mirroring_changes_nothing(cracks, load):
    """To the integrator's tolerance."""
    lives = life(cracks, 30.0, load=load)
    rows = [row for _, row in lives.trace]
    areas = np.array([row.areas.sum() for row in rows])
    assert (areas[1:] > 0.999 * areas[:-1]).all()
    assert all(((row.unfilled > -1e-3) & (row.unfilled < 1)).all() for row in rows)
    mirrored = [(-position, depth, length) for position, depth, length in cracks]
    assert life(mirrored, 30.0, load=load).cycles[0] == pytest.approx(lives.cycles[0], rel=2e-3)
    assert len(list(weld(30.0, load=load).history(lives.trace))) == len(rows)


@pytest.mark.parametrize("shape", [0.001, 0.05, 0.2, 1])
def test_the_mean_at_a_flat_cracks_end_is_that_of_irwins_ellipse(shape):
    """The closed form is an approximation, and only its ratio between two shapes is used."""
    angles = np.linspace(0, np.pi / 2, 2001)
    g = np.hypot(np.sin(angles), shape * np.cos(angles))
    exact = np.sqrt(np.average(g, weights=np.cos(angles) ** 10) / shape)
    assert means.end_over_point(np.array(shape)) == pytest.approx(exact, rel=0.03)


@pytest.mark.parametrize(
    ("depth", "length", "share_of_width", "solved"),
    [(1, 1.5, 0.05, (1.058, 1.006)), (4, 8, 0.5, (1.212, 1.141)), (6, 16, 0.25, (1.143, 1.074))],
)
def test_corner_factors_are_those_of_solved_quarter_ellipses(depth, length, share_of_width, solved):
    """For depth and length, within the misses that the validation page gives."""
    x, s = np.array(depth / 10), np.array(depth / length)
    of_width = means.corner_finite_width(x, s, share_of_width)
    found = [means.corner_factor(point, x, s) * of_width for point in ("deep", "end")]
    assert found == pytest.approx(solved, rel=0.03)


@pytest.mark.parametrize("front", ["points", "means"])
def test_a_corner_crack_owes_nothing_to_the_width_of_its_tables_plate(front):
    """K at a weld is Mk times that in a plain plate. This semi-ellipse fills the table's width."""
    table = load_table("cruciform")
    mk, _ = table.model(table.inputs.joints[0])
    at_weld, plain = (
        SurfaceIntensity(10.0, 100.0, each, "table", wide_plate=PLATE) for each in (mk, PLATE)
    )
    if front == "means":
        at_weld, plain = at_weld.of_means(), plain.of_means()
    row = CrackRow.batch([state([(27.5, 6, 45)])])
    (k, _), (plain_k, _) = at_weld.at(row, ["tension"]), plain.at(row, ["tension"])
    for point in ("deep", "end"):
        expected = plain_k[point]["tension"] * at_weld.mk.tension(point, 0.6, 6 / 45)
        assert k[point]["tension"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("width", "depth", "half_length", "solved"),
    [(130.0, 5, 40, 1.784), (200.0, 7, 44, 2.002), (1000.0, 6, 60, 2.104)],
)
def test_a_joint_wider_than_its_table_has_the_plain_plate_of_its_own_width(
    width, depth, half_length, solved
):
    """Y of that plate by finite elements. The table's plate alone is 6 to 27 % low."""
    table = load_table("cruciform")
    mk, _ = table.model(table.inputs.joints[0])
    row = CrackRow.batch([state([(0, depth, 2 * half_length)], width)])
    k, _ = SurfaceIntensity(10.0, width, mk, "table", wide_plate=PLATE).at(row, ["tension"])
    y = k["deep"]["tension"] / root_pi_a(row.depth)
    assert y / mk.tension("deep", depth / 10, depth / half_length) == pytest.approx(
        solved, rel=0.02
    )


RAISED = AlongToe(positions=(0, 15, 16), ratios={"tension": (1, 1, 1.2), "bending": (1, 1, 0.5)})


@pytest.mark.parametrize("front", ["points", "means"])
@pytest.mark.parametrize(
    ("position", "load", "factor"), [(0, TENSION, 1), (-47, TENSION, 1.2), (35, BENDING, 0.5)]
)
def test_a_crack_feels_the_stress_of_its_own_part_of_the_toe(front, position, load, factor):
    """Paris's law, so the life goes as the stress to the power −3. One ends as a corner crack."""
    keys = {"front": front, "load": load, "final_depth": 4.0}
    plain = life([(position, 1, 3)], **keys).cycles[0]
    felt = life([(position, 1, 3)], along_toe=RAISED, **keys).cycles[0]
    assert felt == pytest.approx(plain / factor**3, rel=1e-3)
