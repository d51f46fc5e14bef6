import json
from pathlib import Path

import pytest

from dpm_engine import InputError
from dpm_engine.estimation.registration import METHOD, terms_of
from dpm_engine.planning.power import power_curve
from dpm_engine.planning.worlds import World
from dpm_engine.report.planning.plan import plan_differences, plan_text, read_plan
from dpm_engine.study.config import Study
from dpm_engine.study.loading import load_study
from dpm_engine.study.versions import wording_name
from tests.analysis.commands import run
from tests.analysis.exports import DESIGNS, make_exports, save, study_with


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
    assert departures(tmp_path, (trials, reports), study_with(practice_per_type=3), 10) == {
        "Groups (DPM)": ("10", "4"),
        "Groups (Rotation)": ("10", "4"),
        "Group size": ("3", "2"),
        "Work tasks per person": ("40", "12"),
        "Practice tasks per type": ("3", "5"),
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
    study = study_with(title="Café ```json {} ``` <b>", group_size=4, codes={"finished": "SECRET1"})
    text = plan_text(study, 25)
    assert "25 groups in each of 2 arms: 200 participants" in text
    assert "| shapes | y | 1 | 0.250 |" in " ".join(text.split())
    assert "SECRET1" not in text
    (tmp_path / "plan.md").write_text(text + "\nAn added note.\n", encoding="utf-16", newline=newline)
    read = read_plan(tmp_path / "plan.md")
    assert (read.title, read.group_size, read.planned_groups_per_arm) == (study.title, 4, 25)


def test_a_plan_is_never_overwritten(tmp_path):
    path = tmp_path / "plan.md"
    run("plan", "--groups", 30, "--studies", 2, "--out", path)
    with pytest.raises(InputError, match="a plan is a record"):
        run("plan", "--groups", 40, "--studies", 2, "--out", path)
    assert read_plan(path).planned_groups_per_arm == 30


def test_unusable_plans_are_refused(tmp_path):
    for groups in (2, 10**9):
        with pytest.raises(InputError, match="from 3 to"):
            plan_text(Study(), groups)
    with pytest.raises(InputError, match="Add both"):
        plan_text(Study(arms=["dpm", "guided"]))
    for text, message in [
        ("# Plan", "no registered"),
        (plan_text(Study()).replace(": 40", ": -1"), "damaged"),
    ]:
        (tmp_path / "plan.md").write_text(text, encoding="utf-8")
        with pytest.raises(InputError, match=message):
            read_plan(tmp_path / "plan.md")


@pytest.mark.parametrize(
    ("design", "size"),
    [
        ("between-earlier", "6 people in each of 2 arms: 12 participants in the test, after 2 starters"),
        ("crossover-live", "6 groups in each of 2 orders: 36 participants"),
        ("crossover-earlier", "6 people in each of 2 orders: 12 participants in the test, after 2 starters"),
    ],
)
def test_each_design_is_planned_from_its_seats_and_checked(tmp_path, design, size):
    study = study_with(**DESIGNS[design], seats=36 if "live" in design else 14, tasks_per_person=12)
    assert size in plan_text(study)
    exports = make_exports(12, study)
    assert departures(tmp_path, exports, study, None) == {}
    assert {"Design", "Prediction"} <= set(departures(tmp_path, exports, study_with(prediction="paper"), 6))


def test_time_limits_difficulty_pay_and_wording_are_checked(tmp_path):
    planned = study_with(tasks_per_person=12)
    tasks = [task.model_dump() for task in planned.tasks]
    tasks[0] |= {"seconds": 25, "difficulty": 7}
    changes = {"pay": {"per_success": "0.10", "show_up": "3"}, "timing": {"wrong_answer_seconds": 0}}
    changes |= {"text": {"next": "Go on"}, "returned": planned.returned}
    ran = Study(format=3, tasks=tasks, tasks_per_person=12, **changes)
    (tmp_path / "study.json").write_text(ran.model_dump_json(), encoding="utf-8")
    trials, reports = make_exports(10, ran)
    assert departures(tmp_path, (trials, reports), planned, 5) == {
        "Time limit (tasks.addition.seconds)": ("20", "25"),
        "Difficulty (tasks.addition.difficulty)": ("the default", "7"),
        "Time limit (timing.wrong_answer_seconds)": ("15", "0"),
        "Pay (pay.per_success)": ("0.05", "0.1"),
        "Wording": (wording_name(planned), wording_name(ran)),
    }
    mended = reports.assign(wording=f"w000000|{wording_name(ran)}")
    assert list(departures(tmp_path, (trials, mended), ran, 5)) == ["Wording"]


def test_the_check_claims_no_more_than_it_compared(tmp_path):
    study = study_with(tasks_per_person=12, seats=30)
    files, settings, plan = (
        save(tmp_path, *make_exports(10, study)),
        tmp_path / "s.json",
        tmp_path / "plan.md",
    )
    settings.write_text(study.model_dump_json(), encoding="utf-8")
    plan.write_text(plan_text(study), encoding="utf-8")
    assert "No departure" not in run("analyze", *files)
    printed = run("analyze", *files, "--study", settings)
    assert "No plan was given. The data match the study file." in printed
    assert "No departure" not in printed
    assert "Not compared: time limits, difficulty, pay, wording" in run("analyze", *files, "--plan", plan)
    settings.rename(tmp_path / "study.json")
    printed = run("analyze", *files, "--plan", plan)
    assert "No departure from the plan." in printed
    assert "Not compared" not in printed


def test_a_plan_of_the_first_release_registers_the_plain_prediction_and_no_pay(tmp_path):
    (old,) = Path(__file__).parents[1].glob("promises/release-1.0/plan.md")
    printed = run("analyze", *save(tmp_path, *make_exports(10)), "--plan", old)
    assert "Prediction plain ranked" in " ".join(printed.split())
    assert "as the plan does not register them" in printed


def test_the_plan_states_its_power_and_its_prediction(tmp_path):
    run("plan", "--groups", 12, "--studies", 20, "--seed", 3, "--out", tmp_path / "plan.md")
    text, curve = (tmp_path / "plan.md").read_text(encoding="utf-8"), power_curve(World(), [12], 20, 3)
    assert f"simulated power is {curve.points[0].power:.2f}" in text
    assert f"ranked prediction {100 * curve.prediction:.1f}" in text


def test_the_plan_registers_the_method_and_the_paid_choice(tmp_path):
    study = Study(design="crossover", choice={"tasks": 10, "amounts": ["0", "0.1"]})
    (tmp_path / "plan.md").write_text(text := plan_text(study), encoding="utf-8")
    read = read_plan(tmp_path / "plan.md")
    assert (read.method, read.terms) == (METHOD, terms_of(study))
    assert "£3.00 for taking part" in text
    assert "choice is none in the study" in plan_differences(Study(design="crossover"), text)[0]
    assert ("willingness" in text, "willingness" in plan_text(Study())) == (True, False)


def test_a_study_is_compared_with_its_plan_before_it_runs():
    plan = plan_text(study_with(), 10)
    assert plan_differences(study_with(title="New", seats=90, text={"next": "Go on"}), plan) == []
    assert plan_differences(study_with((2, 1, 1, 1), group_size=4, pay={"per_success": "0.1"}), plan) == [
        "group_size is 4 in the study, and 3 in the plan",
        "tasks.addition.weight is 2.0 in the study, and 1.0 in the plan",
        "pay.per_success is 0.1 in the study, and 0.05 in the plan",
    ]


@pytest.mark.parametrize("release", ["1.0", "1.1", "1.2"])
def test_a_released_plan_still_fits_its_study(release):
    folder = Path(__file__).parents[1] / "promises" / f"release-{release}"
    plan = (folder / "plan.md").read_text(encoding="utf-8")
    study = load_study(folder / "study/study.toml")
    assert plan_differences(study, plan) == []
    assert read_plan(folder / "plan.md").method < METHOD
    assert len(plan_differences(study.model_copy(update={"check_attempts": 9}), plan)) == (release != "1.0")
