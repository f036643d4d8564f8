"""Free fronts, driven by exact K and no mesh."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from fitting.growth import Paris
from life.growth.free import growth
from life.growth.free.advance import advanced
from life.growth.free.events import events_of
from life.growth.free.growth import Interrupted, grow_freely
from life.growth.free.part import FreePart
from life.growth.free.retraced import START, NotRetraceable, Retraced
from life.growth.free.section import Section
from life.growth.free.start import StartingCrack, starting_cracks, with_seam_clear_of
from life.growth.free.stations import cracks_in
from life.growth.free.steps import Resolution
from life.growth.lives import grow
from life.growth.resistance import Resistance
from life.loads.cycles import Cycle, CycleBlock, block_spectrum
from life.loads.residual import Terada, UniformStress

BLOCK = Section(shapely.box(-50, 0, 50, 100), wall=100, is_mirrored=True)
PLATE = Section(shapely.box(-10, 0, 10, 10), wall=10)
PENNY = StartingCrack(depth=1, length=1, centre_depth=50)
C = 1e-11


def part_of(m=3, threshold=0.0, toughness=np.inf, **keys):
    law = Paris(c=C, m=m, units="m", threshold=threshold)
    keys = {"load": Cycle(stress_range=100).spectrum(), "final_depth": 2} | keys
    return FreePart(resistance=Resistance(law, toughness), **keys)


def near_circle(cracks):
    """Gao and Rice (1987): a wave ε cos nθ in the radius changes a penny's K by (1 − n) ε/2."""
    along, depth = (cracks.fronts[0].markers[:-1] - (0, 50)).T
    even = np.linspace(0, 2 * np.pi, 128, endpoint=False)
    radii = np.interp(even, np.arctan2(depth, along), np.hypot(along, depth), period=2 * np.pi)
    waves = np.fft.rfft(np.log(radii))
    log_k = np.fft.irfft(waves * (1 - np.arange(len(waves))) / 2)
    along, depth = (cracks.stations - (0, 50)).T
    k = np.exp(np.interp(np.arctan2(depth, along), even, log_k, period=2 * np.pi))
    return dict.fromkeys(("tension", "uniform"), 2 * k / np.sqrt(1000 * np.pi))


def everywhere_alike(cracks):
    return {"tension": np.full(len(cracks.stations), 0.1)}


def grown(part, crack=PENNY, solve=near_circle):
    return grow_freely(part, starting_cracks([crack], BLOCK, 0.25), solve)


def penny_life(first, last, m=3, stress=100):
    power = 1 - m / 2
    change = (last / 1000) ** power - (first / 1000) ** power
    return change / (power * C * (2 * stress / np.sqrt(np.pi)) ** m)


@pytest.fixture(scope="module")
def penny():
    return grown(part_of())


def test_a_penny_lives_as_its_closed_form_says(penny):
    """The steps are of second order, so 8 % in each leaves about 0.1 %."""
    assert penny.reason == "size"
    assert penny.cycles == pytest.approx(penny_life(0.5, 1), rel=2e-3)


def test_an_ellipse_rounds_off_at_the_rate_of_gao_and_rice_and_without_a_zigzag():
    """Under K^m, a wave of order n falls as R^(−1 + m (1 − n)/2) of the radius: here R⁻⁴.

    The slope of 6 makes a plain step unstable for every wave above the sixth.
    """
    life = grown(part_of(m=6, final_depth=1.6), StartingCrack(depth=1, length=1.1, centre_depth=50))
    first, last = (
        np.linalg.norm(mark.solved.cracks.stations - (0, 50), axis=1)
        for mark in (life.marks[0], life.marks[-1])
    )
    expected = np.ptp(np.log(first)) * (last.mean() / first.mean()) ** -4
    assert np.ptp(np.log(last)) == pytest.approx(expected, rel=0.2)


def test_toughness_ends_the_life_at_the_size_that_the_residual_stress_leaves():
    """K = 2 (100 + 50) √(a/π) reaches 4.5 at a = 0.707 mm. A limit is found to 0.2 % in K."""
    life = grown(part_of(toughness=4.5, residual=UniformStress(value=50), width=100))
    assert life.reason == "toughness"
    assert life.cycles == pytest.approx(penny_life(0.5, 1000 * np.pi * (4.5 / 300) ** 2), rel=5e-3)


def test_a_crack_arrests_where_k_falls_to_the_threshold():
    def falling(cracks):
        return {"tension": np.full(len(cracks.stations), 0.05 / cracks.height)}

    part = part_of(threshold=4)
    life = grown(part, solve=falling)
    assert (life.reason, life.cycles) == ("arrest", np.inf)
    assert life.marks[-1].solved.cracks.height == pytest.approx(1.25, rel=0.09)  # one step
    assert grow(Retraced.of(part, life), [START]).arrested.all()


def raised_at(angles):
    """K is up to a quarter higher on one side of the penny, as it is near a toe."""
    return 1 + 0.25 * np.exp(-((angles / 0.6) ** 2))


def raised_on_one_side(cracks):
    along, depth = (cracks.stations - (0, 50)).T
    return {"tension": near_circle(cracks)["tension"] * raised_at(np.arctan2(along, depth))}


def by_tiny_steps(threshold, final_depth, blocks=((100, 1),)):
    """The cycles and the area, by plain steps of 0.1 µm, each ray growing fully or not at all."""
    angles = np.linspace(-np.pi, np.pi, 64, endpoint=False)
    radii, orders, cycles = np.full(64, 0.5), np.arange(33), 0.0
    while radii[0] + radii[32] < final_depth:
        waves = np.fft.rfft(np.log(radii))
        k = 2 * np.exp(np.fft.irfft(waves * (1 - orders) / 2)) / np.sqrt(1000 * np.pi)
        k *= raised_at(angles)
        cubes = sum(share * (s * k) ** 3 * (s * k > threshold) for s, share in blocks)
        rates = 1000 * C * cubes * np.hypot(1, np.fft.irfft(1j * orders * waves))
        if not rates.any():
            return np.inf, np.pi * np.mean(radii**2)
        radii, cycles = radii + 1e-4 * rates / rates.max(), cycles + 1e-4 / rates.max()
    return cycles, np.pi * np.mean(radii**2)


def test_a_front_that_is_partly_above_the_threshold_arrests_soon_and_never_retreats():
    """K starts between 2.52 and 3.15. Stations stop up to 2 % under the threshold, so the area
    lies between those for the two thresholds.
    """
    life = grown(part_of(threshold=2.95), solve=raised_on_one_side)
    assert life.reason == "arrest" and life.solves < 15
    first, last = (mark.solved.cracks.region for mark in (life.marks[0], life.marks[-1]))
    assert by_tiny_steps(2.95, 2)[1] < last.area < by_tiny_steps(0.98 * 2.95, 2)[1]
    assert last.bounds[1] < first.bounds[1] + 1e-5  # the side that stands still


def test_a_front_that_drags_its_rest_over_the_threshold_lives_as_tiny_steps_say():
    """As above, between the lives for two thresholds. Stations that took turns doubled it."""
    life = grown(part_of(threshold=2.8, final_depth=1.5), solve=raised_on_one_side)
    assert life.reason == "size" and life.solves < 20
    assert by_tiny_steps(0.98 * 2.8, 1.5)[0] < life.cycles < by_tiny_steps(2.8, 1.5)[0]


def test_a_front_slides_along_the_threshold_of_a_lesser_range_too():
    """The rate jumps ninefold there, and not from zero. The bounds are as above."""
    load = block_spectrum([CycleBlock(stress_range=s, cycles=n) for s, n in ((100, 1), (92, 10))])
    life = grown(part_of(threshold=2.6, final_depth=1.5, load=load), solve=raised_on_one_side)
    blocks = ((100, 1 / 11), (92, 10 / 11))
    shortest, longest = (by_tiny_steps(each, 1.5, blocks)[0] for each in (0.98 * 2.6, 2.6))
    assert shortest < life.cycles < longest


def test_a_front_that_creeps_on_ends_undecided_with_its_cycles_so_far(monkeypatch):
    def one_station_above(cracks):
        depth = cracks.stations[:, 1]
        return {"tension": np.where(depth == depth.max(), 0.0401, 0.03)}

    monkeypatch.setattr(growth, "MOST_CREEPING", 4)
    part = part_of(threshold=4)
    life = grown(part, solve=one_station_above)
    assert (life.reason, life.solves) == ("undecided", 5)
    advance = life.marks[-1].solved.cracks.height - 1
    assert life.cycles == pytest.approx(advance / (1000 * C * 4.01**3), rel=0.3)
    retraced = grow(Retraced.of(part, life), [START])
    assert retraced.reasons[0] == "undecided"
    assert retraced.cycles[0] == pytest.approx(life.cycles, rel=1e-4)


def test_the_same_fronts_give_the_life_under_another_load(penny):
    """Under Paris's law, life goes as the stress to the −m, and a pause adds its cycles."""
    part = Retraced.of(part_of(), penny)
    assert grow(part, [START]).cycles[0] == pytest.approx(penny.cycles, rel=1e-4)
    doubled = part.under(Cycle(stress_range=200).spectrum())
    assert grow(doubled, [START]).cycles[0] == pytest.approx(penny.cycles / 8, rel=1e-4)
    blocks = [CycleBlock(stress_range=0, cycles=1e6), CycleBlock(stress_range=100, cycles=1e8)]
    paused = part.under(block_spectrum(blocks))
    assert grow(paused, [START]).cycles[0] == pytest.approx(penny.cycles + 1e6, rel=1e-4)


def test_fronts_that_a_residual_stress_had_pinned_are_not_retraced_without_it():
    """Their areas grow at quite another ratio than their depths, which decide the life."""

    def pinned_above(cracks):
        return near_circle(cracks) | {"residual": -10.0 * (cracks.stations[:, 1] < 50)}

    part = part_of(residual=Terada(peak=100, half_width=5), width=100, final_depth=1.05)
    retraced = Retraced.of(part, grown(part, solve=pinned_above))
    retraced.under(Cycle(stress_range=200).spectrum()).check_shapes()
    with pytest.raises(NotRetraceable, match="other shapes"):
        replace(retraced, residual=None).check_shapes()


def test_a_failed_solve_is_tried_on_other_fronts_and_lasting_failure_keeps_the_life():
    calls = []

    def failing(cracks):
        calls.append(cracks.height)
        if len(calls) in (1, 3) or cracks.height > 1.2:
            raise RuntimeError("no mesh")
        return near_circle(cracks)

    with pytest.raises(Interrupted, match=r"at a crack 1\.1.* mm deep: no mesh") as raised:
        grown(part_of(), solve=failing)
    cycles, last = raised.value.life.marks[-1]
    assert cycles == pytest.approx(penny_life(0.5, last.cracks.height / 2), rel=5e-3)


def test_at_one_speed_cracks_join_pass_an_edge_and_open_as_huygens_says():
    """Each point of the region is then within one distance of a first crack.

    Rounded notches and broken ligaments add to it, by about 1 % at this coarse spacing.
    """
    cracks = [
        StartingCrack(position=5.5, depth=1, length=2),
        StartingCrack(position=8.3, depth=1, length=2),
        StartingCrack(position=-4, depth=1.6, length=1.6, centre_depth=1.3),
    ]
    start = starting_cracks(cracks, PLATE, 0.4)
    part = part_of(final_depth=3.2)
    life = grow_freely(part, start, everywhere_alike, Resolution(step=0.16, spacing=0.4))
    assert sorted(event.event for event in events_of(life.marks)) == ["edge", "joined", "surface"]
    exact = start.region.buffer(life.cycles * 1000 * C * 10**3).intersection(PLATE.metal)
    assert exact.symmetric_difference(life.marks[-1].solved.cracks.region).area < 0.02 * exact.area


@pytest.mark.parametrize("curvature", [1 / 20, -1 / 20])
def test_an_even_advance_keeps_a_true_circle_round_in_a_pipe(curvature):
    def unrolled(radius):
        x, y = np.array(shapely.Point(0, 1 / curvature - 5).buffer(radius, 64).exterior.coords).T
        depth = (1 - np.hypot(x, y) * abs(curvature)) / curvature
        return shapely.Polygon(np.column_stack([np.arctan(x / y) / curvature, depth]))

    cracks = cracks_in(unrolled(2), replace(PLATE, curvature=curvature), 0.25)
    after = advanced(cracks, np.full(len(cracks.stations), 0.3), 0.25).cracks
    # Without the stretch, the ends would be 0.06 mm off.
    assert after.region.hausdorff_distance(unrolled(2.3)) < 0.01


@pytest.mark.parametrize(("top", "bending", "thinning"), [(0, 60, 1), (7, -60, 1), (0, 60, 1.1)])
def test_a_crack_across_the_width_yields_alike_from_either_face(top, bending, thinning):
    """By hand: 7 mm of metal carry the force, the moment, and the force's lever of 1.5 mm."""
    cracks = cracks_in(shapely.box(-10, top, 10, top + 3), PLATE, 0.25)
    load = Cycle(stress_range=100, bending_range=bending).spectrum()
    part = part_of(load=load, thinning=thinning)
    part = replace(part, resistance=replace(part.resistance, yield_strength=1000))
    k = dict.fromkeys(load.loads, np.ones(len(cracks.stations)))

    thickness = 10 * thinning
    direct, bent = 100 * thickness / 7, (60 * thickness**2 + 6 * 100 * thickness * 1.5) / 7**2
    usage = 1 - part.solved(cracks, k).margins["net_section_yield"]
    assert 1000 * usage == pytest.approx((bent + np.hypot(bent, 3 * direct)) / 3, rel=1e-3)


def test_a_pipes_seam_lies_in_the_widest_gap():
    pipe = Section(shapely.box(-50, 0, 50, 5), wall=5, curvature=2 * np.pi / 100)
    cracks = [StartingCrack(position=at, depth=1, length=4) for at in (-49, 30)]
    section = with_seam_clear_of(cracks, pipe)
    assert section.metal.bounds[0] == pytest.approx(-9.5)
    assert [sum(c.span) / 2 for c in starting_cracks(cracks, section, 0.25).each] == pytest.approx(
        [30, 51], abs=1e-3
    )


def test_a_life_is_kept_up_to_the_step_that_would_close_a_crack_round_a_whole_pipe():
    pipe = Section(shapely.box(-5, 0, 5, 2), wall=2, curvature=2 * np.pi / 10 / 100)
    part, start = part_of(), starting_cracks([StartingCrack(depth=1, length=9)], pipe, 0.5)
    life = grow_freely(part, start, everywhere_alike, Resolution(spacing=0.5))
    left, right = life.marks[-1].solved.cracks.each[0].span
    assert life.reason == "seam" and 9.2 < right - left < 10
    # The depth has grown at one speed.
    height = life.marks[-1].solved.cracks.height
    assert life.cycles == pytest.approx((height - 1) / (1000 * C * 10**3), rel=0.02)
    retraced = grow(Retraced.of(part, life), [START])
    assert (retraced.reasons[0], retraced.cycles[0]) == ("seam", pytest.approx(life.cycles, 1e-4))
    with pytest.raises(ValueError, match="must be symmetric"):
        starting_cracks([StartingCrack(depth=1, length=9.9)], pipe, 0.5)


any_crack = st.builds(
    StartingCrack,
    position=st.floats(-10, 10),
    depth=st.floats(0.5, 3),
    length=st.floats(1, 8),
    centre_depth=st.none() | st.floats(0.5, 9.5),
)


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.lists(any_crack, min_size=1, max_size=3), st.booleans(), st.integers(0, 99))
def test_no_advance_heals_a_crack_or_tangles_its_front(listed, is_mirrored, seed):
    cracks = starting_cracks(listed, replace(PLATE, is_mirrored=is_mirrored), 0.25)
    waves = 1 + np.sin(seed + np.abs(cracks.stations).sum(axis=1))
    after = advanced(cracks, 0.15 * cracks.scales * waves, 0.25).cracks
    assert cracks.region.difference(after.region).area < 5e-3 * cracks.region.area
    assert shapely.MultiLineString([front.markers for front in after.fronts]).is_simple
    assert shapely.distance(PLATE.metal, shapely.points(after.stations)).max() < 1e-9
