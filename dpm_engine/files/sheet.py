"""A table as it was read, which knows where each of its cells stood in the file."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from string import ascii_uppercase
from typing import Any, NoReturn

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dpm_engine.errors import InputError, suggest
from dpm_engine.files.notes import note, refusal, say
from dpm_engine.files.spelling import Cells, heading_key, is_missing, listed, map_distinct, quote, spell


def _a1(row: int | str, column: int) -> str:
    before, letter = divmod(column - 1, 26)
    return f"{_a1('', before) if before else ''}{ascii_uppercase[letter]}{row}"


@dataclass(frozen=True, eq=False)
class Sheet:
    source: str  # the file's name, for messages
    separator: str  # "" in a workbook
    headings: list[str]
    cells: Cells  # rows × columns, below the header
    header_row: int  # this and the next two count from 1, as a spreadsheet does
    rows: NDArray[np.intp]
    columns: NDArray[np.intp]
    locate: Callable[[int, int], str] = _a1  # a reshaped table still names the file's own cells

    @property
    def places(self) -> range:
        return range(len(self.headings))

    @cached_property
    def keys(self) -> list[str]:
        return list(map(heading_key, self.headings))

    def find(self, names: Collection[str]) -> int | None:
        """Find the one column whose heading is among `names`."""
        found = [column for column in self.places if self.keys[column] in names]
        if len(found) > 1:
            raise self.error("same_heading", one=found[0], other=found[1])
        return found[0] if found else None

    def headed(self, usual: Sequence[str]) -> list[int]:
        """List the columns with these headings, in the order of `usual`."""
        return [self.keys.index(heading) for heading in usual if heading in self.keys]

    def chosen(self, name: str | None, usual: Sequence[str]) -> list[int]:
        """List the column that the user named, or else the first of the `usual` ones, if there is any."""
        return [self.named(name)] if name else self.headed(usual)[:1]

    def named(self, name: str) -> int:
        """Find the column that the user named, by its heading or by its letter."""
        if (found := self.find([heading_key(name)])) is not None:
            return found
        for column in self.places:
            if self.letter(column) == name.strip():
                return column
        known = [heading[:60] for heading in self.headings if heading]
        raise InputError(f"{self.source} has no column {name!r}. {suggest(name, known)}")

    def letter(self, column: int) -> str:
        return self.address(None, column).rstrip("0123456789")

    def argument(self, columns: Sequence[int]) -> str:
        """Write columns as the user can type them after an option."""

        def name(column: int) -> str:
            heading, letter = self.headings[column], self.letter(column)
            plain = re.fullmatch(r"\w[\w ]{0,25}", heading) and self.keys.count(self.keys[column]) == 1
            taken = heading_key(letter) in self.keys  # as where the task types are called A, B and C
            return heading if heading and (taken or (plain and len(columns) < 9)) else letter

        names = ",".join(map(name, columns))
        return names if re.fullmatch(r"[\w,]+", names) else f'"{names}"'

    def name_rows(self, rows: Sequence[int]) -> str:
        """Give the numbers of the first few `rows` for a message. Of several logs, each also names its file."""
        numbers = [self.address(row, 0).lstrip(ascii_uppercase) for row in rows[:8]]
        return f"{'rows' if len(rows) > 1 else 'row'} {listed(numbers, len(rows))}"

    def without_folders(self, text: str) -> str:
        """Cut the paths of the files in `text` down to their names."""
        for source in self.source.split(" + "):
            text = text.replace(source, Path(source).name)
        return text

    def title(self, column: int) -> str:
        return quote(self.headings[column]) if self.headings[column] else f"column {self.letter(column)}"

    def titles(self, columns: Sequence[int], most: int = 8) -> str:
        return listed(list(map(self.title, columns)), most=most)

    def describe_header(self) -> str:
        return f"row {self.header_row} has {self.titles(self.places, most=30)}"

    def sample(self, column: int, size: int = 100) -> list[Any]:
        """Take the first cells of a column that are not empty."""
        start = self.cells[: 100 * size, column]
        return start[start != ""][:size].tolist()

    def entries(self, column: int, size: int = 100) -> list[Any]:
        """Do as `sample`, and pass over NA and its like too."""
        return [cell for cell in self.sample(column, size) if not is_missing(cell)]

    def repeats(self, column: int) -> int:
        return len(cells := self.sample(column)) - len(set(cells))

    def spread(self, size: int) -> "Sheet":
        """Take at most `size` rows, evenly from top to bottom."""
        return self.only_rows(slice(None, None, 1 + len(self.rows) // size))

    def text(self, column: int) -> Cells:
        return map_distinct(spell, self.cells[:, column])

    def only_rows(self, kept: Any) -> "Sheet":
        return replace(self, cells=self.cells[kept], rows=self.rows[kept])

    def without_rows(self, dropped: Sequence[int]) -> "Sheet":
        return self.only_rows(np.delete(np.arange(len(self.rows)), dropped)) if dropped else self

    def only_columns(self, kept: Sequence[int]) -> "Sheet":
        headings = [self.headings[column] for column in kept]
        return replace(self, headings=headings, cells=self.cells[:, kept], columns=self.columns[list(kept)])

    def without_columns(self, dropped: Collection[int]) -> "Sheet":
        return self.only_columns([each for each in self.places if each not in dropped]) if dropped else self

    def converted(self, columns: Sequence[int], convert: Callable[[Any], Any]) -> "Sheet":
        cells = self.cells.copy()
        for column in columns:
            cells[:, column] = map_distinct(convert, cells[:, column])
        return replace(self, cells=cells)

    def where(self, test: Callable[[Any], bool]) -> NDArray[np.bool_]:
        return map_distinct(test, self.cells.ravel(), bool).reshape(self.cells.shape)

    def to_frame(self) -> pd.DataFrame:
        return pd.DataFrame(self.cells, columns=self.headings, dtype=object, copy=False)

    def address(self, row: int | None, column: int) -> str:
        """Name a cell, such as B7. The header's row is None."""
        return self.locate(int(self.header_row if row is None else self.rows[row]), int(self.columns[column]))

    def note(self, name: str, /, **facts: object) -> None:
        note(say(name, sheet=self, file=self.source, **facts))

    def error(self, name: str, /, **facts: object) -> InputError:
        return refusal(name, sheet=self, file=self.source, **facts)

    def refuse(self, wrong: NDArray[np.bool_], remedy: str) -> None:
        """Refuse the table if any cell is `wrong`, with their count and the first few."""
        if count := np.count_nonzero(wrong):
            first, *others = (divmod(int(at), len(self.headings)) for at in np.flatnonzero(wrong)[:4])
            then = ", ".join(self.address(*at) for at in others)
            more = f", the first of {count:,} such cells (then {then})" if then else ""
            self.refuse_cell(*first, remedy, more)

    def refuse_cell(self, row: int, column: int, remedy: str, more: str = "") -> NoReturn:
        heading = f" (column {quote(self.headings[column])})" if self.headings[column] else ""
        cell = f"cell {self.address(row, column)}{heading} is {quote(self.cells[row, column])}"
        raise InputError(f"{self.source}, {cell}{more}. {remedy}")
