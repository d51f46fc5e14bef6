"""What release 1.0 wrote opens whole, its JSON keys remain, and its seeds give what they gave."""

import json
import tomllib
from pathlib import Path

import pytest

from dpm_engine.files import read_market_and_log
from dpm_engine.mechanisms import resume
from dpm_engine.study.loading import load_study
from tests.promises.commands import DEMOS, PRINT_JSON, SWEEP
from tests.promises.stored import RELEASE, assert_holds, assert_same_table, rows_of, stored_json


@pytest.mark.parametrize("file", ["study.toml", "study.json"])
def test_a_study_file_with_its_translation_task_and_words_keeps_its_meaning(file):
    study, then = load_study(RELEASE / "study" / file), stored_json("study/study.json")
    del then["format"]
    assert_holds(then, study.model_dump(mode="json"))
    assert (study.prediction, study.timing.wrong_answer_seconds) == ("plain", 0)


def test_the_starter_file_keeps_every_setting():
    written = tomllib.loads((RELEASE / "starter.toml").read_text(encoding="utf-8"))
    study = load_study(RELEASE / "starter.toml")
    assert (study.seats, study.task_names) == (written["seats"], [task["name"] for task in written["tasks"]])
    assert (study.prediction, study.matching, study.design) == ("plain", "live", "between")


@pytest.mark.parametrize(
    "saved", stored_json("mechanisms.json"), ids=lambda saved: saved["state"]["mechanism"]
)
def test_a_saved_mechanism_continues_as_it_would_have(saved):
    market, log = read_market_and_log(
        *(RELEASE / "market" / f"{name}.csv" for name in ("values", "log", "tasks"))
    )
    running = resume(market, saved["state"])
    assert_holds(saved["state"], running.state())
    assert running.assign_all(log.tasks[20:]).tolist() == saved["then"]


def test_an_interrupted_sweep_continues_as_it_would_have(run):
    lines = Path("sweep.csv").read_bytes().splitlines(keepends=True)
    Path("sweep.csv").write_bytes(b"".join(lines[:3]))
    run(f"{SWEEP} --out sweep.csv")
    assert_same_table(rows_of(RELEASE / "sweep.csv"), rows_of(Path("sweep.csv")))


@pytest.mark.parametrize("command", ["solve", "allocate", "compare", "predict"])
def test_a_command_prints_the_json_that_it_printed(run, command):
    assert_holds(stored_json(f"printed/{command}.json"), json.loads(run(PRINT_JSON[command])))


@pytest.mark.parametrize("command", ["power", "calibrate"])
def test_a_simulation_of_studies_prints_the_keys_that_it_printed(run, command):
    printed = run(PRINT_JSON[command], may_fail=True)  # four studies are too few to pass a calibration
    assert_holds(stored_json(f"printed/{command}.json"), json.loads(printed), values=False)


def test_an_export_is_analysed_against_its_plan(run):
    then = stored_json("printed/analyze.json")
    now = json.loads(run(f"{PRINT_JSON['analyze']} --report report.html"))
    assert_holds(then, now, values=False)
    # The prediction is left out: the release counted a tie between the bins as a preference for the first.
    unchanged = ("gain", "gain_se", "gain_ci", "adjustment", "groups", "productivity", "simulated")
    assert_holds({key: then[key] for key in unchanged}, now)
    assert (now["audit"]["status"], now["audit"]["replayed"]) == ("passed", 12)
    assert [each["item"] for each in now["departures"]] == [each["item"] for each in then["departures"]]


@pytest.mark.parametrize("name", DEMOS)
def test_the_demo_schedules_and_scores_as_it_did(run, name):
    run(f"{DEMOS[name]} --out again")
    # With no study file a wrong answer takes longer than it did, and bots' survey answers are no score.
    loose = ("seconds", "minutes") if name == "default-demo" else ()
    for table in ("trials.csv", "reports.csv"):
        then, now = rows_of(RELEASE / name / table), rows_of(Path("again", table))
        assert_same_table(then, now, but=(*loose, "satisfaction", "fairness", "strategic", "comment"))
