"""Studies and tables as format 1 wrote them open whole, and still mean the same."""

import json

import pytest

import weldlife
from fem.joints.registry import JOINT_TYPES
from fitting.interaction import inner_f2d
from weldlife.engine.digests import SOURCE_ROOT, sources_of
from weldlife.files.results import read_json
from weldlife.pipeline import SECTIONS, load_study, plan_study
from weldlife.study.schema import study_schema
from weldlife.tables.format_1 import joints as format_1_joints
from weldlife.tables.format_1.tables import TABLES
from weldlife.tables.storage import as_stored, write_table

SAMPLES = SOURCE_ROOT / "tests/format_1"


def holds(now, stored):
    """Whether all that was stored is still there. Later formats may add to it."""
    if isinstance(stored, dict):
        return all(key in now and holds(now[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        if isinstance(now, dict):  # format 1 lists a point's loads without their names
            now = [now[load] for load in ("tension", "bending") if load in now]
        return len(now) == len(stored) and all(map(holds, now, stored))
    return now == stored


def study_keys(schema, definitions, path=""):
    """Each key that a study may hold, with its default, and each word that a key may be."""
    schema = definitions[schema["$ref"].rpartition("/")[2]] if "$ref" in schema else schema
    inner = [*schema.get("anyOf", ()), *schema.get("oneOf", ())]
    inner += [schema[key] for key in ("items", "additionalProperties") if schema.get(key)]
    for each in inner:
        if isinstance(each, dict):
            yield from study_keys(each, definitions, path)
    yield from (f"{path} may be {word}" for word in schema.get("enum", ()))
    properties = schema.get("properties", {})
    tag = properties.get("type", properties.get("method", {})).get("const")
    for key, value in properties.items():
        name = f"{path}[{tag}].{key}" if tag else f"{path}.{key}"
        is_required = key in schema.get("required", ())
        yield name if is_required else f"{name} is {json.dumps(value.get('default'))} if left out"
        yield from study_keys(value, definitions, name)


def test_the_study_is_planned():
    jobs = plan_study(load_study(SAMPLES / "study.yaml")).jobs
    assert {("mk_fit", "tee"), ("life", "panel"), ("report", "")} <= set(jobs)


def test_every_study_key_is_still_there_with_its_default():
    schema = study_schema(SECTIONS)
    now = set(study_keys(schema, schema["$defs"]))
    now |= {key.partition(" is ")[0] for key in now}  # a required key may become optional
    assert set((SAMPLES / "study_keys.txt").read_text("utf-8").splitlines()) - now == set()


@pytest.mark.parametrize("kind", TABLES)
def test_a_table_of_each_kind_opens_whole_and_is_written_in_the_latest_format(tmp_path, kind):
    path = SAMPLES / f"{kind}.json"
    table, stored = weldlife.load_table(path), read_json(path)
    assert stored.pop("format") == 1
    assert holds(as_stored(table), stored)
    write_table(tmp_path / "table.json", table)
    assert weldlife.load_table(tmp_path) == table


def test_the_schema_of_format_1_rests_on_none_of_the_live_classes():
    used = sources_of("weldlife.tables.format_1.tables")
    assert {path.parent.name for path in used} == {"format_1"}


@pytest.mark.parametrize(
    "name", ["plain", "tee", "loaded", "stiffener", "cover", "gusset", "butt", "step"]
)
def test_a_joint_as_format_1_stores_it_is_still_that_joint(name):
    stored = read_json(SAMPLES / "joints.json")[name]
    format_1_joints.JOINTS[stored["type"]].model_validate(stored)
    joint = JOINT_TYPES[stored["type"]].model_validate(stored)
    assert joint == load_study(SAMPLES / "study.yaml").family(name).members[0]


def test_a_key_that_format_1_lacks_is_refused(tmp_path):
    stored = read_json(SAMPLES / "mk.json")
    stored["inputs"]["solver"] = "fast"
    (tmp_path / "table.json").write_text(json.dumps(stored))
    with pytest.raises(ValueError, match=r"is damaged: inputs\.solver"):
        weldlife.load_table(tmp_path)


def test_the_mk_series_still_passes_through_its_solved_points():
    table = weldlife.load_table(SAMPLES / "mk.json")
    for point in read_json(SAMPLES / "mk.json")["points"]:
        for at, (y, _) in point["y"].items():
            fitted = table.evaluate(point["a_over_t"], point["a_over_c"], at)
            assert fitted == pytest.approx(y / point["plate_y"][at][0], rel=0.01)


def test_the_interaction_series_still_passes_through_its_solved_points():
    """By its own equation, factor = 1 + r_m (F2D − 1), and within the error that it states."""
    table = weldlife.load_table(SAMPLES / "interaction.json")
    for point in read_json(SAMPLES / "interaction.json")["points"]:
        r_m = table.evaluate(point["a_over_t"], point["a_over_c"], point["gap_over_c"])
        factor = 1 + r_m * (inner_f2d(point["gap_over_c"]) - 1)
        assert factor == pytest.approx(point["inner"], rel=table.fit_error["inner_end"])


def test_the_notch_curves_still_pass_through_their_solved_points():
    """Within the error that the file states, and the rounding of its points."""
    table, stored = weldlife.load_table(SAMPLES / "notch.json"), read_json(SAMPLES / "notch.json")
    means = [point for point in stored["points"] if point["method"] != "peak"]
    assert means
    for point in means:
        fitted = table.evaluate(point["distance"], point["method"], point["load"])
        error = stored["fit_error"][f"{point['load']} {point['method']}"]
        assert fitted == pytest.approx(point["factor"], rel=error + 1e-5)


@pytest.mark.parametrize(
    ("kind", "arguments", "expected", "tolerance"),
    [
        ("growth_laws", (20, 0.1), 1e3 * 5.85e-13 * 20**3.82, 1e-9),  # the law itself, in mm
        ("eta", (0.5, 1.0), 2 + 0.522 * 0.5, 0.02),  # ASTM E1820
    ],
)
def test_a_table_still_means_the_same(kind, arguments, expected, tolerance):
    table = weldlife.load_table(SAMPLES / f"{kind}.json")
    assert table.evaluate(*arguments) == pytest.approx(expected, rel=tolerance)
