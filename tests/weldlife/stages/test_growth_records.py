import numpy as np
import pytest
from pydantic import TypeAdapter

from fitting.growth import Paris
from weldlife.stages.drift import Recheck
from weldlife.stages.growth_laws import doubts
from weldlife.stages.growth_laws.entry import LawEntry
from weldlife.stages.growth_laws.steps import FitLaw, ReadRates
from weldlife.stages.growth_laws.verify import verify
from weldlife.tables.growth_laws import GrowthTable
from weldlife.tables.storage import read_table

CRACKS = np.geomspace(5, 20, 40)
# Paris's law with C = 1e-8 and m = 3, at 100 MPa in an endless plate.
CYCLES = 2 * (5**-0.5 - CRACKS**-0.5) / (1e-8 * (100 * np.sqrt(np.pi / 1000)) ** 3)
TEST = {
    "specimen": {"type": "centre_crack", "width": 1e5, "thickness": 2},
    "stress_range": 100,
    "ratio": 0.1,
}


def text(header, *columns):
    return "\n".join([header, *(",".join(map(str, row)) for row in zip(*columns, strict=True))])


def fitted(folder, content, law=None, **keys):
    (folder / "tests.csv").write_text(content, encoding="utf-8")
    given = {"type": "paris", "data": {"file": "tests.csv", **keys}, **(law or {})}
    entry = TypeAdapter(LawEntry).validate_python(given, context={"folder": folder})
    for step in (ReadRates, FitLaw):
        step(name="law", entry=entry).run(folder)
    return read_table(folder / "growth_laws/law/table.json", GrowthTable)


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (text("a (mm),N", CRACKS, CYCLES), TEST),
        (text("a (mm),N", CRACKS, CYCLES), TEST | {"reduction": "polynomial"}),
        (text("a (mm),N", CRACKS, CYCLES), TEST | {"stress_range": None, "force_range": 2e7}),
        (text("Cycles,2a (m)", CYCLES, CRACKS / 500), TEST),
        (text("a (mm),N,ΔP (kN)", CRACKS, CYCLES, [2e4] * 40), TEST),
        (
            text("L (mm),a (mm),N", 2 * CRACKS, CRACKS + 1, CYCLES),
            TEST | {"columns": {"total_length": 1}},
        ),
        (
            text("a_mm,P1,P2,P3", CRACKS, CYCLES, CYCLES, 9 * CYCLES),
            TEST | {"specimens": ["P1", "P2"]},
        ),
        (text("N,P1 (mm),P2 (mm)", CYCLES, CRACKS, CRACKS), TEST),
        (text("specimen,a (mm),N", ["x"] * 40 + ["y"] * 40, [*CRACKS] * 2, [*CYCLES] * 2), TEST),
        (text("ΔK (MPa√m),da/dN (m/cycle),R", CRACKS, 1e-11 * CRACKS**3, [0.1] * 40), {}),
    ],
)
def test_every_layout_gives_back_the_law(tmp_path, content, keys):
    """To the second-order error of reducing steps of 3.6 %."""
    table = fitted(tmp_path, content, **keys)
    assert table.coefficients.m == pytest.approx(3, rel=2e-3)
    assert table.evaluate(k_range=16, ratio=0.1) == pytest.approx(1e-8 * 16**3, rel=5e-3)


def test_a_table_refuses_extrapolation_and_can_be_fitted_again(tmp_path):
    table = fitted(tmp_path, text("a (mm),N", CRACKS, CYCLES), **TEST)
    with pytest.raises(ValueError, match="k_range must be from"):
        table.evaluate(k_range=50, ratio=0.1)
    drifts = verify(table, Recheck(1, tmp_path))
    assert [d.label for d in drifts] == ["c", "m"]
    assert [d.fresh for d in drifts] == pytest.approx([d.stored for d in drifts], rel=1e-9)


@pytest.mark.parametrize(
    ("content", "keys", "message"),
    [
        (text("a (mm),N", CRACKS, CYCLES), {"ratio": 0.1}, "add specimen"),
        (text("a (mm),N", CRACKS, CYCLES), TEST | {"ratio": None}, "add ratio"),
        (text("a (mm),N", CRACKS, CYCLES), TEST | {"stress_range": None}, "add stress_range"),
        (text("a,N", CRACKS, CYCLES), TEST, "unit"),
        (text("a (m),N", 1000 * CRACKS, CYCLES), TEST, "check the unit"),
        (text("a (mm),N", [*CRACKS] * 2, [*CYCLES] * 2), TEST, "specimen column missing"),
        (text("a (mm),N,R", CRACKS, CYCLES, [0.5] * 40), TEST, "differs from the study"),
        (text("a (mm),N,ΔP (kN)", CRACKS, CYCLES, [1e4] * 40), TEST, "another gross stress"),
        (text("a (mm),P,Q", CRACKS, CYCLES, CYCLES), TEST | {"specimens": ["Z"]}, "no specimen"),
    ],
)
def test_unusable_records_name_their_file_and_the_remedy(tmp_path, content, keys, message):
    with pytest.raises(ValueError, match=rf"tests\.csv.*{message}"):
        fitted(tmp_path, content, **keys)


def test_a_compact_tension_record_has_the_standards_k(tmp_path):
    """ASTM E399 tabulates f = 9.66 at a/W = 0.5, in K = P f/(B √W)."""
    content = text("a (mm),N", [24, 26, 28, 30, 32], [0, 1e4, 1.7e4, 2.2e4, 2.5e4])
    specimen = {"type": "compact_tension", "width": 50, "thickness": 25}
    first = fitted(tmp_path, content, specimen=specimen, force_range=1e4, ratio=0.1).points[0]
    assert first.k_range == pytest.approx(0.01 * 9.66 / (0.025 * np.sqrt(0.05)), rel=5e-4)


def test_wrong_units_are_warned_of_also_in_the_surface_constants():
    assert not list(doubts.of_units(Paris(units="m", c=1e-11, m=3)))
    (warning,) = doubts.of_units(Paris(units="m", c=1e-11, m=3, surface={"c": 1e-8, "m": 3}))
    assert "0.08 mm/cycle at ΔK = 20" in warning and "check units (m)" in warning


K_RANGES = np.array([4.0, 6, 9, 13, 20, 30])
RATES = 1e-8 * K_RANGES**3
UNITS = {"units": {"k_range": "MPa√m", "rate": "mm/cycle"}}
# Katoh's U is 2/3 at R = 0 and 1 at R = 0.5, so these columns lie on one line in U ΔK.
K_BY_RATIO = (RATES, 1.5 * K_RANGES, K_RANGES)


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (text("da/dN,0,0.5", *K_BY_RATIO), UNITS),
        (text(",0.0,0.5", *K_BY_RATIO), UNITS | {"columns": {"rate": 1}}),
        (text("da/dN,ΔK (R=0),ΔK (R=0.5)", *K_BY_RATIO), UNITS),
        (text("ΔK,R = 0,R = 0.5", K_RANGES, RATES / 1.5**3, RATES), UNITS),
    ],
)
def test_a_table_with_a_column_for_each_ratio_is_read_whole(tmp_path, content, keys):
    table = fitted(tmp_path, content, {"closure": "katoh"}, **keys)
    assert [point.ratio for point in table.points] == [0] * 6 + [0.5] * 6
    assert "taken as header" not in " ".join(table.warnings)
    assert (table.coefficients.c, table.coefficients.m) == pytest.approx((1e-8, 3))  # exact data


@pytest.mark.parametrize("keys", [{"ratio": 0.5}, {"columns": {"k_range": 3}}])
def test_the_ratio_or_the_column_picks_one_curve(tmp_path, keys):
    table = fitted(tmp_path, text("da/dN,0,0.5", *K_BY_RATIO), **UNITS, **keys)
    assert [(p.k_range, p.ratio) for p in table.points] == [(k, 0.5) for k in K_RANGES]


def test_a_specimen_that_listed_rates_leave_unused_is_warned_of(tmp_path):
    content = text("a (mm),ΔK,da/dN", K_RANGES, K_RANGES, RATES)
    assert "are not used" in fitted(tmp_path, content, **UNITS | TEST).warnings[0]


def test_specimens_side_by_side_take_the_ratios_in_their_headers(tmp_path):
    content = text("a (mm),R=0.1,R=0.5", CRACKS, CYCLES, CYCLES / 2)
    points = fitted(tmp_path, content, **TEST | {"ratio": None}).points
    assert {(p.specimen, round(p.ratio, 9)) for p in points} == {("R=0.1", 0.1), ("R=0.5", 0.5)}


@pytest.mark.parametrize(
    ("content", "keys", "message"),
    [
        (text("da/dN,0,0.5", *K_BY_RATIO), {"columns": {"k_range": 3}}, "header '0.5' that diff"),
        (text("da/dN,0,0.5", *K_BY_RATIO), {}, "R = 0, 0.5, and none for the ratio 0.1"),
        (text("a (mm),R=0.1,R=0.5", CRACKS, CYCLES, CYCLES), TEST, "'R=0.5' that differs"),
    ],
    ids=["column", "no column", "specimens"],
)
def test_a_ratio_that_the_file_contradicts_is_refused(tmp_path, content, keys, message):
    with pytest.raises(ValueError, match=rf"tests\.csv.*{message}"):
        fitted(tmp_path, content, **UNITS | keys | {"ratio": 0.1})


def test_the_study_overrules_the_preambles_ratio_with_a_warning(tmp_path):
    table = fitted(tmp_path, text("R = 0.5\nΔK,da/dN", K_RANGES, RATES), **UNITS | {"ratio": 0.1})
    assert {point.ratio for point in table.points} == {0.1}
    assert any("its preamble gives 0.5" in warning for warning in table.warnings)


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("ΔK,da/dN", "3 things.*k_range: UNIT.*rate: UNIT.*add ratio"),
        ("a,N", "4 things.*crack: UNIT.*add specimen.*add stress_range.*add ratio"),
    ],
)
def test_one_refusal_lists_all_that_is_missing(tmp_path, header, message):
    with pytest.raises(ValueError, match=message):
        fitted(tmp_path, text(header, K_RANGES, RATES))


def test_rates_against_kmax_below_a_ratio_of_zero(tmp_path):
    """Only the tensile part drives this growth, so at R = −1 the whole range is twice Kmax."""
    content = text("ΔK,da/dN,R", [*K_RANGES] * 2, [*RATES] * 2, [-1] * 6 + [0] * 6)
    law = {"closure": "tensile_part"}
    assert "at R = -1 is 2 times" in fitted(tmp_path, content, law, **UNITS).warnings[0]
    table = fitted(tmp_path, content, law, **UNITS, negative_ratio_range="tensile_part")
    assert (table.coefficients.c, table.coefficients.m) == pytest.approx((1e-8, 3))  # exact data
    whole = fitted(tmp_path, content, law, **UNITS, negative_ratio_range="whole")
    assert whole.points[0].k_range == K_RANGES[0] == table.points[0].k_range / 2
    assert "E647" not in " ".join((*table.warnings, *whole.warnings))
