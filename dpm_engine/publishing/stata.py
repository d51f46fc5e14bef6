"""A table as a labelled Stata file."""

import re
import textwrap
from collections.abc import Collection, Mapping
from datetime import datetime
from pathlib import Path

import pandas as pd

_NAME_LENGTH, _LABEL_LENGTH = 32, 80  # Stata's limits
_RESERVED = "byte double float if in int long strL using with"
_UNDATED = datetime(2000, 1, 1)  # so that the same data give the same bytes


def write_stata(
    table: pd.DataFrame, meanings: Mapping[str, str], numeric: Collection[str], title: str, path: Path
) -> None:
    """`table` holds text. Format 118 holds Unicode, and needs Stata 14 or later."""
    names = variable_names(list(table.columns))
    typed = pd.DataFrame(
        {
            names[column]: _numbers(cells) if column in numeric else cells.astype(object)
            for column, cells in table.items()
            if isinstance(column, str)
        }
    )
    typed.to_stata(
        path,
        version=118,
        write_index=False,
        time_stamp=_UNDATED,
        data_label=_label(title),
        variable_labels={name: _label(meanings[column]) for column, name in names.items()},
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
    # Python's own float(), as pandas' quicker parser can be wrong in the last digit.
    return pd.Series([float(cell) if cell else float("nan") for cell in cells], cells.index, dtype=float)


def _label(text: str) -> str:
    short = textwrap.shorten(text, _LABEL_LENGTH, placeholder="...")
    return short if short != "..." else text[: _LABEL_LENGTH - 3] + "..."  # a script with no spaces
