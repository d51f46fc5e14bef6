"""The researcher's own oTree apps under our server. The study and its risk task are those of the manual."""

import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from dpm_engine import load_study
from dpm_engine.errors import InputError
from dpm_engine.hosting.demo import play_demo
from dpm_engine.hosting.deploy import study_files
from dpm_engine.publishing.anonymity import Censor
from dpm_engine.publishing.appendix import write_appendix
from dpm_engine.publishing.data_files import write_data
from tests.experiment.people import Person
from tests.experiment.real_server import Server, new_http, read_rows
from tests.experiment.researcher import Researcher
from tests.experiment.server.test_preview import previewing

PAGE = Path(__file__).parents[2] / "docs/how-to/own-apps.md"
# Two rounds, a further model, a participant field, a loss, a fault, no bots, and no button on its last page.
DIARY = """
from otree.api import *

class C(BaseConstants):
    NAME_IN_URL, PLAYERS_PER_GROUP, NUM_ROUNDS = "diary", None, 2

class Subsession(BaseSubsession): pass

class Group(BaseGroup): pass

class Player(BasePlayer):
    entry = models.StringField()

class Note(ExtraModel):
    player = models.Link(Player)
    text = models.StringField()

class Write(Page):
    form_model, form_fields = "player", ["entry"]

    def before_next_page(player, timeout_happened):
        player.payoff -= 1000 if player.entry == "ruin" else 2
        assert player.entry != "fault"
        player.participant.last_entry = player.entry
        Note.create(player=player, text=f"{player.participant.condition} {player.entry}")

class Bye(Page):
    is_displayed = lambda player: player.round_number == 2

page_sequence = [Write, Bye]
"""
BLOCK = "{{ block content }}%s{{ endblock }}"


def write_study(home):
    files = dict(re.findall(r'```\w+ title="(.+?)"\n(.*?)```', PAGE.read_text("utf-8"), re.DOTALL))
    quick = '"risk", "diary"]\ntiming = {feedback_seconds = 0, wrong_answer_seconds = 0}'
    files["study.toml"] = files["study.toml"].replace('"risk"]', quick).replace("person = 6", "person = 1")
    files |= {"diary/__init__.py": DIARY, "diary/Bye.html": BLOCK % "Bye"}
    files["diary/Write.html"] = BLOCK % "{{ formfields }}{{ next_button }}"
    for name, text in files.items():
        (home / name).parent.mkdir(exist_ok=True)
        (home / name).write_text(text, "utf-8")
    return home / "study.toml"


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    home = tmp_path_factory.mktemp("apps")
    with Server(home, load_study(write_study(home))) as server:
        yield server


def records(server, person):
    """A person's rows in reports.csv, payments.csv and each file of the apps."""
    trials, reports, payments = server.files()
    [paid] = [row for row in payments if row["label"] == person.label]
    out = server.home / f"out-{server.session}"
    tables = {file.stem: read_rows(file) for file in out.glob("app-*.csv")} | {"reports": reports}
    theirs = {
        name: [row for row in rows if row["participant"] == paid["participant"]]
        for name, rows in tables.items()
    }
    return theirs | {
        "paid": paid,
        "trials": [row for row in trials if row["participant"] == paid["participant"]],
    }


def shown_total(person):
    return Decimal(re.search(r'id="total">£([\d.]+)', person.text)[1])


@pytest.mark.slow
def test_the_last_page_the_export_and_the_payments_agree_with_a_sum_by_hand_in_each_condition(running):
    seen = set()
    for number in range(4):
        person = Person(running, f"sum{number}").go_to("apps").submit(stake=45)
        points = (190 if "Heads" in person.text else 55) - 2 * 2
        person.submit().submit(entry="a").submit(entry="b")
        assert 'id="go-on"' in person.text
        assert person.submit().step == "end"
        rows = records(running, person)
        report, tasks = rows["reports"][0], len(rows["trials"])
        rate = Decimal("0.10" if report["condition"].startswith("high") else "0.02")
        from_apps = Decimal({186: "0.93", 51: "0.26"}[points])  # 25.5 pence are rounded up
        by_hand = 3 + tasks * (Decimal("0.01") + rate) + from_apps
        assert shown_total(person) == Decimal(report["earnings"]) == Decimal(rows["paid"]["total"]) == by_hand
        assert Decimal(report["apps_pay"]) == Decimal(rows["paid"]["apps"]) == from_apps
        assert [(row["stake"], int(row["payoff"])) for row in rows["app-risk"]] == [("45", points + 4)]
        notes = [(row["round_number"], row["text"]) for row in rows["app-diary-note"]]
        assert notes == [("1", f"{report['condition']} a"), ("2", f"{report['condition']} b")]
        seen.add(report["condition"])
    assert len(seen) == 4


@pytest.mark.slow
def test_a_restart_or_a_fault_loses_nothing_and_someone_who_leaves_has_finished(running):
    person = Person(running, "leaver").go_to("apps").submit(stake=0).submit()
    failed = person.http.post(person.url, {"entry": "fault"}, headers={"Connection": "close"})
    assert failed.status_code == 500  # after it set a payoff
    address = person.submit(entry="I am leaver").url
    running.kill()
    running.start()
    assert person.reload().url == address
    assert person.submit(leave_study="yes").step == "end"
    rows = records(running, person)
    assert [row["entry"] for row in rows["app-diary"]] == ["I am WITHHELD", ""]
    assert [rows["paid"][name] for name in ("ending", "show_up", "apps")] == ["finished", "3.00", "0.49"]


@pytest.mark.slow
def test_losses_in_an_app_never_cut_the_other_pay(running):
    person = Person(running, "loser").go_to("apps").submit(stake=0).submit().submit(entry="ruin")
    assert records(running, person.submit(leave_study="yes"))["paid"]["apps"] == "0.00"


@pytest.mark.slow
def test_app_data_is_published_only_on_request_and_an_erasure_reaches_every_download(running, tmp_path):
    secret = "my-own-private-words"
    person = Person(running, "regrets").go_to("apps").submit(stake=77).submit().submit(entry=secret)
    before, researcher = records(running, person), Researcher(running)
    for asked in (False, True):
        export, out = running.home / f"out-{running.session}", tmp_path / str(asked)
        studies = write_data(export, [running.session], Censor([], False), None, out, app_data=asked)
        assert any(secret.encode() in file.read_bytes() for file in out.iterdir()) == asked
        assert bool(studies["study"].app_files) == asked

    def holders():
        files = {
            key: each for name in ("export", "backup") for key, each in researcher.download(name).items()
        }
        files["wide"] = researcher.http.get(f"{running.url}/ExportWide").content
        return {name for name, content in files.items() if secret.encode() in content}

    assert holders() >= {"app-diary.csv", "app-diary-note.csv", "db.sqlite3", "wide"}
    researcher.do("erase", person=before["paid"]["participant"])
    assert holders() == set()
    assert running.query("SELECT * FROM risk_player WHERE stake = 77") == []
    assert person.reload().step == "end"
    assert shown_total(person) == Decimal(before["paid"]["total"])


@pytest.mark.slow
def test_a_changed_table_is_refused_and_a_session_outlives_its_apps(running):
    person = Person(running, "earlier").go_to("apps").submit(stake=0)
    Researcher(running).do("end-all")
    running.kill()
    code = running.home / "risk/__init__.py"
    code.write_text(code.read_text().replace("won = models.BooleanField()", "won = models.StringField()"))
    refused = serve(running.home, "--study", "study.toml", "--data", running.data, "--new-session")
    assert (refused.returncode, "fields won" in refused.stderr) == (2, True)
    without = running.study.model_copy(update={"apps": (), "app_files": (), "pay_per_point": None})
    (running.home / "study.json").write_text(without.model_dump_json(), "utf-8")
    earlier = running.session
    running.start("--new-session").session = earlier
    person.url = f"{running.url}/p/{person.url.split('/')[4]}/study/Survey/1"  # any of their addresses
    rows = records(running, person.reload())
    assert (person.step, rows["app-risk"][0]["stake"], rows["paid"]["apps"]) == ("end", "0", "0.50")


def serve(home, *arguments):
    command = [sys.executable, "-m", "dpm_engine", "serve", "--port", "0", *map(str, arguments)]
    return subprocess.run(command, cwd=home, capture_output=True, text=True, timeout=300)


@pytest.mark.slow
def test_what_cannot_work_for_one_person_at_a_time_is_refused_at_the_start(tmp_path):
    write_study(tmp_path)
    changes = {
        "None, 2": "2, 2",
        "(BaseGroup): pass": "(BaseGroup): pot = models.IntegerField()",
        "models.Link(Player)": "models.Link(Group)",
        "Bye(Page)": "Bye(WaitPage)",
        "Write(Page):": "Write(Page):\n    live_method = print",
    }
    code = DIARY
    for old, new in changes.items():
        code = code.replace(old, new)
    (tmp_path / "diary/__init__.py").write_text(code)
    refused = serve(tmp_path)
    assert refused.returncode == 2
    for fault in ("PLAYERS_PER_GROUP", "keeps pot", "model Note", "wait page Bye", "live page Write"):
        assert fault in refused.stderr


@pytest.mark.slow
def test_an_apps_bots_play_in_the_demo_and_an_app_without_bots_is_skipped(tmp_path):
    [session] = play_demo(load_study(write_study(tmp_path)), 4, 0, None, lambda *_: None)
    assert [person.ending for person in session.people] == ["finished"] * 4
    for person in session.people:
        [risk] = person.app_rows["risk"]
        points = 100 + (2 if risk["won"] else -1) * risk["stake"]
        assert person.earnings.apps == Decimal((points + 1) // 2) / 100
        assert [row["entry"] for row in person.app_rows["diary"]] == [None, None]


@pytest.mark.slow
def test_an_app_that_needs_the_condition_runs_in_the_preview_and_does_not_stop_the_appendix(tmp_path):
    file = write_study(tmp_path)
    reads = 'class Write(Page):\n    vars_for_template = lambda player: {"first": player.participant.condition[0]}'
    (tmp_path / "diary/__init__.py").write_text(DIARY.replace("class Write(Page):", reads))
    (tmp_path / "diary/Write.html").write_text(BLOCK % "In {{ participant.condition }}. {{ formfields }}")
    study = load_study(file).model_copy(update={"apps": ("diary",)})
    name, own = list(study.by_condition.items())[-1]
    write_appendix(own, tmp_path / "appendix.html", name)
    (home := tmp_path / "preview").mkdir()
    with previewing(home, study) as url:
        http = new_http()
        page = http.post(f"{url}preview/start", {"role": "rotation", "condition": name}).text
        while (step := re.search(r'data-step="(\w+)"', page)[1]) not in ("apps", "end"):
            page = http.post(f"{url}preview/skip", {"step": step}).text
        assert f"In {name}." in page


def test_the_apps_are_deployed_without_hidden_files_and_caches(tmp_path):
    study = write_study(tmp_path)
    for litter in ("risk/.env", "risk/__pycache__/x.pyc", "_static/risk/coin.svg"):
        (tmp_path / litter).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / litter).write_text("x")
    assert {name for name in study_files(study) if "diary" not in name} == {
        *("study.toml", "_static/risk/coin.svg"),
        *(f"risk/{name}" for name in ("__init__.py", "Stake.html", "Result.html", "tests.py")),
    }


@pytest.mark.parametrize(
    ("setting", "fault"),
    [
        ('apps = ["absent"]', "there is no .*absent"),
        ('apps = ["random"]', "uses the name"),
        ('apps = ["risk", "risk"]', "appears 2 times"),
        ('apps = "risk"', "a list"),
        ("pay_per_point = 0", "greater than 0"),
    ],
)
def test_a_faulty_setting_is_refused(tmp_path, setting, fault):
    for app in ("risk", "random"):
        (tmp_path / app).mkdir()
        (tmp_path / app / "__init__.py").touch()
    (tmp_path / "study.toml").write_text(setting)
    with pytest.raises(InputError, match=fault):
        load_study(tmp_path / "study.toml")
