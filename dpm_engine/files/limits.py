"""The largest files that we read. docs/reference/files.md states the same figures."""

from dpm_engine.files.notes import refusal

BYTES = 1_000_000_000  # of a file, and of a workbook once unpacked
INFLATION = 100  # real workbooks unpack to 5 to 20 times their size
INFLATION_FROM = 10_000_000  # unpacked bytes below which any ratio is harmless
SPARSE_FROM = 2_000_000  # cells that a sheet may span, besides one for each unpacked byte
ROWS = 20_000_000
COLUMNS = 16_384
CELLS = 100_000_000
LINE = 10_000_000  # characters
WORKERS = 5_000_000
TASK_TYPES = 5_000
PAIRS = 20_000_000  # of a worker and a task type, in a log with outcomes
SHEET_ROWS = 1_048_576  # Excel's own


def check(source: object, found: int, limit: int, what: str) -> None:
    if found > limit:
        raise refusal("over_limit", file=str(source), limit=limit, what=what)
