"""Factors are those of NIST Special Publication 811, which prints seven digits: hence 1e-6."""

from dataclasses import replace

import pytest

from weldlife.files.sheets import Dimension, Quantity

LOAD = Quantity("load", "force", ("standard force", "force"))
STRESS = Quantity("stress", "stress", default_unit="MPa")


@pytest.mark.parametrize(
    ("dimension", "unit", "factor"),
    [
        ("length", "m", 1e3),
        ("length", "μm", 1e-3),
        ("length", "in.", 25.4),
        ("force", "KN", 1e3),
        ("force", "lbf", 4.448222),
        ("force", "kgf", 9.80665),
        ("stress", "N/mm^2", 1),
        ("stress", "ksi", 6.894757),
        ("stress", "kgf/mm²", 9.80665),
        ("strain", "%", 0.01),
        ("strain", "µε", 1e-6),
        ("strain", "m/m", 1),
        ("strain", "-", 1),
        ("area", "in2", 645.16),
        ("area", "㎟", 1),
        ("cycles", "N", 1),
        ("cycles", "×10³", 1e3),
        ("stress intensity", "MPa·m^(1/2)", 1),
        ("stress intensity", "MPa sqrt(m)", 1),
        ("stress intensity", "MPa m^0.5", 1),
        ("stress intensity", "N/mm^3/2", 1000**-0.5),
        ("stress intensity", "ksi√in", 1.098843),
        ("growth rate", "m/cycle", 1e3),
        ("growth rate", "mm per cycle", 1),
        ("angle", "rad", 57.29578),
        ("angle", "°", 1),
    ],
)
def test_factors_from_header_units_row_and_study(read, dimension, unit, factor):
    quantity = Quantity("q", dimension)
    for sheet in (
        read(f"t;q [{unit}]\n0;1\n"),
        read(f"t;q ({unit})\n0;1\n"),
        read(f"t;q\ns;{unit}\n0;1\n"),
        read("t;q\n0;1\n", units={"q": unit}),
    ):
        assert sheet.numbers(quantity) == pytest.approx([factor], rel=1e-6)


@pytest.mark.parametrize(
    "header",
    [
        "LOAD (KN)",
        "load_kN",
        "Load/kN",
        "Load / kN",
        "Load in kN",
        "Force en kN",
        "Standard-Force[kN]",
    ],
)
def test_forms_of_a_header(read, header):
    assert read(f"t;{header}\n0;2\n").numbers(LOAD).tolist() == [2000]


def test_symbols_are_not_taken_for_units(read):
    sheet = read("σ_m,stress_min,ΔK_MPa_sqrt_m,da/dN / m/cycle,ratio (R)\n1,2,3,4,5\n")
    assert not sheet.has(STRESS)
    assert sheet.numbers(replace(STRESS, aliases=["sigma m"])) == 1
    assert sheet.numbers(replace(STRESS, aliases=["stress min"])) == 2
    assert sheet.numbers(Quantity("delta k", "stress intensity")) == 3
    assert sheet.numbers(Quantity("dadn", "growth rate")) == 4000
    assert sheet.numbers(Quantity("ratio")) == 5
    assert not read("t,Stress (amplitude)\ns,MPa\n0,1\n").has(STRESS)


def test_aliases_go_by_preference_and_the_study_overrides_them(read):
    text = "Force (N),Standard force (N),Kraft (N)\n1,2,3\n"
    assert read(text).numbers(LOAD) == 2
    assert read(text, columns={"load": "kraft"}).numbers(LOAD) == 3
    assert read(text, columns={"load": 1}).numbers(LOAD) == 1
    assert read(text, columns={"other": 2}).numbers(LOAD) == 1


def test_the_file_tells_strain_from_extension(read):
    gauge = Quantity("extensometer", "strain")
    assert read("Extensometer (%)\n1\n").dimension(gauge) is Dimension.STRAIN
    assert read("Extensometer\n1\n").dimension(gauge) is None
    sheet = read("Extensometer\n1\n", units={"extensometer": "cm"})
    assert (sheet.unit(gauge), sheet.dimension(gauge)) == ("cm", Dimension.LENGTH)
    assert sheet.numbers(replace(gauge, dimension=Dimension.LENGTH)) == 10


@pytest.mark.parametrize(
    ("headers", "keys", "message"),
    [
        ("t;load", {}, "no unit is given for load; add units: {load: UNIT}"),
        ("t;load (ton)", {}, "'ton' is not a known unit of force. If the column holds load itself"),
        ("t;load (mN)", {}, "'mN' is not a known unit"),
        ("t;load (mm)", {}, "needs a unit of force"),
        ("t;load (kN)", {"units": {"load": "N"}}, "kN in the file but N in the study"),
        ("t;F (kN) (A)", {"columns": {"load": 2}, "units": {"load": "N"}}, "kN in the file but N"),
        ("t;load (kN)\ns;N", {}, "kN in the file but N in the file"),
        ("t;load", {"units": {"load": "MPa"}}, "not a unit of force; use one of N, kN"),
        ("load (N);Load (kN)", {}, "column 1 .* or column 2 .*add columns: {load: NUMBER}"),
        ("t;F", {}, "the file has 't', 'F'. Add columns: {load: "),
        ("t;F", {"columns": {"load": 3}}, "no column 3, which the study names"),
    ],
)
def test_what_to_add_to_the_study(read, headers, keys, message):
    with pytest.raises(ValueError, match=message):
        read(f"{headers}\n1;2\n", **keys).numbers(LOAD)


def history(read, text, **keys):
    return read(text, **keys).in_order(STRESS).numbers(STRESS)


DECLARED = [
    "Units: ksi\nstress\n1\n",
    "#STRESS_UNITS= ksi\n#BEGIN DATA\n1\n",
    "Einheit;ksi\nt;stress\n0;1\n",
    "# rate: 100 Hz, units: s, ksi\nstress\n1\n",
    "# all values in ksi.\n# gauge A\n1\n",
    "stress,unit\n1,ksi\n",
    "stress_ksi_2\n1\n",
    "stress_ksi raw\n1\n",
]


@pytest.mark.parametrize("text", DECLARED)
def test_a_default_unit_yields_to_another_and_the_hint_is_right_if_pasted(read, text):
    with pytest.raises(ValueError, match=r'add units: {stress: "ksi"}'):
        history(read, text)
    assert history(read, text, units={"stress": "ksi"}) == pytest.approx([6.894757], rel=1e-6)


@pytest.mark.parametrize("text", DECLARED)
def test_the_study_overrules_a_declared_unit_with_a_warning(read, text):
    sheet = read(text, units={"stress": "MPa"}).in_order(STRESS)
    assert sheet.numbers(STRESS) == 1
    assert "mentions ksi. If that is its unit, the true values are 6.895 times" in sheet.warnings[0]
    assert "mentions" not in "".join(read(text, units={"stress": "ksi"}).warnings)


def test_a_unit_in_passing_does_not_excuse_a_declared_one(read):
    sheet = read("Units: ksi\n# plotted as MPa\nstress\n1\n", units={"stress": "MPa"})
    assert "row 1 mentions ksi" in sheet.warnings[0]


@pytest.mark.parametrize(
    "note",
    ["# converted from ksi", "Modulus unit: ksi", "# was ksi, 100 Hz", "# Load (ksi) of gauge 3"],
)
def test_a_unit_in_passing_is_offered_with_an_if_and_the_study_overrules_it_with_a_warning(
    read, note
):
    with pytest.raises(
        ValueError, match=r'If the column is in that unit, add units: {stress: "ksi"}'
    ):
        history(read, f"{note}\nstress\n1\n")
    sheet = read(f"{note}\nstress\n1\n", units={"stress": "MPa"})
    assert sheet.numbers(STRESS) == 1
    assert "row 1 mentions ksi" in sheet.warnings[0]


@pytest.mark.parametrize(
    "top",
    [
        "stress (tsi)",
        "Units: tsi\nstress",
        "UNITS= microstrain\nstress",
        "unit: kN\nstress",
    ],
)
def test_no_unit_is_offered_unless_the_file_names_one_that_suits(read, top):
    with pytest.raises(ValueError, match=r"add units: {stress: UNIT}"):
        history(read, f"{top}\n1\n")


@pytest.mark.parametrize(
    "note", ["Units: N, mm", "Units: SI", "Time unit: hours", "Unit 3 boiler", "Units: MPa"]
)
def test_notes_that_leave_the_default_alone(read, note):
    assert history(read, f"# {note}\nstress\n1\n") == 1


@pytest.mark.parametrize(
    "text",
    [
        "stress,unit\n1,ksi\n2,MPa\n",
        "# stress (ksi)\n1\n# stress (MPa)\n2\n",
        "Units: ksi\nstress\n1\nUnits: MPa\nstress\n2\n",
        "t,stress\ns,ksi\n0,1\nt,stress\ns,MPa\n1,2\n",
    ],
)
def test_a_unit_that_changes_down_the_file_is_refused(read, text):
    with pytest.raises(ValueError, match="use one unit a column"):
        history(read, text, units={"stress": "ksi"})


def test_each_of_several_units_is_offered(read):
    with pytest.raises(ValueError, match=r'{stress: "ksi"} or units: {stress: "psi"}'):
        history(read, "# ksi or psi\n1\n")


def test_cycles_and_preamble_values_heed_a_declared_unit(read):
    with pytest.raises(ValueError, match=r'units: {cycles: "thousands"}'):
        read("Cycles in thousands\nstress,cycles\n1,2\n").numbers(Quantity("cycles", "cycles"))
    width = Quantity("width", "length", default_unit="mm")
    with pytest.raises(ValueError, match=r'units: {width: "in"}'):
        read("Units: in, lbf\nWidth,2\nt,load\n0,1\n1,2\n").preamble(width)


def test_a_column_in_whichever_of_several_dimensions_it_has(read):
    either = replace(STRESS, other_dimensions=["strain"])
    sheet = read("t,Gauge (µm/m)\n0,500\n", columns={"stress": 2})
    assert (sheet.dimension(either), sheet.unit(either)) == (Dimension.STRAIN, "µm/m")
    assert sheet.numbers(either) == pytest.approx([5e-4], rel=1e-15)  # one multiplication
    assert read("stress (GPa)\n2\n").numbers(either) == 2000
    assert read("stress (%),stress (MPa)\n1,2\n").numbers(either) == 2
    assert read("stress\n2\n", units={"stress": "%"}).dimension(either) is Dimension.STRAIN
    with pytest.raises(ValueError, match="µm/m in the file but MPa in the study"):
        read("stress (µm/m)\n2\n", units={"stress": "MPa"}).numbers(either)
    with pytest.raises(ValueError, match=r'units: {stress: "µε"}'):
        read("Unit: µε\nstress\n2\n").numbers(either)


def test_the_unit_of_a_stated_value_leaves_the_default_alone(read):
    assert read("Modulus,206,GPa\nE (GPa),206\nt,stress\n0,1\n1,2\n").numbers(STRESS)[0] == 1


@pytest.mark.parametrize(("unit", "warnings"), [("ksi", 1), ("N/mm^2", 0)])
def test_a_default_unit_beside_another_stated_one_is_warned_of(read, unit, warnings):
    sheet = read("stress,mean\n10,5\n20,5\n", units={"stress": unit})
    sheet.numbers(STRESS)
    assert list(sheet.numbers(replace(STRESS, name="mean"))) == [5, 5]
    assert sum("wrong by a factor of 6.89" in text for text in sheet.warnings) == warnings
    assert len(sheet.warnings) == warnings
