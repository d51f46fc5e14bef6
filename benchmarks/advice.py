"""How often `dpm predict` and the manager's page claim a gain, on simulated logs. Run from the project's folder.

python -m benchmarks.advice [LOGS]

To save time, the page runs each rule with a bound 20 times, and each other rule once.
"""

import logging
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy as np

from benchmarks.harness import print_table
from dpm_engine import predict_from_log
from dpm_engine.firm import read_team, recommend
from dpm_engine.firm.direct import trial_tasks
from tests.firm.logs import draw_firm

MOST_FALSE = 0.05
CASES = [  # the case, tasks per worker, whether the survey came first, and whether a claim is false
    ("late survey", 120, False, True),
    ("easy picks", 120, False, True),
    ("manager sorts", 120, False, True),
    ("real gain", 120, False, False),
    ("real gain", 120, True, False),
    ("five points", trial_tasks(8, 4) // 8, True, False),
]


def claims(rng: np.random.Generator, folder: Path, case: str, per_worker: int, first: bool) -> list[bool]:
    log, values = folder / "log.csv", folder / "values.csv"
    tasks, survey = draw_firm(rng, case, per_worker=per_worker)
    tasks.to_csv(log, index=False)
    survey.to_csv(values)
    predicted = predict_from_log(log, values, n_workers=8, survey_first=first)
    advice = recommend(read_team(values, log), runs=1, survey_first=first)
    return [predicted.direct.finding == "gain", advice.switch]


def main(logs: int = 100) -> None:
    logging.disable()
    rng, rows, worst = np.random.default_rng(0), [], 0.0
    with TemporaryDirectory() as folder, patch("dpm_engine.firm.recommendation._RUNS", 20):
        for case, per_worker, first, false in CASES:
            shares = np.mean(
                [claims(rng, Path(folder), case, per_worker, first) for _ in range(logs)], axis=0
            )
            worst = max(worst, *shares) if false else worst
            rows.append([case, "Yes" if first else "No", *(f"{each:.1%}" for each in shares)])
    print_table(["Case", "--survey-first", "Claims by predict", "Switches by the page"], rows)
    if worst > MOST_FALSE:
        sys.exit(f"A false gain was claimed in over {MOST_FALSE:.0%} of logs.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
