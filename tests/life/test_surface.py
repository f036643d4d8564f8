import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp

from fitting.growth import Paris
from life.cracks import CrackRow, row_of
from life.excursions import Excursion
from life.growth.integrator import Stepping
from life.growth.lives import grow
from life.growth.resistance import Resistance
from life.growth.surface import SurfaceCracks
from life.intensity import handbook
from life.intensity.interaction import SolvedInteraction, collinear_factors
from life.intensity.panels import EdgeCrack
from life.intensity.surface import SurfaceIntensity
from life.loads.cycles import Cycle
from life.loads.residual import UniformStress
from life.loads.spectrum import BENDING, MEMBRANE

LAW = Paris(units="m", c=5.85e-13, m=3.82, surface={"c": 9.55e-13, "m": 3.59})
LOAD = Cycle(stress_range=200, ratio=0.1).spectrum()
ROW = [(-12, 0.5, 3), (-5, 0.9, 2), (1, 0.4, 4), (9, 0.7, 2.5)]


def weld(width=100.0, law=LAW, **keys):
    defaults = {"load": LOAD, "resistance": Resistance(law), "final_depth": 7.0, "ligament": 10.0}
    return SurfaceCracks(intensity=SurfaceIntensity(10.0, width), **defaults | keys)


def state(cracks, width=100.0):
    return row_of(*np.array(cracks, dtype=float).T, width)


def life(cracks, width=100.0, **keys):
    return grow(weld(width, **keys), [state(cracks, width)])


def final(lives):
    return lives.trace[-1].state


def sizes(row):
    return np.r_[row.depth, row.left, row.right]


def k_at(part, row):
    return part.row_intensity.at(CrackRow.batch([row]), (MEMBRANE, BENDING)).points


def test_single_crack_check_value():
    """Newman and Raju's K with the growth laws of Han et al. (2004), as
    benchmarks/reference/lives.py integrates them, to four figures."""
    lives = life([(0, 0.5, 2)])
    assert lives.cycles[0] == pytest.approx(805_500, rel=1e-3)
    assert sizes(final(lives)) == pytest.approx([7, -8.284, 8.284], rel=1e-3)
    assert lives.reasons[0] == "size"


def test_two_cracks_meet_when_scipy_says_they_do():
    """The paper's equations, written out again and integrated in cycles to 1e-9."""

    def rates(_, y):
        a, left, right = y.reshape(3, 2)
        c, x = (right - left) / 2, a / 10
        k = 200 * np.sqrt(np.pi * a / 1000) * handbook.finite_width(x, c / (50 - abs(left + c)))
        f_left, f_right = collinear_factors(c[None], np.array([[left[1] - right[0]]]))
        deep, end = (k * handbook.tension(point, x, a / c) for point in ("deep", "end"))
        at_left = end * [1, 1 + 0.2 * (f_left[0, 1] - 1)]
        at_right = end * [1 + 0.2 * (f_right[0, 0] - 1), 1]
        return np.r_[5.85e-10 * deep**3.82, -9.55e-10 * at_left**3.59, 9.55e-10 * at_right**3.59]

    def gap(_, y):
        return y[3] - y[4]

    gap.terminal = True
    cracks = [(-3, 0.5, 2), (3, 0.8, 4)]
    exact = solve_ivp(rates, (0, 1e7), sizes(state(cracks)), events=gap, rtol=1e-9, atol=1e-12)
    cycles, joined = next(moment for moment in life(cracks).trace if moment.state.count == 1)
    end = exact.y[:, -1]
    assert cycles == pytest.approx(exact.t[-1], rel=1e-3)
    assert sizes(joined) == pytest.approx([end[:2].max(), end[2], end[5]], rel=1e-3)


def test_distant_cracks_live_as_long_as_the_worst_alone():
    """Within the integrator's error, since the two runs take different steps."""
    cracks = [(-2000, 0.5, 2), (0, 0.8, 3), (2500, 0.6, 2)]
    alone = min(life([crack], 10_000).cycles[0] for crack in cracks)
    assert life(cracks, 10_000).cycles[0] == pytest.approx(alone, rel=3e-4)


cracks = st.lists(
    st.tuples(st.floats(-45, 45), st.floats(0.2, 3), st.floats(0.5, 9)), min_size=2, max_size=5
)


@settings(max_examples=8, derandomize=True, deadline=None)
@given(cracks)
def test_order_and_mirroring_change_nothing(cracks):
    """Mirroring can change which of two simultaneous events comes first, hence 1e-4."""
    assert state(cracks[::-1]).packed == pytest.approx(state(cracks).packed)
    mirrored = [(-position, depth, length) for position, depth, length in cracks]
    assert life(mirrored).cycles[0] == pytest.approx(life(cracks).cycles[0], rel=1e-4)


def test_a_batch_gives_each_weld_its_own_life_and_short_steps_agree():
    rows = [ROW, ROW[:2], [(47, 1, 4)], ROW[1:]]
    starts = [state(row) for row in rows]
    together = grow(weld(), starts).cycles
    assert together == pytest.approx([life(row).cycles[0] for row in rows], rel=1e-9)
    fine = grow(weld(), starts, stepping=Stepping(1e-6, 0.05)).cycles
    assert together == pytest.approx(fine, rel=1e-3)


def test_interaction_shortens_the_life_and_may_be_a_function():
    none, some = (life(ROW, interaction=r_m).cycles[0] for r_m in (0.0, 0.2))
    assert some < 0.99 * none
    table = SolvedInteraction(lambda x, s, gap: 0.2 + 0 * gap, ((0, 1), (0, 2), (0.5, 9)))
    solved = life(ROW, interaction=table)
    assert solved.cycles[0] == some
    assert 0 < solved.excursion_shares()[Excursion("outside_interaction_table")] < 0.5


def test_overlapping_cracks_start_as_one():
    assert sizes(state([(0, 1, 10), (1, 2, 2), (6, 0.5, 4)])).tolist() == [2, -5, 8]


def test_a_crack_reaches_both_edges_and_then_grows_as_an_edge_crack():
    lives = life([(1, 0.5, 2)], width=8.0)
    marks = [(row.at_left_edge, row.at_right_edge) for _, row in lives.trace]
    assert list(dict.fromkeys(marks)) == [(0, 0), (0, 1), (1, 1)]
    cycles, straight = lives.trace[marks.index((1, 1))]

    def cycles_per_mm(a):
        return 1 / (
            5.85e-10 * (200 * np.sqrt(np.pi * a / 1000) * handbook.edge_tension(a / 10)) ** 3.82
        )

    remaining, _ = quad(cycles_per_mm, straight.depth[0], 7)
    assert lives.cycles[0] - cycles == pytest.approx(remaining, rel=2e-3)


@pytest.mark.parametrize(
    ("reason", "keys"),
    [
        ("breakthrough", {"final_depth": 10.0}),
        ("toughness", {"resistance": Resistance(LAW, toughness=20.0)}),
        ("net_section_yield", {"resistance": Resistance(LAW, yield_strength=230.0)}),
        ("arrest", {"law": LAW.model_copy(update={"threshold": 10.0})}),
    ],
)
def test_each_limit_stops_the_life_where_it_is_met(reason, keys):
    lives = life([(0, 0.5, 2)], **keys)
    assert lives.reasons[0] == reason
    (a,), (c,) = final(lives).depth, final(lives).length / 2
    y = max(handbook.newman_raju(point, a / 10, a / c) for point in ("deep", "end"))
    k_max = 200 / 0.9 * np.sqrt(np.pi * a / 1000) * y * handbook.finite_width(a / 10, c / 50)
    net = 200 / 0.9 / (1 - np.pi / 2 * a * c / 1000)
    met = {"breakthrough": a / 10, "toughness": k_max / 20, "net_section_yield": net / 230}
    assert met.get(reason, a / 0.5) == pytest.approx(1, abs=1e-4)
    assert np.isinf(lives.cycles[0]) == (reason == "arrest")


def test_bending_flattens_a_crack():
    bent = life([(0, 0.5, 2)], load=Cycle(bending_range=200).spectrum(), final_depth=5.0)
    pulled = life([(0, 0.5, 2)], final_depth=5.0)
    assert final(bent).length > 1.5 * final(pulled).length
    assert bent.cycles[0] > pulled.cycles[0]


KATOH = Paris(
    units="m",
    c=5.85e-13 * 1.4**3.82,
    m=3.82,
    surface={"c": 9.55e-13 * 1.4**3.59, "m": 3.59},
    closure="katoh",
)


def test_katohs_constants_give_the_same_life_at_their_own_ratio():
    assert life(ROW, law=KATOH).cycles[0] == pytest.approx(life(ROW).cycles[0], rel=1e-9)


def test_residual_stress_that_is_not_released_is_a_mean_stress():
    held = life(ROW, law=KATOH, residual=UniformStress(value=100, release=False))
    ratio = (200 / 9 + 100) / (2000 / 9 + 100)
    raised = life(ROW, law=KATOH, load=Cycle(stress_range=200, ratio=ratio).spectrum())
    assert held.cycles[0] == pytest.approx(raised.cycles[0], rel=1e-6)


def test_released_and_relaxed_stress_acts_on_the_outer_ends_up_to_yield():
    residual = UniformStress(value=300, relaxation="yield", stress_concentration=1.2)
    part = weld(residual=residual, resistance=Resistance(KATOH, yield_strength=352))
    points = k_at(part, state(ROW[:2]))
    felt = {point: (k.residual / k.unit[MEMBRANE])[0].tolist() for point, k in points.items()}
    kept = pytest.approx(352 - 1.2 * 2000 / 9)
    assert felt == {"deep": [0, 0], "left": [kept, 0], "right": [0, kept]}


def test_k_that_only_interaction_raises_to_the_toughness_joins_the_cracks():
    """The facing ends reach 18 MPa√m before they touch, and the joined crack alone does not."""
    pair = [(-1.6, 0.8, 3), (1.6, 0.8, 3)]
    lives = life(pair, interaction=1.0, resistance=Resistance(LAW, toughness=18.0))
    before = [row for _, row in lives.trace if row.count == 2][-1]
    assert before.gaps > 0.01
    assert lives.reasons[0] == "toughness"
    assert final(lives).depth[0] > 1.5


def test_a_crack_across_the_width_yields_as_an_edge_crack_does():
    lives = life([(0, 0.5, 100)], resistance=Resistance(LAW, yield_strength=352.0))
    assert lives.reasons[0] == "net_section_yield"
    share = EdgeCrack(width=10, thickness=100).limit_share(final(lives).depth[0])
    assert 352 * share == pytest.approx(200 / 0.9, rel=1e-4)


def test_a_corner_crack_in_bending_has_its_own_h():
    """Newman and Raju's H2 at a/t = 0.6 and a/c = 1, written out."""
    k = k_at(weld(), state([(47, 6, 6)]))["deep"].unit
    expected = 1 + (-1.22 - 0.12) * 0.6 + (0.64 - 1.05 + 0.47) * 0.36
    assert k[BENDING] / k[MEMBRANE] == pytest.approx(expected)


def test_a_ground_groove_carries_no_load():
    """By equilibrium. The crack starts with 900 mm² of metal round it, and not 1000."""
    lives = life([(0, 0.5, 2)], ligament=9.0, resistance=Resistance(LAW, yield_strength=255.0))
    assert lives.reasons[0] == "net_section_yield"
    assert 255 * (900 - final(lives).areas[0]) == pytest.approx(1000 * 200 / 0.9, rel=1e-4)
