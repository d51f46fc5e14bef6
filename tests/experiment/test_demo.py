"""`dpm demo`, and oTree's own commands, from bots to a verdict."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pandas as pd
import pytest
import requests

from dpm_engine import load_study
from dpm_engine.hosting.process import lay_out_project
from dpm_engine.study.config import Study
from dpm_engine.study.starter import online_study
from dpm_engine.study.versions import design_changes
from tests.experiment.people import wait_for
from tests.experiment.real_server import new_http, small_study

OTREE = Path(sys.executable).with_name("otree")
FILES = ("trials.csv", "reports.csv", "report.html")


def test_bots_reach_a_verdict_and_every_schedule_obeys_its_arm(dpm, tmp_path):
    settings = small_study(("addition", "shapes", "zeros", "words"), tasks_per_person=12, practice_per_type=2)
    settings = settings.model_dump(mode="json")
    settings["tasks"][0]["weight"] = 2
    (tmp_path / "study.json").write_text(json.dumps(settings))
    # EBCDIC, which nothing could read unless it is named.
    (tmp_path / "people.csv").write_text("a;b;c;d\n1;0;0,5;0,9\n1;0;0,8;0,2\n1;0;0,3;0,6\n", encoding="cp500")
    arguments = [
        "demo",
        "--study",
        "study.json",
        "--participants",
        24,
        "--abilities",
        "people.csv",
        "--encoding",
        "cp500",
        "--seed",
        3,
    ]
    # No server listens on port 1: the demo must not so much as look at a study's database.
    finished = dpm(*arguments, env={"DATABASE_URL": "postgresql://127.0.0.1:1/study"})
    assert finished.returncode == 0, finished.stderr
    assert "simulated" in finished.stdout
    assert "No verdict" not in finished.stdout

    trials, reports = (pd.read_csv(tmp_path / "demo" / name) for name in FILES[:2])
    assert (set(reports.is_bot), set(reports.ending), set(trials.status)) == (
        {1},
        {"finished"},
        {"answered", "timed_out"},
    )
    assert trials.groupby("task_type").success.mean()[["addition", "shapes"]].tolist() == [1, 0]
    assert (trials.stage == "practice").sum() == 24 * 8
    assert reports.drop_duplicates("group").treatment.value_counts().to_dict() == {"dpm": 4, "rotation": 4}
    work = trials[trials.stage == "work"].merge(reports[["participant", "task_type", "weight", "share"]])
    for group, schedule in work.sort_values("period").groupby("group"):
        assert schedule.period.tolist() == list(range(1, 37))
        members = reports[reports.group == group]
        loads = dict.fromkeys(members.participant, 0)
        for task in schedule.itertuples():
            assert (
                task.share > 0 if task.treatment == "dpm" else loads[task.participant] == min(loads.values())
            )
            loads[task.participant] += task.weight
        expected_loads = (members.share * members.weight * members.arrival_probability).groupby(
            members.participant
        )
        assert expected_loads.sum().tolist() == pytest.approx([1.25 / 3] * 3)

    again = dpm(*arguments, "--out", "again")
    assert again.stdout.splitlines()[0] == finished.stdout.splitlines()[0]
    for name in FILES:
        assert (tmp_path / "again" / name).read_bytes() == (tmp_path / "demo" / name).read_bytes()


@pytest.mark.slow
def test_the_demos_play_the_default_design_and_pool(dpm, tmp_path):
    for name, flags, study in (("lab", [], Study()), ("online", ["--online"], online_study())):
        assert dpm("demo", *flags, "--participants", 13, "--out", name).returncode == 0
        assert design_changes(load_study(tmp_path / name / "study.json"), study) in ([], ["codes"])
        assert len(pd.read_csv(tmp_path / name / "outcomes.csv")) == 2  # the people beyond the starters
    assert len({pd.read_csv(tmp_path / name / "reports.csv").session[0] for name in ("lab", "online")}) == 2
    pooled = dpm("analyze", "lab/trials.csv", "lab/reports.csv", "--add", "online")
    assert pooled.returncode == 0, pooled.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--participants", 7], "Give 12 to"),
        (["--study", "live.toml", "--participants", 7], "try 6"),
        (["--participants", 10**9], "to 5,000"),
        (["--abilities", "two.csv"], "2 columns"),
        (["--online", "--study", "two.csv"], "one of the two"),
    ],
)
def test_mistakes_are_refused_before_any_bot_plays(dpm, tmp_path, arguments, message):
    (tmp_path / "two.csv").write_text("a,b\n0.5,0.5\n")
    (tmp_path / "live.toml").write_text('matching = "live"\ngroup_size = 3')
    refused = dpm("demo", *arguments)
    assert (refused.returncode, message in refused.stderr) == (2, True)
    assert not (tmp_path / "demo").exists()


@pytest.fixture
def checkout(tmp_path):
    """The files that oTree sees in a checkout."""
    lay_out_project(tmp_path / "checkout", Study())
    return tmp_path / "checkout"


@pytest.mark.slow
def test_otree_test_plays_the_app_and_exports_the_trials(checkout):
    subprocess.run([OTREE, "test", "dpm_experiment", "3", "--export", "out"], cwd=checkout, check=True)
    assert len(pd.read_csv(checkout / "out" / "dpm_experiment_custom.csv")) == 3 * 58


@pytest.mark.slow
def test_otree_devserver_shows_the_study(checkout):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]

    def new_session():
        with suppress(requests.ConnectionError):
            wanted = {"session_config_name": "dpm_experiment", "num_participants": 3}
            return new_http().post(f"http://127.0.0.1:{port}/api/sessions", json=wanted).json()

    environment = os.environ | {"PATH": f"{OTREE.parent}{os.pathsep}{os.environ['PATH']}"}
    command = [OTREE, "devserver", f"127.0.0.1:{port}"]
    with subprocess.Popen(command, cwd=checkout, env=environment, start_new_session=True) as server:
        try:
            assert "Before you begin" in new_http().get(wait_for(new_session)["session_wide_url"]).text
        finally:
            os.killpg(server.pid, signal.SIGKILL)  # with the child that it starts
