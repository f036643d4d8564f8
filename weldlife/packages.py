"""Making sure that `fem`, `fitting` and `life` are ours.

Python looks beside the running script first, where a user may well keep a `life.py`.
"""

import sys
import warnings
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path

NUMERICAL_PACKAGES = ("fem", "fitting", "life")
SOURCE_ROOT = Path(__file__).parents[1]


def claim_packages() -> None:
    """Import each of them from beside weldlife, if its name would lead elsewhere."""
    for name in NUMERICAL_PACKAGES:
        ours, found = PathFinder.find_spec(name, [str(SOURCE_ROOT)]), find_spec(name)
        if not (ours and ours.loader and found) or _is_same(found.origin, ours.origin):
            continue
        other = found.origin or f"a folder named {name}"
        if name in sys.modules:
            raise ImportError(
                f"weldlife has a package named {name}, and {other} was imported under that name "
                "already. Give it another name"
            )
        sys.modules[name] = module_from_spec(ours)
        ours.loader.exec_module(sys.modules[name])
        if not _is_same(found.origin, getattr(sys.modules["__main__"], "__file__", None)):
            warnings.warn(
                f"`import {name}` now gives weldlife's package, and not {other}. To import that "
                "too, give it another name",
                stacklevel=3,
            )


def _is_same(first: str | None, second: str | None) -> bool:
    return bool(first and second) and Path(str(first)).resolve() == Path(str(second)).resolve()
