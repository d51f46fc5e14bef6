"""Check the cells of the two exports, and give each column one type, however the table was read."""

import re
from collections.abc import Callable, Collection

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError, suggest
from dpm_engine.estimation.predictions import PREDICTION_KINDS
from dpm_engine.mechanisms.registry import ARMS
from dpm_engine.schema import PARTNER, REPORT_COLUMNS, TRIAL_COLUMNS, UNVERIFIED
from dpm_engine.study.design import CROSSOVER_ORDERS
from dpm_engine.study.formats import RETIRED_PREDICTIONS
from dpm_engine.text import as_typed

WHO = ["session", "group", "participant"]
_COLUMNS = {"trials": TRIAL_COLUMNS, "reports": REPORT_COLUMNS}
NEEDED = {
    table: [name for name, each in columns.items() if each.required] for table, columns in _COLUMNS.items()
}
# Marks in the column `excluded` of people who have no trials. Any other text is a reason to set someone aside.
WITHOUT_TRIALS = ("test", "erased", "withdrawn", PARTNER)
_STATUSES = ("answered", "timed_out", "abandoned", "pending")
_TRUTHS = {"true": 1, "false": 0}


def clean_trials(trials: pd.DataFrame) -> pd.DataFrame:
    """The trials with every column of the schema. Absent optional ones are "" or NaN."""
    table = _Table("trials", trials)
    clean = table.clean
    table.refuse("task_type", clean["task_type"] == "", "a name")
    table.choice("stage", ("practice", "work", "chosen"))
    table.choice("status", _STATUSES, optional=True)
    unanswered = clean["status"].isin(_STATUSES[1:])
    table.refuse(
        "success", ~clean["success"].isin([0, 1]) & ~(unanswered & clean["success"].isna()), "0 or 1"
    )
    table.refuse("part", clean["part"].notna() & ~clean["part"].isin([1, 2]), "1, 2 or nothing")
    clean["success"] = clean["success"].where(~unanswered, 0.0)
    return clean


def clean_reports(reports: pd.DataFrame) -> pd.DataFrame:
    """The reports, as `clean_trials`, with any further columns as text.

    People who are excluded or reached no group may have empty cells.
    """
    table = _Table("reports", reports)
    clean = table.clean
    for column in table.given.columns.difference(clean.columns, sort=False):
        table.text(column)
    for column in ("partners", "arms", "arm_seed", "condition", "conditions"):
        table.text(column, lambda text: _whole(_unless_missing(text)))
    table.text("excluded", _read_mark)
    table.choice("prediction", (*PREDICTION_KINDS, *RETIRED_PREDICTIONS), optional=True)
    table.choice("matching", ("live", "earlier"), optional=True)
    table.choice("bin", ("x", "y"), optional=True)
    clean["excluded"] = clean["excluded"].mask(only_partners(clean), PARTNER)
    kept = ~clean["excluded"].isin(WITHOUT_TRIALS)
    grouped = kept & (clean["group"] != "")
    table.refuse("task_type", kept & (clean["task_type"] == ""), "a name")
    table.refuse("treatment", grouped & (clean["treatment"] == ""), "the group's mechanism")
    table.refuse(
        "group", kept & ~grouped & (clean["treatment"] != ""), "the group of a person with a treatment"
    )
    table.refuse("bin", grouped & (clean["bin"] == ""), "x or y")
    for column in ("value", "weight"):
        table.refuse(column, grouped & ~(clean[column] > 0), "a number above 0")
    table.refuse("arrival_probability", grouped & ~clean["arrival_probability"].between(0, 1), "0 to 1")
    alone = grouped & (clean["matching"] == "earlier") & (clean["partners"] == "")
    table.refuse("partners", alone, "the IDs of the person's earlier partners")
    return clean


def only_partners(reports: pd.DataFrame) -> pd.Series:
    """Mark the rows that an export of some sessions keeps of partners from others, whatever their own mark."""
    bare = (reports["excluded"] != "") & (reports["group"] == "") & (reports["ending"] == "")
    return bare & (reports.get("settings", "") != "")


class _Table:
    """Copies one export into `clean`, column by column."""

    def __init__(self, name: str, given: pd.DataFrame) -> None:
        self.name = name
        self.given = _with_needed_columns(name, given)
        self.clean = pd.DataFrame(index=self.given.index)
        for column in _COLUMNS[name].values():
            (self.text if column.kind is str else self.number)(column.name)
        self.text("group", _whole)
        for key in ("session", "participant"):
            self.refuse(key, self.clean[key] == "", "a name")
        self.choice("treatment", [*ARMS, *CROSSOVER_ORDERS], optional=True)

    def text(self, column: str, tidy: Callable[[str], str] = str) -> None:
        self._convert(column, lambda cell: tidy(as_typed(cell).strip()), "")

    def choice(self, column: str, choices: Collection[str], optional: bool = False) -> None:
        # "Timed out" is timed_out, and "equal budgets" is equal-budgets.
        spellings = {re.sub("[-_]", " ", choice): choice for choice in choices}
        self.text(
            column, lambda text: spellings.get(re.sub("[-_]", " ", text.lower()), _unless_missing(text))
        )
        allowed = [*choices, ""] if optional else choices
        self.refuse(column, ~self.clean[column].isin(allowed), f"one of {', '.join(choices)}")

    def number(self, column: str) -> None:
        if column in self.given and pd.api.types.is_numeric_dtype(self.given[column]):
            self.clean[column] = self.given[column].astype(float)
        else:
            self._convert(column, _read_number, np.nan)
        self.refuse(column, self.clean[column].abs() == np.inf, "a number")

    def refuse(self, column: str, wrong: pd.Series, expected: str) -> None:
        if not wrong.any():
            return
        row, count = int(wrong.to_numpy().argmax()), int(wrong.sum())
        cell = self.given[column].iloc[row] if column in self.given else None
        found = "an empty cell" if pd.isna(cell) or not (text := as_typed(cell).strip()) else repr(text[:40])
        others = f" The column has {count:,} such cells." if count > 1 else ""
        raise InputError(
            f"The {self.name} table has {found} in the column {column!r}, row {row + 1:,} below the header. "
            f"Expected {expected}.{others} Correct it, or export the study again."
        )

    def _convert(self, column: str, convert: Callable[[object], object], empty: object) -> None:
        """Each distinct cell is converted once, as a large export repeats a few."""
        if column not in self.given:
            self.clean[column] = pd.Series(empty, index=self.clean.index)
            return
        codes, distinct = pd.factorize(self.given[column])
        self.clean[column] = pd.Series([*map(convert, distinct), empty]).array.take(codes)


def _with_needed_columns(name: str, given: pd.DataFrame) -> pd.DataFrame:
    if not isinstance(given, pd.DataFrame):
        raise InputError(f"The {name} must be a DataFrame, not {type(given).__name__}. Use pandas.read_csv.")
    given = given.rename(columns=lambda column: str(column).strip().lower()).reset_index(drop=True)
    if given.columns.has_duplicates:
        repeated = given.columns[given.columns.duplicated()][0]
        raise InputError(f"The {name} table has the column {repeated!r} twice. Keep one.")
    missing = [column for column in NEEDED[name] if column not in given]
    if not missing:
        return given
    if "participant.code" in given:
        remedy = "This is oTree's wide export. Use trials.csv and reports.csv, which `dpm export` writes."
    elif any(set(columns) <= set(given.columns) for columns in NEEDED.values()):
        remedy = "The two tables seem to be swapped: give the trials first and the reports second."
    else:
        remedy = f"Use the {name}.csv that `dpm export` writes, or rename a column. "
        remedy += suggest(missing[0], given.columns)
    raise InputError(f"The {name} table lacks these columns: {', '.join(missing)}. {remedy}")


def _whole(text: str) -> str:
    """A column of names or seeds may have passed through floats."""
    return re.sub(r"^(-?\d+)[.,]0+$", r"\1", text)


def _unless_missing(text: str) -> str:
    """R writes NA in a column that it read as empty."""
    return "" if text == "NA" else text


def _read_mark(text: str) -> str:
    """Read a cell of `excluded`. An analyst who fills the column with 0 and 1 excludes only those with 1."""
    if text.lower() in (*WITHOUT_TRIALS, UNVERIFIED):
        return text.lower()
    return "" if _whole(text).lower() in ("0", "false", "no") else _unless_missing(text)


def _read_number(cell: object) -> float:
    """NaN for an empty cell, and infinity, which is refused, for one that is no number."""
    text = str(cell).strip().lower()
    try:
        return float(_TRUTHS.get(text, text or "nan"))
    except ValueError:
        return np.inf
