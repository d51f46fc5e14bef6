"""Sort people into the levels of one column of the reports."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dpm_engine.errors import InputError, suggest
from dpm_engine.estimation.joining import Exports
from dpm_engine.prose import Prose
from dpm_engine.schema import REPORT_COLUMNS, SURVEY_PREFIX

say = Prose(__file__)

MAX_LEVELS = 20
_CODES = ("preferred_part",)  # numbers that stand for choices, and so have no median
_ADDED = ("group_row", "person_row", "type_row", "reason")  # by `join_exports`

Levels = dict[str, NDArray[np.bool_]]  # a level's name, and which of the analysed people are in it


def find_column(exports: Exports, name: str) -> str:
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


def split_people(exports: Exports, column: str) -> tuple[Levels, float | None]:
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
