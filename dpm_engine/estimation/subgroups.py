"""The main estimates for each level of a column, and a test that the levels differ. All of it is exploratory."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import fdtrc

from dpm_engine.errors import InputError
from dpm_engine.estimation.estimate import Analysis, Estimate
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.jackknife import deviations
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.levels import Levels, find_column, split_people
from dpm_engine.estimation.predictions import PredictionKind
from dpm_engine.estimation.sample import Sample
from dpm_engine.market import Floats


@dataclass(frozen=True)
class Level:
    name: str
    people: int
    estimates: Analysis  # those that it allows; empty if the level is too small, or abandoned too much


@dataclass(frozen=True)
class Subgroups:
    column: str
    median: float | None  # at which a number was split
    without_value: int  # people whose cell is empty, and who are in no level
    levels: tuple[Level, ...]
    p_values: dict[str, float]  # for equal gains and for equal excesses, if two levels have them
    exploratory: bool = True

    def analyses(self) -> dict[str, Analysis]:
        name = f"exploratory.{self.column}"
        tests = Analysis({term: Estimate(p_value=p_value) for term, p_value in self.p_values.items()})
        return {f"{name}.{level.name}": level.estimates for level in self.levels} | {name: tests}


def compare_levels(exports: Exports, column: str, prediction: PredictionKind) -> Subgroups:
    """Estimate each level of a column of the reports that has one value per person."""
    if exports.source == "mixed":
        raise InputError(
            "Bots are mixed with people, so no level can be estimated. Choose sessions with --session."
        )
    column = find_column(exports, column)
    levels, median = split_people(exports, column)
    without_value = len(exports.members) - sum(int(people.sum()) for people in levels.values())
    return Subgroups(column, median, without_value, *estimate_levels(exports.sample, levels, prediction))


def estimate_levels(
    sample: Sample, levels: Levels, prediction: PredictionKind = "ranked"
) -> tuple[tuple[Level, ...], dict[str, float]]:
    found = []
    compared: dict[str, list[tuple[Estimate, Floats]]] = {"gain": [], "excess": []}
    for name, people in levels.items():
        evidence = Evidence.of(sample.keep(people), prediction)
        usable = evidence.gain.tested and not evidence.too_much_abandoned
        terms = evidence.analysis("finer_sorting", "specialising")
        terms = Analysis({term: each for term, each in terms.items() if usable and each.tested})
        found.append(Level(name, int(people.sum()), terms))
        for term, replicates in (("gain", evidence.gains), ("excess", evidence.gains - evidence.predicted)):
            if term in terms:
                influence = np.zeros(len(sample.arm))
                influence[np.unique(sample.group[people])] = deviations(replicates, evidence.contrast.arms)
                compared[term].append((terms[term], influence / evidence.reached))
    p_values = {term: _p_equal(*zip(*each, strict=True)) for term, each in compared.items() if len(each) > 1}
    return tuple(found), p_values


def _p_equal(estimates: Sequence[Estimate], influences: Sequence[Floats]) -> float:
    """Give Wald's test, with the small-sample correction of Welch's ANOVA. Levels that share live groups covary."""
    k, values = len(estimates), np.array([each.value for each in estimates])
    floor = 1e-18 * np.eye(k)  # as in `student`
    covariance = np.inner(influences, influences) + floor
    steps = np.diff(np.eye(k), axis=0)
    wald = (steps @ values) @ np.linalg.pinv(steps @ covariance @ steps.T) @ (steps @ values)
    precision = 1 / covariance.diagonal()
    freedoms = np.array([each.freedom for each in estimates])
    spread = ((1 - precision / precision.sum()) ** 2 / freedoms).sum()
    freedom = min((k**2 - 1) / (3 * spread), np.any(influences, axis=0).sum() - k)
    return float(fdtrc(k - 1, max(freedom, 1), wald / (k - 1) / (1 + 2 * (k - 2) * spread / (k**2 - 1))))
