"""Run-outs as laboratories mark them. Values are typed in, so they compare exactly."""

import pytest

from weldlife.files.sheets import Quantity
from weldlife.stages.test_series.records import YES_MEANS_RUN_OUT

CYCLES = Quantity("cycles", "cycles")


def lives(read, header, *rows):
    text = f"stress;{header}\n" + "".join(f"100;{row}\n" for row in rows)
    sheet = read(text)
    cycles, run_outs = sheet.lives(CYCLES)
    if heading := header.partition(";")[2]:
        run_outs = sheet.run_outs(Quantity(heading), YES_MEANS_RUN_OUT[heading], run_outs)
    return cycles.tolist(), run_outs.tolist()


@pytest.mark.parametrize("heading", YES_MEANS_RUN_OUT)
@pytest.mark.parametrize(
    ("run_out", "failure"),
    [
        ("Run out", "Failure"),
        ("R.O.", "F"),
        ("DNF", "fractured"),
        ("no failure", "failed"),
        ("not broken", "broken"),
        ("suspended", "cracked"),
        ("stopped", ""),
        ("→", ""),
        ("Durchläufer", "Bruch"),
        ("kein Bruch", "gebrochen"),
        ("Non rompue", "Rompue"),
        ("ARRETE", "cassé"),
        ("미파단", "파단"),
    ],
)
def test_words_mean_the_same_under_any_heading(read, heading, run_out, failure):
    found = lives(read, f"cycles;{heading}", f"2e6;{run_out}", f"3e5;{failure}")
    assert found == ([2e6, 3e5], [True, False])


@pytest.mark.parametrize(
    "cell",
    [">2e6", "≥ 2 000 000", "2e6+", "2.000.000 →", "->2e6", "→2e6", "2×10⁶ (run-out)", ">2e6 RO"],
)
def test_marks_on_the_cycles(read, cell):
    assert lives(read, "cycles", cell, "3e+5", cell) == ([2e6, 3e5, 2e6], [True, False, True])


def test_a_bare_power_of_ten(read):
    assert lives(read, "cycles", ">10^7", "10⁵") == ([1e7, 1e5], [True, False])


@pytest.mark.parametrize(
    ("heading", "run_out", "failure"),
    [("run_out", "oui", "non"), ("run_out", "x", ""), ("failed", "0", "1"), ("failed", "", "x")],
)
def test_yes_and_no_follow_the_heading(read, heading, run_out, failure):
    assert lives(read, f"cycles;{heading}", f"2;{run_out}", f"3;{failure}")[1] == [True, False]


@pytest.mark.parametrize(
    ("header", "rows", "message"),
    [
        ("cycles;status", ["2;yes"], "row 2, column 3.*does not tell the outcome"),
        ("cycles;status", ["2;failed", "3;"], "row 3, column 3.*no outcome"),
        ("cycles;failed", ["2;failed", "3;run-out", "4;"], "row 4, column 3.*no outcome"),
        ("cycles;run_out", [">2;no"], "row 2, column 3.*marked as a run-out"),
        ("cycles", ["2", "<3"], "row 3, column 2.*not a number"),
        ("cycles", ["2", "3*"], "row 3, column 2.*not a number"),
    ],
)
def test_an_unclear_outcome_is_refused(read, header, rows, message):
    with pytest.raises(ValueError, match=message):
        lives(read, header, *rows)
