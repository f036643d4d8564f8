"""The plain plate of a table with few cracks, against solved cracks that it has not seen."""

import numpy as np
import pytest

from weldlife.api import load_table
from weldlife.stages.mk.grid import Errors
from weldlife.stages.mk.source import wide_plate
from weldlife.stages.mk.tabulate import SolvedCracks, sampled_table
from weldlife.tables.mk_plate import WidePlate
from weldlife.tables.storage import write_table


def test_a_third_of_the_cracks_give_the_plate_of_the_others(tmp_path):
    """The shipped cruciform's, up to half its depth. 1.5 % is 6 % of a life.

    K at a point scatters more from mesh to mesh than a mean does, most of all at the end.
    """
    whole = load_table("cruciform")
    few = SolvedCracks(inputs=whole.inputs, points=whole.points[::3], warnings=())
    errors = Errors(fit={}, mesh={}, warnings=())
    write_table(tmp_path / "table.json", sampled_table(few, errors, WidePlate.of(wide_plate())))
    model, _ = load_table(tmp_path).model(whole.inputs.joints[0])
    unseen = [p for p in whole.points if p not in few.points and p.a_over_c and p.a_over_t <= 0.5]
    depths, shapes = np.array([(point.a_over_t, point.a_over_c) for point in unseen]).T
    for at in ("deep", "end"):
        solved = [point.means.plate_y[at]["tension"] for point in unseen]
        assert model.means.plate(at, depths, shapes) == pytest.approx(solved, rel=0.015)
        solved = [point.plate_y[at]["tension"] for point in unseen]
        assert model.plate(at, depths, shapes) == pytest.approx(solved, rel=0.025)
