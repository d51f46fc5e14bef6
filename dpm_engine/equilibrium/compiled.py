"""Compile a loop with Numba on its first call, and keep the machine code for later runs.

Numba refreshes its cache only when a function's own file changes. So a compiled function calls no compiled
function, and reads no constant, from another file.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "nogil": True, "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    try:
        return cast(Function, njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # neither the package's folder nor the user's cache folder can be written
        return cast(Function, njit(**_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """For a step that only compiled functions call. It becomes part of its caller."""
    # By LLVM, as Numba's own inlining counts a reference to each array at every call.
    options: dict[str, Any] = _OPTIONS | {"forceinline": True, "no_cpython_wrapper": True}
    return cast(Function, njit(**options)(function))
