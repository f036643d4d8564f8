"""A root crack's history and its drawing, as rows and keys."""

import numpy as np

from fem.roots.result import RootPath
from fitting.values import Floats
from life.growth.root import RootHistory
from weldlife.stages.life.rows import Row, Rows, rows_of


def history_rows(cycles: Floats, grown: Floats, history: RootHistory, path: RootPath) -> Rows:
    """x and y are the leading tip's."""
    x, y = path.places(grown)[path.leader].T
    return rows_of({"cycles": cycles, "grown": grown, "x": x, "y": y} | history._asdict())


def drawing_keys(path: RootPath, grown: float) -> Row:
    """The table may be a user's file, which the report does not read."""
    return {
        "outline": path.outline,
        "faces": path.faces,
        "tracks": path.tracks.round(4).tolist(),
        "leader": path.leader,
        "stops": path.places(np.array([grown]))[:, 0].round(4).tolist(),
    }
