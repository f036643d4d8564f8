"""Each file is typed from known values, which must come back exactly or be refused by place."""

import numpy as np
import pytest

from weldlife.files.sheets import Quantity

LOAD = Quantity("load", "force", ("force", "standard force"))
TRAVEL = Quantity("travel", "length", ("standard travel",))
AREA = Quantity("area", "area", ("cross-section",))
STRESS = Quantity("stress", "stress", default_unit="MPa")
X, Y = (Quantity(name, "length", default_unit="mm") for name in "xy")
NAME, CYCLES, RUNOUT = Quantity("name"), Quantity("cycles", "cycles"), Quantity("runout")
HEADER, DATA = "Load (N),Travel (mm)\n", "1.5,0.25\n-2,0.5\n30,1\n"


@pytest.mark.parametrize(
    "text",
    [
        HEADER + DATA,
        "Tensile test\n\n" + HEADER + "\n1.5,0.25\n,\n-2,0.5\n\n30,1\n\n",
        "Test,7\nOperator,Kim\nSpeed,1,mm/min\nDate,2024-01-02\n" + HEADER + DATA,
        "Test,7,\nSpeed,1,mm/min\n,,\nLoad,Travel,\nN,mm,\n" + DATA.replace("\n", ",\n"),
        "Load,Travel\n(N),[mm]\n" + DATA,
        "Load,Travel\n# N,mm\n" + DATA,
        "sep=,\n" + HEADER + DATA,
        "# made in 2024\n# load_N,travel_mm\n1.5,0.25\n# paused, 5 min\n-2,0.5\n#9,9\n30,1\n",
        "# load travel\n# N mm\n" + DATA.replace(",", " "),
        HEADER + "-----,-----\n" + DATA + "=====\nEnd of test\n",
        HEADER + DATA + "Mean,0.58\n",
        HEADER + DATA + "\nPeak load,30\nBreak,1\n",
        '"Load\n(N)","Travel\n(mm)"\n' + DATA,
        ",load_N,travel_mm\n0,1.5,0.25\n1,-2,0.5\n2,30,1\n",
        "Load, N;Travel, mm\n1,5;0,25\n−2;0,5\n30;1\n",
        "Load (N)  Travel (mm)\n  1,5  0,25\n -2    0,5\n 30    1\n",
        "Standard force   Standard travel\nN   mm\n" + DATA.replace(",", "      "),
        "| Load (N) | Travel (mm) |\n| 1.5 | 0.25 |\n| -2 | 0.5 |\n| 30 | 1 |\n",
        "load\ttravel\n1.5 N\t0.25mm\n-2 N\t0.5mm\n30 N\t1mm\n",
    ],
)
def test_forms_of_one_table(read, text):
    sheet = read(text)
    assert sheet.numbers(LOAD).tolist() == [1.5, -2, 30]
    assert sheet.numbers(TRAVEL).tolist() == [0.25, 0.5, 1]


def test_rows_are_numbered_as_in_the_file_and_a_footer_is_reported(read):
    sheet = read("sep=,\nTitle\n" + HEADER + "1,2\n\n3,4\nTotal,6\n")
    assert sheet.rows.tolist() == [4, 6]
    assert sheet.warnings == ("table.csv: row 7 ('Total 6') was taken as footer, not as data",)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1,2\noverload,\n" + DATA, r"row 3, column 1 \('Load \(N\)'\): 'overload' is not"),
        ("n/a,n/a\n" + DATA, "row 2, column 1.*no value"),
        ("lost,lost\n" + DATA, "row 2, column 1.*'lost'"),
        ("oops,2\n" + DATA, "row 2, column 1.*'oops'"),
        ("#DIV/0!,2\n" + DATA, "row 2, column 1.*#DIV/0!"),
        (DATA + "oops,2\n", "row 5, column 1.*'oops'"),
        (DATA + "---,---\n" + DATA, "row 5, column 1.*no value"),
        (DATA + "1e999,2\n", "row 5, column 1.*too large"),
        (DATA + "Load (kN),Travel (mm)\n" + DATA * 2, "row 5, column 1.*header_row: 5"),
        (DATA + "1,5,2\n", "row 5 has 3 cells, but the header has 2"),
        ('1,"2\n' + DATA, "row 2 opens a quotation mark"),
        ("1 N,2\n2 kN,3\n", "row 3, column 1.*one unit"),
        ("", "no rows of numbers"),
    ],
)
def test_a_bad_row_is_named(read, rows, message):
    with pytest.raises(ValueError, match=rf"table\.csv.*{message}"):
        read(HEADER + rows).numbers(LOAD)


def test_a_gap_in_aligned_columns_is_refused(read):
    with pytest.raises(ValueError, match="row 3 has 2 cells"):
        read("t load_N travel_mm\n0 1 2\n1   3\n2 3 4\n")


def test_an_unquoted_thousands_mark_is_refused(read):
    with pytest.raises(ValueError, match="row 2 has 4 cells"):
        read("stress,cycles,note\n200,125,500,\n300,900,\n")


def test_header_row_passes_over_a_table_with_some_of_the_same_names(read):
    text = "Load,Width\n30,12.5\n\n" + HEADER + DATA
    with pytest.raises(ValueError, match="header_row: 4"):
        read(text).numbers(LOAD)
    assert read(text, header_row=4).numbers(LOAD).tolist() == [1.5, -2, 30]


@pytest.mark.parametrize(
    "line",
    [
        '"Cross-section";7,335;"mm²"',
        "Area (mm2):;7,335",
        "Area;mm^2;7,335",
        "# AREA = 0.07335 cm²",
        "Area: 7,335 mm2;Operator;Kim",
        "Specimen properties : Area;7,335;mm^2",
        "Cross-section\xa0: 7,335\xa0mm²",
    ],
)
def test_preamble(read, line):
    sheet = read(f"Width;4,89;mm\n{line}\nload_N;travel_mm\n1,5;2\n3;4\n")
    assert sheet.preamble(AREA) == pytest.approx(7.335, rel=1e-14)  # one multiplication
    assert sheet.preamble(Quantity("gauge length", "length")) is None


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("Area;7,3", "row 1: no unit"),
        ("Area;7.335;mm2", "row 1: .*decimal mark or a thousands mark"),
        ("Area;12 x 3 mm", "not one number"),
        ("Area;7;mm2\nArea;8;mm2", "row 1 and row 2 give different values"),
    ],
)
def test_unclear_preamble(read, lines, message):
    with pytest.raises(ValueError, match=message):
        read(f"{lines}\nload_N;travel_mm\n1,5;2\n3;4\n").preamble(AREA)


@pytest.mark.parametrize(
    "text",
    [
        "0\n0.9\n-12\n",
        "0\n0,9\n-12\n",
        "0,00\n0,90\n-12,00\n",
        "Gauge 3 (MPa)\n0,0\n0,9\n-12,0\n",
        "# gauge 3, north side\n0\n0,9\n-12\n",
        "# north side, lower\n0,00\n0,90\n-12,00\n",
    ],
)
def test_one_value_a_line(read, text):
    sheet = read(text).in_order(STRESS)
    assert sheet.numbers(STRESS).tolist() == [0, 0.9, -12]
    assert not sheet.warnings


@pytest.mark.parametrize("top", ["Stress (ksi)\noverload", "stress\nabout 12.5"])
def test_a_bad_first_value_does_not_displace_the_header(read, top):
    with pytest.raises(ValueError, match="row 2"):
        read(top + "\n-100\n0\n5\n").in_order(STRESS).numbers(STRESS)


def test_a_first_line_that_may_be_a_value_is_reported(read):
    assert "'about 5' was taken as the header" in read("about 5\n6\n").in_order(STRESS).warnings[0]
    assert "row 1 ('l0 5') was taken as preamble" in read("l0 5\n1 2 3\n4 5 6\n").warnings[0]


@pytest.mark.parametrize(
    "text",
    ["0 0\n10 200\n", "0, 0\n10, 200\n", "# toe profile\n0\t0\n10\t200", "y,x\n0,0\n200,10\n"],
)
def test_points(read, text):
    sheet = read(text).in_order(X, Y)
    assert (sheet.numbers(X).tolist(), sheet.numbers(Y).tolist()) == ([0, 10], [0, 200])


def test_position_needs_the_right_number_of_columns(read):
    with pytest.raises(ValueError, match=r"2 column\(s\) and no header. Add columns: \{stress:"):
        read("0 5\n1 6\n").in_order(STRESS).numbers(STRESS)
    sheet = read("0 5\n1 6\n", columns={"stress": 2}).in_order(STRESS)
    assert sheet.numbers(STRESS).tolist() == [5, 6]


@pytest.mark.parametrize("names", ["N_1,N_2", "1,2"])
def test_a_column_for_each_specimen(read, names):
    sheet = read(f"x_mm,{names},remark\n9,0,0,start\n9.2,5529,6232\n9.4,,12371,\n")
    assert sheet.remaining(X) == (2, 3, 4)
    assert [sheet.headers[n - 1] for n in sheet.remaining(X, numeric=True)] == names.split(",")
    first = sheet.with_columns({CYCLES.name: 2}).numbers(CYCLES, allow_blank=True)
    np.testing.assert_array_equal(first, [0, 5529, np.nan])


def run_outs(sheet):
    return sheet.run_outs(RUNOUT, True, sheet.lives(CYCLES)[1]).tolist()


def test_names_and_run_outs(read):
    assert read("name,cycles\nB\xa04,1\n").texts(NAME) == ["B 4"]
    sheet = read("name,cycles,Run-out (y/n)\n#01,1e5,\n#02,2e6,YES\n#03,3e5,failed\n#04,5e6,RO\n")
    assert sheet.texts(NAME) == ["#01", "#02", "#03", "#04"]
    assert run_outs(sheet) == [False, True, False, True]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("A,1,no\nB,2,maybe", "row 3, column 3.*neither yes nor no"),
        ("A,1,x\nB,2,yes", "row 2, column 3.*cross"),
        ("A,1,no\n#B,2,no\nC,3,no", "row 3 .*a name or a comment"),
    ],
)
def test_unclear_names_and_run_outs(read, rows, message):
    with pytest.raises(ValueError, match=message):
        run_outs(read("name,cycles,runout\n" + rows))
