"""The files that a release wrote open whole, and its seeds give what they gave."""

import tomllib
from pathlib import Path

import pytest

from dpm_engine import Study, analyze, load_study
from dpm_engine.files import read_exports, read_market_and_log
from dpm_engine.mechanisms import resume
from dpm_engine.report.planning.plan import plan_differences
from dpm_engine.tasks.registry import build_task
from tests.promises.stored import RELEASES, assert_holds, assert_same_table, rows_of, stored_json

REGISTERED = {"1.0": "plain", "1.1": "centred", "1.2": "ranked"}
DEMOS = [
    *(RELEASES["1.0"] / name for name in ("demo", "default-demo")),
    *(RELEASES["1.1"] / name for name in ("demo", "earlier-between", "live-between", "live-crossover")),
]


def settings_in(file):
    return tomllib.loads(file.read_text(encoding="utf-8"))


@pytest.mark.parametrize("file", ["study.toml", "study.json"])
def test_a_study_file_keeps_its_design_its_pay_and_its_own_task(version, file):
    study, then = load_study(RELEASES[version] / "study" / file), stored_json(version, "study/study.json")
    assert_holds(then, study.model_dump(mode="json") | {"prediction": study.registered_prediction})
    assert study.registered_prediction == REGISTERED[version]
    [own] = (task for task in study.tasks if task.source)
    assert build_task(own).solve((12, 3)) == "36"


def test_a_plan_still_fits_its_study(version):
    plan = (RELEASES[version] / "plan.md").read_text(encoding="utf-8")
    study = load_study(RELEASES[version] / "study" / "study.toml")
    assert not plan_differences(study.model_copy(update={"planned_groups_per_arm": 4}), plan)
    assert plan_differences(study.model_copy(update={"tasks_per_person": 2}), plan)


@pytest.mark.parametrize(
    ("version", "file", "design"),
    [
        *((version, "starter.toml", ("live", "between", 3)) for version in RELEASES),
        ("1.1", "online.toml", ("earlier", "crossover", 6)),
        ("1.2", "online.toml", ("earlier", "crossover", 6)),
    ],
)
def test_a_starter_file_keeps_its_design(version, file, design):
    written, study = settings_in(RELEASES[version] / file), load_study(RELEASES[version] / file)
    assert (study.seats, study.task_names) == (written["seats"], [task["name"] for task in written["tasks"]])
    assert (study.matching, study.design, study.group_size) == design
    assert study.registered_prediction == REGISTERED[version]


@pytest.mark.parametrize("file", ["study/text.toml", "../release-1.1/text.toml", "../release-1.2/text.toml"])
def test_a_whole_translation_loads(file):
    words = settings_in(RELEASES["1.0"] / file)
    tasks = load_study(RELEASES["1.0"] / "study" / "study.toml").tasks
    assert Study(tasks=tasks, text=words).text == words


@pytest.mark.parametrize("folder", DEMOS, ids=lambda folder: f"{folder.parent.name}-{folder.name}")
def test_an_exports_seeds_still_give_its_schedules(folder):
    assert analyze(*read_exports(folder / "trials.csv", folder / "reports.csv")).audit.status == "passed"


def test_a_saved_mechanism_continues_as_it_would_have(version):
    market, log = read_market_and_log(
        *(RELEASES[version] / "market" / f"{name}.csv" for name in ("values", "log", "tasks"))
    )
    for saved in stored_json(version, "mechanisms.json"):
        running = resume(market, saved["state"])
        assert running.assign_all(log.tasks[20:]).tolist() == saved["then"], saved["state"]["mechanism"]


def test_an_interrupted_sweep_continues_as_it_would_have(version, run):
    lines = Path("sweep.csv").read_bytes().splitlines(keepends=True)
    Path("sweep.csv").write_bytes(b"".join(lines[:3]))
    run("simulate --set workers=3,6 --set tasks=0,40 --markets 30 --workers 1 --out sweep.csv")
    assert_same_table(rows_of(RELEASES[version] / "sweep.csv"), rows_of(Path("sweep.csv")))
