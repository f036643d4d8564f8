"""`supports: held` leaves a far plate loose if its underside is at another level."""

from pathlib import Path

import pytest

from weldlife.files.results import read_json, write_json
from weldlife.pipeline import study_from
from weldlife.stages.mk import files
from weldlife.stages.mk.cases import cases_at
from weldlife.stages.mk.grid import CrackGrid
from weldlife.stages.mk.plan import inputs_of
from weldlife.stages.mk.steps import GatherPoints

UPPER = [(30, 10), (0, 10), (-6, 14), (-12, 14), (-18, 11), (-40, 11)]
POINTS = [*UPPER, (-40, -1), (-12, -1), (-6, 0), (30, 0)]
BUTT = {"type": "profile", "points": POINTS, "toe": (0, 10), "width": 100}


@pytest.mark.parametrize(("supports", "count"), [("held", 1), ("free", 0)])
def test_a_table_warns_of_a_loose_far_plate(tmp_path, supports, count):
    entry = {"joint": "butt", "supports": supports, "a_over_t": [0.1], "a_over_c": [0.5]}
    study = study_from(Path("study"), joints={"butt": BUTT}, mk={"a": entry})
    inputs = inputs_of(study, "a")
    (place,) = CrackGrid(inputs).asked
    failures = {case.identity(): "not solved" for case in cases_at(inputs, place)}
    write_json(tmp_path / "batch.json", {"failures": failures})  # the warning needs no solve
    GatherPoints(name="a", inputs=inputs, batches=("batch.json",)).run(tmp_path)
    warnings = read_json(files.SOLVED.path(tmp_path, "a"))["warnings"]
    assert sum("leaves the far plate loose" in text for text in warnings) == count
