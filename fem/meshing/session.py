"""A gmsh session with our own options."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

MISSING_LIBRARIES = """gmsh lacks system libraries ({cause}). Install them with
  Debian, Ubuntu: sudo apt-get install libgl1 libglu1-mesa libxcursor1 libxft2 libxinerama1 libgomp1
  Fedora, RHEL:   sudo dnf install mesa-libGL mesa-libGLU libXcursor libXft libXinerama libgomp"""
OPTIONS = {
    "General.Terminal": 0,
    "General.NumThreads": 1,  # more would make the mesh differ from run to run
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.LcIntegrationPrecision": 1e-3,
}


def load_gmsh() -> Any:
    try:
        import gmsh
    except OSError as error:
        raise RuntimeError(MISSING_LIBRARIES.format(cause=error)) from error
    return gmsh


@contextmanager
def session() -> Iterator[Any]:
    """The gmsh module with an empty model. Its failures become RuntimeErrors."""
    gmsh = load_gmsh()
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        for name, value in OPTIONS.items():
            gmsh.option.setNumber(name, value)
        yield gmsh
    except Exception as error:
        if type(error) is Exception:  # all that gmsh raises
            raise RuntimeError(f"gmsh failed: {error}") from error
        raise
    finally:
        gmsh.finalize()


if __name__ == "__main__":  # the set-up's check
    try:
        load_gmsh()
    except RuntimeError as missing:
        raise SystemExit(str(missing)) from None
