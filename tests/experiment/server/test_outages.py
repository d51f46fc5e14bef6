"""While the database is out, people wait, the clock stands still, and the researcher is told."""

import html
import json
import re
import signal
import sqlite3
import time
from base64 import b64encode
from contextlib import closing

import pytest

from tests.experiment.browsing import ending
from tests.experiment.outages import full_disk
from tests.experiment.people import Person, answer_to, wait_for
from tests.experiment.real_server import Server, new_http, small_study
from tests.experiment.researcher import Researcher

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("outages"), small_study(matching="earlier", seats=12)) as server:
        yield server
    assert "Traceback" not in server.errors


def health(server):
    return new_http().get(f"{server.url}/health?database", timeout=30).status_code


def reading(server):
    return server.query("SELECT seconds FROM dpm_experiment_clockreading")[0].seconds


def test_a_form_waits_with_its_entries_as_text(running):
    person = Person(running, "form").go_to("survey")
    form = {name: str(value) for name, value in person.form().items()} | {"comment": '"><b>é\r\n&amp;'}
    with full_disk(running):
        waiting = person.http.post(person.url, form)
    kept = re.findall(r'<input type="hidden" name="(.*?)" value="(.*?)">', waiting.text, re.DOTALL)
    assert (waiting.status_code, {name: html.unescape(value) for name, value in kept}) == (503, form)
    assert "no-store" in waiting.headers["cache-control"]
    wait_for(lambda: health(running) == 200)
    assert person.submit(**form).step == "end"


def test_an_answer_waits_and_the_outage_costs_no_time(running):
    person = Person(running, "answer").go_to("practice")
    person.send({"type": "start", "number": 1})
    wait_for(lambda: not person.send({"type": "state"})["wait"], pause=0.3)  # the hold after another outage
    answer = {"type": "answer", "number": 1, "answer": answer_to(running, person.url, 1)[1]}
    with full_disk(running):
        before = reading(running)
        assert person.send(answer)["state"] == "paused"
        assert new_http().get(f"{running.url}/paused").json()["paused"]
        time.sleep(3)
    assert wait_for(lambda: reading(running) > before and reading(running), pause=0.02) < before + 2.9
    wait_for(lambda: json.loads(person.socket.recv())["live_method_payload"]["state"] == "refresh")
    assert person.send(answer)["result"]["kind"] == "right"


def test_the_console_shows_the_study_and_gives_a_backup_with_the_disk_full(running, tmp_path):
    researcher, _ = Researcher(running), Person(running, "backed-up")
    with full_disk(running):
        backup = researcher.download("backup")
        wait_for(lambda: 'data-alert="database"' in researcher.get().text)
        assert "backed-up" in researcher.read()
    wait_for(lambda: health(running) == 200)
    (tmp_path / "copy").write_bytes(backup["db.sqlite3"])
    with closing(sqlite3.connect(tmp_path / "copy")) as copy:
        assert copy.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        assert ("backed-up",) in copy.execute("SELECT label FROM otree_participant").fetchall()


OWN_APP = """
from otree.api import *
class C(BaseConstants):
    NAME_IN_URL, PLAYERS_PER_GROUP, NUM_ROUNDS = "wish", None, 1
class Subsession(BaseSubsession): pass
class Group(BaseGroup): pass
class Player(BasePlayer):
    wish = models.StringField()
class Wish(Page):
    form_model, form_fields = "player", ["wish"]
    def before_next_page(player, timeout_happened):
        player.payoff += 2
page_sequence = [Wish]
"""


def test_a_page_of_an_own_app_waits_too(tmp_path, visit):
    page = "{{ block content }}{{ formfields }}{{ next_button }}{{ endblock }}"
    sources = {"wish/__init__.py": OWN_APP, "wish/Wish.html": page}
    files = [(name, b64encode(text.encode()).decode()) for name, text in sources.items()]
    with Server(tmp_path, small_study(matching="earlier", apps=["wish"], app_files=files)) as server:
        tab = visit(Person(server, "a").go_to("apps").url)
        tab.fill("[name=wish]", "A <pony>")
        with full_disk(server):
            tab.click(".otree-btn-next")
            tab.wait_for_selector("#waiting")
        assert ending(tab) == "finished"
        assert server.query("SELECT wish FROM wish_player ORDER BY id")[0].wish == "A <pony>"
        [stored] = server.query("SELECT apps_pay FROM dpm_experiment_player WHERE ending = 'finished'")
        assert (float(stored.apps_pay), "Traceback" in server.errors) == (2, False)


def test_a_database_that_is_out_takes_one_line_and_a_monitor_sees_it(tmp_path, postgres_url):
    with Server(tmp_path, small_study(), postgres_url) as server:
        person = Person(server, "a").go_to("practice")
        with postgres_url.stopped():
            wait_for(lambda: server.errors)
            statuses = {new_http().get(url).status_code for url in (person.url, server.room) * 5}
            assert (len(server.errors.splitlines()), health(server), statuses) == (1, 503, {503})
            # A platform would restart a server that fails this check, and send nobody to its console.
            alive = new_http().get(f"{server.url}/health")
            assert (alive.status_code, alive.text == "ok") == (200, False)
        wait_for(lambda: health(server) == 200)
        assert person.reload().do_task()["result"]["kind"] == "right"
        assert "Traceback" not in server.errors


def test_with_postgresql_frozen_the_alert_shows_and_the_server_stops(tmp_path, postgres_url):
    with Server(tmp_path, small_study(), postgres_url) as server:
        person = Person(server, "a")
        with postgres_url.frozen():
            assert person.http.post(person.url, person.form(), timeout=30).status_code == 503
            console = server.admin().get(f"{server.url}/monitor", timeout=30)
            assert 'data-alert="database"' in console.text
            server.process.send_signal(signal.SIGTERM)
            assert server.process.wait(30) == 0
        assert "Traceback" not in server.errors
