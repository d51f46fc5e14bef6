"""Kills a busy server again and again, and then looks for everything that it acknowledged.

People come in waves. In each round one wave takes seats, the one before it reports, the one before that works, and
the researcher uses the console. The kill follows an acknowledgement of each kind in turn, with others on their way.
"""

import json
import math
import re
import signal
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from decimal import Decimal
from random import Random

import requests
import websocket

from dpm_engine import analyze
from dpm_engine.files import read_exports
from tests.experiment.people import Person, answer_to, browser_of, wait_for
from tests.experiment.real_server import Server, small_study
from tests.experiment.researcher import Researcher

KINDS = ("report", "answer", "action", "seat")
FIRST_FULL_ROUND = 2
LOST_CONNECTION = (OSError, requests.RequestException, websocket.WebSocketException)
SCHEDULES = (
    "SELECT p.seat, p.report_number, p.member, p.work_queue, p.work_periods, g.number, g.arm, g.seed, g.partners "
    "FROM dpm_experiment_workgroup g JOIN dpm_experiment_player p ON p.group_number = g.number"
)


class Rounds:
    def __init__(self):
        self.number, self.is_up, self.is_over = -1, True, False
        self.wanted = {}  # the round that each thread last asked for
        self.acknowledged, self.cut_off = Counter(), Counter()
        self._changed = threading.Condition()

    def set(self, **state):
        with self._changed:
            vars(self).update(state)
            self._changed.notify_all()

    def wait(self, number=None):
        """For that round, and for a server that is up."""
        me = threading.get_ident()
        with self._changed:
            self.wanted[me] = self.wanted[me] if number is None else number
            self._changed.wait_for(lambda: self.is_over or (self.is_up and self.number >= self.wanted[me]))
        assert not self.is_over

    def run(self, actor):
        """Starts again after every outage, as the page does."""
        self.wait(actor.first_round)
        while True:
            with suppress(*LOST_CONNECTION):
                actor.carry_on()
                break
            self.wait()
        self.wanted[threading.get_ident()] = math.inf

    @contextmanager
    def sending(self, kind):
        was_up = self.is_up
        try:
            yield
        except LOST_CONNECTION:
            with self._changed:
                self.cut_off[kind] += was_up
            raise
        with self._changed:
            self.acknowledged[kind] += 1


class Participant:
    def __init__(self, server, rounds, label, first_round):
        self.server, self.rounds, self.label, self.first_round = server, rounds, label, first_round
        self.code, self.report, self.answers, self.pending = None, None, {}, None

    def carry_on(self):
        if not self.code:
            with self.rounds.sending("seat"):
                self.code = wait_for(self._ask_for_seat)
        person = Person(self.server, self.label)
        assert f"/p/{self.code}/" in person.url, "the seat was lost"
        while person.step != "end":
            if person.step == "report":
                self._report(person)
            elif person.step in ("practice", "work"):
                self._do_tasks(person)
            else:
                person.do_step()

    def _ask_for_seat(self):
        """None while the entrance is closed."""
        link = f"{self.server.room}?participant_label={self.label}"
        response = browser_of(self.server, self.label).get(link, allow_redirects=False, timeout=60)
        return re.search(r"/p/(\w+)/", response.headers["location"])[1] if response.is_redirect else None

    def _report(self, person):
        assert not self.report, "the report was lost"
        self.rounds.wait(self.first_round + 1)
        with self.rounds.sending("report"):
            assert person.http.post(person.url, person.form(), allow_redirects=False, timeout=60).is_redirect
        self.report = list(person.form().values())
        person.reload()

    def _do_tasks(self, person):
        if person.step == "work":
            self.rounds.wait(self.first_round + 2)
        resend = self.pending and self.pending[0] == person.step
        state = self._answer(person) if resend else person.send({"type": "state"})
        while state["state"] != "done":
            if state["state"] == "task":
                answer = answer_to(self.server, person.url, state["number"], state["number"] % 3)[1]
                self.pending = (person.step, {"type": "answer", "number": state["number"], "answer": answer})
                state = self._answer(person)
            elif state["state"] == "gate":
                state = person.send({"type": "start", "number": state["number"]})
            else:  # a pause
                time.sleep(0.1)
                state = person.send({"type": "state"})
        person.reload()

    def _answer(self, person):
        step, message = self.pending
        with self.rounds.sending("answer"):
            state = person.send(message)
        self.pending = None
        if "result" in state:
            key = (step, str(state["result"]["number"]))
            assert key not in self.answers, "accepted twice, so it had been lost"
            self.answers[key] = (message["answer"], str(int(state["result"]["kind"] == "right")))
        return state


class Payer:
    """Adds extra payments, pays whoever has finished, pauses, and closes the entrance for a moment."""

    first_round = FIRST_FULL_ROUND
    ROUTINE = ("extra", "extra", "list", "paid", "extra", "close", "open", "pause", "resume")

    def __init__(self, server, rounds, kills):
        self.server, self.rounds, self.console = server, rounds, Researcher(server)
        self.to_do = [(self.first_round + kill, action) for kill in range(kills) for action in self.ROUTINE]
        self.pending, self.stored, self.extras = None, [], Counter()

    def carry_on(self):
        while self.to_do:
            self.rounds.wait(self.to_do[0][0])
            action = self.to_do[0][1]
            form = self.pending = self.pending or self._form(action)
            with self.rounds.sending("action"):
                status = self.console.post(action, **form).status_code
            assert status == 303 or (status == 409 and action in ("list", "paid")), (action, status)
            if status == 303:
                self.stored.append(form["once"])
                if action == "extra":
                    self.extras[form["person"]] += Decimal(form["amount"])
            self.pending = None
            del self.to_do[0]

    def _form(self, action):
        left = len(self.to_do)
        form = {"once": f"action{left}"}
        if action == "extra":
            person = f"{self.server.session}-{1 + left % 6}"
            return form | {"person": person, "amount": f"0.{10 + left % 90}", "reason": "Delay"}
        return form | {"number": self.last_list()} if action == "paid" else form

    def last_list(self):
        return self.server.query("SELECT max(list_number) FROM dpm_experiment_payment")[0][0]


def survive_kills(home, database_url, matching, kills, wave):
    """Returns the requests of each kind that were acknowledged, and those that a kill cut off."""
    seats = wave * (FIRST_FULL_ROUND + kills)
    timing = {"idle_seconds": 3600}
    study = small_study(seconds=600, seats=seats, matching=matching, tasks_per_person=6, timing=timing)
    rounds, rng, seen = Rounds(), Random(0), set()
    with Server(home, study, database_url) as server, ThreadPoolExecutor(seats + 1) as pool:
        people = [Participant(server, rounds, f"p{number}", number // wave) for number in range(seats)]
        payer = Payer(server, rounds, kills)
        running = [pool.submit(rounds.run, actor) for actor in (payer, *people)]

        def wait_until(condition):
            def is_time():
                for each in running:
                    each.done() and each.result()
                return condition()

            wait_for(is_time, seconds=300, pause=0.002)

        def all_wait():
            return len(rounds.wanted) == len(running) and min(rounds.wanted.values()) > rounds.number

        try:
            for number in range(FIRST_FULL_ROUND + kills + 2):
                wait_until(all_wait)
                kind = KINDS[(number - FIRST_FULL_ROUND) % len(KINDS)]
                target = rounds.acknowledged[kind] + rng.randint(1, min(wave, len(Payer.ROUTINE)) - 1)
                seen |= set(map(tuple, server.query(SCHEDULES)))
                rounds.set(number=number)
                if 0 <= number - FIRST_FULL_ROUND < kills:
                    wait_until(lambda kind=kind, target=target: rounds.acknowledged[kind] >= target)
                    time.sleep(rng.uniform(0, 0.005))  # so that it falls anywhere in the next transaction
                    rounds.set(is_up=False)
                    assert server.kill() == -signal.SIGKILL
                    server.start()
                    rounds.set(is_up=True)
            wait_until(all_wait)
        finally:
            rounds.set(is_over=True)
        payer.console.do("list")
        payer.console.do("paid", number=payer.last_list())
        assert set() < seen <= set(map(tuple, server.query(SCHEDULES)))
        _check_placing(server, people)
        _check_work_and_pay(server, people, payer)
        assert server.errors == ""
    return rounds.acknowledged, rounds.cut_off


def _check_placing(server, people):
    rows = server.query(
        "SELECT p.*, o.label, o.code FROM dpm_experiment_player p "
        "JOIN otree_participant o ON o.id = p.participant_id ORDER BY p.report_number"
    )
    assert sorted((row.label, row.code) for row in rows) == sorted((each.label, each.code) for each in people)
    reports = {row.label: json.loads(row.reported) for row in rows}
    assert all(each.report in (None, reports[each.label]) for each in people)
    groups = server.query("SELECT number, partners FROM dpm_experiment_workgroup ORDER BY number")
    size = server.study.group_size
    if server.study.matching == "live":
        assert Counter(row.group_number for row in rows) == {number: size for number, _ in groups}
        return
    assert [row.report_number for row in rows] == list(range(1, len(people) + 1))
    assert [row.group_number for row in rows] == [0] * (size - 1) + [number for number, _ in groups]
    for place, (number, partners) in enumerate(groups):
        before = [f"{server.session}-{row.seat}" for row in rows[place:][: size - 1]]
        assert (number, json.loads(partners)) == (place + 1, before)


def _check_work_and_pay(server, people, payer):
    trials, _, payments = server.files()
    out = server.home / f"out-{server.session}"
    assert analyze(*read_exports(out / "trials.csv", out / "reports.csv")).audit.status == "passed"
    assert {row["status"] for row in trials} == {"answered"}
    logged = server.query("SELECT once FROM dpm_experiment_logentry WHERE once LIKE 'action%' ORDER BY id")
    assert [once.split()[0] for (once,) in logged] == payer.stored
    for person in people:
        [pay] = [row for row in payments if row["label"] == person.label]
        rows = [row for row in trials if row["participant"] == pay["participant"]]
        stored = {(row["stage"], row["position"]): (row["answer"], row["success"]) for row in rows}
        assert len(stored) == len(rows)
        assert person.answers.items() <= stored.items()
        assert (
            len(rows) - len(person.answers) <= 2
        )  # the reply to one may be lost in practice, and one at work
        rates, successes = server.study.pay, sum(int(row["success"]) for row in rows)
        earned = rates.show_up + len(rows) * rates.per_task + successes * rates.per_success
        due = earned + Decimal(pay["waiting"]) + payer.extras[pay["participant"]]
        assert (pay["ending"], Decimal(pay["paid"]), Decimal(pay["still_owed"])) == ("finished", due, 0)
