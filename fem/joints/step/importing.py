"""From a STEP file's text to its fused parts in a gmsh session."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from fem.meshing.session import load_gmsh


def import_parts(occ: Any, step: str, tolerance: float) -> list[int]:
    """Add the file's solids in mm, and fuse those within `tolerance`. Returns their tags."""
    with tempfile.TemporaryDirectory() as folder, silenced():
        path = Path(folder, "joint.step")
        path.write_text(step, encoding="latin-1")
        try:
            shapes = occ.importShapes(str(path))
        except Exception as error:
            raise ValueError(
                "the file cannot be read as STEP: it is damaged or cut short"
            ) from error
    solids = [(dim, tag) for dim, tag in shapes if dim == 3]
    if not solids:
        raise ValueError("the STEP file must hold one connected solid, and holds 0")
    if len(solids) > 1:
        with _boolean_tolerance(tolerance):
            solids, _ = occ.fuse(solids[:1], solids[1:])
    occ.synchronize()
    return [tag for _, tag in solids]


@contextmanager
def _boolean_tolerance(tolerance: float) -> Iterator[None]:
    options, name = load_gmsh().option, "Geometry.ToleranceBoolean"
    usual = options.getNumber(name)
    options.setNumber(name, tolerance)
    try:
        yield
    finally:
        options.setNumber(name, usual)


@contextmanager
def silenced() -> Iterator[None]:
    """OpenCASCADE writes its parser's complaints straight to the terminal."""
    kept = os.dup(1)
    with Path(os.devnull).open("w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)
