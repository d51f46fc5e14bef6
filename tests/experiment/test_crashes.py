"""The server dies in mid-study. Nothing accepted is lost, nothing counts twice, and nobody loses time."""

import re
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
import requests
import websocket
from playwright.sync_api import expect

from tests.experiment import browsing
from tests.experiment.people import Person, answer_to, wait_for
from tests.experiment.server import Server, small_study

KILLS = 20
PEOPLE = 12
LOST_CONNECTION = (OSError, requests.RequestException, websocket.WebSocketException)


class Survivor:
    """Retries after every outage, as the page does, and keeps each answer that a reply accepted."""

    def __init__(self, server, seat, may_answer, stop):
        self.server, self.label, self.may_answer, self.stop = server, f"p{seat}", may_answer, stop
        self.accepted, self.pending = {}, None

    def take_part(self):
        while not self.stop.is_set():
            try:
                person = Person(self.server, self.label)
                while person.step != "end":
                    self.do_tasks(person) if person.step in ("practice", "work") else person.do_step()
                return
            except LOST_CONNECTION:
                time.sleep(0.2)

    def do_tasks(self, person):
        if self.pending and self.pending[0] != person.step:
            self.pending = None
        while True:
            state = person.send(self.pending[1] if self.pending else {"type": "state"})
            if "result" in state:
                key = (person.step, str(state["result"]["number"]))
                assert key not in self.accepted, "accepted twice, so it had been lost"
                self.accepted[key] = (self.pending[1]["answer"], str(int(state["result"]["kind"] == "right")))
            self.pending = None
            if state["state"] == "done":
                return person.reload()
            message = {"type": "start", "number": state["number"]}
            if state["state"] == "task":
                self.may_answer.acquire(timeout=300)
                answer = answer_to(self.server, person.url, state["number"], state["number"] % 3)[1]
                message |= {"type": "answer", "answer": answer}
            self.pending = (person.step, message)


def schedules(server):
    return set(
        map(
            tuple,
            server.query(
                "SELECT g.number, g.arm, g.seed, p.seat, p.member, p.work_queue, p.work_periods "
                "FROM dpm_experiment_workgroup g JOIN dpm_experiment_player p ON p.group_number = g.number"
            ),
        )
    )


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_twenty_kills_lose_nothing(database, tmp_path, request):
    url = request.getfixturevalue("postgres_url") if database == "postgresql" else ""
    study = small_study(seats=PEOPLE, practice_per_type=3, tasks_per_person=30)
    rng, seen, stop = Random(0), set(), threading.Event()
    may_answer = threading.Semaphore(0)  # rations answers, so that the study outlasts the kills
    with Server(tmp_path, study, url) as server, ThreadPoolExecutor(PEOPLE) as pool:
        people = [Survivor(server, seat, may_answer, stop) for seat in range(PEOPLE)]
        running = [pool.submit(person.take_part) for person in people]

        def accepted():
            assert not any(each.done() and each.exception() for each in running), running
            return sum(len(person.accepted) for person in people)

        try:
            for _ in range(KILLS):
                target = accepted() + rng.randint(1, 6)
                may_answer.release(18)
                wait_for(lambda target=target: accepted() >= target, pause=0.002)
                seen |= schedules(server)
                assert server.kill() == -signal.SIGKILL
                server.start()
            assert seen, "no group had formed while the kills went on"
            assert not all(each.done() for each in running), "the study ended before the last kill"
            may_answer.release(10_000)
            for each in running:
                each.result(timeout=200)
        finally:
            stop.set()
            may_answer.release(10_000)
        trials, _, payments = server.files()
        assert seen <= schedules(server)

    assert [row["ending"] for row in payments] == ["finished"] * PEOPLE
    assert [row["status"] for row in trials] == ["answered"] * (PEOPLE * 36)
    for person in people:
        [paid] = [row for row in payments if row["label"] == person.label]
        rows = [row for row in trials if row["participant"] == paid["participant"]]
        stored = {(row["stage"], row["position"]): (row["answer"], row["success"]) for row in rows}
        assert person.accepted.items() <= stored.items()
        assert len(person.accepted) >= len(rows) - KILLS
        successes = sum(int(row["success"]) for row in rows)
        assert (paid["tasks"], paid["successes"]) == (f"{len(rows) / 100:.2f}", f"{successes / 20:.2f}")


def test_an_outage_in_mid_task_is_not_held_against_anyone(tmp_path, visit):
    limit = 10
    study = small_study(
        seconds=limit, practice_per_type=3, timing={"grace_seconds": 0, "idle_seconds": 2 * limit}
    )
    with Server(tmp_path, study) as server:
        page = visit("about:blank")
        page.goto(Person(server, "a").go_to("practice").url)
        browsing.do_task(server, page, 1)
        browsing.open_task(page, 2)
        picture = page.get_attribute("#picture", "src")
        server.kill()
        expect(page.locator("#offline")).to_be_visible()
        expect(page.locator("#picture")).to_be_hidden()
        time.sleep(limit)
        server.start()
        browsing.open_task(page, 2)
        assert page.get_attribute("#picture", "src") == picture
        assert int(re.search(r"\d+", page.inner_text("#time"))[0]) >= limit / 2
        browsing.do_task(server, page, 2)
        expect(page.locator("#earned")).to_have_text("Earned: £3.12")
