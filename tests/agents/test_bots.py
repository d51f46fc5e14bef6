"""Agents in the real app. `python -m benchmarks.planning bots` compares the gain in a large study."""

from random import Random

import numpy as np
import pandas as pd
import pytest

from dpm_engine import InputError
from dpm_engine.agents.attempts import GUESSED
from dpm_engine.analysis import analyze
from dpm_engine.hosting.demo import play_demo
from dpm_engine.publishing.export import write_export
from dpm_engine.study.config import READING_MINUTES, Study, TaskType
from dpm_engine.tasks.registry import BUILT_IN
from tests.analysis.commands import run

AGENTS = """
[[agents]]
junk = 1
reports = "flat"

[[agents]]
success = 0.000001
learning = 100
exaggeration = 1000
speed = 2
quitting = { rotation = 1 }
"""


def test_bots_learn_exaggerate_quit_and_answer_junk_in_the_real_app(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    study = Study(
        format=3,
        record_automation=False,
        matching="earlier",
        design="crossover",
        tasks_per_person=16,
        practice_per_type=1,
    )
    (tmp_path / "agents.toml").write_text(AGENTS)
    write_export(play_demo(study, 13, 0, None, lambda *_: None, tmp_path / "agents.toml"), tmp_path / "demo")
    trials, reports = (pd.read_csv(f"demo/{name}.csv") for name in ("trials", "reports"))
    people = reports.groupby("participant").agg(top=("value", "max"), ending=("ending", "first"))
    junk = people.index[people.top == 50]
    assert set(people.top) == {50, 100}
    assert set(people.ending[junk]) == {"finished"}
    assert set(people.ending.drop(junk)) >= {"idle"}

    theirs = trials[trials.participant.isin(junk)]
    assert set(theirs.seconds) == {0.5}
    # Each wrong answer is held for 15 seconds, and a pause of one second follows nearly every task.
    expected = (np.where(theirs.success, 0.5, 15) + 1).sum() / 60
    minutes = reports.drop_duplicates("participant").set_index("participant").minutes[junk]
    assert (minutes - READING_MINUTES).sum() == pytest.approx(expected, rel=0.06)
    tested = theirs.participant[theirs.group.notna()].nunique()
    assert analyze(trials, reports).quality.flagged["fast"] == tested > 0

    work = trials[~trials.participant.isin(junk) & (trials.stage == "work")]
    first_missed = work[work.status == "abandoned"].drop_duplicates("participant")
    assert set(first_missed.treatment.dropna()) == {"rotation"}
    reached = work[work.status != "abandoned"]
    assert (reached.success == reached.duplicated(["participant", "task_type"])).all()
    assert reached.seconds[reached.status == "answered"].between(3, 9).all()


@pytest.mark.parametrize("kind", BUILT_IN)
def test_the_fast_simulation_knows_how_often_a_guess_is_right(kind):
    task, rng = BUILT_IN[kind](TaskType(name=kind, bin="x")), Random(0)
    puzzles = [task.make(rng) for _ in range(10)]
    right = [task.check(puzzle, task.entry.guess(rng)) for puzzle in puzzles for _ in range(200)]
    assert np.mean(right) == pytest.approx(GUESSED.get(kind, 0), abs=0.025)


def test_a_faulty_agents_file_stops_the_demo_before_it_starts(tmp_path):
    (tmp_path / "agents.toml").write_text("[[agents]]\nspeed = { sums = 2 }")
    with pytest.raises(InputError, match="no such task type"):
        run("demo", "--agents", tmp_path / "agents.toml", "--out", tmp_path / "demo")
    assert not (tmp_path / "demo").exists()
