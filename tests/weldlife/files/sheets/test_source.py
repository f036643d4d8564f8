"""Study keys, encodings, workbooks and limits. Values are typed in, so they compare exactly."""

import io
import re
import zipfile
from datetime import date

import openpyxl
import pytest

from weldlife.files.results import read_csv, write_csv
from weldlife.files.sheets import Quantity, SheetSource, delimited, grid, workbook

LOAD = Quantity("load", "force", ("force",))
NAME = Quantity("name")


class Record(SheetSource):
    area: float = 1.0


def xlsx(formats=(), **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell, number_format in formats:
            sheet[cell].number_format = number_format
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def test_a_bare_path_is_an_entry(tmp_path):
    (tmp_path / "a.csv").write_text("load_N\n1\n")
    record = Record.model_validate("a.csv", context={"folder": tmp_path})
    assert Record.model_validate_json(record.model_dump_json()).read().numbers(LOAD) == 1
    assert Record.model_json_schema()["type"] == ["object", "string"]


@pytest.mark.parametrize("section", ["columns", "units"])
@pytest.mark.parametrize("key", ["laod", "Force"])
def test_a_misspelt_quantity(section, key):
    source = SheetSource.model_validate({"file": __file__, section: {key: "N"}})
    with pytest.raises(ValueError, match=f"{section} has .*'{key}': did you mean 'load'"):
        source.check_names(NAME, LOAD)


@pytest.mark.parametrize(
    "key",
    ["stress_amplitude", "stress_max", "sigma_a", "strain", "half_length", "2length", "radius"],
)
def test_no_key_of_another_meaning_is_suggested(key):
    quantities = [Quantity(name) for name in ("stress_range", "length", "diameter", "ratio")]
    source = SheetSource.model_validate({"file": __file__, "columns": {key: 1}})
    with pytest.raises(ValueError, match=f"'{key}': the keys are"):
        source.check_names(Quantity("stress", aliases=["sigma_m"]), *quantities)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *[("시편 1", page) for page in ("utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp949")],
        *[(name, "cp1252") for name in ("Größe", "5 µm", "“é” – 45°")],
        ("Образец первый", "cp1251"),
    ],
)
def test_encodings(read, name, encoding):
    sheet = read(f"name,load_N\r\n{name},1\r\n".encode(encoding))
    assert sheet.texts(NAME) == [name]
    assert bool(sheet.warnings) == encoding.startswith("cp")


def test_a_stated_encoding(read):
    assert read("name,n\nŁódź,1\n".encode("cp1250"), encoding="cp1250").texts(NAME) == ["Łódź"]
    with pytest.raises(ValueError, match="not a text encoding"):
        read("1\n", encoding="ansi-ish")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name,n\né,1\n".encode() + b"\xff,2\n", "line 3 is not utf-8"),
        (b"name,load_N\nspecimen\x00,1\n", "line 2 holds binary data"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"old \(xls\)"),
        (b"PK\x03\x04 cut short", "not a readable xlsx"),
    ],
)
def test_damaged_files(read, content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


def test_workbook(read):
    rows = [
        [None, "Area", 7.335, "mm²"],
        [],
        [None, "name", "Load", "Strain", "Day"],
        [None, None, "kN"],
        [None, 7, 1.234, 0.05, date(2024, 1, 2)],
        [None, "B", "2,5", 0.125, date(2024, 1, 3)],
    ]
    sheet = read(xlsx([("D5", "0%"), ("D6", "0.0%")], test=rows, notes=[["Tested by Kim"]]))
    assert sheet.rows.tolist() == [5, 6]
    assert sheet.texts(NAME) == ["7", "B"]
    assert sheet.numbers(LOAD).tolist() == [1234, 2500]
    assert sheet.numbers(Quantity("strain", "strain")).tolist() == [0.05, 0.125]
    assert sheet.preamble(Quantity("area", "area")) == 7.335
    with pytest.raises(ValueError, match=r"row 5, column 5.*not a number"):
        sheet.numbers(Quantity("day"))


def test_several_sheets(read):
    content = xlsx(first=[["load_N"], [1]], second=[["load_N"], [2]])
    with pytest.raises(ValueError, match="'first', 'second'; add sheet: NAME"):
        read(content)
    with pytest.raises(ValueError, match="no sheet 'third'"):
        read(content, sheet="third")
    assert read(content, sheet="Second").numbers(LOAD) == read(content, sheet=3).numbers(LOAD) == 2


def test_a_formula_without_a_result_is_not_an_empty_row(read):
    with pytest.raises(ValueError, match="cell A3 has no stored result"):
        read(xlsx(test=[["load_N"], [1], ["=A2*2"], [3]]))
    with pytest.raises(ValueError, match="add sheet"):
        read(xlsx(inputs=[["load_N"], [1]], test=[["load_N"], ["=inputs!A2*2"]]))


def with_results(results, calculation):
    """A workbook of two formulas, with the stored results and settings of some other program."""
    original = zipfile.ZipFile(io.BytesIO(xlsx(test=[["load_N"], [7], ["=A2-7"], ["=A2*B1"]])))
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name in original.namelist():
            text = original.read(name).decode()
            for result in results:
                text = re.sub(r"</f><v ?(/>|></v>)", f"</f><v>{result}</v>", text, count=1)
            archive.writestr(name, re.sub("<calcPr[^>]*>", f"<calcPr {calculation}/>", text))
    return stream.getvalue()


@pytest.mark.parametrize(
    "calculation", ['calcId="124519" fullCalcOnLoad="1"', 'calcMode="manual" calcOnSave="0"']
)
def test_zeros_that_stand_in_for_results_are_refused(read, calculation):
    with pytest.raises(ValueError, match=r"cell A3 .*never calculated"):
        read(with_results([0, 0], calculation))


@pytest.mark.parametrize(
    ("results", "calculation"),
    [
        ([0, 0], 'calcId="191029"'),  # as Excel saves it
        ([0, 0], 'iterateCount="100" refMode="A1" iterate="false"'),  # as LibreOffice does
        ([0, 14], 'calcId="124519" fullCalcOnLoad="1"'),
    ],
)
def test_true_results_are_read_even_if_zero(read, results, calculation):
    assert read(with_results(results, calculation)).numbers(LOAD).tolist() == [7, *results]


def test_names_are_as_a_workbook_shows_them(read):
    names = [1.1, 1.1, 7, 7, 1.25, 20240115, "3E2", date(2024, 1, 2)]
    formats = [("A3", "0.00"), ("A4", "000"), ("A5", '"S-"00'), ("A6", "0")]
    sheet = read(xlsx(formats, test=[["name", "load_N"], *[[name, 1] for name in names]]))
    shown = ["1.1", "1.10", "007", "S-07", "1.25", "20240115", "3E2", "2024-01-02"]
    assert sheet.texts(NAME) == shown


def test_a_unit_in_a_cells_format_counts(read):
    content = xlsx([("A2", '0.0 "kN"'), ("A3", '0.0\\ "kN"')], test=[["load"], [1.25], [2]])
    assert read(content).numbers(LOAD).tolist() == [1250, 2000]


def test_names_stay_text_from_the_users_file_to_ours_and_back(read, tmp_path):
    names = ["1.1", "1.10", "007", "3E2", "12_3", "1E999", "INF", "-5"]
    sheet = read("name,load_N\n" + "".join(f"{name},2\n" for name in names))
    write_csv(tmp_path / "out.csv", [{"name": name, "load": 2.0} for name in sheet.texts(NAME)])
    rows = read_csv(tmp_path / "out.csv", text=["name"])
    assert rows == [{"name": name, "load": 2.0} for name in names]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: "1\n" * (grid.MOST_ROWS + 1), "5,000,000 rows"),
        (lambda: "1;" * grid.MOST_COLUMNS + "1", "2,000 columns"),
        (lambda: xlsx(test=[[1] * (grid.MOST_COLUMNS + 1)]), "2,000 columns"),
    ],
)
def test_limits(read, content, message):
    with pytest.raises(ValueError, match=f"limit of {message}"):
        read(content())


def test_limits_of_cells_and_of_unpacked_size(read, monkeypatch):
    monkeypatch.setattr(delimited, "MOST_CELLS", 5)
    monkeypatch.setattr(grid, "MOST_CELLS", 5)
    monkeypatch.setattr(workbook, "LARGEST_UNPACKED", 100)
    for content in ("1;2;3\n" * 3, "1 2 3\n" * 3, xlsx(test=[[1]])):
        with pytest.raises(ValueError, match="more than the limit"):
            read(content)
