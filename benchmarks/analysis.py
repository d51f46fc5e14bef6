"""The processor time that analysing 5,000 simulated people takes, beside that of another installation.

python -m benchmarks.analysis [OTHER_PYTHON]
"""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import duration, print_table, timed
from dpm_engine.study.config import Study
from tests.analysis.exports import make_exports, save, study_with

PEOPLE, ROUNDS = 5000, 2
STUDIES = {
    "the default design": (PEOPLE, Study()),
    "crossover, earlier partners": (PEOPLE, study_with(design="crossover", matching="earlier", group_size=6)),
    "separate arms, live groups": (PEOPLE // 3, study_with()),
}
FUNCTION = """
import time, pandas as pd
from dpm_engine import analyze
tables = pd.read_csv("trials.csv"), pd.read_csv("reports.csv")
began = time.process_time()
result = analyze(*tables)
assert result.audit.status == "passed" and len(result.tidy())
print(time.process_time() - began)
"""


def run(python: str, folder: Path, *arguments: str) -> str:
    return subprocess.run([python, *arguments], cwd=folder, capture_output=True, text=True, check=True).stdout


def seconds(python: str, folder: Path) -> dict[str, float]:
    command = "-m", "dpm_engine", "analyze", "trials.csv", "reports.csv", "--report", "report.html"
    return {
        "`analyze().tidy()`": float(run(python, folder, "-c", FUNCTION)),
        "`dpm analyze --report`": timed(lambda: run(python, folder, *command))[0],
    }


def compare(folder: Path, pythons: list[str]) -> Iterator[list[str]]:
    """The installations take turns, and each one's best run counts."""
    for name, (units, study) in STUDIES.items():
        save(folder, *make_exports(units, study, dropouts=0.1))
        rounds = [[seconds(python, folder) for python in pythons] for _ in range(ROUNDS)]
        for job in rounds[0][0]:
            ours, *other = (min(each[job] for each in runs) for runs in zip(*rounds, strict=True))
            yield [name, job, duration(ours), *(f"{duration(s)} (ratio {ours / s:.2f})" for s in other)]


if __name__ == "__main__":
    given = [sys.executable, *sys.argv[1:2]]
    with TemporaryDirectory() as temporary:
        header = ["Design", "Job", "This installation", "The other"][: 2 + len(given)]
        print_table(header, compare(Path(temporary), given))
