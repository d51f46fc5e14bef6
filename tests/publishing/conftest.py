"""Exports that bots made through the app, and a package of one."""

import pytest

from dpm_engine.hosting.demo import play_demo
from dpm_engine.publishing.export import write_export
from dpm_engine.study.config import Study
from tests.analysis.commands import run
from tests.analysis.exports import DESIGNS, study_with

PIECE_RATES = (0.05, 0.10, 0.05, 0.15)
CHOICE = {"tasks": 4, "amounts": (-0.2, -0.05, 0, 0.05, 0.1, 0.15, 0.3)}
TASTE_FOR_DPM = 0.07
STUDIES = {  # the number of bots, and what else varies
    "crossover-live": (12, {"group_size": 2, "choice": CHOICE}),
    "crossover-earlier": (14, {"group_size": 3, "title": "Étude *1*", "choice": CHOICE}),
}
SHORT = {"tasks_per_person": 8, "practice_per_type": 1, "block_repeats": 1, "prediction": "ranked"}


@pytest.fixture(scope="session")
def bot_export(tmp_path_factory):
    """Each bot solves half of the tasks of every type, so that what DPM is worth to it is known."""
    home = tmp_path_factory.mktemp("bots")
    traits = f"general = 0\nspecific = 0\nquitting = 0.25\ntaste_for_dpm = {TASTE_FOR_DPM}"
    (home / "agents.toml").write_text(f"[[agents]]\n{traits}\n")

    def export(name):
        if not (home / name).exists():
            bots, own = STUDIES[name]
            settings = study_with((1.5, 1, 1, 1), (1, 2, 1, 1), **SHORT | DESIGNS[name] | own).model_dump()
            for task, rate in zip(settings["tasks"], PIECE_RATES, strict=True):
                task["per_success"] = rate
            played = play_demo(Study(**settings), bots, 0, None, lambda *_: None, home / "agents.toml")
            write_export(played, home / name)
        return home / name

    return export


@pytest.fixture(scope="session")
def online_package(bot_export, tmp_path_factory):
    out = tmp_path_factory.mktemp("online") / "new/package"
    assert "No plan was given" in run("package", "--data", bot_export("crossover-earlier"), "--out", out)
    return out
