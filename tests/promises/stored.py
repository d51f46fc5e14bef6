"""The files that each release wrote, and how today's results are compared with them."""

import csv
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import psycopg2
import pytest

from dpm_engine.storage.folder import DataFolder

RELEASES = {version: Path(__file__).with_name(f"release-{version}") for version in ("1.0", "1.1", "1.2")}
SOLVED = ("share", "price")  # their last digit depends on the processor, in the release too


def stored_json(version, name):
    return json.loads((RELEASES[version] / name).read_text(encoding="utf-8"))


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def restore_study(stored, home, url=""):
    script, folder = (
        (stored / "database.sql").read_text(encoding="utf-8"),
        DataFolder(home / "study-data", url),
    )
    folder.create()
    if url:
        with closing(psycopg2.connect(url)) as connection, connection:
            connection.cursor().execute(script)
    else:
        with closing(sqlite3.connect(folder.sqlite_file)) as connection:
            connection.executescript(script)
    return folder


def assert_same_table(then, now, but=()):
    """Each released column holds the same cells."""
    kept = [column for column in then[0] if column not in but]

    def cells(row, solved=float):
        return {name: solved(row[name]) if name in SOLVED and row[name] else row[name] for name in kept}

    for old, new in zip(then, now, strict=True):
        assert cells(new) == cells(old, solved=lambda cell: pytest.approx(float(cell), abs=1e-12))


def assert_holds(then, now, place=""):
    """Every key of `then` is in `now`, at every depth, with the same value."""
    if isinstance(then, dict):
        for key, each in then.items():
            assert key in now, f"{place}.{key} is gone"
            assert_holds(each, now[key], f"{place}.{key}")
    elif isinstance(then, list):
        for index, pair in enumerate(zip(then, now, strict=True)):
            assert_holds(*pair, f"{place}[{index}]")
    else:
        assert now == then, place
