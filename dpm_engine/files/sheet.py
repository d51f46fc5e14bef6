"""A table as it was read, which knows where each of its cells stood in the file."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any, NoReturn

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dpm_engine.errors import InputError, suggest
from dpm_engine.files.spelling import Cells, heading_key, listed, map_distinct, quote, spell


def _a1(row: int, column: int) -> str:
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"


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

    def find(self, names: Collection[str]) -> int | None:
        """The one column whose heading is among `names`."""
        found = [column for column, heading in enumerate(self.headings) if heading_key(heading) in names]
        if len(found) > 1:
            first, second = found[:2]
            raise InputError(
                f"{self.source}: the columns {quote(self.headings[first])} ({self.address(None, first)}) and "
                f"{quote(self.headings[second])} ({self.address(None, second)}) mean the same. Keep one."
            )
        return found[0] if found else None

    def named(self, name: str) -> int:
        """The column that the user named, by its heading or by its letter."""
        if (found := self.find([heading_key(name)])) is not None:
            return found
        for column in range(len(self.headings)):
            if self.letter(column) == name.strip():
                return column
        known = [heading[:60] for heading in self.headings if heading]
        raise InputError(f"{self.source} has no column {name!r}. {suggest(name, known)}")

    def letter(self, column: int) -> str:
        return self.address(None, column).rstrip("0123456789")

    def title(self, column: int) -> str:
        """A column for a message."""
        return quote(self.headings[column]) if self.headings[column] else f"column {self.letter(column)}"

    def describe_header(self) -> str:
        return (
            f"row {self.header_row} has {listed(list(map(self.title, range(len(self.headings)))), most=30)}"
        )

    def sample(self, column: int, size: int = 100) -> list[Any]:
        """The first cells of a column that are not empty."""
        start = self.cells[: 100 * size, column]
        return start[start != ""][:size].tolist()

    def text(self, column: int) -> Cells:
        return map_distinct(spell, self.cells[:, column])

    def only_rows(self, kept: Any) -> "Sheet":
        return replace(self, cells=self.cells[kept], rows=self.rows[kept])

    def only_columns(self, kept: Sequence[int]) -> "Sheet":
        headings = [self.headings[column] for column in kept]
        return replace(self, headings=headings, cells=self.cells[:, kept], columns=self.columns[list(kept)])

    def without_blank_columns(self) -> "Sheet":
        """Such as those that only a remark reached, once it is gone."""
        kept = [
            place
            for place, heading in enumerate(self.headings)
            if heading or (self.cells[:, place] != "").any()
        ]
        return self if len(kept) == len(self.headings) else self.only_columns(kept)

    def to_frame(self) -> pd.DataFrame:
        return pd.DataFrame(self.cells, columns=self.headings, dtype=object, copy=False)

    def address(self, row: int | None, column: int) -> str:
        """Such as B7. The header's row is None."""
        return self.locate(int(self.header_row if row is None else self.rows[row]), int(self.columns[column]))

    def refuse(self, wrong: NDArray[np.bool_], remedy: str) -> None:
        """Name the first of the `wrong` cells, if there is one, and count the rest."""
        if count := np.count_nonzero(wrong):
            row, column = divmod(int(wrong.argmax()), len(self.headings))
            self.refuse_cell(row, column, remedy, int(count))

    def refuse_cell(self, row: int, column: int, remedy: str, count: int = 1) -> NoReturn:
        heading = f" (column {quote(self.headings[column])})" if self.headings[column] else ""
        others = f", the first of {count:,} such cells" if count > 1 else ""
        raise InputError(
            f"{self.source}, cell {self.address(row, column)}{heading} is "
            f"{quote(self.cells[row, column])}{others}. {remedy}"
        )
