"""Commands that meet a full disk. The limit holds for the command's own process only."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

resource = pytest.importorskip("resource")
STORED = Path(__file__).with_name("samples") / "format-1" / "database.sql"


@pytest.mark.parametrize(("journal", "room"), [("WAL", 0), ("DELETE", 20_000)])
def test_an_upgrade_says_that_the_disk_is_full_and_leaves_no_cut_backup(tmp_path, journal, room):
    with closing(sqlite3.connect(tmp_path / "db.sqlite3")) as database:
        database.executescript(f"PRAGMA journal_mode = {journal}; {STORED.read_text(encoding='utf-8')}")
    before = (tmp_path / "db.sqlite3").read_bytes()
    done = subprocess.run(
        [sys.executable, "-B", "-m", "dpm_engine", "export", "--data", tmp_path, "--out", tmp_path / "out"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        capture_output=True,
        text=True,
    )
    assert (list(tmp_path.glob("backups/*")), (tmp_path / "db.sqlite3").read_bytes() == before) == ([], True)
    assert (done.returncode, "disk is full" in done.stderr, "restore" in done.stderr) == (2, True, False)
