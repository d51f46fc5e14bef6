"""A table as a labelled Stata file."""

import re
import textwrap
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path

import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.schema import Column

_NAME_LENGTH, _LABEL_LENGTH = 32, 80  # Stata's limits
_RESERVED = "byte double float if in int long strL using with"
_UNDATED = datetime(2000, 1, 1)  # so that the same data give the same bytes


def write_stata(table: pd.DataFrame, columns: Mapping[str, Column], title: str, path: Path) -> None:
    """`table` holds text. Format 118 holds Unicode, and needs Stata 14 or later."""
    names = variable_names(list(table.columns))
    typed = pd.DataFrame(
        {
            name: table[column].astype(object) if columns[column].kind is str else _numbers(table[column])
            for column, name in names.items()
        }
    )
    typed.to_stata(
        path,
        version=118,
        write_index=False,
        time_stamp=_UNDATED,
        data_label=_label(title),
        variable_labels={name: _label(columns[column].meaning) for column, name in names.items()},
    )


def variable_names(columns: list[str]) -> dict[str, str]:
    """Each column's name in Stata: the same, unless Stata would refuse it."""
    names: dict[str, str] = {}
    for column in columns:
        stem = re.sub(r"[^A-Za-z0-9_]", "_", column)
        stem = stem if stem[0].isalpha() and stem not in _RESERVED.split() else f"v_{stem}"
        name, number = stem[:_NAME_LENGTH], 1
        while name in names.values():
            number += 1
            name = f"{stem[: _NAME_LENGTH - 1 - len(str(number))]}_{number}"
        names[column] = name
    return names


def _numbers(cells: pd.Series) -> pd.Series:
    try:  # Python's own float(), as pandas' quicker parser can be wrong in the last digit
        return pd.Series([float(cell or "nan") for cell in cells], cells.index, dtype=float)
    except ValueError as error:
        raise InputError(
            f"The column {cells.name} should hold numbers ({error}). Use the files as `dpm export` wrote them."
        ) from None


def _label(text: str) -> str:
    """As many whole sentences as fit. The codebook has the rest."""
    if len(text) <= _LABEL_LENGTH:
        return text
    sentences, stop, _ = text[: _LABEL_LENGTH + 1].rpartition(". ")
    if stop:
        return f"{sentences}."
    short = textwrap.shorten(text, _LABEL_LENGTH, placeholder="...")
    return short if short != "..." else text[: _LABEL_LENGTH - 3] + "..."  # a script with no spaces
