"""The main estimates for each level of a column, and a test that the levels differ. All of it is exploratory."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import fdtrc

from dpm_engine.errors import InputError
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.jackknife import Estimate, Term, Terms
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.levels import Levels, find_column, split_people
from dpm_engine.estimation.sample import Sample
from dpm_engine.market import Floats


@dataclass(frozen=True)
class Level:
    name: str
    people: int
    unranked: int  # of them, those left out because their session has too few of this level to rank
    too_small: bool  # for any estimate
    estimates: Terms  # of gain, prediction, excess, finer_sorting and specialising, those that it allows


@dataclass(frozen=True)
class Subgroups:
    column: str
    median: float | None  # at which a number was split
    without_value: int  # people whose cell is empty, and who are in no level
    levels: tuple[Level, ...]
    p_values: dict[str, float]  # for equal gains and for equal excesses, if two levels have them
    exploratory: bool = True

    def terms(self) -> dict[str, Terms]:
        """The rows of `Result.tidy()`, by analysis and term."""
        name = f"exploratory.{self.column}"
        tests = {term: Term(math.nan, p_value=p_value) for term, p_value in self.p_values.items()}
        return {f"{name}.{level.name}": level.estimates for level in self.levels} | {name: tests}


def compare_levels(exports: Exports, column: str) -> Subgroups:
    """`column` is a column of the reports with one value per person."""
    if exports.source == "mixed":
        raise InputError(
            "Bots are mixed with people, so no level can be estimated. Choose sessions with --session."
        )
    column = find_column(exports, column)
    levels, median = split_people(exports, column)
    without_value = len(exports.members) - sum(int(people.sum()) for people in levels.values())
    return Subgroups(column, median, without_value, *estimate_levels(exports.sample, levels))


def estimate_levels(sample: Sample, levels: Levels) -> tuple[tuple[Level, ...], dict[str, float]]:
    found = []
    compared: dict[str, list[tuple[Estimate, Floats]]] = {"gain": [], "excess": []}
    for name, people in levels.items():
        evidence = Evidence(sample.keep(people))
        main, contrast = evidence.main, evidence.contrast
        estimates = {"gain": main.gain, "prediction": main.prediction, "excess": main.excess}
        estimates |= {"finer_sorting": evidence.finer_sorting, "specialising": evidence.specialising}
        terms = {term: each.term() for term, each in estimates.items() if each.tested and main.gain.tested}
        unranked = evidence.scores.people[evidence.scores.in_contrast() & ~evidence.tested].sum()
        found.append(Level(name, int(people.sum()), int(unranked), not terms, terms))
        groups = np.unique(sample.group[people])[evidence.tested]
        for term, replicates in (("gain", contrast.gains), ("excess", contrast.gains - evidence.predicted)):
            if term in terms:
                influence = np.zeros(len(sample.arm))
                influence[groups] = _influence(replicates, contrast.treated)
                compared[term].append((estimates[term], influence))
    p_values = {term: _p_equal(*zip(*each, strict=True)) for term, each in compared.items() if len(each) > 1}
    return tuple(found), p_values


def _influence(replicates: Floats, treated: np.ndarray) -> Floats:
    """Each group's term in the jackknife. Their squares sum to the variance, and their products to a covariance."""
    terms = np.zeros(len(treated))
    for arm in (treated, ~treated):
        left_out = replicates[1:][arm]
        terms[arm] = (left_out - left_out.mean()) * math.sqrt(1 - 1 / arm.sum())
    return terms


def _p_equal(estimates: Sequence[Estimate], influences: Sequence[Floats]) -> float:
    """Wald's test, with the small-sample correction of Welch's ANOVA. Levels that share live groups covary."""
    k, values = len(estimates), np.array([each.value for each in estimates])
    floor = 1e-18 * np.eye(k)  # as in `Estimate.p_value`
    covariance = np.inner(influences, influences) + floor
    steps = np.diff(np.eye(k), axis=0)
    wald = (steps @ values) @ np.linalg.pinv(steps @ covariance @ steps.T) @ (steps @ values)
    precision = 1 / covariance.diagonal()
    freedoms = np.array([each.degrees_of_freedom for each in estimates])
    spread = ((1 - precision / precision.sum()) ** 2 / freedoms).sum()
    freedom = min((k**2 - 1) / (3 * spread), np.any(influences, axis=0).sum() - k)
    return float(fdtrc(k - 1, max(freedom, 1), wald / (k - 1) / (1 + 2 * (k - 2) * spread / (k**2 - 1))))
