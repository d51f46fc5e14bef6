"""Tables, numbers and JSON for the terminal. Users' text is never read as markup or as a control code."""

import json
import re
import sys
from collections.abc import Collection, Iterable, Mapping
from math import isfinite
from typing import Any

import numpy as np
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_PIPED_WIDTH = 110


def say(*lines: str) -> None:
    console = _console()
    for line in lines:
        console.print(_literal(line), soft_wrap=not console.is_terminal)


def table(columns: Mapping[str, Iterable[str]], words: Collection[str] = ()) -> None:
    """The first column and those named in `words` are set left, and the others right."""
    grid = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for place, heading in enumerate(columns):
        grid.add_column(
            _literal(heading), justify="left" if not place or heading in words else "right", overflow="fold"
        )
    for row in zip(*columns.values(), strict=True):
        grid.add_row(*map(_literal, row))
    console = _console()
    with console.capture() as drawn:
        console.print(grid)
    print(*(line.rstrip() for line in drawn.get().splitlines()), sep="\n")


def say_unlisted(shown: int, total: int, noun: str = "workers") -> None:
    if shown < total:
        say(f"These are the first {shown:,} of {total:,} {noun}. --show lists more, and --json gives all.")


def number(amount: float) -> str:
    """Three digits, or all those before the point."""
    return f"{amount:,.0f}" if 99.95 <= abs(amount) < 1e12 else f"{amount:.3g}"


def percent(gain: float) -> str:
    if not isfinite(gain):
        return "infinite"
    return f"{gain:+,.1%}" if gain else "0"


def print_record(record: Mapping[str, Any]) -> None:
    """A line for each key: indenting a million shares would take longer than solving for them."""
    lines = (f"  {json.dumps(name)}: {json.dumps(value, default=_plain)}" for name, value in record.items())
    print("{", ",\n".join(lines), "}", sep="\n")


def _plain(array: np.ndarray | np.generic) -> Any:
    """JSON has no infinity, so it is null."""
    if array.dtype.kind == "f" and not np.isfinite(array).all():
        return np.where(np.isfinite(array), np.asarray(array, dtype=object), np.array(None)).tolist()
    return array.tolist()


def _console() -> Console:
    return Console(highlight=False, width=None if sys.stdout.isatty() else _PIPED_WIDTH)


def _literal(text: str) -> Text:
    return Text(_CONTROL.sub(" ", text))
