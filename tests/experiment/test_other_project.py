"""Our app in a project from `otree startproject`, which counts in points and pays in dollars."""

import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from tests.experiment.real_server import read_rows

OTREE = Path(sys.executable).with_name("otree")
# Its page has the name of one of ours, and its partners wait for each other.
OTHER_APP = """
from otree.api import *

class C(BaseConstants):
    NAME_IN_URL, PLAYERS_PER_GROUP, NUM_ROUNDS = __name__, 2, 1

class Subsession(BaseSubsession): pass

class Group(BaseGroup): pass

class Player(BasePlayer): pass

class Together(WaitPage): pass

class Survey(Page):
    def before_next_page(player, timeout_happened):
        player.payoff = 7

page_sequence = [Together, Survey]
"""
OTHER_BOT = """
from otree.api import Bot
from . import Survey

class PlayerBot(Bot):
    def play_round(self):
        yield Survey
"""
SMALL = """
group_size = 2
tasks_per_person = 2
practice_per_type = 1
tasks = [{name = "addition", bin = "x"}, {name = "words", bin = "y"}]
timing = {feedback_seconds = 0, wrong_answer_seconds = 0}
"""
CONFIGS = """
SESSION_CONFIGS = [
    dict(name="first", app_sequence=["dpm_experiment", "after"], study="a.toml"),
    dict(name="middle", app_sequence=["before", "dpm_experiment", "after"], study="b.toml", consent=False,
         real_world_currency_per_point=0.01),
    dict(name="last", app_sequence=["before", "dpm_experiment"], study="a.toml"),
    dict(name="without", app_sequence=["before", "after"]),
]
SESSION_CONFIG_DEFAULTS["num_demo_participants"] = 2
"""


def start_project(home, dpm):
    subprocess.run([OTREE, "startproject", "--noinput", "lab"], cwd=home, check=True, capture_output=True)
    project = home / "lab"
    assert dpm("init", "--otree", project).returncode == 0
    for app in ("before", "after"):
        (project / app).mkdir()
        (project / app / "__init__.py").write_text(OTHER_APP)
        (project / app / "tests.py").write_text(OTHER_BOT)
        (project / app / "Survey.html").write_text("{{ block content }}{{ next_button }}{{ endblock }}")
    (project / "a.toml").write_text(SMALL + "pay = {show_up = 1.25, per_task = 0, per_success = 0}")
    (project / "b.toml").write_text(
        SMALL + 'pay = {show_up = 4.37, per_task = 0, per_success = 0, currency = "USD"}'
    )
    with (project / "settings.py").open("a") as settings:
        settings.write(CONFIGS)
    return project


@pytest.mark.slow
def test_it_runs_first_in_the_middle_and_last_and_adds_to_the_others_payoffs(tmp_path, dpm):
    project = start_project(tmp_path, dpm)
    played = subprocess.run([OTREE, "test", "--export", "out"], cwd=project, capture_output=True, text=True)
    assert played.returncode == 0, played.stderr
    assert "Warning" not in played.stdout + played.stderr
    people = read_rows(project / "out" / "all_apps_wide.csv")
    payoffs = {(row["session.config.name"], Decimal(row["participant.payoff"])) for row in people}
    # $1.25 is rounded up to 2 points of $1, and $4.37 is 437 points of a cent.
    assert payoffs == {("first", 2 + 7), ("middle", 7 + 437 + 7), ("last", 7 + 2), ("without", 7 + 7)}
    assert {row["dpm_experiment.1.player.extra"] for row in people} == {"0.75", "0.00", ""}
    assert played.stderr.count("/study/Consent/") == 4  # in the first and the last
    assert len({row["participant"] for row in read_rows(project / "out" / "dpm_experiment_custom.csv")}) == 6


def test_the_copy_needs_a_project_and_replaces_nothing(tmp_path, dpm):
    assert dpm("init", "--otree", tmp_path).returncode == 2
    (tmp_path / "settings.py").touch()
    assert [dpm("init", "--otree", tmp_path).returncode for _ in range(2)] == [0, 2]
    assert (tmp_path / "dpm_experiment/static/dpm/study.css").is_file()
