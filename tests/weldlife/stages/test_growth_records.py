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


def fitted(folder, content, **keys):
    (folder / "tests.csv").write_text(content, encoding="utf-8")
    given = {"type": "paris", "data": {"file": "tests.csv", **keys}}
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
