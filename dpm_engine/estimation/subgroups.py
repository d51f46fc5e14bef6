"""The main estimates for each condition, or each level of a column, and a test that they differ."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import fdtrc

from dpm_engine.errors import InputError, suggest
from dpm_engine.estimation.estimate import Analysis, Estimate, PerStudy
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.jackknife import deviations
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.predictions import PredictionKind
from dpm_engine.estimation.sample import Sample
from dpm_engine.market import Mask
from dpm_engine.prose import Prose
from dpm_engine.schema import REPORT_COLUMNS, SURVEY_PREFIX

say = Prose(__file__)

MAX_LEVELS = 20
_CODES = ("preferred_part",)  # numbers that stand for choices, and so have no median
_ADDED = ("group_row", "person_row", "type_row", "reason")  # by `join_exports`
Levels = dict[str, Mask]  # a level's name, and which of the analysed people are in it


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
        name = f"exploratory.{self.column}" if self.exploratory else "conditions"
        tests = Analysis({term: Estimate(p_value=p_value) for term, p_value in self.p_values.items()})
        return {f"{name}.{level.name}": level.estimates for level in self.levels} | {name: tests}


def compare_levels(exports: Exports, column: str, prediction: PredictionKind) -> Subgroups:
    """Estimate each level of a column of the reports that has one value per person."""
    if exports.source == "mixed":
        raise InputError(
            "Bots are mixed with people, so no level can be estimated. Choose sessions with --session."
        )
    column = _find_column(exports, column)
    levels, median = _split_people(exports, column)
    without_value = len(exports.members) - sum(int(people.sum()) for people in levels.values())
    return Subgroups(column, median, without_value, *estimate_levels(exports.sample, levels, prediction))


def compare_conditions(exports: Exports, prediction: PredictionKind) -> Subgroups | None:
    """Estimate each condition, if the analysed people are in several."""
    conditions = exports.members["condition"]
    levels = {name: (conditions == name).to_numpy() for name in sorted(set(conditions) - {""})}
    if len(levels) < 2 or exports.source == "mixed":
        return None
    estimates = estimate_levels(exports.sample, levels, prediction)
    return Subgroups("condition", None, int((conditions == "").sum()), *estimates, exploratory=False)


def estimate_levels(
    sample: Sample, levels: Levels, prediction: PredictionKind = "ranked"
) -> tuple[tuple[Level, ...], dict[str, float]]:
    found, alone = [], [Evidence.of(sample.keep(people), prediction) for people in levels.values()]
    for (name, people), evidence in zip(levels.items(), alone, strict=True):
        usable = evidence.gain.tested and not evidence.too_much_abandoned
        terms = evidence.analysis("finer_sorting", "specialising").items()
        found.append(
            Level(name, int(people.sum()), Analysis(pair for pair in terms if usable and pair[1].tested))
        )
    p_values = {}
    for term in ("gain", "excess"):
        if len(having := [at for at, level in enumerate(found) if term in level.estimates]) > 1:
            marks = list(levels.values())
            p_values[term] = float(p_equal(sample, [(marks[at], alone[at]) for at in having], term))
    return tuple(found), p_values


def p_equal(sample: Sample, levels: Sequence[tuple[Mask, Evidence]], term: str) -> PerStudy:
    """Test that the gain, or the excess, is the same among each level's people.

    It is Wald's test, with the small-sample correction of Welch's ANOVA. Levels that share live groups covary.
    """
    k, estimates = len(levels), [getattr(evidence, term) for _, evidence in levels]
    terms = np.zeros((*sample.arm.shape[:-1], k, sample.arm.shape[-1]))
    for at, (people, evidence) in enumerate(levels):
        replicates = evidence.gains if term == "gain" else evidence.gains - evidence.predicted
        own = deviations(replicates, evidence.contrast.arms) / evidence.reached[..., None]
        terms[..., at, :][..., np.unique(sample.group[people])] = np.nan_to_num(own)
    covariance = terms @ terms.swapaxes(-1, -2) + 1e-18 * np.eye(k)  # the floor of `student`
    steps = np.diff(np.eye(k), axis=0)
    gaps = np.stack([each.value for each in estimates], axis=-1) @ steps.T
    wald = np.einsum("...i,...ij,...j", gaps, np.linalg.pinv(steps @ covariance @ steps.T), gaps)
    precision = 1 / covariance.diagonal(axis1=-2, axis2=-1)
    freedoms = np.stack([np.where(each.tested, each.freedom, np.nan) for each in estimates], axis=-1)
    spread = ((1 - precision / precision.sum(axis=-1, keepdims=True)) ** 2 / freedoms).sum(axis=-1)
    freedom = np.minimum((k**2 - 1) / (3 * spread), terms.any(axis=-2).sum(axis=-1) - k)
    return fdtrc(k - 1, np.maximum(freedom, 1), wald / (k - 1) / (1 + 2 * (k - 2) * spread / (k**2 - 1)))


def _find_column(exports: Exports, name: str) -> str:
    """A study's own question can be named without its prefix."""
    reports, wanted = exports.reports, name.strip().lower()
    filled = [each for each in reports if each not in _ADDED and _given(reports[each]).any()]
    column = next((each for each in (wanted, SURVEY_PREFIX + wanted) if each in filled), None)
    if column is None:
        raise InputError(say("no_column", name=repr(name), hint=suggest(wanted, map(str, filled))))
    if column == "treatment":
        raise InputError(say("treatment"))
    if (reports.groupby("person_row")[column].nunique(dropna=False) > 1).any():
        raise InputError(say("by_type", column=repr(column)))
    return column


def _split_people(exports: Exports, column: str) -> tuple[Levels, float | None]:
    """The levels, and the median if a number was split at it. Someone with an empty cell is in no level."""
    cells = exports.members[column]
    given = _given(cells).to_numpy()
    numbers = pd.to_numeric(cells.astype(str).str.replace(",", "."), errors="coerce").to_numpy(float)
    is_text = column in REPORT_COLUMNS and REPORT_COLUMNS[column].kind is str
    if not is_text and np.isfinite(numbers[given]).all():
        distinct = np.unique(numbers[given])
        if len(distinct) <= 2 or column in _CODES:
            return {f"{each:.12g}": numbers == each for each in distinct}, None
        median = float(np.median(numbers[given]))
        cut = f"{median:.12g}"
        if median == distinct[-1]:  # nobody is above it
            return {f"below {cut}": numbers < median, f"at least {cut}": numbers >= median}, median
        return {f"at most {cut}": numbers <= median, f"above {cut}": numbers > median}, median
    if len(names := sorted(set(cells[given]))) > MAX_LEVELS:
        raise InputError(say("too_many", column=repr(column), values=len(names), most=MAX_LEVELS))
    return {name: (cells == name).to_numpy() for name in names}, None


def _given(cells: pd.Series) -> pd.Series:
    """R writes NA for an empty cell."""
    return cells.notna() & ~cells.isin(["", "NA"])
