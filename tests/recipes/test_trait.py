"""The recipe for a new trait, followed in a copy of the source: two files change, and it reaches everything."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parents[2]
# For each file of dpm_engine/agents: the start of a line, and the line to put before it.
EDITS = {
    "agent.py": ("    junk: ", '    slips: Annotated[float, Range(0, 1, "a share of right answers")] = 0\n'),
    "attempts.py": (
        "    answered = seconds < limit",
        "    if agent.slips:\n        right &= rng.random(count) >= agent.slips\n",
    ),
}
STUDY = "format = 3\nseats = 3\ntasks_per_person = 12\npractice_per_type = 1\n"


def test_a_new_trait_reaches_the_bots_and_the_simulations(tmp_path):
    source = tmp_path / "source"
    for folder in ("dpm_engine", "dpm_experiment", "_static"):
        shutil.copytree(ROOT / folder, source / folder)
    shutil.copy(ROOT / "settings.py", source)
    for name, (place, lines) in EDITS.items():
        file = source / "dpm_engine/agents" / name
        file.write_text(file.read_text(encoding="utf-8").replace(place, lines + place), encoding="utf-8")
    (tmp_path / "study.toml").write_text(STUDY)
    (tmp_path / "agents.toml").write_text("[[agents]]\nsuccess = 0.99\nslips = 1\n")

    def dpm(line):
        command = [
            sys.executable,
            "-m",
            "dpm_engine",
            *line.split(),
            "--study=study.toml",
            "--agents=agents.toml",
        ]
        environment = os.environ | {"PYTHONPATH": os.fspath(source)}
        finished = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert finished.returncode == 0, finished.stderr
        return finished.stdout

    dpm("demo")
    trials = pd.read_csv(tmp_path / "demo/trials.csv")
    assert ((trials.status == "answered").sum() > 40, trials.success.sum()) == (True, 0)
    curve = json.loads(dpm("power --groups 3 --studies 2 --workers 1 --json"))
    assert (curve["gain"], curve["assumptions"]) == (0, "success 0.99, slips 1")
