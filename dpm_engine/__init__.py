"""Balanced task allocation: the equilibrium, the mechanisms, the prediction and the test of it."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from dpm_engine.errors import DpmError, InputError

if TYPE_CHECKING:
    from dpm_engine.adoption import predict_from_log
    from dpm_engine.analysis import analyze
    from dpm_engine.equilibrium import solve
    from dpm_engine.market import Market
    from dpm_engine.mechanisms import allocate
    from dpm_engine.prediction import predict_gain

__all__ = [
    "DpmError",
    "InputError",
    "Market",
    "allocate",
    "analyze",
    "predict_from_log",
    "predict_gain",
    "solve",
]

# Loaded on first use, so that `dpm --help` does not wait for NumPy, pandas and Numba.
_HOMES = {
    "Market": "market",
    "allocate": "mechanisms",
    "analyze": "analysis",
    "predict_from_log": "adoption",
    "predict_gain": "prediction",
    "solve": "equilibrium",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
