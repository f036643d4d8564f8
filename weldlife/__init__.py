"""Fatigue of welded joints: from geometry to coefficient tables to lives.

What is listed here is public, and stays working. Everything else may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

from weldlife.packages import claim_packages

if TYPE_CHECKING:
    from weldlife.api import assess_flaw, export_table, load_table, predict_life, solve_crack

__all__ = ["assess_flaw", "export_table", "load_table", "predict_life", "solve_crack"]

claim_packages()


def __getattr__(name: str) -> Any:
    # Every job imports this package, and most need none of what the API loads.
    if name in __all__:
        return getattr(importlib.import_module("weldlife.api"), name)
    raise AttributeError(f"module 'weldlife' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
