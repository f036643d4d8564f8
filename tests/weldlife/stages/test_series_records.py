"""Which tests of a series are run-outs. Values are typed in, so they compare exactly."""

import pytest

from weldlife.files.sheets import SheetSource
from weldlife.stages.test_series.records import read_tests


def run_outs(folder, header, cells, **keys):
    rows = [f"{200 - 20 * n},{n + 1}e5,{cell}\n" for n, cell in enumerate(cells)]
    (folder / "tests.csv").write_text(f"stress_range,cycles,{header}\n" + "".join(rows), "utf-8")
    source = SheetSource.model_validate({"file": "tests.csv", **keys}, context={"folder": folder})
    tests, warnings = read_tests(source)
    return [test.run_out for test in tests], "".join(warnings)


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
