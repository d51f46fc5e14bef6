"""A study's two exports, also after a spreadsheet has saved them again. The analysis checks what they say."""

import re
import unicodedata
from dataclasses import replace
from pathlib import Path

import pandas as pd

from dpm_engine.files.footers import without_footer
from dpm_engine.files.notes import refusal
from dpm_engine.files.numbers import is_number, read_numbers
from dpm_engine.files.reader import open_table, require_rows
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, key, map_distinct
from dpm_engine.schema import REPORT_COLUMNS, TRIAL_COLUMNS

_HEADINGS = ("session", "participant", "task_type", "participant.code")
_ONLY_IN = {"trials": {"stage", "success"}, "reports": {"bin", "value"}}
_NUMBERS = {name for name, column in (REPORT_COLUMNS | TRIAL_COLUMNS).items() if column.kind is not str}
_TRUTHS = {"true": "1", "false": "0"}


def read_exports(
    trials_path: str | Path, reports_path: str | Path, encoding: str | None = None
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Read both exports. Columns of numbers come as floats and the others as text. Empty cells are NaN."""
    paths = {"trials": trials_path, "reports": reports_path}
    tables = {role: _open(path, role, encoding) for role, path in paths.items()}
    kinds = [_kind(table) for table in tables.values()]
    if kinds == ["reports", "trials"]:
        raise refusal("swapped_exports", trials=str(reports_path), reports=str(trials_path))
    for (role, table), kind in zip(tables.items(), kinds, strict=True):
        if kind not in (role, None) or (not kind and "participant.code" in table.headings):
            raise table.error("wrong_export", kind=kind, role=role)
    trials, reports = map(_frame, tables.values())
    if "task_type" in trials and "task_type" in reports:
        known = set(reports["task_type"].dropna())
        spelt = {key(name): name for name in sorted(known)}
        others = set(trials["task_type"].dropna().unique()) - known
        respelt = {name: spelt.get(key(name), name) for name in others}
        trials["task_type"] = trials["task_type"].replace(respelt)
    return trials, reports


def _open(path: str | Path, role: str, encoding: str | None) -> Sheet:
    table = without_footer(open_table(path, role, _HEADINGS, encoding=encoding), _is_record)
    return replace(table, headings=table.keys)


def _is_record(row: Cells) -> bool:
    """Tell an exported row, which has at least a session, a participant and a task type."""
    return sum(cell != "" and not is_number(cell) for cell in row) > 2


def _kind(table: Sheet) -> str | None:
    kinds = [kind for kind, headings in _ONLY_IN.items() if headings <= set(table.headings)]
    return kinds[0] if len(kinds) == 1 else None


def _frame(table: Sheet) -> pd.DataFrame:
    if len(table.rows):  # an export from before anyone's first task has none
        require_rows(table)
    places = {heading: table.find([heading]) or 0 for heading in dict.fromkeys(table.headings) if heading}
    numeric = table.only_columns([column for heading, column in places.items() if heading in _NUMBERS])
    numeric = numeric.converted(numeric.places, lambda cell: _TRUTHS.get(str(cell).strip().lower(), cell))
    numbers = dict(zip(numeric.headings, read_numbers(numeric).T, strict=True))
    columns = {name: numbers[name] if name in numbers else _text(table, at) for name, at in places.items()}
    return pd.DataFrame(columns)


def _text(table: Sheet, column: int) -> pd.Series:
    heading, cells = table.headings[column], table.text(column)
    cells = map_distinct(lambda text: unicodedata.normalize("NFC", text), cells)
    if heading == "group":  # pandas saves a column of whole numbers as 1.0 if it has an empty cell
        cells = map_distinct(lambda text: re.sub(r"^(\d+)[.,]0+$", r"\1", text), cells)
    empty = cells == ""
    if heading in ("group", "treatment", "bin"):  # as R writes an empty cell
        empty |= cells == "NA"
    if heading == "arrival_phases":  # a single phase is a number to Excel, and gets its decimal comma
        cells = map_distinct(lambda text: text.replace(",", "."), cells)
    return pd.Series(cells, dtype="str").mask(empty)
