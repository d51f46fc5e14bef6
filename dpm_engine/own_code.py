"""Runs a researcher's own Python file, such as a task or an agent, from its stored source."""

import inspect
import sys
from hashlib import sha256
from types import ModuleType
from typing import TypeVar

T = TypeVar("T")


def subclasses_in(source: str, file: str, base: type[T]) -> set[type[T]]:
    """The subclasses of `base` that `source` defines itself. Tracebacks call the source `file`."""
    module = ModuleType(f"dpm_own_{sha256((file + source).encode()).hexdigest()[:12]}")
    sys.modules[module.__name__] = module  # dataclasses look their module up
    exec(compile(source, file, "exec"), vars(module))
    return {
        each
        for _, each in inspect.getmembers(module, inspect.isclass)
        if issubclass(each, base) and each.__module__ == module.__name__
    }
