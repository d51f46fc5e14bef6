"""A sweep's CSV file, which is also its record of progress.

Rows are appended in the grid's order. Each ends in a checksum of itself and of the whole grid, so a later run
can tell its own rows from another sweep's and from edited ones. The only thing that a run ever removes is the
unfinished start of the very line that it is about to write.
"""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path
from typing import BinaryIO

from filelock import FileLock, Timeout

from dpm_engine.errors import InputError
from dpm_engine.simulation.rows import RESULTS, SETTINGS, Row
from dpm_engine.simulation.scenario import Scenario

# Raise this when a seed stops giving the same rows, so that old rows are never continued with new ones.
SWEEP_FORMAT = 1

_HEADER = ",".join((*SETTINGS, *RESULTS, "checksum")).encode() + b"\n"
_LONGEST_LINE = 4096


class Journal:
    def __init__(self, path: Path, file: BinaryIO, scenarios: list[Scenario]) -> None:
        self._path, self._file, self._scenarios = path, file, scenarios
        self._grid = sha256(str(SWEEP_FORMAT).encode())
        for scenario in scenarios:
            self._grid.update(_settings(scenario))
        self.rows: list[Row] = []

    def append(self, row: Row) -> None:
        self._write(self._signed(_cells(row.values())))
        self.rows.append(row)

    def recover(self) -> None:
        """Take over the rows that are there, or refuse with the file untouched."""
        self._file.seek(0)
        header = self._file.readline(_LONGEST_LINE)
        if header != _HEADER:
            if not self._drop_if_torn(header, _HEADER):
                raise self._refusal("is not as a sweep wrote it: it is another file, or was saved again")
            self._write(_HEADER)
            return
        for scenario in self._scenarios:
            line, settings = self._file.readline(_LONGEST_LINE), _settings(scenario)
            if self._drop_if_torn(line, settings):
                return
            text = line.rpartition(b",")[0]
            if not line.startswith(settings) or line != self._signed(text):
                raise self._foreign_row()
            results = (float(cell) if cell else None for cell in text[len(settings) :].split(b","))
            self.rows.append(scenario.model_dump() | dict(zip(RESULTS, results, strict=True)))
        if self._file.read(1):
            raise self._foreign_row()

    def _drop_if_torn(self, line: bytes, beginning: bytes) -> bool:
        """Remove `line` if it is the last, is unfinished, and agrees with `beginning` as far as both go."""
        written = line.rstrip(b"\0")  # a power cut can leave zeros where the end should be
        agrees = beginning.startswith(written) or written.startswith(beginning)
        if not agrees or line.endswith(b"\n") or len(line) == _LONGEST_LINE:
            return False
        if line:
            self._file.truncate(self._file.seek(-len(line), os.SEEK_END))
        return True

    def _signed(self, text: bytes) -> bytes:
        digest = self._grid.copy()
        digest.update(text)
        return text + f",x{digest.hexdigest()[:11]}\n".encode()  # the letter keeps it text in a spreadsheet

    def _write(self, line: bytes) -> None:
        self._file.seek(0, os.SEEK_END)
        self._file.write(line)
        self._file.flush()
        os.fsync(self._file.fileno())

    def _foreign_row(self) -> InputError:
        line = len(self.rows) + 2
        return self._refusal(
            f"has a row (line {line}) from a sweep with other settings, or one that was edited"
        )

    def _refusal(self, cause: str) -> InputError:
        return InputError(f"{self._path} {cause}. Nothing was changed. Give another --out, or move the file.")


@contextmanager
def open_journal(path: Path, scenarios: list[Scenario]) -> Iterator[Journal]:
    if path.suffix.lower() != ".csv" or (path.exists() and not path.is_file()):
        raise InputError(f"A sweep writes a CSV file, and {path} cannot be one. Give a name like sweep.csv.")
    path.parent.mkdir(parents=True, exist_ok=True)
    real = path.resolve()
    try:
        held = FileLock(real.with_name(f".{real.name}.lock")).acquire(timeout=0)
    except Timeout:
        raise InputError(f"Another sweep is writing {path}. Wait for it, or give another --out.") from None
    with held, path.open("a+b") as file:
        journal = Journal(path, file, scenarios)
        journal.recover()
        yield journal


def _settings(scenario: Scenario) -> bytes:
    return _cells(scenario.model_dump().values()) + b","


def _cells(cells: Iterable[object]) -> bytes:
    """No cell needs quoting: each is a number, or a word from a fixed list."""
    return ",".join("" if cell is None else str(cell) for cell in cells).encode()
