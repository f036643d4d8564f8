"""Fatigue of welded joints: from geometry to coefficient tables to lives.

What is listed here is public, and stays working. Everything else may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

from weldlife.packages import claim_packages

if TYPE_CHECKING:
    from weldlife.api import assess_flaw, export_table, load_table, predict_life, solve_crack
    from weldlife.studies import StudyWarning, open_results, run_study

    __version__: str

__all__ = [
    "StudyWarning",
    "assess_flaw",
    "export_table",
    "load_table",
    "open_results",
    "predict_life",
    "run_study",
    "solve_crack",
]
_OF_STUDIES = ("StudyWarning", "open_results", "run_study")

claim_packages()


def __getattr__(name: str) -> Any:
    # Every job imports this package, and most need none of what the API loads.
    if name in __all__:
        module = "weldlife.studies" if name in _OF_STUDIES else "weldlife.api"
        return getattr(importlib.import_module(module), name)
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version("weldlife")
    raise AttributeError(f"module 'weldlife' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
