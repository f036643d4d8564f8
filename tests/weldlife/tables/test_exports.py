"""Exports against `table.evaluate`. benchmarks/validate_exports.py does so for many more tables.

An export holds the table's own coefficients, and its other numbers to twelve figures or to eight
decimals, so the two agree to 1e-7. A buried flaw's large-body solution is a series within 1e-5.
"""

import ast
import itertools
import re
import shutil
import warnings
from functools import cache
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from benchmarks import validate_exports as exports
from benchmarks.short_equations import misses_on_a_grid
from fem.joints.registry import JOINT_TYPES
from fem.roots.result import RootPath, SolvedTip, Station
from fitting.buried import BURIED, TIPS, BuriedFit, Corrections, Spans
from fitting.chebyshev import ChebyshevBasis, Series
from fitting.growth import Bs7910, Paris
from weldlife import export_table, load_table
from weldlife.cli import main
from weldlife.stages.root.tabulate import curves_of
from weldlife.tables.buried import BuriedTable
from weldlife.tables.buried_points import BuriedInputs
from weldlife.tables.exports.as_latex import as_latex
from weldlife.tables.exports.as_python import as_python
from weldlife.tables.exports.as_spreadsheet import as_spreadsheet
from weldlife.tables.exports.equation import Equation
from weldlife.tables.exports.export import DESCRIPTIONS, equation_of
from weldlife.tables.exports.mk_short import describe_short_mk
from weldlife.tables.growth_laws import GrowthTable
from weldlife.tables.kinds import KINDS
from weldlife.tables.mk_points import Aim
from weldlife.tables.root import RootTable

FORMAT_1 = Path(__file__).parents[2] / "format_1"
BARE = {"form": "synthetic", "equation": "", "valid_range": {}, "fit_error": {}}
PLATE = {"thickness": 10, "width": 100}


@cache
def old(kind):
    return load_table(FORMAT_1 / f"{kind}.json")


def joint_of(**keys):
    return JOINT_TYPES[keys["type"]].model_validate(keys)


def random_series(bounds, highest, spread, seed):
    degrees = np.array(list(itertools.product(range(highest + 1), repeat=len(bounds))))
    coefficients = np.random.default_rng(seed).normal(0, spread, len(degrees))
    return Series.of(ChebyshevBasis(np.array(bounds), degrees), coefficients)


def synthetic_buried():
    joint = joint_of(type="butt", **PLATE, weld={"width": 14, "height": 1.5, "angle": 40})
    keys = {"loads": ["tension"], "a_over_t": [], "a_over_c": [], "centre_over_t": []}
    keys |= {"accuracy": "draft", "poisson_ratio": 0.3, "supports": "free", "solver": "fast"}
    inputs, seeds = BuriedInputs(joint=joint, **keys), itertools.count()

    def correction():
        return random_series([(0, 0.8), (0, 0.8), (-1, 0.3)], 1, 0.02, next(seeds))

    spans = Spans(
        a_over_t=(0.01, 0.3),
        a_over_c=(0.15, 1.5),
        centre_over_t=(0.1, 0.9),
        greatest_c_over_t=1.5,
        least_ligament_over_a=0.2,
    )
    wall = [(inputs.section.top / 10, inputs.section.bottom / 10)]
    by_tip = {
        tip: Corrections(modes=[correction() for _ in range(4)], loads={"bending": correction()})
        for tip in TIPS[BURIED]
    }
    fit = BuriedFit(
        spans={BURIED: spans},
        stresses={"bending": random_series(wall, 12, 0.03, 99)},
        corrections={BURIED: by_tip},
    )
    errors = {"fit_error": {f"{tip}_bending": 0.01 for tip in TIPS[BURIED]}}
    return BuriedTable(**BARE | errors, coefficients=fit, inputs=inputs, points=())


def synthetic_root():
    def tip(grown):
        by_load = {"modes": {"tension": (1, 0)}, "ligament_stress": {"tension": (1, 0)}}
        return SolvedTip(
            position=(grown, 0), k={"tension": 2 + np.sin(grown)}, ligament=1, **by_load
        )

    stations = [Station(grown=s, tips=[tip(s)], touching=1) for s in (0, 0.1, 0.7, 2, 3.5, 5)]
    faces = [((0, 0), (0, 1))]
    path = RootPath(outline=[], faces=faces, stations=stations, assumed_flaw=0, ending="surface")
    joint = joint_of(type="plate", **PLATE)
    inputs = {"joint": joint, "settings": {"bending_share": 0, "accuracy": "draft"}}
    return RootTable(**BARE, coefficients=curves_of(path, joint), inputs=inputs, points=path)


def with_other_joints(joint, spans):
    """The series of an Mk table that varies two dimensions, as if it were of other ones."""
    table = old("mk")
    bounds = list(spans.values())
    parts = {
        part: {
            name: random_series([*series.bounds, *bounds], 1, 0.02, seed)
            for seed, (name, series) in enumerate(own.items())
        }
        for part, own in table.coefficients.parts.items()
    }
    joints = tuple(
        joint_of(**joint).with_dimensions(dict(zip(spans, corner, strict=True)))
        for corner in itertools.product(*bounds)
    )
    inputs = {"joints": joints, "varied": tuple(spans), "aim": Aim(tolerance=0.01, budget=9)}
    changes = {
        "coefficients": table.coefficients.model_copy(
            update={"parts": parts, "end_scale": "logarithmic"}
        ),
        "inputs": table.inputs.model_copy(update=inputs),
        "valid_range": table.valid_range | spans,
        "paper_form": {},
    }
    return table.model_copy(update=changes)


@cache
def varied_cover_plate():
    """The length of its toe over its thickness depends on both varied dimensions."""
    joint = {"type": "cover_plate", **PLATE, "weld": {"leg": 6, "angle": 45}}
    joint["attachment"] = {"thickness": 10, "width": 50, "length": 100}
    return with_other_joints(joint, {"thickness": (8.0, 20.0), "attachment.width": (20.0, 80.0)})


def eta_with_a_failed_case():
    table = old("eta")
    return table.model_copy(update={"failed": (table.inputs.places()[1],)})


def law(coefficients):
    return GrowthTable(**BARE, coefficients=coefficients, inputs={})


TWO_STAGES = {"lower_stage": {"c": 1e-14, "m": 6}, "surface": {"c": 2e-11, "m": 2.9}}
TABLES = {
    **{kind: lambda kind=kind: old(kind) for kind in set(KINDS) - {"buried", "root"}},
    "buried": synthetic_buried,
    "root": synthetic_root,
    "varied_joint": varied_cover_plate,
    "failed_eta": eta_with_a_failed_case,
    "code_law": lambda: law(Bs7910(welded=False)),
    "paris": lambda: law(
        Paris(units="m", c=1e-11, m=3, threshold=4, closure="katoh", **TWO_STAGES)
    ),
}


def functions_of(equation):
    names = {}
    exec(as_python(equation), names)
    return names


def called(function, point):
    try:
        return function(**point)
    except ValueError:
        return np.nan


def test_every_kind_of_table_has_an_export():
    assert set(DESCRIPTIONS) == set(KINDS)


@pytest.mark.parametrize("name", sorted(TABLES))
def test_python_gives_the_tables_value_and_refuses_where_it_does(name):
    table = TABLES[name]()
    equation = equation_of(table, name)
    functions, points = functions_of(equation), exports.seeded_points(equation, 20)
    with warnings.catch_warnings(action="ignore"):
        found = {key: [called(functions[key], at) for at in points] for key in equation.results}
    expected = exports.by_table(table, equation, points)
    assert 0 < np.isnan(list(expected.values())).mean() < 0.8
    assert exports.difference(found, expected) < (1e-4 if name == "buried" else 1e-7)


def test_python_needs_only_the_standard_library_and_warns_where_the_table_does():
    equation = equation_of(old("mk"), 'a """ name \\ 십자\n')
    nodes = ast.walk(ast.parse(as_python(equation)))
    imports = [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
    assert {node.module for node in imports} == {"math", "warnings"}
    functions = functions_of(equation)
    with pytest.warns(UserWarning, match="near or below zero"):
        functions["mk_deep_bending"](0.7, 1.0)
    with pytest.raises(ValueError, match="a_over_t = nan is outside"):
        functions["mk_deep_tension"](float("nan"), 0.5)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_gives_the_tables_values_and_the_stored_ones(tmp_path, monkeypatch):
    """Between them, these have each kind of step."""
    monkeypatch.setattr("weldlife.tables.exports.as_spreadsheet.READY_ROWS", 1)  # it is copied down
    cases = {}
    for name in ("mk", "notch", "root", "code_law"):
        table, path = TABLES[name](), tmp_path / f"{name}.xlsx"
        equation = equation_of(table, name)
        path.write_bytes(as_spreadsheet(equation))
        stored = exports.read_columns(path, 1)
        example = {key: stored[key][0] for key in equation.inputs}
        points = [example, *exports.seeded_points(equation, 10)]
        exports.fill_in(path, [*points, dict.fromkeys(example, "text")])
        cases[path] = stored, exports.by_table(table, equation, points)

    copies = exports.recalculated(list(cases), tmp_path)
    for copy, (stored, expected) in zip(copies, cases.values(), strict=True):
        found = exports.read_columns(copy, 12)
        assert exports.difference({key: own[:-1] for key, own in found.items()}, expected) < 1e-7
        assert found["status"][-1] == "Out of range" and "must be a number" in found["notes"][-1]
        assert stored["status"][0] == found["status"][0]
        for key in expected:
            assert stored[key][0] == pytest.approx(found[key][0], rel=1e-9)


def test_a_spreadsheet_keeps_within_excels_limits(tmp_path):
    """Microsoft's: 8192 characters a formula, and 255 a text in it. Functions are Excel 2007's."""
    export_table(varied_cover_plate(), tmp_path / "mk.xlsx")
    (row,) = openpyxl.load_workbook(tmp_path / "mk.xlsx", read_only=True).active.iter_rows(
        9, 9, values_only=True
    )
    formulas = [value for value in row if str(value).startswith("=")]
    assert max(map(len, formulas)) < 8192
    assert max(len(text) for each in formulas for text in re.findall('"([^"]*)"', each)) <= 255
    allowed = "IF AND OR NA ISNUMBER COUNT COUNTA MIN MAX ABS LN EXP SUMPRODUCT COS ACOS COSH ACOSH"
    assert set(re.findall(r"([A-Z]+)\(", "".join(formulas))) == set(allowed.split())


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles_whatever_the_tables_name(tmp_path):
    (tmp_path / "mk.tex").write_bytes(as_latex(equation_of(old("mk"), "_50% {é} 십자 $\\~^")))
    assert exports.compiled(tmp_path / "mk.tex") == "compiles"


def test_the_shipped_cruciforms_short_equation_is_within_3_percent_and_as_it_says():
    table, equation = load_table("cruciform"), Equation()
    errors = describe_short_mk(equation, table)
    assert {f"mk_{at}_{load}" for at in ("deep", "end") for load in table.inputs.loads} < set(
        errors
    )
    for name, miss in misses_on_a_grid(table, equation, side=30).items():
        error = errors[name]
        assert error.terms <= 30 and error.against_solved < 0.03
        assert error.against_table / 2 < miss <= error.against_table + 1e-6 < 0.03

    equation.drop_unused()
    functions = functions_of(equation)
    assert functions["mk_end_tension"](0.1, 0.4) == pytest.approx(
        table.evaluate(0.1, 0.4, "end"), rel=errors["mk_end_tension"].against_table
    )
    with pytest.raises(ValueError, match="Use bending_ratio_deep"):
        functions["mk_deep_bending"](0.75, 1.5)


def test_the_command_names_its_file_narrows_its_range_and_repeats_itself(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "steel").mkdir()
    shutil.copy(FORMAT_1 / "interaction.json", "steel/table.json")
    assert main(["export", "steel"]) == 0
    export_table("steel/table.json", "again.xlsx")
    assert Path("steel.xlsx").read_bytes() == Path("again.xlsx").read_bytes()

    low, high = old("interaction").valid_range["a_over_t"]
    middle = (low + high) / 2
    assert (
        main(
            ["export", "steel", "--format", "python", "--range", "a_over_t", str(low), str(middle)]
        )
        == 0
    )
    names = {}
    exec(Path("steel.py").read_text("utf-8"), names)
    others = [span[0] for span in list(old("interaction").valid_range.values())[1:]]
    assert names["r_m"](middle, *others) == pytest.approx(
        old("interaction").evaluate(middle, *others)
    )
    with pytest.raises(ValueError, match="a_over_t"):
        names["r_m"](high, *others)


def test_the_command_warns_and_keeps_a_file_of_other_content(tmp_path, capsys):
    path, table = tmp_path / "mine.py", "interaction_plate"
    path.write_text("my own work")
    assert main(["export", table, "--out", str(path)]) == 2
    assert "--overwrite" in capsys.readouterr().err and path.read_text() == "my own work"

    assert main(["export", table, "--out", str(path), "--overwrite"]) == 0
    printed = capsys.readouterr().err
    assert all(warning in printed for warning in load_table(table).warnings)
    assert "r_m" in export_table(table, path)  # the same bytes lose nothing


def test_the_sheet_to_type_in_shows_its_joint_and_that_the_table_warns(tmp_path):
    table = synthetic_root().model_copy(update={"warnings": ("It is synthetic.",)})
    export_table(table, tmp_path / "root.xlsx")
    book = openpyxl.load_workbook(tmp_path / "root.xlsx", read_only=True)
    calculate, about = (str(list(book[name].values)) for name in ("Calculate", "About"))
    assert "of this size: thickness 10 mm; width 100 mm" in calculate
    assert "The table has a warning" in calculate
    assert "It is synthetic." in about and "bending_share 0" in about


def interaction_in(**joint):
    table = old("interaction")
    inputs = table.inputs.model_copy(update={"joint": joint_of(**joint)})
    return equation_of(table.model_copy(update={"inputs": inputs}), "pair")


def test_an_edge_gussets_t_is_its_width():
    parts = {"weld": {"leg": 8, "angle": 45}, "attachment": {"length": 150, "height": 50}}
    equation = interaction_in(type="edge_gusset", **PLATE, **parts)
    assert equation.inputs["a_over_t"].meaning == "Crack depth over plate width"
    for words in ("any plate width t", "thickness 0.1 t", "weld.leg 0.08 t", "weld.angle 45°"):
        assert words in equation.holds_for[0]


def test_the_corners_of_an_outline_are_not_listed():
    points = [(-60, -10), (60, -10), (60, 5), (5, 5), (0, 0), (-60, 0)]
    equation = interaction_in(type="profile", points=points, toe=(0, 0), width=100)
    assert "the shape that is stored" in equation.holds_for[0]
    assert b"points" not in as_latex(equation)


def test_latex_gives_a_value_to_check_against():
    table = old("interaction")
    equation = equation_of(table, "pair")
    (printed,) = re.findall(r"it gives \$r_m = (.*)\$", as_latex(equation).decode())
    assert float(printed) == pytest.approx(table.evaluate(**equation.examples())[0], rel=1e-4)


@pytest.mark.parametrize(
    ("kind", "out", "keys", "message"),
    [
        ("eta", "a.xlsx", {"short": True}, "only an Mk table has a short equation"),
        ("eta", "a.csv", {}, "must end in one of .xlsx, .py, .tex"),
        ("eta", "a.py", {"format": "latex"}, "is for the format python, not latex"),
        ("eta", "table.json", {"format": "latex"}, "not written over"),
        ("mk", "a.py", {"short": True, "terms": 31}, "from 1 to 30"),
        ("mk", "a.py", {"terms": 5}, "is for the short equation"),
        ("mk", "a.py", {"ranges": {"a_over_t": (0, 0.5)}}, "lie within the table's"),
        ("mk", "a.py", {"ranges": {"a_over_t": 0.5}}, "must be two numbers"),
        ("mk", "a.py", {"ranges": {"depth": (0, 1)}}, "no input depth, only a_over_t, a_over_c"),
    ],
)
def test_a_wrong_request_is_refused_and_writes_nothing(tmp_path, kind, out, keys, message):
    with pytest.raises(ValueError, match=message):
        export_table(old(kind), tmp_path / out, **keys)
    assert not list(tmp_path.iterdir())
