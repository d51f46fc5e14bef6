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
from dpm_engine.mechanisms import traits

_COLUMNS = ("task", "weight", "arrivals")


def rule_options(row: Row) -> list[str]:
    return ["--mechanism", row.mechanism, *([] if row.bound is None else ["--bound", f"{row.bound:.15g}"])]


def start_command(row: Row, values: Path, log: Path, tasks: Path, cap: int | None, reading: list[str]) -> str:
    """Write the `dpm allocate` that runs a rule. `reading` holds the options that say how to read the files."""
    words = ["dpm", "allocate", str(values), str(log), "--tasks", str(tasks), *rule_options(row)]
    if cap is not None and traits(row.mechanism).takes_cap:
        words += ["--cap", str(cap)]
    taken = "assigned.csv" in (values.name, log.name, tasks.name)
    words += [*reading, "--out", "assigned-again.csv" if taken else "assigned.csv"]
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
