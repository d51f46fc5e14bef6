"""The recipe for a new step, followed in a copy of the source: two new files, and no other change."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from tests.experiment.people import Person
from tests.experiment.real_server import Server, new_http, read_rows, small_study
from tests.experiment.server.test_preview import previewing, skip_to_the_end

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
STEP = """\
from dpm_experiment.steps.step import Step


class Pledge(Step):
    step = "pledge"

    def read_form(self, form):
        return super().read_form(form) if form.get("go_on") else {"go_on": "check_missing"}

    @classmethod
    def play(cls, bot):
        return [{"go_on": "yes"}]
"""
TEXTS = """\
step_pledge = "Pledge"
pledge_title = "Your pledge"
pledge_text = "By going on, you promise to work by yourself."

[step]
follows = "report"
"""
STUDY = small_study(seats=3, matching="earlier", group_size=2)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    copy = tmp_path_factory.mktemp("source")
    for folder in ("dpm_engine", "dpm_experiment", "_static"):
        shutil.copytree(ROOT / folder, copy / folder)
    shutil.copy(ROOT / "settings.py", copy)
    (copy / "dpm_experiment/steps/pledge.py").write_text(STEP)
    (copy / "dpm_engine/study/texts/pledge.toml").write_text(TEXTS)
    return copy


@pytest.fixture(autouse=True)
def dpm(source, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", os.fspath(source))

    def run(*arguments):
        command = [sys.executable, "-m", "dpm_engine", *arguments]
        finished = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert finished.returncode == 0, finished.stderr

    return run


def test_bots_play_it_and_a_translator_gets_its_words(dpm, tmp_path):
    (tmp_path / "study.json").write_text(STUDY.model_dump_json())
    dpm("demo", "--study", "study.json", "--participants", "3")
    assert {row["ending"] for row in read_rows(tmp_path / "demo/reports.csv")} == {"finished"}
    dpm("init", "--text")
    words = tomllib.loads((tmp_path / "text.toml").read_text(encoding="utf-8"))
    assert (words["pledge_title"], "step" in words) == ("Your pledge", False)


def test_the_preview_skips_it(tmp_path):
    with previewing(tmp_path, STUDY) as url:
        assert "Pledge" in new_http().get(url).text
        assert skip_to_the_end(url, "dpm")[0] == ["report", "pledge", "work", "survey"]


def test_a_person_meets_it_and_the_console_and_the_package_show_it(dpm, tmp_path):
    with Server(tmp_path, STUDY) as server:
        person = Person(server, "first").go_to("pledge")
        assert "promise to work by yourself" in person.text
        assert "Pledge" in server.admin().get(f"{server.url}/monitor").text
        assert person.submit().step == "pledge"
        assert person.submit(go_on="yes").go_to("end").step == "end"
    assert server.errors == ""
    dpm("package", "--out", "package")
    [appendix] = (tmp_path / "package").rglob("appendix*.html")
    assert ": pledge</h2>" in appendix.read_text(encoding="utf-8")
