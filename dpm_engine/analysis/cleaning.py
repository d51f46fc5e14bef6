"""Check the cells of the two exports, and give each column one type, however the table was read."""

import re
from collections.abc import Callable, Collection

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError, suggest
from dpm_engine.mechanisms import MECHANISMS

WHO = ["session", "group", "participant"]
NEEDED = {
    "trials": [*WHO, "treatment", "stage", "task_type", "success"],
    "reports": [*WHO, "treatment", "task_type", "bin", "value", "weight", "arrival_probability"],
}
_STATUSES = ("answered", "timed_out", "abandoned", "pending")
_OPTIONAL_NUMBERS = {
    "trials": ["period", "seconds"],
    "reports": [
        *("block", "schedule_seed", "is_bot", "member", "type_order", "scheduled_tasks", "bound"),
        *("earnings", "minutes", "satisfaction", "fairness", "strategic"),
    ],
}
_TRUTHS = {"true": 1, "false": 0}


def clean_trials(trials: pd.DataFrame) -> pd.DataFrame:
    """The trials with every column that the analysis reads. Absent optional ones are "" or NaN."""
    table = _Table("trials", trials)
    table.choice("stage", ("practice", "work"))
    table.choice("status", _STATUSES, optional=True)
    table.number("success")
    clean = table.clean
    unanswered = clean["status"].isin(_STATUSES[1:])
    table.refuse(
        "success", ~clean["success"].isin([0, 1]) & ~(unanswered & clean["success"].isna()), "0 or 1"
    )
    table.refuse("group", (clean["stage"] == "work") & (clean["group"] == ""), "the group of a work task")
    clean["success"] = clean["success"].where(~unanswered, 0.0)
    return clean


def clean_reports(reports: pd.DataFrame) -> pd.DataFrame:
    """The reports, as `clean_trials`. People who reached no group may have empty cells."""
    table = _Table("reports", reports)
    clean = table.clean
    grouped = clean["group"] != ""
    table.refuse("treatment", grouped & (clean["treatment"] == ""), "the group's mechanism")
    table.refuse("group", ~grouped & (clean["treatment"] != ""), "the group of a person with a treatment")
    table.choice("bin", ("x", "y"), optional=True)
    table.refuse("bin", grouped & (clean["bin"] == ""), "x or y")
    for column in ("value", "weight", "arrival_probability"):
        table.number(column)
    for column in ("value", "weight"):
        table.refuse(column, grouped & ~(clean[column] > 0), "a number above 0")
    table.refuse("arrival_probability", grouped & ~clean["arrival_probability"].between(0, 1), "0 to 1")
    for column in ("ending", "currency", "arrival_phases"):
        table.text(column)
    return clean


class _Table:
    """Copies one export into `clean`, column by column."""

    def __init__(self, name: str, given: pd.DataFrame) -> None:
        self.name = name
        self.given = _with_needed_columns(name, given)
        self.clean = pd.DataFrame(index=self.given.index)
        for column in (*WHO, "task_type"):
            self.text(column)
        self.text("group", lambda text: re.sub(r"^(\d+)\.0+$", r"\1", text))
        for column in ("session", "participant", "task_type"):
            self.refuse(column, self.clean[column] == "", "a name")
        self.choice("treatment", list(MECHANISMS), optional=True)
        for column in _OPTIONAL_NUMBERS[name]:
            self.number(column)

    def text(self, column: str, tidy: Callable[[str], str] = str) -> None:
        self._convert(column, lambda cell: tidy(_spell(cell)), "")

    def choice(self, column: str, choices: Collection[str], optional: bool = False) -> None:
        # "Timed out" is timed_out, and "equal budgets" is equal-budgets.
        spellings = {re.sub("[-_]", " ", choice): choice for choice in choices}
        self.text(column, lambda text: spellings.get(re.sub("[-_]", " ", text.lower()), text))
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
        cell = self.given[column].iloc[row]
        found = "an empty cell" if pd.isna(cell) or not _spell(cell) else repr(_spell(cell)[:40])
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


def _spell(cell: object) -> str:
    """pandas reads a column of whole numbers as floats if one cell is empty, so 7.0 must equal 7."""
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell).strip()


def _read_number(cell: object) -> float:
    """NaN for an empty cell, and infinity, which is refused, for one that is no number."""
    text = str(cell).strip().lower()
    try:
        return float(_TRUTHS.get(text, text or "nan"))
    except ValueError:
        return np.inf
