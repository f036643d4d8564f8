"""numba's decorators as our kernels use them, with a cache that cannot go stale.

numba checks only the file that defines a kernel. But a kernel also holds the code of those that it
calls, and the constants that it reads, which may come from other files. So each kernel is cached
under a name that includes a digest of all of these.
"""

import hashlib
import sys
from collections.abc import Callable
from functools import cache
from numbers import Number
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

import numpy as np
from numba import njit

Kernel = TypeVar("Kernel", bound=Callable[..., Any])
_FAST: dict[str, Any] = {"fastmath": True, "error_model": "numpy"}
# Only kernels call an inlined function, so it needs no wrappers. `_nrt` turns off the counting of
# references to arrays, which is slow in an inner loop.
_INNER: dict[str, Any] = {
    "forceinline": True,
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
    "_nrt": False,
}


def compiled(function: Kernel) -> Kernel:
    """With fast mathematics, which takes every number to be finite."""
    return _cached(function, **_FAST)


def compiled_exactly(function: Kernel) -> Kernel:
    """For a kernel that uses NaN or infinity."""
    return _cached(function)


def inlined(function: Kernel) -> Kernel:
    """A part of other kernels. It may make no array."""
    kernel: Any = njit(**_FAST, **_INNER)(function)
    return kernel


def _cached(function: Kernel, **options: Any) -> Kernel:
    function.__qualname__ += f"_{_digest_of(function.__module__)}"
    options["no_cfunc_wrapper"] = True  # only C would call that, and it takes time to compile
    try:
        kernel: Any = njit(cache=True, **options)(function)
    except RuntimeError:  # neither the install nor the home folder can be written to
        kernel = njit(**options)(function)
    return kernel


@cache
def _digest_of(module: str) -> str:
    """Of a module's source, its constants, and likewise every module of ours that it draws on."""
    hashed, seen, waiting = hashlib.sha256(), set(), [module]
    while waiting:
        name = waiting.pop()
        if name in seen:
            continue
        seen.add(name)
        hashed.update(Path(str(sys.modules[name].__file__)).read_bytes())
        for key, value in vars(sys.modules[name]).items():
            if _is_constant(value) and not key.startswith("__"):
                in_full = value.tolist() if isinstance(value, np.ndarray) else value
                hashed.update(repr(in_full).encode())
            elif (home := _home_of(value)).startswith("fem."):
                waiting.append(home)
    return hashed.hexdigest()[:12]


def _is_constant(value: Any) -> bool:
    """Whether it is of a kind that numba writes into a kernel: a number, text, array or dtype."""
    if isinstance(value, type) and issubclass(value, np.generic):
        return True
    return isinstance(value, Number | str | bytes | tuple | np.generic | np.dtype | np.ndarray)


def _home_of(value: Any) -> str:
    """The name of the module that a value is, or that defines it."""
    if isinstance(value, ModuleType):
        return value.__name__
    return str(getattr(value, "__module__", ""))
