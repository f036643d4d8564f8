"""Blocks and histories as users have them, against Paris's law integrated by hand.

The tolerance is the integrator's 0.1 %.
"""

from math import pi, sqrt

import pytest

from weldlife.api import predict_life

PANEL = {
    "method": "through_crack",
    "plate": {"type": "centre_crack", "width": 1e5, "thickness": 10},
    "crack": 2,
    "final_crack": 20,
    "growth_law": {"type": "paris", "units": "m", "c": 1.65e-11, "m": 3},
}
# The sum of Δσ³ over the life, in an endless plate.
DAMAGE = 2 * (0.002**-0.5 - 0.02**-0.5) / (1.65e-11 * sqrt(pi) ** 3)
AT_100 = pytest.approx(DAMAGE / 100**3, rel=1e-3)


@pytest.fixture
def life(tmp_path):
    def from_file(kind, text, entry=PANEL, **keys):
        (tmp_path / "load.csv").write_text(text, encoding="utf-8")
        return predict_life(entry | {"load": {kind: {"file": tmp_path / "load.csv", **keys}}})

    return from_file


def blocks(*pairs):
    listed = [{"stress_range": stress_range, "cycles": cycles} for stress_range, cycles in pairs]
    return predict_life(PANEL | {"load": {"blocks": listed}})


def test_a_block_of_zero_range_counts_and_one_of_no_cycles_is_not_applied():
    result = blocks((100, 1), (0, 10), (5000, 0), (50, 100))
    assert result.cycles == pytest.approx(111 * DAMAGE / (100**3 + 100 * 50**3), rel=1e-3)
    assert not result.warnings


def test_a_column_named_as_amplitude_is_not_taken_by_position_for_the_range(life):
    assert life("blocks", "50 10\n50 10\n", columns={"stress_amplitude": 1}).cycles == AT_100


def test_a_rest_between_long_blocks_adds_its_cycles_in_order():
    result = blocks((100, 2e5), (0, 1e6))
    assert result.cycles == pytest.approx(DAMAGE / 100**3 + 1e6, rel=1e-3)


def test_blocks_need_a_range_somewhere_and_a_key_for_it_in_each():
    with pytest.raises(ValueError, match="no block has both a range and cycles"):
        blocks((0, 10), (100, 0))
    with pytest.raises(ValueError, match=r"blocks\[1\]: needs a stress_range"):
        predict_life(PANEL | {"load": {"blocks": [{"cycles": 5}]}})


@pytest.mark.parametrize(
    "text",
    [
        "stress_range,ratio,cycles\n100,-1,10\n50,0.5,80\n0,1,10\n",
        "Amplitude (MPa);Mean (MPa);Count\n50;0;10\n25;75;80\n0;0;10\n",
        "Max [N/mm²],Min [N/mm²],n\n50,-50,10\n100,50,80\n0,0,10\n900,0,0\n",
        "Smax (GPa),R,cycles\n0.05,-1,10\n0.1,0.5,80\n0,0,10\n",
    ],
)
def test_each_way_of_tabulating_blocks_gives_their_ranges_and_ratios(life, text):
    """Under Katoh's closure, U is 0.4 at R = −1 and 1 at R = 0.5."""
    law = PANEL["growth_law"] | {"closure": "katoh"}
    result = life("blocks", text, PANEL | {"growth_law": law, "residual_stress": "none"})
    assert result.cycles == pytest.approx(100 * DAMAGE / (10 * 40**3 + 80 * 50**3), rel=1e-3)
    assert not result.warnings


def test_blocks_may_bend_and_a_column_that_they_do_not_use_is_named(life):
    result = life("blocks", "range,bending range,cycles,exceedances\n60,40,5,5\n60,40,7,12\n")
    assert result.cycles == AT_100
    assert result.warnings[0].endswith("load.csv: the blocks do not use 'exceedances'")


def test_the_order_of_a_files_rows_does_not_decide_a_short_life(life):
    """In order, the small cycles would all be spent before the first large one."""
    result = life("blocks", "range,cycles\n20,1e7\n100,1e6\n")
    assert result.cycles == pytest.approx(11 * DAMAGE / (10 * 20**3 + 100**3), rel=1e-3)
    assert "were averaged" in result.warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("stress,exceedances\n100,5\n50,9\n", "needs 2 things.*stress_range.*cycles"),
        ("range,cycles\n100,5\n-50,9\n", "row 3: the stress range is below zero"),
        ("range,cycles\n100,-5\n50,9\n", "row 2: cycles are below zero"),
        ("range,R,cycles\n100,0,5\n50,1,9\n", "row 3: ratio 1 is a static load"),
        ("max,cycles\n100,5\n50,9\n", "min_stress"),
        ("range,mean,bending range,cycles\n100,0,9,5\n50,0,9,9\n", "give a ratio column"),
    ],
)
def test_bad_blocks_are_refused_by_row_and_cause(life, text, message):
    with pytest.raises(ValueError, match=message):
        life("blocks", text)


def gauge(header, peak):
    return f"Time (s),{header}\n" + "".join(f"{n},{peak * (n % 2)}\n" for n in range(8))


@pytest.mark.parametrize(
    ("header", "peak", "keys"),
    [
        ("Strain (µm/m)", 500, {"scale": 0.2}),
        ("Strain (%)", 0.05, {"scale": 2000}),
        ("Strain", 500, {"scale": 0.2}),
        ("SG1 [microstrain]", 500, {"scale": 0.2, "columns": {"stress": 2}}),
        ("SG1", 0.5, {"scale": 200, "columns": {"stress": 2}, "units": {"stress": "mm/m"}}),
        ("Bending strain (µm/m)", 500, {"scale": 0.2}),
        ("Strain gauge", 100, {"columns": {"stress": 2}, "units": {"stress": "MPa"}}),
    ],
)
def test_a_strains_scale_is_for_its_unit_as_written(life, header, peak, keys):
    result = life("history", gauge(header, peak), **keys)
    assert (result.cycles, result.warnings) == (AT_100, [])


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        (gauge("Strain (µm/m)", 500), {}, "needs a scale.*E × 1e-06"),
        (gauge("Strain", 500), {}, "'Strain' is a strain"),
        (gauge("Strain gauge 2", 500), {"columns": {"stress": 2}}, "is a strain"),
        ("Strain\n0\n500\n0\n500\n", {}, "is a strain"),
        ("stress (MPa),bending (µm/m)\n0,0\n50,250\n", {"scale": 0.2}, "one scale cannot serve"),
    ],
)
def test_a_strain_is_never_read_as_a_stress(life, text, keys, message):
    with pytest.raises(ValueError, match=message):
        life("history", text, **keys)


def test_membrane_and_bending_strain_are_both_read(life):
    text = "Strain (µm/m),Bending strain (µm/m)\n" + "0,0\n300,200\n" * 4
    assert life("history", text, scale=0.2).cycles == AT_100


def test_a_scale_for_another_unit_of_strain_is_doubted(life):
    warnings = life("history", gauge("Strain (µm/m)", 500), scale=200).warnings
    assert "it means E = 2e+08 MPa" in warnings[0]


@pytest.mark.parametrize(("other", "warns"), [("RECORD", False), ("X_Value", False), ("SG2", True)])
def test_a_loggers_counters_are_no_unread_channels(life, other, warns):
    rows = "".join(f"{n / 10},{n},{100 * (n % 2)}\n" for n in range(8))
    result = life("history", f"Time,{other},Stress\n{rows}")
    assert (result.cycles, bool(result.warnings)) == (AT_100, warns)
