"""Found flaws on the diagram, and the lives that stop on it, from the study's keys.

The references are the formulas of the papers and the code, written out here on plain numbers.
"""

from math import asin, cos, exp, pi, sin, sqrt
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq

from weldlife.api import assess_flaw, predict_life
from weldlife.files.results import read_csv, read_json, write_json
from weldlife.pipeline import plan_study, study_from
from weldlife.stages.assessments.report import report
from weldlife.stages.life.report import report as life_report

E, YIELD, TENSILE, FLOW = 206000, 355, 510, 432.5
STEEL = {"yield_strength": YIELD, "tensile_strength": TENSILE}
T, W = 25, 400
PLATE = {"type": "plate", "thickness": T, "width": W}
PIPE = {"type": "pipe", "outer_diameter": 420, "thickness": 20}
FOUND = {
    "joint": "joint",
    "toughness": 100,
    "flaw": {"depth": 5, "length": 25},
    "stress": {"membrane": 200, "bending": 60},
    "residual_stress": "as_welded",
}
LAW = {"type": "paris", "units": "m", "c": 1.65e-11, "m": 3}


def task_of(joint=PLATE, steel=STEEL, sections=None, **keys):
    entry = {key: value for key, value in (FOUND | keys).items() if value is not None}
    sections = {"joints": {"joint": joint}, "materials": {"steel": steel}, **(sections or {})}
    study = study_from(Path("study.yaml"), assessments={"it": entry}, **sections)
    return plan_study(study).jobs["assessments", "it"].task


def assessed(*joint, out=Path(), **keys):
    task = task_of(*joint, **keys)
    return task.summary(task.found(out), out)


def option_1(l_r):
    if l_r > 1:
        n = 0.3 * (1 - YIELD / TENSILE)
        return option_1(1) * l_r ** ((n - 1) / (2 * n)) * (l_r <= FLOW / YIELD)
    return (0.3 + 0.7 * exp(-min(0.001 * E / YIELD, 0.6) * l_r**6)) / sqrt(1 + l_r**2 / 2)


def k_r_by_hand(k_primary, k_per_mpa, reference, toughness=100):
    """As welded."""
    l_r = reference / YIELD
    k_residual = k_per_mpa * YIELD * min(1, 1.4 - min(reference / FLOW, 1))
    chi = k_residual * l_r / k_primary
    rho = 0.1 * chi**0.714 - 0.007 * chi**2 + 3e-5 * chi**5 if chi < 5.2 else 0.25
    rho = rho if l_r <= 0.8 else max(4 * rho * (1.05 - l_r), 0)
    return (k_primary + k_residual) / toughness + rho


def newman_raju(a, c, angle):
    """K for 1 MPa of tension and of bending, for a ≤ c (Newman and Raju, 1981)."""
    x, s = a / T, a / c
    m = 1.13 - 0.09 * s + (0.89 / (0.2 + s) - 0.54) * x**2
    m += (0.5 - 1 / (0.65 + s) + 14 * (1 - s) ** 24) * x**4
    g = 1 + (0.1 + 0.35 * x**2) * (1 - sin(angle)) ** 2
    f = (s**2 * cos(angle) ** 2 + sin(angle) ** 2) ** 0.25 / sqrt(cos(pi * c / W * sqrt(x)))
    k = m * g * f * sqrt(pi * a / 1000 / (1 + 1.464 * s**1.65))
    at_end = 1 - 0.34 * x - 0.11 * s * x
    deepest = 1 - (1.22 + 0.12 * s) * x + (0.55 - 1.05 * s**0.75 + 0.47 * s**1.5) * x**2
    return k, k * (at_end + (deepest - at_end) * sin(angle) ** (0.2 + s + 0.6 * x))


def surface_by_hand(a, c, membrane, bending, pinned=False, toughness=100):
    """Lr, and the greatest Kr at every degree of the front."""
    alpha = a / T / (1 + T / c)
    bent = bending + 3 * membrane * alpha * pinned
    reference = (bent + sqrt(bent**2 + 9 * membrane**2 * (1 - alpha) ** 2)) / (3 * (1 - alpha) ** 2)
    ks = [newman_raju(a, c, degrees * pi / 180) for degrees in range(91)]
    k_r = [k_r_by_hand(m * membrane + b * bending, m, reference, toughness) for m, b in ks]
    return reference / YIELD, max(k_r)


@given(
    a=st.floats(1, 15),
    shape=st.floats(0.2, 1),
    membrane=st.floats(20, 300),
    bending=st.floats(0, 250),
    pinned=st.booleans(),
)
@settings(max_examples=15)
def test_a_surface_flaw_is_where_a_hand_calculation_puts_it(a, shape, membrane, bending, pinned):
    """Within 1 %, since only every 15° of the front is tried."""
    task = task_of(
        flaw={"depth": a, "length": 2 * a / shape},
        stress={"membrane": membrane, "bending": bending},
        restraint="pinned" if pinned else "normal",
    )
    found = task.found(Path()).flaw
    placed = found.diagram.place(found.demand)
    l_r, k_r = surface_by_hand(a, a / shape, membrane, bending, pinned)
    assert placed.l_r[0] == pytest.approx(l_r, rel=1e-9)
    assert placed.k_r.max() == pytest.approx(k_r, rel=0.01)
    if abs(k_r - option_1(l_r)) > 0.01 * k_r:
        assert found.is_acceptable == (k_r < option_1(l_r))


def test_the_reserve_and_the_critical_depths_lie_on_the_curve_by_hand(tmp_path):
    task = task_of(toughness=110, flaw={"depth": 5, "length": 50})
    task.run(tmp_path)
    summary = read_json(tmp_path / "assessments/it/summary.json")
    reserve = summary["reserve"]
    assert summary["acceptable"] and reserve > 1 and summary["warnings"] == []
    l_r, k_r = surface_by_hand(5, 25, 200 * reserve, 60 * reserve, toughness=110)
    assert k_r == pytest.approx(option_1(l_r), rel=0.01)

    rows = read_csv(tmp_path / "assessments/it/critical.csv")
    assert (50, pytest.approx(summary["critical_depth"])) in [
        (row["length"], row["critical_depth"]) for row in rows
    ]
    on_curve = [row for row in rows if row["critical_reason"] == "assessment"]
    sizes = [(row["critical_depth"], row["length"] / 2) for row in on_curve]
    within = [(a, c) for a, c in sizes if 0.2 <= a / c <= 1]
    assert len(within) >= 4
    for a, c in within:
        l_r, k_r = surface_by_hand(a, c, 200, 60, toughness=110)
        assert k_r == pytest.approx(option_1(l_r), rel=0.01)
    assert report(tmp_path / "assessments/it").headline.startswith("acceptable, with a reserve")


def test_a_flaw_that_never_meets_the_curve_is_critical_where_it_breaks_through(tmp_path):
    task_of(toughness=400, flaw={"depth": 2, "length": 12}).run(tmp_path)
    summary = read_json(tmp_path / "assessments/it/summary.json")
    assert (summary["critical_depth"], summary["critical_reason"]) == (0.95 * T, "breakthrough")
    assert "23.8 mm, where it is taken to break" in report(tmp_path / "assessments/it").headline


def test_an_end_governs_a_round_flaw_in_bending():
    keys = {"flaw": {"depth": 10, "length": 20}, "stress": {"bending": 200}}
    summary = assess_flaw(FOUND | keys | {"joint": PLATE, "material": STEEL})
    assert summary["point"].endswith(" end") and summary["k_r"] > summary["front"][0]["k_r"]


def test_a_through_flaw_by_hand():
    a, flaw = 20, {"type": "through", "length": 40}
    summary = assessed(flaw=flaw, toughness=200)
    k = sqrt(pi * a / 1000 / cos(pi * a / W))
    reference = (60 + sqrt(60**2 + 9 * 200**2)) / (3 * (1 - 2 * a / W))
    assert summary["l_r"] == pytest.approx(reference / YIELD)
    assert summary["k_r"] == pytest.approx(k_r_by_hand(260 * k, k, reference, 200))
    critical = assessed(flaw=flaw | {"length": summary["critical_length"]}, toughness=200)
    assert critical["k_r"] == pytest.approx(option_1(critical["l_r"]), rel=1e-4)


def test_a_through_flaw_round_a_pipe_by_hand():
    """Zahoor's K, raised by 15 %, and the limit load in tension of the net section.

    The product leaves a thousandth of the wall uncut.
    """
    angle, flaw = pi / 8, {"type": "through", "length": 2 * 200 * pi / 8}
    summary = assessed(PIPE, flaw=flaw, stress={"membrane": 100})
    k = 1.15 * sqrt(pi * 0.2 * angle) * (1 + 5.3303 / 8**1.5 + 18.773 / 8**4.24)
    reference = 100 * pi / (pi - angle - 2 * asin(sin(angle) / 2))
    assert summary["l_r"] == pytest.approx(reference / YIELD, rel=1e-3)
    assert summary["k_r"] == pytest.approx(k_r_by_hand(100 * k, k, reference), rel=1e-3)
    assert not summary["acceptable"] and summary["reserve"] == 0


def test_a_small_buried_flaw_by_hand():
    """A penny in a large body. The surfaces add 0.1 % to its K."""
    summary = assessed(flaw={"type": "buried", "height": 4, "length": 4}, stress={"membrane": 200})
    k, alpha = 2 * sqrt(0.002 / pi), 4 / T / (1 + T / 2)
    left, bent = (1 - alpha) ** 2 + 4 * 10.5 * alpha / T, 3 * 200 * alpha
    reference = (bent + sqrt(bent**2 + 9 * 200**2 * left)) / (3 * left)
    assert summary["l_r"] == pytest.approx(reference / YIELD)
    assert summary["k_r"] == pytest.approx(k_r_by_hand(200 * k, k, reference), rel=0.005)


def test_a_profile_that_is_linear_is_membrane_and_bending():
    flaw = {"type": "buried", "height": 8, "length": 40, "centre_depth": 9}
    nominal, profiled = (
        assessed(flaw=flaw, toughness=50, stress=stress)
        for stress in (FOUND["stress"], {"profile": [[0, 260], [T, 140]]})
    )
    for key in ("k_r", "l_r", "reserve", "critical_depth"):
        assert profiled[key] == pytest.approx(nominal[key], rel=1e-6)


def test_a_surface_flaw_takes_a_profile_from_the_plain_plates_table():
    """Its influence functions and Newman and Raju's bending are each good to about 1 %."""
    nominal, profiled = assessed(), assessed(stress={"profile": [[0, 260], [T, 140]]})
    assert profiled["l_r"] == pytest.approx(nominal["l_r"])
    assert profiled["k_r"] == pytest.approx(nominal["k_r"], rel=0.02)


def test_a_residual_profile_is_cut_off_where_it_relaxes():
    """A long flaw is a tunnel, whose weight function is √((1 + u)/(1 − u)/(πa)) (Tada)."""
    points = [[0, 0], [10.5, 0], [14.5, 400], [T, 400]]
    summary = assessed(
        PLATE | {"width": 1e5},
        flaw={"type": "buried", "height": 0.4, "length": 400, "centre_depth": 13.2},
        stress={"membrane": 280},
        residual_stress={"type": "through_depth", "points": points},
    )
    cap = (1.4 - summary["reference_stress"] / FLOW) * YIELD
    assert 250 < cap < 290
    mean = quad(lambda t: min(270 + 20 * sin(t), cap) * (1 + sin(t)) / pi, -pi / 2, pi / 2)[0]
    assert summary["k_secondary"] == pytest.approx(mean * sqrt(pi * 0.0002), rel=0.01)


@pytest.mark.parametrize("flaw", [{"depth": 5}, {"type": "buried", "height": 8}])
def test_a_long_flaw_feels_a_residual_peak_wherever_it_crosses_it(flaw):
    """At 50 mm from this peak, the flaw's middle and its ends are all in compression."""
    keys = {"flaw": flaw | {"length": 200}, "stress": {"membrane": 150}, "toughness": 50}
    weld = {"type": "terada", "peak": YIELD, "half_width": 20}
    centred, aside = (assessed(**keys, residual_stress=weld | {"offset": x}) for x in (0, 50))
    assert not aside["acceptable"] and aside["k_r"] == pytest.approx(centred["k_r"], rel=1e-3)


def test_residual_stress_alone_is_the_limit_of_a_vanishing_load():
    alone, slight = (assessed(stress={"membrane": stress}) for stress in (0, 1e-6))
    assert alone["k_r"] == pytest.approx(slight["k_r"])
    assert (alone["l_r"], alone["acceptable"], alone["reserve"]) == (0, True, None)
    assert assessed(stress={"membrane": 0}, toughness=30)["reserve"] == 0


def test_compression_neither_closes_nor_relaxes_residual_tension():
    alone, pushed = (assessed(stress={"membrane": stress}) for stress in (0, -250))
    assert pushed["k_r"] == pytest.approx(alone["k_r"])
    assert any("opens no part" in text for text in pushed["warnings"])
    closed = assessed(stress={"membrane": -250}, residual_stress="none")
    assert closed["k_r"] == 0
    assert closed["reserve"] == pytest.approx(FLOW / closed["reference_stress"])


def test_residual_compression_earns_nothing():
    assert assessed(residual_stress=-200)["k_r"] == assessed(residual_stress="none")["k_r"]


def test_a_large_chi_is_warned_of():
    summary = assessed(flaw={"depth": 16, "length": 120}, stress={"membrane": 0, "bending": 30})
    assert summary["chi"] > 5.2 and summary["rho"] == 0.25
    assert any("χ is" in text for text in summary["warnings"])


def test_a_plateau_drops_the_curve_at_yield():
    """So the reserve ends at Lr = 1, and an entry that leaves the key out is told of it."""
    keys = {"stress": {"membrane": 345}, "toughness": 170}
    gradual, dropping = assessed(**keys), assessed(**keys, yield_plateau=True)
    assert gradual["acceptable"] and not dropping["acceptable"]
    assert dropping["reserve"] * dropping["l_r"] == pytest.approx(1)
    stretch, n = 1 + E * 0.0375 * (1 - YIELD / 1000) / YIELD, 0.3 * (1 - YIELD / TENSILE)
    expected = (stretch + 0.5 / stretch) ** -0.5 * dropping["l_r"] ** ((n - 1) / (2 * n))
    assert dropping["k_r_limit"] == pytest.approx(expected, rel=1e-4)
    assert any(text.startswith("yield_plateau is not stated") for text in gradual["warnings"])


def test_a_tensile_test_gives_the_curve_and_the_strengths_and_a_fracture_test_the_toughness(
    tmp_path,
):
    data = Path(__file__).parents[3] / "config/examples/data"
    specimen = {"type": "compact_tension", "width": 50, "thickness": 25}
    test = {"specimen": specimen, "crack": 27.5, "gauge": "load_line"}
    test |= {"file": str(data / "synthetic-fracture.csv"), "eta": "eta_compact_tension"}
    test |= {"weld_mismatch": 1, "haz_mismatch": 1, "weld_width": 16}
    tensile = {"file": str(data / "synthetic-tensile.csv"), "gauge_length": 50, "diameter": 10}
    sections = {"ramberg_osgood": {"base": tensile}}
    sections["toughness"] = {"test": test}
    task = task_of(PLATE, {}, sections, ramberg_osgood="base", toughness="test")
    assert task.inputs == ("toughness/test/summary.json",)
    write_json(tmp_path / task.inputs[0], {"k_j": 150.0})
    summary, law = task.summary(task.found(tmp_path), tmp_path), task.diagram.law
    l_r = summary["reference_stress"] / law.yield_strength
    strain = l_r + law.alpha * l_r**law.n  # over the yield strain
    assert summary["k_r_limit"] == pytest.approx(
        (strain / l_r + l_r**3 / (2 * strain)) ** -0.5, 1e-4
    )
    assert summary["toughness"] == 150 and summary["l_r_limit"] > 1.1


def test_a_flaw_outside_its_table_is_never_judged_in_silence(cruciform):
    flaw = {"depth": 9.4, "length": 30}
    summary = assessed(cruciform, mk="cruciform", flaw=flaw, stress={"membrane": 50})
    assert "deeper_than_table" in summary["outside_range"]
    assert any(text.startswith("the verdict") for text in summary["warnings"])


def test_unstated_residual_stress_is_warned_of_where_it_matters():
    """Also of a flaw that is rejected, whose reserve and critical depth it would overstate."""
    keys = {"residual_stress": None, "toughness": 50, "restraint": "normal", "yield_plateau": False}
    (shallow,), (deep,) = (
        assessed(**keys, flaw={"depth": depth, "length": 80})["warnings"] for depth in (5, 12)
    )
    assert "With as_welded (355 MPa), the flaw is not acceptable" in shallow
    assert "With as_welded (355 MPa), the reserve is 0, and not" in deep


def test_an_open_choice_that_shrinks_the_critical_depth_is_warned_of():
    (warning,) = assessed(flaw={"depth": 1, "length": 100}, toughness=170, yield_plateau=True)[
        "warnings"
    ]
    assert "With restraint: pinned, the critical depth is" in warning


def test_a_buried_flaw_of_unknown_depth_is_tried_near_the_worse_surface():
    flaw = {"type": "buried", "height": 6, "length": 30}
    unknown, near = (assessed(flaw=flaw | key, toughness=65) for key in ({}, {"centre_depth": 6}))
    (moved,) = (row for row in unknown["assumptions"] if row["key"] == "flaw.centre_depth")
    assert unknown["acceptable"] and not near["acceptable"] and moved["reserve"] == near["reserve"]
    assert any(text.startswith("flaw.centre_depth is not stated") for text in unknown["warnings"])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"flaw": {"depth": 24.5, "length": 60}}, r"it\.flaw: .* type: through"),
        ({"flaw": {"depth": 5, "length": 500}}, r"it\.flaw: .* only 400 mm"),
        ({"flaw": {"height": 5, "length": 50}}, "its type is surface"),
        ({"flaw": {"type": "buried", "height": 30, "length": 50}}, "not buried"),
        ({"flaw": {"type": "through", "length": 50}, "restraint": "pinned"}, "only for a surface"),
        ({"stress": {"global_bending": 50}}, "global_bending: it is for a pipe"),
        ({"stress": {"profile": [[0, 200], [10, 100]]}}, "does not cover the wall"),
        ({"stress": {}}, "needs a stress"),
        ({"residual_stress": True}, "residual_stress: say which"),
        (
            {"residual_stress": {"type": "uniform", "value": 9, "stress_concentration": 2}},
            "stress_concentration is for growth",
        ),
        ({"toughness": "test"}, "no entry 'test' in toughness"),
        ({"steel": {}}, "needs a material with a yield_strength"),
    ],
)
def test_bad_input_is_refused_while_planning(keys, message):
    with pytest.raises(ValueError, match=message):
        task_of(**keys)


def life_of(**keys):
    shared = {"growth_law": LAW, "material": STEEL, "load": {"stress_range": 80, "ratio": 0.1}}
    shared |= {"toughness": 70, "residual_stress": "as_welded"}
    shared["assessment"] = {"stress": FOUND["stress"], "yield_plateau": False}
    return predict_life(shared | keys)


def test_a_life_stops_at_the_flaw_that_an_assessment_puts_on_the_curve(cruciform, tmp_path):
    crack = {"depth": 1, "length": 6}
    life = life_of(
        method="surface_cracks",
        joint=cruciform,
        mk="cruciform",
        cracks=[crack],
        inspection={"missed": crack, "factor": 2},
    )
    critical = life.details["critical_size"]
    summary = assessed(cruciform, mk="cruciform", toughness=70, flaw=critical)
    assert life.stop_reason == "assessment"
    assert summary["reserve"] == pytest.approx(1, abs=1e-3)
    assert summary["critical_depth"] == pytest.approx(critical["depth"], rel=1e-3)
    assert life.details["inspection"]["interval"] == life.cycles / 2
    life.write(tmp_path)
    assert "the critical size is" in life_report(tmp_path).headline


def test_the_interval_of_a_through_crack_is_paris_integral_to_the_critical_size():
    def k(a):
        return sqrt(pi * a / 1000 / cos(pi * a / W))

    def beyond_curve(a):
        reference = (60 + sqrt(60**2 + 9 * 200**2)) / (3 * (1 - 2 * a / W))
        return k_r_by_hand(260 * k(a), k(a), reference, 150) - option_1(reference / YIELD)

    life = life_of(
        method="through_crack",
        plate={"type": "centre_crack", "width": W, "thickness": T},
        crack=2,
        toughness=150,
        delay=1e6,
        inspection={"missed": 5, "factor": 3},
    )
    critical = brentq(beyond_curve, 1, 60)
    cycles = quad(lambda a: 1 / (1.65e-8 * (80 * k(a)) ** 3), 5, critical)[0]
    assert life.details["critical_size"]["crack"] == pytest.approx(critical, rel=1e-3)
    assert life.details["inspection"]["interval"] == pytest.approx(cycles / 3, rel=1e-3)


def test_an_interval_that_the_entrys_own_crack_does_not_outlast_is_warned_of():
    keys = {"method": "through_crack", "toughness": 150, "inspection": {"missed": 2, "factor": 2}}
    keys["plate"] = {"type": "centre_crack", "width": W, "thickness": T}
    for crack, fails_sooner in (3, False), (10, True):
        life = life_of(**keys, crack=crack)
        assert (life.cycles < life.details["inspection"]["interval"]) == fails_sooner
        assert ("before the first inspection" in " ".join(life.warnings)) == fails_sooner


def test_a_load_that_exceeds_the_stated_peak_is_assessed_too():
    keys = {"method": "surface_cracks", "joint": PLATE, "cracks": [{"depth": 5, "length": 25}]}
    keys["load"] = {"stress_range": 100, "ratio": 0.5}
    low, right = (
        life_of(**keys, assessment={"stress": {"membrane": stress}}) for stress in (150, 200)
    )
    assert low.cycles == pytest.approx(right.cycles)
    assert ["exceed" in " ".join(life.warnings) for life in (low, right)] == [True, False]


def test_a_buried_flaw_stops_where_an_assessment_puts_it_on_the_curve():
    life = {"method": "buried_flaw", "flaw": {"height": 4, "length": 40}, "growth_law": "law"}
    life |= {key: FOUND[key] for key in ("joint", "residual_stress")}
    life |= {"load": {"stress_range": 80, "ratio": 0.5}, "toughness": 60}
    life["assessment"] = {"stress": FOUND["stress"]}
    sections = {"joints": {"joint": PLATE}, "materials": {"steel": STEEL}}
    study = study_from(Path("study.yaml"), life={"it": life}, growth_laws={"law": LAW}, **sections)
    found = plan_study(study).jobs["life", "it"].task.predict(Path())
    flaw = {"type": "buried", **found.details["critical_size"]}
    assert assessed(flaw=flaw, toughness=60)["reserve"] == pytest.approx(1, abs=1e-3)


def test_free_fronts_stop_on_the_curve_near_where_an_ellipse_does():
    """Newman and Raju's K is good to about 3 %, and a free front relieves its ends a little."""
    joint = {"type": "plate", "thickness": 10, "width": 60}
    keys = {"accuracy": "draft", "spacing": 0.5, "step": 0.2, "check": False, "toughness": 54}
    life = life_of(
        method="direct_growth", joint=joint, cracks=[{"depth": 2.5, "length": 8}], **keys
    )
    stop = life.details["assessment"]
    summary = assessed(joint, toughness=54, flaw=life.details["critical_size"])
    assert life.stop_reason == "assessment" and life.cycles > 0
    assert stop["k_r"] == pytest.approx(option_1(stop["l_r"]), rel=0.01)
    assert stop["l_r"] == pytest.approx(summary["l_r"])
    assert stop["k_r"] == pytest.approx(summary["k_r"], rel=0.05)


def test_a_root_crack_stops_where_its_throat_yields_if_the_curve_is_only_its_cut_off():
    """Without a tensile strength it ends at Lr = 1, and this toughness keeps Kr near 0."""
    joint = {"type": "load_carrying_cruciform", "thickness": 12, "width": 100}
    joint |= {"attachment": {"thickness": 12, "height": 40}, "weld": {"leg": 6, "angle": 45}}
    life = life_of(
        method="root_crack",
        joint=joint,
        material={"yield_strength": YIELD},
        toughness=600,
        load={"stress_range": 120, "ratio": 0},
        assessment={"stress": {"membrane": 120}},
        inspection={"missed": 0, "factor": 2},
    )
    assert life.stop_reason == "assessment"
    assert life.history[-1]["ligament_stress"] == pytest.approx(YIELD, rel=1e-3)
    assert life.details["inspection"]["interval"] == life.cycles / 2
