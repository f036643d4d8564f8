"""Cracks round a pipe, with a flat plate's K in place of a table, so that identities are exact."""

from dataclasses import replace
from math import inf, pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fitting.growth import Paris
from fitting.mk import MkModel, MkRange
from life.collapse import pipe_reference_stress
from life.cracks import row_of
from life.diagram.curves import StrengthCurve
from life.diagram.placing import Diagram
from life.diagram.primary import Collapse, Primary
from life.growth.lives import grow
from life.growth.pipe import PipeCracks, round_pipe
from life.growth.resistance import Resistance
from life.growth.surface import SurfaceCracks
from life.intensity.pipe import PipeIntensity
from life.intensity.surface import SurfaceIntensity
from life.limits import DiagramLimit
from life.loads.counting import count_history
from life.loads.cycles import Cycle
from life.loads.residual import Strengths, UniformStress

LAW = Paris(units="m", c=1e-11, m=3)
ROUND = 100 * pi
CLOSE = 1e-3  # the integrator's tolerance, on a life


class Flat(MkModel):
    range = MkRange((0.001, 0.95), {"deep": (0, 9), "end": (0.001, 9)}, inf)

    def tension(self, point, a_over_t, a_over_c):
        return np.ones_like(a_over_t)

    bending_ratio = global_bending_ratio = tension


def pipe(load, resistance, ligament=10.0):
    return PipeCracks(
        load=load.spectrum(),
        resistance=resistance,
        intensity=PipeIntensity(10.0, ROUND, Flat()),
        final_depth=8.0,
        ligament=ligament,
        outer_diameter=100.0,
        circumference=ROUND,
    )


def life(cracks, strength=inf, ligament=10.0, **load):
    part = pipe(
        Cycle(**load or {"stress_range": 100}), Resistance(LAW, yield_strength=strength), ligament
    )
    lives = grow(part, [row(cracks)])
    return lives, [event.event for event in part.events(lives.trace)]


def row(cracks):
    return round_pipe(row_of(*np.array(cracks, float).T, inf), ROUND)


def cycles(cracks, **load):
    return life(cracks, **load)[0].cycles[0]


def test_a_lone_crack_anywhere_grows_as_in_the_middle_of_the_plate():
    plate = SurfaceCracks(
        load=Cycle(stress_range=100).spectrum(),
        resistance=Resistance(LAW),
        intensity=SurfaceIntensity(10.0, ROUND),
        final_depth=8.0,
        ligament=10.0,
    )
    expected = grow(plate, [row([(0, 1, 4)])]).cycles[0]
    assert cycles([(ROUND / 2, 1, 4)]) == pytest.approx(expected, rel=CLOSE)


def test_under_tension_a_turn_of_the_pipe_changes_nothing():
    """Neighbours interact and join across the back as they do at the crown."""
    at_crown, turned = (life([(turn - 4, 1, 4), (3 - turn, 1.5, 3)]) for turn in (0, ROUND / 2))
    assert at_crown[1] == turned[1] == ["joined"]
    assert turned[0].cycles[0] == pytest.approx(at_crown[0].cycles[0], rel=CLOSE)


def test_a_crack_whose_ends_meet_goes_on_as_a_ring():
    lives, events = life([(20, 2, ROUND - 1e-3)])
    assert events == ["ring"]
    assert lives.trace[-1].state.length == pytest.approx([ROUND])
    assert lives.reasons == ["size"]


def test_global_bending_is_tension_at_the_crown_and_half_of_it_at_60_degrees():
    in_tension = cycles([(0, 1, 4)], stress_range=100)
    assert cycles([(0, 1, 4)], global_bending_range=100) == pytest.approx(in_tension, rel=CLOSE)
    lives, _ = life([(ROUND / 6, 1, 4)], global_bending_range=200)
    # The crack drifts towards the crown, where the stress is higher, but only late in its life.
    assert lives.trace[-1].state.position[0] < ROUND / 6
    assert 0.9 * in_tension < lives.cycles[0] < in_tension


def test_a_residual_stress_is_spared_the_bending_that_a_misalignment_adds_to_tension():
    """Every load has one K here, so 0.7 of that of tension is left, wherever the crack lies."""
    part = pipe(Cycle(global_bending_range=100), Resistance(LAW))
    part = replace(part, residual=UniformStress(value=50, release=False))
    misaligned = replace(part, misalignment={"bending": 0.2, "global_bending": 0.1})
    cracks = row([(ROUND / 6, 1, 6)])
    own, whole = (
        each.row_intensity.at(cracks.batch([cracks]), part.load.loads).points
        for each in (misaligned, part)
    )
    for point, k in own.items():
        assert k.residual == pytest.approx(0.7 * whole[point].residual)


def test_reversed_global_bending_loads_the_crown_and_its_opposite_alike():
    crown, back = (
        cycles([(at, 1, 4)], global_bending_range=100, ratio=-1) for at in (0, ROUND / 2)
    )
    assert back == pytest.approx(crown, rel=CLOSE)


@pytest.mark.parametrize("ground", [0, 1])
def test_a_ring_yields_when_its_ligament_carries_the_yield_strength(ground):
    lives, _ = life([(0, 2, ROUND)], strength=400, ligament=10.0 - ground, stress_range=200)
    assert lives.reasons == ["net_section_yield"]
    assert lives.trace[-1].state.depth == pytest.approx([5 - ground], rel=CLOSE)


@given(st.lists(st.tuples(st.floats(-157, 157), st.just(1), st.floats(1, 300)), min_size=1))
def test_a_row_round_a_pipe_covers_just_what_its_cracks_do(cracks):
    def covers(position, length):
        arcs = np.linspace(0, ROUND, 997)[:, None] + 1e-4 * pi
        return (np.abs((arcs - position + ROUND / 2) % ROUND - ROUND / 2) <= length / 2).any(axis=1)

    joined, (position, _, length) = row(cracks[:20]), np.array(cracks[:20]).T
    assert (covers(joined.position, joined.length) == covers(position, length)).all()
    assert (joined.gaps > 0).all()
    assert joined.right[-1] - joined.left[0] <= ROUND


@given(st.floats(0, 0.9), st.floats(0, pi), st.floats(0.05, 0.95))
def test_the_reference_stress_is_the_strength_of_a_ring_of_yielded_fibres(x, half_angle, pulled):
    """A thin pipe's fibres pull above a neutral axis, and push below it even where cracked.

    20,000 fibres place the flaw's end to about 1e-4 of the section.
    """
    angles = (np.arange(20_000) + 0.5) / 20_000 * pi
    stress = 300 * np.where(angles < pulled * pi, 1 - x * (angles < half_angle), -1)
    membrane, bending = stress.mean(), 2 * (stress * np.cos(angles)).mean()
    if membrane > 0 and bending > 0:
        found = pipe_reference_stress(membrane, bending, x, half_angle, 1e9)
        assert found == pytest.approx(300, rel=2e-3)


def test_an_uncracked_thick_pipe_collapses_near_its_exact_plastic_moment():
    """Mp = (4/3)(Ro³ − Ri³) σY, which the thin-wall form misses by 0.4 % at D/t = 10."""
    elastic, plastic = pi / 4 * (5**4 - 4**4) / 5, 4 / 3 * (5**3 - 4**3)
    assert pipe_reference_stress(0, 100, 0, 0, 10) == pytest.approx(100 * elastic / plastic, 5e-3)
    assert pipe_reference_stress([0, -80], 0, 0, 0, 10) == pytest.approx([0, 80])


def test_a_history_keeps_its_global_bending():
    spectrum = count_history(np.full(3, 20.0), global_bending=np.array([-50.0, 50, -50]))
    assert (spectrum.global_bending.ranges, spectrum.surface.peak) == (100, 70)
    assert spectrum.greatest_stress() == 70


def size_at_collapse(peak, collapse):
    """With no hardening and a vast toughness, the curve is its cut-off at Lr = 1."""
    curve = StrengthCurve(yield_strength=300, youngs_modulus=2e5)
    limit = DiagramLimit(Diagram(curve, 1e4, Strengths(300)), peak, collapse)
    part = pipe(Cycle(stress_range=100), Resistance(LAW, diagram=limit))
    lives = grow(part, [row([(0, 2, 20)])])
    assert lives.reasons[0] == "assessment" and lives.cycles[0] > 0
    return lives.trace[-1].state.dimensions


def test_a_life_stops_on_the_diagram_when_the_ligament_yields():
    """Then Pm/(1 − α) is the yield strength, though the whole section could carry more."""
    size = size_at_collapse(Primary(membrane=220), Collapse())
    alpha = size["depth"] / 10 / (1 + 10 / (size["length"] / 2))
    assert 220 / (1 - alpha) == pytest.approx(300, rel=1e-3)


def test_a_life_can_stop_on_the_diagram_at_kanninens_limit_moment():
    size = size_at_collapse(Primary(global_bending=390), Collapse(of_pipe="section"))
    x, angle = size["depth"] / 10, size["length"] / 100
    limit_moment = 2 * 300 * 45**2 * 10 * (2 * np.sin((pi - angle * x) / 2) - x * np.sin(angle))
    assert limit_moment == pytest.approx(390 * pi * (50**4 - 40**4) / (4 * 50), rel=1e-3)
