import json

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import norm

from weldlife.api import predict_life
from weldlife.engine.tasks import Task
from weldlife.pipeline import study_from
from weldlife.stages.life.plan import STAGE
from weldlife.stages.life.report import report

LAW = {"type": "paris", "units": "mm", "c": 3.29e-10, "m": 4.04}
PANEL = {
    "method": "through_crack",
    "plate": {"type": "centre_crack", "width": 70, "thickness": 4, "length": 150},
    "crack": 4,
    "final_crack": 18,
    "growth_law": LAW,
    "load": {"stress_range": 100, "ratio": 0.2},
}
PATCH = {"width": 10, "thickness": 4, "length": 150}
BOUNDS = {"width": [5, 20], "thickness": [1, 4]}


def cycles_per_mm(a):
    """The law, with the secant formula for K."""
    k_range = 100 * np.sqrt(np.pi * a / 1000 / np.cos(np.pi * a / 70))
    return 1 / (LAW["c"] * k_range ** LAW["m"])


BARE, _ = quad(cycles_per_mm, 4, 18)


def life(**keys):
    return predict_life(PANEL | keys)


def test_a_constant_amplitude_history_gives_the_constant_amplitude_life(tmp_path):
    """A normalised sequence with a time column and repeated samples."""
    values = np.tile([0.2, 0.2, 0.6, 1.0, 1.0, 0.5], 40)
    rows = "\n".join(f"{n / 10};{value}" for n, value in enumerate(values))
    (tmp_path / "h.csv").write_text("Time (s);Stress\n" + rows.replace(".", ","))
    counted = life(load={"history": {"file": tmp_path / "h.csv", "scale": 125}})
    assert counted.cycles == pytest.approx(life().cycles, rel=1e-9)
    assert counted.details["passes"] == pytest.approx(BARE / 40, rel=1e-4)
    assert not counted.warnings


def test_a_flat_history_never_fails_and_says_why():
    flat = life(load={"history": [50, 50, 50]})
    assert (flat.cycles, flat.stop_reason) == (None, "arrest")
    assert "flat" in flat.warnings[0]


def test_a_history_that_outlasts_the_part_is_doubted():
    history = np.tile([0, 400, 0, 300], 1000)
    assert any("passes" in text for text in life(load={"history": history}).warnings)


def test_bending_of_either_sign_adds_to_the_worse_face():
    for bending in (40, -40):
        load = {"stress_range": 60, "bending_range": bending, "ratio": 0.2}
        assert life(load=load).cycles == pytest.approx(BARE, rel=1e-4)


def test_an_sn_curve_has_the_laws_slope_and_a_delay_adds_to_it():
    curve = life(stress_ranges=[200, 50], delay=1e4).tables["sn_curve"]
    expected = [BARE * 2**4.04 + 1e4, BARE / 2**4.04 + 1e4]
    assert [row["cycles"] for row in curve] == pytest.approx(expected, rel=1e-4)


def test_scatter_in_the_growth_constant_gives_a_lognormal_life():
    """Within three standard errors of a 10 % quantile of 2000 samples."""
    scatter = {"samples": 2000, "growth_sd": 0.1, "percentiles": [10, 50, 90]}
    result = life(scatter=scatter, measured=[{"stress_range": 100, "cycles": BARE}])
    lives = list(result.details["scatter"]["percentiles"].values())
    assert lives == pytest.approx(BARE * 10 ** (0.1 * norm.ppf([0.1, 0.5, 0.9])), rel=0.027)
    assert result.details["measured"][0]["percent_failed"] == pytest.approx(50, abs=3.4)
    assert result.tables["failure_probability"][-1]["probability"] == 1
    fewer = life(scatter=scatter | {"samples": 100}).tables["lives"]
    assert [row["cycles"] for row in fewer] == pytest.approx(
        [row["cycles"] for row in result.tables["lives"][:100]]
    )


def test_parts_that_arrest_cap_the_probability_of_failure():
    """The threshold is the ΔK of a 4 mm crack, the median."""
    crack = {"type": "uniform", "least": 2, "most": 6}
    scatter = {"samples": 400, "crack": crack, "percentiles": [10, 90]}
    result = life(growth_law=LAW | {"threshold": 11.3}, scatter=scatter)
    assert result.details["scatter"]["percentiles"]["90"] is None
    assert result.tables["failure_probability"][-1]["probability"] == pytest.approx(0.5, abs=0.075)


def test_a_welded_patch_shows_its_welds_stress():
    """Its force is what the plate is spared."""
    result = life(patches=[PATCH | {"length": 80, "joining": "welded", "weld_throat": 3}])
    force = 100 * 280 * (1 - result.history[-1]["plate_share"])
    assert result.details["patches"][0]["weld_stress_range"] == pytest.approx(force / 30)
    assert "the weld of patch 1" in result.warnings[0]


@pytest.mark.parametrize(
    ("target", "outcome"), [(4e5, "no_patch_needed"), (8e5, "found"), (1e8, "none_does")]
)
def test_a_design_has_a_clear_outcome(target, outcome):
    result = life(design=BOUNDS | {"target_cycles": target})
    assert result.details["design"]["outcome"] == outcome
    assert (result.cycles >= target) == (outcome != "none_does")


def test_a_design_takes_the_material_with_most_stiffness_for_its_mass():
    choice = [{}, {"material": "carbon", "density": 1600}]
    design = BOUNDS | {"target_cycles": 8e5, "materials": choice}
    result = predict_life(PANEL | {"design": design}, {"carbon": {"youngs_modulus": 140_000}})
    steel, carbon = result.details["design"]["candidates"]
    assert carbon["mass"] / steel["mass"] == pytest.approx(1600 / 140 / (7850 / 206), rel=2e-3)
    assert result.details["patches"][0]["material"] == "carbon"


def test_doubts_about_residual_stress_are_raised(tmp_path):
    (tmp_path / "r.csv").write_text("x (mm),stress (MPa)\n-10,0\n0,200\n12,50\n")
    result = life(residual_stress={"type": "measured", "points": tmp_path / "r.csv"})
    for doubt in ("ignores the stress ratio", "beyond the measured", "two tips"):
        assert any(doubt in text for text in result.warnings)


def test_an_arrest_under_a_threshold_in_the_wrong_unit_says_so():
    result = life(growth_law=LAW | {"threshold": 63})
    assert result.cycles is None
    assert "the growth law: threshold 63 is read as MPa√m" in " ".join(result.warnings)


def test_a_crack_that_is_already_critical_has_no_life():
    result = life(toughness=10, delay=1e5)
    assert (result.cycles, result.stop_reason) == (0, "toughness")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"final_crack": 36}, "half-lengths"),
        ({"final_crack": 3}, "longer than crack"),
        ({"growth_law": "steal"}, "no entry 'steal'"),
        ({"toughness": "haz"}, "no entry 'haz' in toughness"),
        ({"load": {"stress_range": 100, "ratio": 1}}, "static"),
        ({"load": {"stress_range": 100, "history": [1, 2]}}, "needs one of"),
        ({"load": {"stres_range": 100}}, "Did you mean 'stress_range'"),
        ({"growth_law": LAW | {"treshold": 3}}, "Did you mean 'threshold'"),
        ({"growth_law": {"type": "paris", "c": 1e-9, "m": 3}}, "units: this key is required"),
        ({"patches": [PATCH | {"hole": 10}]}, "hole must be smaller"),
        ({"patches": [PATCH | {"material": "al"}]}, "no entry 'al'"),
        ({"residual_stress": {"type": "uniform", "value": 9, "relaxation": "yield"}}, "yield_str"),
        ({"scatter": {"growth_sd": "fitted"}}, "fitted to tests"),
        ({"design": BOUNDS | {"target_cycles": 8e5, "length": 30}}, "spans the plate's 150"),
    ],
)
def test_bad_entries_are_refused_by_name(keys, message):
    with pytest.raises(ValueError, match=message):
        life(**keys)


@pytest.mark.parametrize(
    "keys",
    [
        {
            "design": BOUNDS | {"target_cycles": 1e8},
            "stress_ranges": [80],
            "scatter": {"growth_sd": 0.1},
        },
        {"load": {"history": [5, 5]}, "toughness": "haz"},
    ],
)
def test_the_job_writes_files_that_the_report_can_show(tmp_path, keys):
    data = {"growth_laws": {"law": LAW}, "life": {"one": PANEL | {"growth_law": "law"} | keys}}
    study = study_from(tmp_path / "study.yaml", **data)
    study.sections["toughness"] = {"haz": None}
    (tmp_path / "toughness/haz").mkdir(parents=True)
    (tmp_path / "toughness/haz/summary.json").write_text('{"k_j": 150}')
    job, *of_tables = STAGE.jobs(study)
    for each in (job, *of_tables):
        Task.loads(each.task.dumps()).run(tmp_path)
    summary = json.loads((tmp_path / "life/one/summary.json").read_text())
    assert summary["limits"]["toughness"] == (150 if job.inputs else None)
    expected = "no patch within the bounds" if "design" in keys else "never fails"
    assert report(tmp_path / "life/one").headline.startswith(expected)


def test_a_history_is_counted_on_the_worse_face(tmp_path):
    """Nothing varies on the front, and the back has the check life's cycle."""
    (tmp_path / "h.csv").write_text("stress,bending\n" + "12.5,-12.5\n62.5,-62.5\n" * 5)
    result = life(load={"history": {"file": tmp_path / "h.csv"}})
    assert result.cycles == pytest.approx(BARE, rel=1e-4)


def fitted_law(folder, specimens, column="specimen", **keys):
    """Synthetic rates for ΔK from 15 to 40. Their logarithms step by 0.1 between specimens."""
    rows = [
        f"{k},{1e-8 * k**3 * 10 ** (n / 10)},{n / 10}"
        for n in range(specimens)
        for k in (15, 20, 25, 30, 40)
    ]
    (folder / "r.csv").write_text("\n".join([f"dK (MPa m^0.5),da/dN (mm/cycle),{column}", *rows]))
    ratio = {"ratio": 0.2} if column == "specimen" else {}
    return {"type": "paris", "data": {"file": folder / "r.csv", **ratio}, **keys}


def test_fitted_scatter_needs_enough_named_specimens(tmp_path):
    scatter = {"samples": 2000, "growth_sd": "fitted"}
    for count, column, message in ((6, "R", "no specimen column"), (4, "specimen", "at least 5")):
        with pytest.raises(ValueError, match=f"growth_sd: .*{message}"):
            life(growth_law=fitted_law(tmp_path, count, column), scatter=scatter)
    lives = life(growth_law=fitted_law(tmp_path, 5), scatter=scatter).tables["lives"]
    spread = np.log10([row["rate_factor"] for row in lives]).std()
    assert spread == pytest.approx(np.std(np.arange(5) / 10, ddof=1), rel=0.05)


def test_an_arrest_outside_the_tests_is_doubted_and_the_laws_warnings_are_kept(tmp_path):
    """The crack starts at ΔK = 11.3, under both the threshold and the tests."""
    result = life(growth_law=fitted_law(tmp_path, 2, threshold=12))
    assert result.stop_reason == "arrest"
    warnings = " ".join(result.warnings)
    assert "the arrest is in doubt, since there ΔK is outside the 15 to 40" in warnings
    assert "the growth law: with 2 specimen(s)" in warnings
    assert not life(growth_law=LAW | {"threshold": 12}, residual_stress="none").warnings


def test_the_summary_holds_doubts_about_the_laws_units_and_an_unnamed_material(tmp_path):
    data = {
        "materials": {"a": {"yield_strength": 355}, "b": {"yield_strength": 690}},
        "growth_laws": {"law": LAW | {"units": "m"}},
        "life": {"one": PANEL | {"growth_law": "law"}},
    }
    (job,) = STAGE.jobs(study_from(tmp_path / "study.yaml", **data))
    Task.loads(job.task.dumps()).run(tmp_path)
    warnings = " ".join(json.loads((tmp_path / "life/one/summary.json").read_text())["warnings"])
    assert "check units" in warnings and "the net section is not checked" in warnings
