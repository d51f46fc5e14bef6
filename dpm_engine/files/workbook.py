"""The rows of an xlsx workbook's sheets. pandas would read #DIV/0! and an unsaved formula as empty cells."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time
from io import BytesIO
from itertools import islice
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.notes import refusal
from dpm_engine.files.spelling import from_text


class Workbook:
    def __init__(self, data: bytes, source: str) -> None:
        self._data, self._source = data, source
        with self._reading():
            self._size = self._unpacked_size()
            self._formulas = self._load(results=False)
            self.sheets = [each.title for each in self._formulas.worksheets if each.sheet_state == "visible"]

    def rows(self, sheet: str) -> Iterator[list[Any]]:
        """Yield rows of text and numbers. An empty one is "", and a formula gives its saved result."""
        results, read, cells = None, 0, 0
        with self._reading():
            for number, row in enumerate(_cells(self._formulas, sheet), 1):
                cells += len(row)
                limits.check(self._source, number, limits.SHEET_ROWS, "rows in a sheet")
                if cells > limits.SPARSE_FROM + self._size:
                    raise refusal("sparse_sheet", file=self._source, row=number, width=len(row))
                if formulas := [place for place, cell in enumerate(row) if cell.data_type == "f"]:
                    # openpyxl gives formulas or results, not both, and a result never saved looks like an empty cell.
                    results = results or _cells(self._load(results=True), sheet)
                    row, read = next(islice(results, number - read - 1, None)), number
                    for cell in (row[place] for place in formulas):
                        if cell.value is None and cell.data_type == "n":
                            raise refusal("no_result", file=self._source, cell=cell.coordinate)
                yield [_content(cell) for cell in row]

    def _load(self, results: bool) -> Any:
        return load_workbook(BytesIO(self._data), read_only=True, data_only=results, keep_links=False)

    def _unpacked_size(self) -> int:
        """Add up the declared sizes, which can be trusted, as Python never unpacks more than a part declares."""
        with ZipFile(BytesIO(self._data)) as archive:
            parts = archive.infolist()
        size = sum(part.file_size for part in parts)
        limits.check(self._source, size, limits.BYTES, "bytes when unpacked")
        if size > limits.INFLATION_FROM and (ratio := size // len(self._data)) >= limits.INFLATION:
            raise refusal("inflated", file=self._source, ratio=ratio, limit=limits.INFLATION)
        if not any(part.filename.endswith("workbook.xml") for part in parts):
            raise refusal("not_xlsx", file=self._source)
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
            raise refusal("damaged_workbook", file=self._source, cause=type(error).__name__) from error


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
