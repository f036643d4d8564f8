"""Numbers are written with a fixed count of digits, so float() of that text is the reference."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from weldlife.files.sheets import Quantity

N = Quantity("n")
seeded = settings(derandomize=True, deadline=None, max_examples=200)


@pytest.mark.parametrize(
    ("text", "keys", "values"),
    [
        ("t;n\n0;1.234\n1;1.234.567\n", {}, [1234, 1234567]),
        ("t;n\n0;1,234\n1;0,5\n", {}, [1.234, 0.5]),
        ("t;n\n0,5;120.000\n", {}, [120000]),
        ("t;n\n0;1 234,5\n1;2\u202f000\n2;3’000\n", {}, [1234.5, 2000, 3000]),
        ("t;n\n0;1.234E+02\n1;1.5D-1\n2;2×10⁶\n3;−.5\n4;１２\n", {}, [123.4, 0.15, 2e6, -0.5, 12]),
        ("t;n\n0;２．５\n", {}, [2.5]),
        ("1.234, 5\n2.345, 6\n", {"columns": {"n": 1}}, [1.234, 2.345]),
        ("stress, cycles\n200,100000\n", {"columns": {"n": 2}}, [100000]),
        ("t,n\n0,1.234\n", {}, [1.234]),
        ("\tt\tn\n1\t0,\t300,\n2\t0,1\t1,234\n3\t1,\t2,e-002\n", {}, [300, 1.234, 0.02]),
        ("t;n\n0,;300,\n1,;-20,\n", {}, [300, -20]),
        ("0,\t300,\n1,\t200,5\n2,\t100,25\n", {"columns": {"n": 2}}, [300, 200.5, 100.25]),
        ("0,\t1.234\n1,\t2.500\n", {"columns": {"n": 2}}, [1.234, 2.5]),
        ('t,n\n0.5,"1,234"\n', {}, [1234]),
        ("t;n\n0;1,234\n", {"decimal": ","}, [1.234]),
        ("t;n\n0;1,234\n", {"decimal": "."}, [1234]),
        ("n\n1,234\n", {"decimal": "."}, [1234]),
        ("1,5\n2,5\n", {"decimal": ",", "columns": {"n": 1}}, [1.5, 2.5]),
        ("1,5\n2,5\n", {"decimal": ".", "columns": {"n": 1}}, [1, 2]),
    ],
)
def test_marks(read, text, keys, values):
    assert read(text, **keys).numbers(N).tolist() == values


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("t;n\n0;5\n1;1,234\n", 'row 3, column 2.*decimal: "," .* 1.234, or decimal: "." .* 1234'),
        ("t\tn\n0\t120.000\n", "decimal mark or a thousands mark"),
        ('t,n\n0,"1,234"\n', "decimal mark or a thousands mark"),
        ("t,\tn\n0,\t2.500\n", "decimal mark or a thousands mark"),
        ("1,5\n2,5\n", "one number or two"),
        ("t;n\n0;1.5\n1;2,5\n", "row 3.*one mark throughout"),
        ("t;n\n0;1,23,4\n", "not a number"),
        ("t;n\n0;1_000\n", "not a number"),
    ],
)
def test_ambiguity_is_refused(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text).numbers(N)


@st.composite
def tables(draw):
    """A table in some dialect: its rows of cells, the values, the first data row and a writer."""
    separator = draw(st.sampled_from(",;\t|"))
    decimal = draw(st.sampled_from(".,"))
    group = draw(st.sampled_from(["", "", " ", "\xa0", "'", ".,".replace(decimal, "")]))
    form = draw(st.sampled_from([",.1f", ",.2f", ",.4f", ".3e", ".6E"]))
    width = draw(st.integers(1, 4))
    row = st.lists(st.floats(-1e7, 1e7), min_size=width, max_size=width)
    texts = [[format(x, form) for x in xs] for xs in draw(st.lists(row, min_size=2, max_size=8))]
    values = [[float(text.replace(",", "")) for text in row] for row in texts]
    marks = str.maketrans({",": group, ".": decimal})
    data = [[text.translate(marks) for text in row] for row in texts]

    case = draw(st.sampled_from([str.lower, str.upper, str.title]))
    names = [case(name) for name in ("first", "second", "third", "fourth")[:width]]
    unit = draw(st.sampled_from(["{} (mm)", "{} [MM]", "{}_mm", "{}/mm", None]))
    header = [[unit.format(name) for name in names]] if unit else [names, ["mm"] * width]
    if draw(st.booleans()):
        header = [[label, *row] for label, row in zip(["Specimen", "-"], header, strict=False)]
        data = [[f"S{index}", *row] for index, row in enumerate(data)]
    remarks = [["Größe"], [], ["Width", "12", "mm"], ["Operator", "Kim"], ["# run 3"], ["No.", "7"]]
    top = draw(st.lists(st.sampled_from(remarks), max_size=5)) + header
    bottom = draw(st.sampled_from([[], [[]], [["End of test"]], [[], ["Peak:", "12"]]]))
    dialect = {
        "delimiter": separator,
        "lineterminator": draw(st.sampled_from(["\n", "\r\n", "\r"])),
        "quoting": draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])),
    }
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    padded = draw(st.sampled_from([0, 6]))

    def write(data):
        stream = io.StringIO()
        rows = [row + [""] * (padded - len(row)) for row in top + data + bottom]
        csv.writer(stream, **dialect).writerows(rows)
        return stream.getvalue().encode(encoding)

    return data, values, len(top) + 1, write


def columns(sheet, count):
    names = ("first", "second", "third", "fourth")[:count]
    return [sheet.numbers(Quantity(name, "length")).tolist() for name in names]


@seeded
@given(tables())
def test_every_dialect_gives_the_values_written(read, table):
    data, values, first_row, write = table
    sheet = read(write(data))
    assert columns(sheet, len(values[0])) == [list(column) for column in zip(*values, strict=True)]
    assert sheet.rows.tolist() == list(range(first_row, first_row + len(data)))


@seeded
@given(tables(), st.integers(0, 7), st.integers(1, 4), st.sampled_from(["oops", "1.2.3", "#REF!"]))
def test_a_spoilt_cell_never_passes_in_silence(read, table, row, from_end, junk):
    data, values, first_row, write = table
    row %= len(data)
    data[row][-min(from_end, len(values[0]))] = junk
    try:
        sheet = read(write(data))
        columns(sheet, len(values[0]))
    except ValueError as error:
        assert "table.csv" in str(error)
    else:
        assert any(f"row {first_row + row} " in warning for warning in sheet.warnings)


@seeded
@given(st.text('n01,.;\t \n\n"#-e(%', max_size=30).map(str.encode) | st.binary(max_size=30))
def test_any_content_is_read_or_refused_by_name(read, content):
    try:
        sheet = read(content).in_order(N)
        sheet.preamble(N)
        assert len(sheet.numbers(N, allow_blank=True)) == len(sheet.rows) > 0
    except ValueError as error:
        assert str(error).startswith("table.csv")
