"""The command that starts a recommended rule, and the file of weights and arrivals that it reads."""

import csv
import os
import shlex
import subprocess
from pathlib import Path

import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import check_output, write_table
from dpm_engine.firm.comparison import Row
from dpm_engine.market import Market
from dpm_engine.mechanisms.registry import traits

_COLUMNS = ("task", "weight", "arrivals")


def rule_options(row: Row, cap: int | None = None) -> list[str]:
    words = ["--mechanism", row.mechanism, *([] if row.bound is None else ["--bound", f"{row.bound:.15g}"])]
    return [*words, "--cap", str(cap)] if cap is not None and traits(row.mechanism).takes_cap else words


def command(values: Path, log: Path, tasks: Path | None, options: list[str]) -> str:
    """Write the `dpm allocate` to run each day, with that day's tasks in place of the log."""
    words = ["dpm", "allocate", str(values), str(log), *(["--tasks", str(tasks)] if tasks else []), *options]
    taken = any(Path(word).name == "assigned.csv" for word in words)
    words += ["--state", "desk.db", "--out", "assigned-again.csv" if taken else "assigned.csv"]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def check_tasks_file(path: Path, inputs: list[Path | None]) -> None:
    """Refuse to replace anything but an earlier page's file, as the user did not choose this name."""
    check_output(path, inputs, (".csv",))
    if path.exists():
        with path.open(encoding="utf-8-sig", errors="replace") as file:
            if next(csv.reader([file.readline(100)])) != list(_COLUMNS):
                raise InputError(
                    f"The page's weights would replace {path}, which holds something else. Give --report "
                    "another name, or move that file."
                )


def write_tasks_file(market: Market, path: Path) -> None:
    columns = zip(_COLUMNS, (market.task_types, market.weights, market.arrivals), strict=True)
    write_table(pd.DataFrame(dict(columns)), path)
