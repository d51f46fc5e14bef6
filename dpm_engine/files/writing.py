"""Write a file whole or not at all."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pandas as pd


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    path = Path(path)
    draft = path.with_name(f".{secrets.token_hex(6)}{path.suffix}")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def as_text(text: str) -> str:
    return "'" + text if text.lstrip("'").startswith(tuple("=+-@\t\r")) else text


def write_table(frame: pd.DataFrame, path: str | Path) -> None:
    safe = frame.astype(object).map(lambda cell: as_text(cell) if isinstance(cell, str) else cell)
    with replacing(path) as draft:
        if draft.suffix == ".xlsx":
            safe.to_excel(draft, index=False)
        else:
            safe.to_csv(draft, index=False, sep="\t" if draft.suffix == ".tsv" else ",")
