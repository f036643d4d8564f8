"""The versions that weldlife's numbers depend on."""

from functools import cache
from importlib import metadata

NUMERICAL_LIBRARIES = ("gmsh", "numba", "numpy", "pyamg", "scikit-fem", "scipy")


@cache
def library_versions() -> dict[str, str]:
    return {name: metadata.version(name) for name in NUMERICAL_LIBRARIES}


@cache
def versions() -> dict[str, str]:
    """Of weldlife itself, and of its numerical libraries."""
    return {"weldlife": metadata.version("weldlife"), **library_versions()}
