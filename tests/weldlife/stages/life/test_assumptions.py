"""No choice lengthens a life in silence.

A priced alternative is the same computation as the entry that states it, so those agree to
rounding. Closed forms are met within the integrator's 0.1 %.
"""

import re
from math import pi, sqrt
from typing import get_args

import pytest
import yaml

from life.excursions import ExcursionName
from weldlife.api import predict_life
from weldlife.stages.life.crack_growth import doubts
from weldlife.stages.life.report import report

PARIS = {"type": "paris", "units": "m", "c": 1.65e-11, "m": 3}
STEEL = {"material": {"yield_strength": 352}, "growth_law": PARIS | {"closure": "katoh"}}
PANEL = STEEL | {
    "method": "through_crack",
    "plate": {"type": "centre_crack", "width": 1e5, "thickness": 10, "length": 1e5},
    "crack": 2,
    "final_crack": 20,
    "load": {"stress_range": 100, "ratio": -1},
}
TOE = STEEL | {
    "method": "surface_cracks",
    "mk": "cruciform",
    "cracks": [{"depth": 1, "length": 4}],
    "final_depth": 3,
    "load": {"stress_range": 100, "ratio": -1},
}
# Paris's law with m = 3, integrated in an endless plate under 100 MPa.
FULLY_OPEN = 2 * (0.002**-0.5 - 0.02**-0.5) / (1.65e-11 * (100 * sqrt(pi)) ** 3)
AT_YIELD = {"type": "uniform", "value": 352}
BOTH_KINDS = pytest.mark.parametrize("entry", [PANEL, TOE], ids=["through", "surface"])


def life(entry, **keys):
    return predict_life(entry | keys)


def assumed(result):
    return {row["key"]: row for row in result.details["assumptions"]}


@pytest.mark.parametrize(
    ("word", "ratio"),
    [("none", -1), ("stress_relieved", (105.6 - 50) / (105.6 + 50)), ("as_welded", 0.5)],
)
def test_each_word_gives_its_effective_ratio(word, ratio):
    """Katoh's U is 1/(1.5 − R), and 1 from R = 0.5. Heat treatment leaves 0.3 × 352 MPa."""
    result = life(PANEL, residual_stress=word)
    assert result.cycles == pytest.approx(FULLY_OPEN * (1.5 - ratio) ** 3, rel=1e-3)
    assert not result.warnings


@BOTH_KINDS
def test_unstated_residual_stress_has_one_warning_with_its_price(entry):
    unstated, welded = life(entry), life(entry, residual_stress="as_welded")
    assert unstated.cycles == pytest.approx(2.5**3 * welded.cycles, rel=1e-3)
    assert assumed(unstated)["residual_stress"]["cycles"] == pytest.approx(welded.cycles)
    (warning,) = unstated.warnings
    assert f"the life is {float(f'{welded.cycles:.4g}'):,.0f} cycles, and not" in warning

    stated = life(entry, residual_stress="none")
    assert (stated.cycles, stated.warnings) == (unstated.cycles, [])
    assert assumed(stated) == assumed(unstated)


def test_a_choice_that_does_not_matter_is_only_listed():
    result = life(PANEL, load={"stress_range": 100, "ratio": 0.6})
    assert assumed(result)["residual_stress"]["cycles"] == pytest.approx(FULLY_OPEN, rel=1e-3)
    assert not result.warnings


@pytest.mark.parametrize(
    "levels", [{"stress_ranges": [80, 200]}, {"measured": [{"stress_range": 80, "cycles": 1e6}]}]
)
def test_a_choice_that_matters_only_at_a_lower_level_is_warned_of(levels):
    """ΔK starts at 6.3 MPa√m under 80 MPa, and at 7.9 under the entry's own 100 MPa."""
    entry = PANEL | {"growth_law": PARIS | {"threshold": 7}, "residual_stress": "as_welded"}
    assert not life(entry).warnings
    (warning,) = life(entry, **levels).warnings
    assert warning.startswith("at 80 MPa, growth_law.threshold arrests the crack")
    priced = float(re.search(r"the life is ([\d,]+)", warning)[1].replace(",", ""))
    assert priced == pytest.approx(FULLY_OPEN / 0.8**3, rel=2e-3)  # printed to four digits
    assert len(life(PANEL, **levels).warnings) == 1


@pytest.mark.parametrize(
    "load", [{"stress_range": 100}, {"blocks": [{"stress_range": 100, "cycles": 10}]}]
)
def test_an_unstated_ratio_is_priced(load):
    result = life(PANEL, load=load, residual_stress="none")
    assert assumed(result)["load.ratio"]["cycles"] == pytest.approx(FULLY_OPEN, rel=1e-3)
    assert [text.split()[0] for text in result.warnings] == ["load.ratio"]
    stated = life(PANEL, load={"stress_range": 100, "ratio": 0}, residual_stress="none")
    assert "load.ratio" not in assumed(stated) and not stated.warnings


def test_so_is_that_of_a_file_of_blocks_with_no_level(tmp_path):
    (file := tmp_path / "blocks.csv").write_text("range,cycles\n100,10\n100,20\n")
    result = life(PANEL, load={"blocks": {"file": file}}, residual_stress="none")
    assert assumed(result)["load.ratio"]["cycles"] == pytest.approx(FULLY_OPEN, rel=1e-3)
    assert [text.split()[0] for text in result.warnings] == ["load.ratio"]


def test_a_price_of_no_cycles_gives_its_cause():
    """At R = 0.5 the peak is 400 MPa, above yield."""
    result = life(PANEL, load={"stress_range": 200}, residual_stress="none")
    row = assumed(result)["load.ratio"]
    assert row["cycles"] == 0
    assert f"fails at once by {row['stop_reason']}" in result.warnings[0]


def test_a_record_without_an_offset_names_the_dead_load(tmp_path):
    (tmp_path / "h.csv").write_text("strain (µε)\n" + "0\n500\n" * 3)
    record = {"file": tmp_path / "h.csv", "scale": 0.2}
    assert "load.history.offset" in assumed(life(PANEL, load={"history": record}))
    loaded = life(PANEL, load={"history": record | {"offset": 50}})
    assert "load.history.offset" not in assumed(loaded)


def test_an_arrest_by_a_base_metals_threshold_is_warned_of():
    """ΔK starts at 100 √(0.002 π) = 7.9 MPa√m."""
    welded = PANEL | {"residual_stress": "as_welded"}
    result = life(welded, growth_law=PARIS | {"threshold": 8.5})
    assert result.cycles is None
    assert assumed(result)["growth_law.threshold"]["cycles"] == pytest.approx(FULLY_OPEN, rel=1e-3)
    assert [text.split()[0] for text in result.warnings] == ["growth_law.threshold"]
    growing = welded | {"growth_law": PARIS | {"threshold": 7}}
    assert not life(growing).warnings
    (warning,) = life(growing, stress_ranges=[10, 80]).warnings
    assert warning.startswith("at 80 MPa, growth_law.threshold arrests")


def test_under_variable_amplitude_a_weld_is_priced_unrelaxed():
    blocks = [PANEL["load"] | {"cycles": 1e9}, {"stress_range": 340, "ratio": 0, "cycles": 1}]
    priced = assumed(life(PANEL, load={"blocks": blocks}))["residual_stress"]["cycles"]
    assert priced == pytest.approx(FULLY_OPEN, rel=1e-3)


def test_every_excursion_is_warned_of_with_a_remedy():
    assert doubts._REMEDIES.keys() == doubts.EXCURSIONS.keys() == set(get_args(ExcursionName))
    result = life(TOE, final_depth=9.5, residual_stress="as_welded")
    assert any("of the life" in text and "smaller final_depth" in text for text in result.warnings)


def test_a_closed_crack_is_priced_without_a_yield_strength():
    result = life(PANEL, material={}, growth_law=PARIS, load={"stress_range": 100, "ratio": 10})
    assert result.cycles is None
    assert assumed(result)["residual_stress"]["cycles"] == pytest.approx(FULLY_OPEN, rel=1e-3)
    assert "an assumed yield strength of 355 MPa" in result.warnings[0]
    with pytest.raises(ValueError, match="as_welded needs a material with a yield_strength"):
        life(PANEL, material={}, residual_stress="as_welded")


def test_release_is_warned_of_until_it_is_stated():
    held = life(TOE, residual_stress=AT_YIELD | {"release": False})
    released = life(TOE, residual_stress=AT_YIELD)
    assert assumed(released)["residual_stress.release"]["cycles"] == pytest.approx(held.cycles)
    assert [text.split()[0] for text in released.warnings] == ["residual_stress.release"]
    stated = life(TOE, residual_stress=AT_YIELD | {"release": True})
    assert not any("not stated" in text for text in stated.warnings)


def test_an_overload_that_relaxes_the_stress_for_the_whole_life_is_warned_of():
    blocks = [
        {"stress_range": 340, "ratio": 0, "cycles": 1},
        {"stress_range": 100, "ratio": -1, "cycles": 1e3},
    ]
    result = life(TOE, load={"blocks": blocks}, residual_stress=AT_YIELD | {"release": False})
    assert result.details["residual_stress"]["used"]["greatest"] == pytest.approx(12)
    assert [text.split()[0] for text in result.warnings] == ["residual_stress.relaxation"]


@BOTH_KINDS
def test_an_overload_that_never_comes_does_not_relax_a_weld_in_silence(entry):
    """The crack fails within the first block, so the advice gives the life under that alone."""
    entry = entry | {"load": {"stress_range": 200, "ratio": -1}}
    blocks = [entry["load"] | {"cycles": 1e9}, {"stress_range": 340, "ratio": 0, "cycles": 1}]
    (warning,) = life(entry, load={"blocks": blocks}, residual_stress="as_welded").warnings
    pasted = yaml.safe_load(re.search(r"\{.*\}", warning)[0])
    advised = life(entry, load={"blocks": blocks}, residual_stress=pasted)
    steady = life(entry, residual_stress="as_welded")
    assert advised.cycles == pytest.approx(steady.cycles, rel=1e-3)
    assert not advised.warnings


@BOTH_KINDS
def test_yielding_at_the_surface_leaves_the_tension_below_it(entry):
    """Only the membrane peak of 175/0.9 MPa relaxes it, whatever the toe or the bending."""
    residual = AT_YIELD | {"relaxation": "yield"} | ({"release": False} if entry is TOE else {})
    loaded = entry | {"load": {"stress_range": 175, "bending_range": 60, "ratio": 0.1}}
    plain = life(loaded, residual_stress=residual)
    sharp = life(loaded, residual_stress=residual | {"stress_concentration": 2})
    assert sharp.cycles == plain.cycles
    shown = sharp.details["residual_stress"]
    assert (shown["given"]["greatest"], shown["acts_on"]) == (352, "the whole front")
    assert shown["used"]["greatest"] == pytest.approx(352 - 175 / 0.9)


def test_the_history_shows_the_stress_at_each_point():
    first = life(TOE, residual_stress=AT_YIELD | {"stress_concentration": 2}).history[0]
    felt = [first[f"residual_{point}"] for point in ("deep", "left", "right")]
    assert felt == pytest.approx([0, 352 - 2 * 50, 352 - 2 * 50])


def test_a_closure_is_priced_and_never_advised_for_a_law_without_one():
    closure = assumed(life(PANEL))["growth_law.closure"]
    assert closure["cycles"] == pytest.approx(FULLY_OPEN, rel=1e-3)
    assert not life(PANEL, growth_law=PARIS, residual_stress="as_welded").warnings
    (warning,) = life(PANEL, growth_law=PARIS, residual_stress=AT_YIELD).warnings
    assert "adding one to these constants would overstate the life" in warning


def test_the_median_random_weld_is_priced_with_its_own_cracks_and_rate():
    cracks = {"count": 1, "depth": {"type": "uniform", "least": 1, "most": 2}, "length": 5}
    scatter = {"samples": 11, "growth_sd": 0.3, "cracks": cracks | {"positions": [-9, 9]}}
    result = life(TOE, cracks=[], scatter=scatter)
    priced = assumed(result)["residual_stress"]["cycles"]
    assert priced == pytest.approx(result.cycles / 2.5**3, rel=1e-3)


def test_what_needs_another_table_is_named_and_shown(tmp_path, cruciform):
    result = life(TOE, residual_stress="as_welded")
    named = {key for key, row in assumed(result).items() if "cycles" not in row}
    assert named == {"joint", "mk.supports", "mk.end_window"}
    assert "thickness 10" in assumed(result)["joint"]["assumed"]
    assert "joint" not in assumed(life(TOE, joint=cruciform))
    result.write(tmp_path)
    captions = " ".join(block.caption for block in report(tmp_path).assumptions)
    assert "Assumptions" in captions and "Residual stress" in captions


@pytest.mark.parametrize(("position", "warns"), [(5, False), (25, True)])
def test_only_a_crack_near_a_welds_corner_is_warned_of(position, warns):
    cracks = [{"position": position, "depth": 1, "length": 4}]
    result = life(TOE, mk="cover_plate", cracks=cracks)
    assert "middle of the toe" in assumed(result)["mk"]["assumed"]
    assert any("near its corners" in text for text in result.warnings) == warns


def test_interaction_is_priced():
    pair = TOE | {"cracks": [{"position": at, "depth": 1, "length": 4} for at in (-3, 3)]}
    priced = assumed(life(pair))["interaction"]["cycles"]
    assert priced == pytest.approx(life(pair, interaction=1).cycles)


def test_a_stack_is_warned_of_and_priced_by_its_stiffest_layer():
    wide, narrow = ({"width": width, "thickness": 10, "length": 1e5} for width in (2e4, 1e4))
    stack, one = (
        life(PANEL, patches=patches, growth_law=PARIS) for patches in ([narrow, wide], [wide])
    )
    assert assumed(stack)["patches"]["cycles"] == pytest.approx(FULLY_OPEN * 1.2**3, rel=1e-3)
    assert "overrate a stack" in stack.warnings[0] and not one.warnings


@BOTH_KINDS
def test_a_life_above_yield_is_warned_of(entry):
    """In bending, a face yields well before the section does."""
    stated = entry | {"growth_law": PARIS, "residual_stress": "none"}
    bent = life(stated, load={"bending_range": 200, "ratio": 0.5})
    assert bent.cycles > 0
    assert "reaches 400 MPa, above the yield strength of 352 MPa" in bent.warnings[-1]
    high = {"stress_range": 100, "ratio": 0.8}
    assert "500 MPa, above the 355 MPa" in life(stated, material={}, load=high).warnings[-1]
    assert not life(stated, material={"yield_strength": 690}, load=high).warnings
    levels = life(stated, material={}, load={"stress_range": 100}, stress_ranges=[300, 400, 500])
    assert [text[:11] for text in levels.warnings] == ["at 400 MPa,"]


def test_of_equal_cycles_on_two_faces_the_history_shows_the_higher(tmp_path):
    """Bending alone has one range. The front peaks at 100 + 50, and the back at 100 + 10 MPa."""
    (tmp_path / "h.csv").write_text("stress,bending\n" + "100,-10\n100,50\n" * 3)
    history = life(PANEL, load={"history": {"file": tmp_path / "h.csv"}}).history
    assert [row["effective_ratio"] for row in history] == pytest.approx([90 / 150] * len(history))
