"""Finding columns, and refusing once. Values are typed in, so they compare exactly."""

import pytest

from weldlife.files.sheets import Quantity

FORCE = Quantity("force", "force", ("load",))
STRAIN = Quantity("strain", "strain")
EXTENSION = Quantity("extension", "length", ("extensometer", "extension", "crosshead"))
AREA = Quantity("area", "area", ("section",))
RATIO = Quantity("ratio", aliases=("R",))
K_RANGE = Quantity("k_range", "stress intensity")


@pytest.mark.parametrize("header", ["Force 1", "Force_1", "force2", "Load #03", "Force CH=2"])
def test_a_numbered_channel_matches(read, header):
    assert read(f"t,{header}\ns,kN\n0,2\n").numbers(FORCE) == 2000
    assert read(f"t,{header} (kN)\n0,2\n").numbers(FORCE) == 2000


def test_which_channel_is_taken(read):
    assert read("Force 2,Load\n1,2\n").column(FORCE) == 2
    assert read("Crosshead,Extensometer 1\n1,2\n").column(EXTENSION) == 2
    with pytest.raises(ValueError, match=r"'Strain 1'.* or .*'Strain 2'.*{strain: NUMBER}"):
        read("Strain 1,Strain 2\n1,2\n").column(STRAIN)


def test_symbols_and_specimens_are_no_channels(read):
    sheet = read("S0,Cycles 1,Crack 1,Crack 2,Test 1\n1,2,3,4,5\n")
    for name, dimension in {"s": "stress", "cycles": "cycles", "crack": "length"}.items():
        assert not sheet.has(Quantity(name, dimension))
    assert not sheet.has(Quantity("test"))


def test_candidates_that_were_passed_over(read):
    text = "t,Extension,Load,Strain 1,Video strain,Strain rate\ns,mm,N,%,%,Hz\n0,1,2,3,4,5\n"
    assert read(text).column(STRAIN) == 4
    (warning,) = read(text).choice_warnings(STRAIN, EXTENSION)
    assert "and not 'Extension' or 'Video strain';" in warning
    assert not list(read(text).choice_warnings(FORCE))
    assert not list(read(text, columns={"strain": 5}).choice_warnings(STRAIN, EXTENSION))


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("header", ["Déformation", "DEFORMATION"])
def test_french_names(read, header, encoding):
    text = f"Épaisseur 1;2;mm\nSection;50,5;mm²\nTemps;{header} en %\n0;25\n1;50\n"
    sheet = read(text.encode(encoding))
    assert sheet.numbers(Quantity("strain", "strain", ["déformation"])).tolist() == [0.25, 0.5]
    assert sheet.preamble(Quantity("epaisseur 1", "length")) == 2
    assert sheet.preamble(AREA) == 50.5


@pytest.mark.parametrize(
    ("header", "separator"),
    [
        ("      -1  0.5", "  "),
        (",-1,0.5", ","),
        ("da/dN;−1;0,5", ";"),
        ("da/dN\tR=-1\tR = 0.5", "\t"),
        ("da/dN,ΔK (R=-1),dK_R0.5 [MPa√m]", ","),
    ],
)
def test_a_column_for_each_ratio(read, header, separator):
    rows = [separator.join(row) for row in (("1e-9", "4", "3"), ("8e-9", "8", "6"))]
    sheet = read("\n".join([header, *rows]), units={"k_range": "MPa√m"})
    assert sheet.columns_by(RATIO) == {2: -1, 3: 0.5}
    assert sheet.with_columns({"k_range": 3}).numbers(K_RANGE).tolist() == [3, 6]


def test_one_refusal_lists_all_that_is_missing_and_its_remedies_suffice(read):
    text = "t,load,gauge\n0,2,3\n"
    with pytest.raises(ValueError, match=r"table\.csv needs 4 things") as refusal:
        read(text).require(FORCE, (STRAIN, EXTENSION), values=[AREA], faults=["add ratio"])
    for remedy in (
        "units: {force: UNIT}",
        "columns: {strain: HEADER OR NUMBER} or columns: {extension: HEADER OR NUMBER}",
        "units: {strain: UNIT}",
        "states no area",
        "(4) add ratio",
    ):
        assert remedy in str(refusal.value)

    sheet = read(text, columns={"extension": "gauge"}, units={"force": "kN", "extension": "mm"})
    sheet.require(FORCE, (STRAIN, EXTENSION))
    assert (sheet.numbers(FORCE), sheet.numbers(EXTENSION)) == (2000, 3)
