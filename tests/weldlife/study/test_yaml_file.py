"""The references are the values that the files were written from, so all comparisons are exact."""

import json
import unicodedata

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from weldlife.study.yaml_file import LARGEST_FILE, read_yaml

STUDY = "joints:\n  십자 이음:\n    weld: {leg: 6, angle: 36.9}\n    loads:\n      - a\n      - b\n"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("yaml") / "study.yaml"

    def read(text, encoding="utf-8"):
        path.write_bytes(text.encode(encoding))
        return read_yaml(path)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp949"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(read, encoding, line_end):
    document = read(STUDY.replace("\n", line_end), encoding)
    assert document.data == yaml.safe_load(STUDY)
    assert document.line(("joints", "십자 이음", "loads", 1)) == 6


def test_western_code_page(read):
    assert read("Größe: 5 µm  # 45°", "cp1252").data == {"Größe": "5 µm"}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2e6", 2e6),
        ("1e-10", 1e-10),
        ("-.5E+3", -500.0),
        ("−0.193", -0.193),
        ("12", 12),
        ("2_000_000", 2_000_000),
        ("true", True),
        ("", None),
        ("'2e6'", "2e6"),
        *[(text, text) for text in ("010", "0x1F", "1:30", "2024-01-02", "no", "on", "6,5", "=")],
        (r"C:\new\test.csv", r"C:\new\test.csv"),
        (r'"C:\Users\new\test 1.csv"', r"C:\Users\new\test 1.csv"),
        (r'"data\table.csv"', r"data\table.csv"),
        (r'"C:\\data\\a.csv"', r"C:\data\a.csv"),
        (r'"\\server\tests\a.csv"', r"\\server\tests\a.csv"),
        ("\t6\t# mm", 6),
        ("\u00a06\u200b", 6),
        ("[1,2,3]", [1, 2, 3]),
        ("[0.5,1,2]", [0.5, 1, 2]),
        ("[[0,5], [10,5]]", [[0, 5], [10, 5]]),
        ("{a: 6,b: 5}", {"a": 6, "b": 5}),
    ],
)
def test_values(read, typed, meant):
    value = read(f"key: {typed}\n").data["key"]
    assert (value, type(value)) == (meant, type(meant))


def test_keys_stay_as_typed(read):
    keys = ["no", "010", "1.50", "1.5", "null", "true", "2e6", "a b", "용접"]
    text = unicodedata.normalize("NFD", "".join(f"{key}: 1\n" for key in keys))
    assert list(read(text).data) == keys


def test_merge_keys_agree_with_pyyaml(read):
    text = "a: &a {x: 1, y: 2}\nb: &b {y: 3, z: 4}\nc:\n  x: 5\n  <<: [*a, *b]\nd: *a\n"
    document = read(text)
    assert document.data == yaml.safe_load(text)
    assert document.data["d"] is not document.data["a"]
    assert [document.line(("c", key)) for key in "xyz"] == [4, 1, 2]


def test_line_of_the_nearest_enclosing_key(read):
    document = read(STUDY)
    assert document.line(("joints", "십자 이음", "width")) == 2
    assert document.line(("joints", "십자 이음", "cruciform", "weld", "leg")) == 3
    assert document.line(("life",)) is None


@pytest.mark.parametrize("text", ["", "# nothing yet\n", "---\n"])
def test_empty_file(read, text):
    assert read(text).data == {}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: 2\n'a': 3", "line 3: the key 'a' is already given on line 1"),
        ("a:\n\tb: 1", "line 2: .* tab"),
        ("a: 1\nb: “x.csv”", "line 2: .*curly quotes"),
        ("weld: {leg: 6,5}", r"line 1: 6,5 .* write 6\.5"),
        ("weld: {leg: 6,5, angle: 45}", r"write 6\.5"),
        ("law: {c: 5,85e-13}", r"write 5\.85e-13"),
        ("steel: {e: 206,000}", "206000"),
        *[
            (f"a: {items}", "decimal comma")
            for items in ("[0,1, 0,2]", "[0,5]", "[0,1,0,2]", "[0,1; 0,2]", "[1, 1,5]", "[1,05,2]")
        ],
        ("weld: {leg:6}", "space after its colon"),
        ("a:\n  b:1\n  c:2", "line 2: .*colon and a space"),
        ("a: 1\nb:2\nc: 3", "line 2: .*space after the colon"),
        ("a: [1, 2\nb: 3", "line 1: "),
        ('a: "x\nb: 3', "line 1: .*close the quotation mark"),
        ("a: 1\n---\nb: 2", "line 2: .*dashes"),
        ("a: *b", "line 1: .*&name"),
        ("a: &a [*a]", "inside itself"),
        ("a: {<<: 1}", "alias of a mapping"),
        ("a: !!float 1", "tags"),
        ("a: {{b: 1}}", "key must be text"),
        ("a: 1\nb: \x1b", "line 2: .*control character"),
        ("- 1", "key: value"),
        ("a: " + "[" * 5000, "nested too deeply"),
        ("#" * (LARGEST_FILE + 1), "limit of 1 MB"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(read, text, message):
    with pytest.raises(ValueError, match=rf"study\.yaml.*{message}"):
        read(text)


@pytest.mark.parametrize("form", ["[{0}, {0}, {0}]", "{{<<: [{0}, {0}, {0}]}}"])
def test_alias_blow_up(read, form):
    levels = [f"a{n + 1}: &a{n + 1} {form.format(f'*a{n}')}" for n in range(40)]
    with pytest.raises(ValueError, match="limit of 200,000 values"):
        read("\n".join(["a0: &a0 {x: 1}", *levels]))


def test_missing_file(tmp_path):
    with pytest.raises(ValueError, match="cannot be read"):
        read_yaml(tmp_path / "absent.yaml")


names = st.text('ab 용ü:#,"/', min_size=1).map(lambda text: "n" + text)
values = st.recursive(
    st.none() | st.booleans() | st.integers(-(10**9), 10**9) | st.floats(-1e30, 1e30) | names,
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(names, inner, max_size=4),
    max_leaves=10,
)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.dictionaries(names, values, max_size=4))
def test_reads_what_programs_write(read, data):
    assert read(yaml.safe_dump(data)).data == data
    assert read(yaml.safe_dump(data, allow_unicode=True, default_flow_style=True)).data == data
    assert read(json.dumps(data)).data == data


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.text("a1 \n\t:-,[]{}&*<!\"'\\|>#?%u", max_size=25))
def test_any_text_is_read_or_refused_by_name(read, text):
    try:
        assert isinstance(read(text).data, dict)
    except ValueError as error:
        assert "study.yaml" in str(error)
