"""Balanced task allocation: the equilibrium, the mechanisms, the prediction and the test of it."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from dpm_engine import aliases  # noqa: F401  (keeps old imports working)
from dpm_engine.errors import DpmError, InputError

if TYPE_CHECKING:  # for editors and type checkers
    from dpm_engine.analysis import analyze as analyze
    from dpm_engine.equilibrium import solve as solve
    from dpm_engine.firm import predict_from_log as predict_from_log
    from dpm_engine.market import Market as Market
    from dpm_engine.mechanisms import allocate as allocate
    from dpm_engine.planning import calibrate as calibrate
    from dpm_engine.planning import diagnose as diagnose
    from dpm_engine.planning import power_curve as power_curve
    from dpm_engine.prediction.formula import predict_gain as predict_gain
    from dpm_engine.study.config import Study as Study
    from dpm_engine.study.loading import load_study as load_study

__version__ = "1.2.0"

# Loaded on first use, so that `dpm --help` does not wait for NumPy, pandas and Numba.
_HOMES = {
    "Market": "market",
    "Study": "study.config",
    "allocate": "mechanisms",
    "analyze": "analysis",
    "calibrate": "planning",
    "diagnose": "planning",
    "load_study": "study.loading",
    "power_curve": "planning",
    "predict_from_log": "firm",
    "predict_gain": "prediction.formula",
    "solve": "equilibrium",
}
__all__ = ["DpmError", "InputError", *_HOMES]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
