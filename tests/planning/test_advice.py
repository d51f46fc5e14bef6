import json

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from dpm_engine import InputError, Study, load_study
from dpm_engine.agents import Agent
from dpm_engine.agents.agent import difficulties
from dpm_engine.study.starter import starter_text
from tests.analysis.commands import run
from tests.analysis.exports import in_conditions, pooled, save
from tests.planning.pilots import OFF_TARGET, STUDY, Crowd, advice_from


class EveryStepRight(Agent):
    """Not the logistic curve that the advice assumes: a puzzle is as many steps as its difficulty."""

    def draw_chances(self, count, study, rng):
        return super().draw_chances(count, STUDY, rng) ** np.divide(*difficulties(study))


@pytest.mark.slow
@pytest.mark.parametrize(
    "agent",
    [
        *(Agent(success=OFF_TARGET, steepness=each) for each in (0.45, 0.75)),
        EveryStepRight(success={"zeros": 0.25, "addition": 0.3}),
    ],
    ids=repr,
)
def test_one_round_brings_each_type_into_the_target(tmp_path, agent):
    """The pilot is large, so that its own luck is small. `benchmarks.planning pilot` has small ones."""
    crowd = Crowd(agent)
    before = crowd.true_success(STUDY)
    after = crowd.true_success(advice_from(tmp_path, STUDY, crowd.pilot(STUDY, 150)).world.study)
    assert ((before < 0.4) | (before > 0.7)).sum() >= 2
    assert after == pytest.approx([0.55] * 4, abs=0.15)


def test_limits_and_weights_follow_the_time_taken_even_where_most_ran_out(tmp_path):
    crowd = Crowd(Agent(success=0.6, general=0, specific=0), seconds=(4, 8, 12, 24))
    advice = advice_from(tmp_path, STUDY, crowd.pilot(STUDY, 40))
    table = pd.DataFrame(advice.types)
    assert table.difficulty.tolist() == table.pilot_difficulty.tolist()
    assert table.pilot_timeouts[3] > 0.6
    assert table.limit.tolist() == pytest.approx([8, 16, 24, 48], rel=0.15)
    assert table.weight.tolist() == pytest.approx([1 / 3, 2 / 3, 1, 2], abs=0.1)
    assert float(advice.show_up) == pytest.approx(3 * advice.minutes / advice.pilot_minutes, abs=0.011)


def test_work_under_dpm_changes_no_advice(tmp_path):
    trials, reports = Crowd(Agent()).pilot(STUDY, 20)
    changed = trials.assign(success=trials.success.mask(trials.treatment == "dpm", 0))
    first, second = (advice_from(tmp_path, STUDY, (each, reports)).types for each in (trials, changed))
    assert first == second


def test_two_difficulties_in_a_pilot_measure_the_step(tmp_path):
    crowd = Crowd(
        Agent(success={"addition": float(expit(3))}, steepness=1.1, general=0, specific=0), (4,) * 4
    )
    harder = STUDY.model_copy(
        update={"tasks": (STUDY.tasks[0].model_copy(update={"difficulty": 9}), *STUDY.tasks[1:])}
    )
    for name, study in (("study.json", STUDY), ("study-s2.json", harder)):
        (tmp_path / name).write_text(study.model_dump_json())
    advice = advice_from(tmp_path, STUDY, pooled(crowd.pilot(STUDY, 30), crowd.pilot(harder, 30, 1, "s2")))
    assert advice.types[0].step_measured
    assert 0.4 < crowd.true_success(advice.world.study)[0] < 0.7


def test_a_pilots_conditions_keep_their_own_difficulties(tmp_path):
    crowd = Crowd(
        Agent(success={"addition": float(expit(3))}, steepness=1.1, general=0, specific=0), (4,) * 4
    )
    entries = [{"name": "easy"}, {"name": "hard", "tasks": {"addition": {"difficulty": 9}}}]
    study = Study(**STUDY.model_dump(exclude={"conditions"}), conditions=entries)
    pilots = {name: crowd.pilot(each, 30, ord(name[0])) for name, each in study.by_condition.items()}
    advice = advice_from(tmp_path, study, in_conditions(**pilots))
    assert (advice.types[0].step_measured, advice.types[0].pilot_difficulty) == (True, 5)
    assert 0.4 < crowd.true_success(advice.world.study)[0] < 0.7


def revise(folder, text, crowd, *more):
    (folder / "study.toml").write_text(text, encoding="utf-8")
    save(folder / "pilot", *crowd.pilot(load_study(folder / "study.toml"), 24))
    files = "--study", folder / "study.toml", "--pilot", folder / "pilot", "--figure", folder / "power.svg"
    return run("power", *files, "--revise", "--people", "40,240", "--studies", 10, "--workers", 1, *more)


def test_the_revised_file_holds_the_advice_and_keeps_every_comment(tmp_path):
    text, crowd = (
        starter_text(),
        Crowd(Agent(success=OFF_TARGET, steepness=0.6, specific=2), (6, 14, 10, 9, 12, 10)),
    )
    found = json.loads(revise(tmp_path, text, crowd, "--json"))
    revised = load_study(tmp_path / "study-revised.toml")
    assert [(task.difficulty, task.seconds, task.weight) for task in revised.tasks] == [
        (each["difficulty"], each["limit"], each["weight"]) for each in found["advice"]["types"]
    ]
    assert (revised.seats, float(revised.pay.show_up)) == (
        found["needed"]["participants"],
        found["advice"]["show_up"],
    )
    low, high = found["pilot_skills"]["specific_ci"]
    assert low < found["pilot_skills"]["specific"] < high
    written = (tmp_path / "study-revised.toml").read_text(encoding="utf-8")
    assert [line for line in text.splitlines() if line.partition("#")[2] not in written] == []
    assert (tmp_path / "study.toml").read_text(encoding="utf-8") == text
    with pytest.raises(InputError, match="exists already"):
        revise(tmp_path, text, crowd)


def test_a_type_that_no_difficulty_can_mend_is_named(tmp_path):
    printed = revise(tmp_path, "format = 3", Crowd(Agent(success={"words": 0.08})))
    assert "words stays too hard" in printed
    assert load_study(tmp_path / "study-revised.toml").tasks[3].difficulty == 4


def test_a_pilot_without_times_is_refused(tmp_path):
    trials, reports = Crowd(Agent()).pilot(STUDY, 14)
    with pytest.raises(InputError, match="lack their status or seconds"):
        advice_from(tmp_path, STUDY, (trials.drop(columns="seconds"), reports))
