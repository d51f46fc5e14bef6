"""Compile a loop with Numba on its first call, and keep the machine code for later runs.

Numba refreshes its cache only when a function's own file changes. So a compiled function calls no compiled
function, and reads no constant, from another file.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    options: dict[str, Any] = {"error_model": "numpy", "nogil": True, "no_cfunc_wrapper": True}
    try:
        return cast(Function, njit(cache=True, **options)(function))
    except RuntimeError:  # neither the package's folder nor the user's cache folder can be written
        return cast(Function, njit(**options)(function))


def inlined(function: Function) -> Function:
    """For a step that only compiled functions call. It becomes part of its caller."""
    return cast(Function, njit(inline="always", error_model="numpy")(function))
