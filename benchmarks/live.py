"""A live study on loopback: 300 people at once, our cost a message beside bare oTree's, and forming a group.

Run from the checkout, with the `dev` extra installed: python -m benchmarks.live
"""

import socket
import sqlite3
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path
from random import Random
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from threading import Barrier
from types import SimpleNamespace

import psutil

from tests.experiment.people import Person, grouped, wait_for
from tests.experiment.server import Server, new_http, small_study

PEOPLE, PACE_SECONDS, ANSWERS_EACH = 300, 12, 10
ROUNDS, MESSAGES_A_ROUND = 5, 60
KINDS = ("addition", "shapes", "zeros", "words")

BARE_APP = """
from otree.api import *
class C(BaseConstants):
    NAME_IN_URL, PLAYERS_PER_GROUP, NUM_ROUNDS = "bare", 1, 1
class Subsession(BaseSubsession): pass
class Group(BaseGroup): pass
class Player(BasePlayer): pass
class Row(ExtraModel):
    player = models.Link(Player)
    answer = models.StringField()
class Live(Page):
    @staticmethod
    def live_method(player, data):
        Row.create(player=player, answer=data["answer"])
        return {1: {"state": "task", "number": 1, "widget": "number"}}
page_sequence = [Live]
"""
BARE_FILES = {
    "bare/__init__.py": BARE_APP,
    "bare/Live.html": '{{ block content }}<p data-step="" data-socket="{{ view.live_url()|escape }}">{{ endblock }}',
    "_static/empty.txt": "",
    "settings.py": "SESSION_CONFIGS = [dict(name='bare', app_sequence=['bare'], num_demo_participants=1)]\n"
    "SESSION_CONFIG_DEFAULTS = dict(real_world_currency_per_point=1, participation_fee=0)\n"
    "LANGUAGE_CODE, SECRET_KEY = 'en', 'benchmark'",
}
# What `otree prodserver` runs, without the timeout worker that would outlive it.
BARE_SERVER = (
    "import logging, otree.main; otree.main.setup(); logging.disable(logging.INFO);"
    "from otree.cli.prodserver1of2 import run_asgi_server; run_asgi_server('127.0.0.1', {port}, is_devserver=True)"
)


@contextmanager
def bare_server(home):
    for name, content in BARE_FILES.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(content)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-c", BARE_SERVER.format(port=port)]
    with subprocess.Popen(command, cwd=home, env={"OTREE_PRODUCTION": "1"}) as process:
        try:
            wait_for(psutil.Process(process.pid).net_connections)
            url = f"http://127.0.0.1:{port}"
            session = {"session_config_name": "bare", "num_participants": PEOPLE}
            room = new_http().post(f"{url}/api/sessions", json=session).json()["session_wide_url"]
            yield SimpleNamespace(url=url, room=room, process=process, errors="")
        finally:
            process.kill()


def answer(person):
    """Answers the task in hand, and returns the seconds until the reply."""
    state, began = person.state, time.perf_counter()
    words = "abcde" if state["widget"] == "letters" else "1"
    person.state = person.send({"type": "answer", "number": state["number"], "answer": words})
    assert "refused" not in person.state
    return time.perf_counter() - began


def at_work(server, labels):
    people = grouped([Person(server, label) for label in labels])
    for person in people:
        person.state = person.send({"type": "start", "number": 1})
    return people


def under_load(server, people):
    all_connected = Barrier(len(people), timeout=300)

    def keep_answering(seat):
        rng, waits = Random(seat), []
        people[seat].hang_up()
        people[seat].send({"type": "state"})
        all_connected.wait()
        for turn in range(ANSWERS_EACH):
            time.sleep(rng.uniform(0, PACE_SECONDS) if turn == 0 else rng.uniform(0.5, 1.5) * PACE_SECONDS)
            waits.append(answer(people[seat]))
        return waits

    with ThreadPoolExecutor(len(people)) as pool:
        waits = [wait for own in pool.map(keep_answering, range(len(people))) for wait in own]
    [(stored,)] = server.query("SELECT count(*) FROM dpm_experiment_trial WHERE stage = 'work'")
    return len(waits), stored, median(waits), quantiles(waits, n=20)[-1], max(waits)


def cost(*rivals):
    """Each server's processor time a message, in alternating rounds so that both meet the same machine."""
    spent = [0.0] * len(rivals)
    for _ in range(ROUNDS):
        for index, (server, people) in enumerate(rivals):
            process = psutil.Process(server.process.pid)
            for person in people:
                person.send(
                    {"type": "state", "answer": ""}
                )  # keeps the sockets open, which is not to be timed
            before = sum(process.cpu_times()[:2])
            for person in people:
                answer(person)
            spent[index] += sum(process.cpu_times()[:2]) - before
    return [seconds / (ROUNDS * MESSAGES_A_ROUND) for seconds in spent]


def grow_tenfold(server):
    server.open_session(9 * PEOPLE)
    with closing(sqlite3.connect(server.data / "db.sqlite3")) as database, database:
        for copy in range(1, 10):
            columns = "stage, position, task_type, status, success, answer, seconds, focus_losses, pastes"
            database.execute(
                f"INSERT INTO dpm_experiment_trial (player_id, {columns}) "
                f"SELECT player_id + {copy * PEOPLE}, {columns} FROM dpm_experiment_trial WHERE player_id <= {PEOPLE}"
            )


def forming_thirty(home):
    """The slowest lobby message, which forms the server's first group, and an ordinary answer."""
    home.mkdir()
    with Server(
        home, small_study(KINDS, 600, group_size=30, seats=30, tasks_per_person=40, arms=["dpm"])
    ) as server:
        people, waits = [Person(server, f"p{seat}").go_to("lobby") for seat in range(30)], []
        for person in people:
            person.send({"visible": False})  # opens the socket, which is not to be timed
        for person in people * 2:
            began = time.perf_counter()
            state = person.send({"visible": True})["state"]
            waits.append(time.perf_counter() - began)
        assert state == "done"
        for person in people:
            person.state = person.reload().send({"type": "start", "number": 1})
        return max(waits), median(answer(person) for person in people * 5)


def main():
    with TemporaryDirectory() as scratch:
        home = Path(scratch)
        forming, ordinary = forming_thirty(home / "thirty")
        study = small_study(KINDS, 600, seats=PEOPLE, tasks_per_person=40, timing={"idle_seconds": 3600})
        with Server(home, study) as ours, bare_server(home / "otree") as bare:
            people = [
                each for group in range(PEOPLE // 3) for each in at_work(ours, [f"{group}{c}" for c in "abc"])
            ]
            sent, stored, typical, p95, slowest = under_load(ours, people)
            others = [Person(bare, f"p{seat}") for seat in range(MESSAGES_A_ROUND)]
            for other in others:
                other.state = other.send({"answer": "1"})
            our_cost, bare_cost = cost((ours, people[:MESSAGES_A_ROUND]), (bare, others))
            grow_tenfold(ours)
            grown_cost, bare_again = cost((ours, people[:MESSAGES_A_ROUND]), (bare, others))
    ms = 1000
    rows = [
        ("Work", "Target", "Measured"),
        ("---",) * 3,
        (
            f"{PEOPLE} people, an answer about every {PACE_SECONDS} s",
            "none lost",
            f"{stored:,} stored of {sent:,}",
        ),
        (
            "their replies, 95th percentile",
            "under 250 ms",
            f"{ms * p95:.0f} ms (median {ms * typical:.0f}, slowest {ms * slowest:.0f})",
        ),
        (
            "processor time a message, against bare oTree",
            "at most 1.5 times",
            f"{our_cost / bare_cost:.2f} times ({ms * our_cost:.1f} ms against {ms * bare_cost:.1f})",
        ),
        ("the same with ten times the rows", "no growth", f"{grown_cost / bare_again:.2f} times"),
        (
            "forming the first group of 30",
            "at most 10 messages",
            f"{forming / ordinary:.1f} messages ({ms * forming:.0f} ms against {ms * ordinary:.1f})",
        ),
    ]
    print(*(f"| {' | '.join(row)} |" for row in rows), sep="\n")


if __name__ == "__main__":
    main()
