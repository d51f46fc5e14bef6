"""The rows of an xlsx workbook's sheets."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time
from functools import cached_property
from io import BytesIO
from itertools import islice
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.spelling import from_text


class Workbook:
    def __init__(self, data: bytes, source: str) -> None:
        self._data, self._source = data, source
        with self._reading():
            self._size = self._unpacked_size()
            self._formulas = self._load(results=False)
            self.sheets = [each.title for each in self._formulas.worksheets if each.sheet_state == "visible"]

    def rows(self, sheet: str) -> Iterator[list[Any]]:
        """Cells are text or numbers. An empty one is "", and a formula gives its saved result."""
        results, read, cells = None, 0, 0
        with self._reading():
            for number, row in enumerate(_cells(self._formulas, sheet), 1):
                cells += len(row)
                limits.check(self._source, number, limits.SHEET_ROWS, "rows in a sheet")
                if cells > limits.SPARSE_FROM + self._size:
                    raise InputError(
                        f"{self._source} is nearly all empty cells: row {number:,} runs to column {len(row):,}. "
                        "Delete the columns to the right of the table."
                    )
                if formulas := [place for place, cell in enumerate(row) if cell.data_type == "f"]:
                    results = results or _cells(self._results, sheet)
                    row, read = next(islice(results, number - read - 1, None)), number
                    for place in formulas:
                        self._require_result(row[place])
                yield [_content(cell) for cell in row]

    @cached_property
    def _results(self) -> Any:
        # openpyxl gives formulas or results, not both, and a result never saved looks like an empty cell.
        return self._load(results=True)

    def _load(self, results: bool) -> Any:
        return load_workbook(BytesIO(self._data), read_only=True, data_only=results, keep_links=False)

    def _require_result(self, cell: Any) -> None:
        if cell.value is None and cell.data_type == "n":
            raise InputError(
                f"{self._source}, cell {cell.coordinate}: the formula has no saved result. "
                "Open the workbook in a spreadsheet program and save it."
            )

    def _unpacked_size(self) -> int:
        """Python never unpacks more than a part declares, so the declared sizes can be trusted."""
        with ZipFile(BytesIO(self._data)) as archive:
            parts = archive.infolist()
        size = sum(part.file_size for part in parts)
        limits.check(self._source, size, limits.BYTES, "bytes when unpacked")
        if size > max(limits.INFLATION_FROM, limits.INFLATION * len(self._data)):
            raise InputError(
                f"{self._source} unpacks to {size // len(self._data):,} times its size, and the limit is "
                f"{limits.INFLATION}. Save the sheet as CSV."
            )
        if not any(part.filename.endswith("workbook.xml") for part in parts):
            raise InputError(
                f"{self._source} is not an xlsx workbook, but perhaps .ods, .xlsb, .numbers or .zip. "
                "Save the table as .xlsx or CSV."
            )
        return size

    @contextmanager
    def _reading(self) -> Iterator[None]:
        # openpyxl warns of features that it would lose on saving, which we never do.
        warnings.filterwarnings("ignore", module=r"openpyxl\.")
        try:
            yield
        except InputError:
            raise
        except Exception as error:  # damaged XML raises nearly every kind
            raise InputError(
                f"{self._source} is a damaged workbook ({type(error).__name__}). "
                "Open it in a spreadsheet program and save it again, or save it as CSV."
            ) from error


def _cells(book: Any, name: str) -> Iterator[Any]:
    sheet = book[name]
    sheet.reset_dimensions()  # some programs declare too few rows, and others a million empty ones
    return iter(sheet.iter_rows())


def _content(cell: Any) -> Any:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        # An escape can name half of a surrogate pair, which could not be printed or saved.
        text = unescape(value).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return from_text(text.replace("\0", "\ufffd"))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and not (value.is_integer() and abs(value) < 1e15):
        return value
    if isinstance(value, int | float):
        shown = cell.number_format
        return str(int(value)).zfill(len(shown)) if len(shown) > 1 and not shown.strip("0") else int(value)
    return str(value.date() if isinstance(value, datetime) and value.time() == time() else value)
