"""Which columns of a series are read, and which tests are run-outs. Values compare exactly."""

import pytest

from weldlife.files.sheets import SheetSource
from weldlife.stages.test_series.records import read_tests


def read(folder, text, **keys):
    (folder / "tests.csv").write_text(text, "utf-8")
    source = SheetSource.model_validate({"file": "tests.csv", **keys}, context={"folder": folder})
    return read_tests(source)


def run_outs(folder, header, cells, **keys):
    rows = [f"{200 - 20 * n},{n + 1}e5,{cell}\n" for n, cell in enumerate(cells)]
    tests, warnings = read(folder, f"stress_range,cycles,{header}\n" + "".join(rows), **keys)
    return [test.run_out for test in tests], "".join(warnings)


@pytest.mark.parametrize("text", ["60;1e5\n50;2e5\n", "Sa;N;range\n60;1e5;7\n50;2e5;7\n"])
def test_the_column_that_the_study_names_is_the_one_read(tmp_path, text):
    tests, _ = read(tmp_path, text, columns={"stress_amplitude": 1})
    assert [(test.stress_range, test.cycles) for test in tests] == [(120, 1e5), (100, 2e5)]


def test_the_outcomes_that_the_study_names_are_the_ones_read(tmp_path):
    found, _ = run_outs(tmp_path, "Result,B", ["stopped,yes", "stopped,no"], columns={"failed": 4})
    assert found == [False, True]


def test_a_unit_under_another_key_does_not_leave_the_default_in_force(tmp_path):
    text = "stress_range,cycles\n20,1e5\n"
    with pytest.raises(ValueError, match=r"write units: {stress_range: ksi}"):
        read(tmp_path, text, units={"stress": "ksi"})
    assert read(tmp_path, text, units={"stress": "MPa"})[0][0].stress_range == 20


def test_an_empty_cell_under_failed_means_no(tmp_path):
    found, warnings = run_outs(tmp_path, "failed", ["yes", "no", ""])
    assert found == [False, True, True]
    assert "'failed' is empty in 1 row(s), from row 4" in warnings
    assert run_outs(tmp_path, "failed", ["x", "x", ""]) == ([False, False, True], "")


@pytest.mark.parametrize("header", ["Bruch", "Rupture", "Ergebnis", "non rompu"])
def test_a_header_with_other_meanings_counts_only_over_outcomes(tmp_path, header):
    assert run_outs(tmp_path, header, ["Bruch", "Durchläufer"]) == ([False, True], "")
    found, warnings = run_outs(tmp_path, header, ["Naht", "12.5"])
    assert found == [False, False]
    assert f"{header!r} is not used" in warnings
    with pytest.raises(ValueError, match="row 2, column 3"):
        run_outs(tmp_path, header, ["Naht", "12.5"], columns={"status": header})


@pytest.mark.parametrize("header", ["failed", "Bruch"])
def test_a_column_of_other_results_does_not_hide_the_outcomes(tmp_path, header):
    found, warnings = run_outs(tmp_path, f"Ergebnis,{header}", ["Naht,1", "i.O.,0"])
    assert found == [False, True]
    assert "'Ergebnis' is not used" in warnings
