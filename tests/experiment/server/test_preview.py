"""`dpm preview`, as a researcher uses it."""

import os
import pty
import re
import signal
import subprocess
import sys
from contextlib import contextmanager
from itertools import takewhile

import pytest

from tests.experiment.browsing import at_step
from tests.experiment.real_server import new_http, small_study


@contextmanager
def previewing(home, study=None):
    if study:
        (home / "study.toml").write_text(study.model_dump_json())
    (scratch := home / "scratch").mkdir()
    # A real study's database must not be touched, so this one cannot be reached.
    environment = os.environ | {"TMPDIR": str(scratch), "DATABASE_URL": "postgresql://127.0.0.1:1/none"}
    command = [sys.executable, "-m", "dpm_engine", "preview"]
    with subprocess.Popen(command, cwd=home, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(line.split()[1] for line in server.stdout if line.startswith("Preview:"))
        finally:
            server.send_signal(signal.SIGINT)
        assert "Nothing was kept" in server.stdout.read()
    assert {path.name for path in home.rglob("*")} - {"study.toml"} == {"scratch"}


@pytest.mark.slow
def test_it_warns_of_the_study_and_keeps_nothing_when_its_terminal_is_closed(tmp_path):
    pay = {"per_task": 0.5, "per_success": 0.01}
    study = small_study(language="de", text={"enter_title": "Willkommen"}, pay=pay)
    (tmp_path / "study.toml").write_text(study.model_dump_json())
    killed = tmp_path / "scratch" / "dpm-preview-killed"  # as Windows leaves one
    (killed / ".otree").mkdir(parents=True)
    (killed / "server.lock").touch()
    window, terminal = pty.openpty()
    with subprocess.Popen(
        [sys.executable, "-m", "dpm_engine", "preview"],
        cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(killed.parent)},
        preexec_fn=lambda: (signal.signal(signal.SIGHUP, signal.SIG_DFL), os.login_tty(terminal)),
    ) as preview:
        os.close(terminal)
        with os.fdopen(window, encoding="utf-8") as screen:
            shown = "".join(takewhile(lambda line: "Ctrl+C" not in line, screen))
            assert list(killed.parent.rglob("db.sqlite3"))
        preview.wait(60)
    assert list(killed.parent.iterdir()) == []
    assert re.search(r"Warning: +Guessing .*would pay", shown)
    assert re.search(r"In English: +title, .*enter_open", shown)


def skip_to_the_end(url, role):
    http, steps = new_http(), []
    page = http.post(f"{url}preview/start", {"role": role}).text
    while (step := re.search(r'data-step="(\w+)"', page)[1]) != "end":
        assert step not in steps
        steps.append(step)
        for _ in range(2):  # a double click
            page = http.post(f"{url}preview/skip", {"step": step}).text
    return steps[3:], page


def test_the_default_study_shows_a_rule_and_then_a_starter_who_takes_no_partners_from_it(tmp_path):
    with previewing(tmp_path) as url:
        steps, end = skip_to_the_end(url, "rotation")
        assert (steps, "was: Rotation" in end) == (["report", "work", "survey"], True)
        assert "one of the first people" in skip_to_the_end(url, "starter")[1]


@pytest.mark.slow
def test_each_condition_can_be_chosen(tmp_path, visit):
    conditions = [{"name": "low", "consent": "Apples"}, {"name": "high", "consent": "Pears", "group_size": 2}]
    with previewing(tmp_path, small_study(seats=12, conditions=conditions)) as url:
        page = visit(url)
        assert "Apples" in page.inner_text("main")
        page.select_option("[name=condition]", "high")
        page.click("#again")
        page.get_by_text("Pears").wait_for()
        assert skip_to_the_end(url, "dpm")[0] == ["report", "lobby", "work", "survey"]


@pytest.mark.parametrize("matching", ["live", "earlier"])
@pytest.mark.slow
def test_every_treatment_can_be_seen_and_nothing_is_kept(tmp_path, visit, matching):
    design = {"live": "between", "earlier": "crossover"}[matching]
    with previewing(tmp_path, small_study(matching=matching, design=design, tasks_per_person=40)) as url:
        page = visit(url)
        for step in ("consent", "instructions", "practice", "report"):
            at_step(page, step)
            page.click("#skip")
        at_step(page, "work")  # in the lobby, the partners come by themselves
        if matching == "live":
            steps, end = skip_to_the_end(url, "rotation")
            assert (steps, "rule was: Rotation" in end) == (["report", "lobby", "work", "survey"], True)
        else:
            steps, end = skip_to_the_end(url, "rotation|dpm")
            assert " ".join(steps) == "report work first_rating interval second_part second_rating survey"
            assert "In the first part, the rule was: Rotation" in end
            assert "one of the first people" in skip_to_the_end(url, "starter")[1]
