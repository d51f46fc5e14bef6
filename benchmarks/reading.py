"""Reading a log of a million rows, and starting `dpm solve`, beside another installation of the package.

    python benchmarks/reading.py PYTHON [ROWS]

PYTHON is the interpreter of the environment to compare with, such as that of the latest release.
Each case runs in a new process, by turns, and the least processor time of each side counts.
"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
from harness import duration, print_table, timed

TYPES = ["billing", "faults", "orders", "returns"]
READ = "from dpm_engine.files import read_market_and_log as read; read('values.csv', {})"
COMMAND = "import sys; from dpm_engine.cli.main import main; sys.argv = 'dpm {}'.split(); main()"
CASES = {
    "Start `dpm solve` on six workers": (COMMAND.format("solve values.csv"), 7),
    "Read the log": (READ.format("'log.csv'"), 2),
    "Read it with semicolons and efforts": (READ.format("'semicolons.csv', effort='minutes'"), 2),
    "`dpm predict --log`": (COMMAND.format("predict --log log.csv"), 2),
    "`dpm allocate --out`": (COMMAND.format("allocate values.csv log.csv --out assigned.csv"), 2),
}


def write_files(folder: Path, rows: int) -> None:
    rng, workers = np.random.default_rng(0), [f"Desk {letter}" for letter in "ABCDEF"]
    values = pd.DataFrame(rng.integers(1, 101, (len(workers), len(TYPES))), workers, TYPES)
    values.to_csv(folder / "values.csv", index_label="worker")
    log = pd.DataFrame(
        {
            "ticket": [f"T-{number}" for number in range(rows)],
            "task": rng.choice(TYPES, rows),
            "worker": rng.choice(workers, rows),
            "success": rng.integers(2, size=rows),
            "minutes": rng.gamma(2, 5, rows).round(2),
            "created": pd.date_range("2026-01-01", periods=rows, freq="29s"),
        }
    )
    log.to_csv(folder / "log.csv", index=False)
    log.to_csv(folder / "semicolons.csv", index=False, sep=";", decimal=",", date_format="%d.%m.%Y %H:%M")


def seconds(python: str, program: str, folder: Path) -> float:
    return timed(
        lambda: subprocess.run([python, "-c", program], cwd=folder, check=True, capture_output=True)
    )[0]


def main(other: str, rows: str = "1000000") -> None:
    table = []
    with TemporaryDirectory() as name:
        write_files(folder := Path(name), int(rows))
        for case, (program, turns) in CASES.items():
            times = [
                [seconds(python, program, folder) for python in (sys.executable, other)] for _ in range(turns)
            ]
            ours, theirs = np.min(times, axis=0)
            table.append([case, duration(ours), duration(theirs), f"{ours / theirs:.2f}"])
    print_table([f"Case ({int(rows):,} rows)", "This", "The other", "Ratio"], table)


if __name__ == "__main__":
    main(*sys.argv[1:])
