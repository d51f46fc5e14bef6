"""The values that each trait of an agent may take."""

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Annotated, Any, Literal

import numpy as np

from dpm_engine.errors import InputError, suggest
from dpm_engine.market import Floats
from dpm_engine.study.config import Study

Figures = float | Mapping[str, float]  # one figure for all, or a figure by name
REPORTS = ("honest", "flat", "careless", "extreme")


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    advice: str
    by: Literal["type", "rule", ""] = ""  # what a table of figures may name


Spread = Annotated[float, Range(0, 100, "a standard deviation from 0 to 100")]
LogOdds = Annotated[float, Range(-100, 100, "a change in log odds from -100 to 100, such as 0.3")]
ABILITY_TRAITS = ("success", "general", "specific", "bin_skill", "steepness")
REPORT_TRAITS = ("report_noise", "taste", "exaggeration", "own_scale", "reports")
BEFORE_WORK = (*ABILITY_TRAITS, *REPORT_TRAITS)
LEAVING_TRAITS = ("quitting", "aversion", "frustration")


def check_trait(name: str, given: Any, allowed: Range | None) -> None:
    """A trait that a researcher's own class adds may be anything."""
    if name == "reports" and given not in REPORTS:
        raise InputError(f"reports is {given!r:.60}. {suggest(given, REPORTS)}")
    if allowed:
        table = allowed.by and isinstance(given, Mapping)
        for where, figure in (
            {f"{name}.{k}": v for k, v in given.items()} if table else {name: given}
        ).items():
            if isinstance(figure, bool) or not isinstance(figure, Real):
                raise InputError(f"{where} is {figure!r:.60}. Give one number: {allowed.advice}.")
            if not allowed.low <= figure <= allowed.high:  # type: ignore[operator]
                raise InputError(f"{where} is {figure!r:.60}. Give {allowed.advice}.")


def check_names(name: str, given: Any, allowed: Range | None, study: Study) -> None:
    """A table must name only what the study has, or a misspelt name would do nothing."""
    if not allowed or not isinstance(given, Mapping):
        return
    by_type = allowed.by == "type"
    known = [*study.task_names, "x", "y"] if by_type else [*dict.fromkeys([*study.arms, "dpm", "rotation"])]
    for key in given:
        if key not in known:
            what = "task type or bin" if by_type else "arm"
            raise InputError(f"{name} names {key!r}, and the study has no such {what}. {suggest(key, known)}")


def by_type(given: Figures, study: Study, default: float) -> Floats:
    """A figure for each task type: its own, or else its bin's, or else `default`."""
    if not isinstance(given, Mapping):
        return np.full(len(study.tasks), float(given))
    return np.array([given.get(task.name, given.get(task.bin, default)) for task in study.tasks], dtype=float)
