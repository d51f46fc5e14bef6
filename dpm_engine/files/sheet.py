"""A table as it was read, which knows where each of its cells stood in the file."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any, NoReturn

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dpm_engine.errors import InputError
from dpm_engine.files.spelling import Cells, heading_key, map_distinct, quote, spell


@dataclass(frozen=True, eq=False)
class Sheet:
    source: str  # the file's name, for messages
    separator: str  # "" in a workbook
    headings: list[str]
    cells: Cells  # rows × columns, below the header
    header_row: int  # this and the next two count from 1, as a spreadsheet does
    rows: NDArray[np.intp]
    columns: NDArray[np.intp]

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

    def text(self, column: int) -> Cells:
        return map_distinct(spell, self.cells[:, column])

    def only_rows(self, kept: Any) -> "Sheet":
        return replace(self, cells=self.cells[kept], rows=self.rows[kept])

    def only_columns(self, kept: Sequence[int]) -> "Sheet":
        headings = [self.headings[column] for column in kept]
        return replace(self, headings=headings, cells=self.cells[:, kept], columns=self.columns[list(kept)])

    def to_frame(self) -> pd.DataFrame:
        return pd.DataFrame(self.cells, columns=self.headings, dtype=object, copy=False)

    def address(self, row: int | None, column: int) -> str:
        """Such as B7. The header's row is None."""
        letters, number = "", int(self.columns[column])
        while number:
            number, letter = divmod(number - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.header_row if row is None else self.rows[row]}"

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
