"""From a STEP file's text to one solid in a gmsh session."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any


def import_solid(occ: Any, step: str) -> int:
    """Add the file's parts, in mm and fused, and return the solid's tag."""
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
    if len(solids) > 1:
        solids, _ = occ.fuse(solids[:1], solids[1:])
    if len(solids) != 1:
        raise ValueError(f"the STEP file must hold one connected solid, and holds {len(solids)}")
    occ.synchronize()
    return int(solids[0][1])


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
