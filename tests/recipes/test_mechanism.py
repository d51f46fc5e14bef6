"""The recipe for a new mechanism, followed in a copy of the source: one new file, and one line in the registry."""

import json
import shutil
from pathlib import Path

import pytest

from tests.experiment.people import Person
from tests.experiment.real_server import Server, read_rows, small_study

ROOT = Path(__file__).parents[2]
LOTTERY = """\
import numpy as np

from dpm_engine.mechanisms.online import Mechanism


class Lottery(Mechanism):
    name = "lottery"
    label = "Lottery"
    summary = "Each task goes to a worker drawn at random."
    uses_values = False
    texts = ("Lottery", "Every task is raffled.", "Your values were not used. Your tasks were raffled.")

    def _assign(self, tasks, workers):
        workers[:] = self._chances(len(tasks)) * self.market.n_workers
        np.add.at(self._loads, workers, self.market.weights[tasks])
"""


@pytest.mark.slow
def test_a_new_mechanism_is_played_audited_and_explained(dpm, tmp_path, monkeypatch):
    source = tmp_path / "source"
    for folder in ("dpm_engine", "dpm_experiment", "_static"):
        shutil.copytree(ROOT / folder, source / folder)
    shutil.copy(ROOT / "settings.py", source)
    (source / "dpm_engine/mechanisms/lottery.py").write_text(LOTTERY)
    registry = source / "dpm_engine/mechanisms/registry.py"
    registry.write_text(registry.read_text().replace("_HOMES = (", '_HOMES = (\n    "lottery:Lottery",'))
    monkeypatch.setenv("PYTHONPATH", str(source))

    def run(*arguments):
        finished = dpm(*arguments, env={})
        assert finished.returncode == 0, finished.stderr
        return finished.stdout

    study = small_study(seats=6, group_size=2).model_copy(update={"arms": ("dpm", "rotation", "lottery")})
    (tmp_path / "study.json").write_text(study.model_dump_json())
    run("demo", "--study", "study.json", "--participants", 12)
    assert "lottery" in {row["treatment"] for row in read_rows(tmp_path / "demo/reports.csv")}
    audit = json.loads(run("analyze", "demo/trials.csv", "demo/reports.csv", "--json"))["audit"]
    assert (audit["status"], audit["replayed"]) == ("passed", 6)

    with Server(tmp_path, study) as server:
        assert "Every task is raffled." in Person(server, "first").go_to("instructions").text
