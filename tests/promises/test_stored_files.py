"""The files that a release wrote open whole, and its seeds give what they gave."""

import tomllib
from pathlib import Path

import pytest

from dpm_engine.files import read_market_and_log
from dpm_engine.mechanisms import resume
from dpm_engine.study.loading import load_study
from tests.promises.stored import RELEASES, assert_holds, assert_same_table, rows_of, stored_json

# The least time that a wrong answer takes, which no file of format 1 states.
WRONG_ANSWER_SECONDS = {"1.0": 0, "1.1": 15}


@pytest.mark.parametrize("file", ["study.toml", "study.json"])
def test_a_study_file_keeps_its_design_and_its_pay(version, file):
    study, then = load_study(RELEASES[version] / "study" / file), stored_json(version, "study/study.json")
    for converted in ("format", "prediction", "consent"):
        then.pop(converted, None)
    for task in then["tasks"]:
        del task["source"]
    assert_holds(then, study.model_dump(mode="json"))
    assert study.timing.wrong_answer_seconds == WRONG_ANSWER_SECONDS[version]


def test_the_starter_file_keeps_its_design(version):
    written = tomllib.loads((RELEASES[version] / "starter.toml").read_text(encoding="utf-8"))
    study = load_study(RELEASES[version] / "starter.toml")
    assert (study.seats, study.task_names) == (written["seats"], [task["name"] for task in written["tasks"]])
    assert (study.matching, study.design) == ("live", "between")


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
