import json

import pytest

from dpm_engine import InputError
from dpm_engine.planning.plan import plan_text, read_plan
from dpm_engine.study.config import Study
from tests.analysis.commands import run
from tests.analysis.exports import make_exports, save, study_with


def departures(tmp_path, exports, study, groups):
    (tmp_path / "plan.md").write_text(plan_text(study, groups), encoding="utf-8")
    printed = run("analyze", *save(tmp_path, *exports), "--plan", tmp_path / "plan.md", "--json")
    return {each["item"]: (each["planned"], each["found"]) for each in json.loads(printed)["departures"]}


def test_a_study_run_as_planned_has_no_departure(tmp_path):
    arms = "dpm", "rotation", "guided"
    study = study_with((2, 1, 1, 0.5), ((1, 3), 1, 1, 2), arms=arms, group_size=4, tasks_per_person=9)
    assert departures(tmp_path, make_exports(18, study), study, 6) == {}


def test_every_difference_is_listed(tmp_path):
    actual = study_with((2, 1, 1, 1), (3, 2, 1, 2), group_size=2, tasks_per_person=12, block_repeats=1)
    trials, reports = make_exports(9, actual)
    trials.loc[trials["group"] == 9, "status"] = "pending"
    reports["bin"] = reports["task_type"].map({"addition": "x", "shapes": "x", "zeros": "y", "words": "y"})
    assert departures(tmp_path, (trials, reports), Study(practice_per_type=3), 10) == {
        "Groups under dpm": ("10", "4"),
        "Groups under rotation": ("10", "4"),
        "Group size": ("3", "2"),
        "Work tasks a person": ("40", "12"),
        "Practice tasks a type": ("3", "5"),
        "Groups in a block": ("4", "2"),
        "Bins": ("x = addition, zeros; y = shapes, words", "x = addition, shapes; y = words, zeros"),
        "Weight of addition": ("1", "2"),
        "Arrivals of addition": ("0.25", "0.375"),
        "Arrivals of shapes": ("0.25", "0.125"),
        "Gain": ("adjusted for practice and reports", "unadjusted"),
        "Timing": ("analysis after all work has ended", "1 unfinished group"),
    }


@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_the_plan_states_the_design_and_no_completion_code(tmp_path, newline):
    study = Study(title="Café ```json {} ``` <b>", group_size=4, codes={"finished": "SECRET1"})
    text = plan_text(study, 25)
    assert "25 groups in each of 2 arms: 200 participants" in text
    assert "| shapes | y | 1 | 0.250 |" in text
    assert "SECRET1" not in text
    (tmp_path / "plan.md").write_text(text + "\nAn added note.\n", encoding="utf-16", newline=newline)
    read = read_plan(tmp_path / "plan.md")
    assert (read.title, read.group_size, read.planned_groups_per_arm) == (study.title, 4, 25)


def test_a_plan_is_never_overwritten(tmp_path):
    path = tmp_path / "plan.md"
    run("plan", "--groups", 30, "--out", path)
    with pytest.raises(InputError, match="a plan is a record"):
        run("plan", "--groups", 40, "--out", path)
    assert read_plan(path).planned_groups_per_arm == 30


def test_unusable_plans_are_refused(tmp_path):
    with pytest.raises(InputError, match="at least 3"):
        plan_text(Study(), 2)
    with pytest.raises(InputError, match="Add both"):
        plan_text(Study(arms=["dpm", "guided"]))
    for text, message in [
        ("# Plan", "no registered"),
        (plan_text(Study()).replace(": 40", ": -1"), "damaged"),
    ]:
        (tmp_path / "plan.md").write_text(text, encoding="utf-8")
        with pytest.raises(InputError, match=message):
            read_plan(tmp_path / "plan.md")
