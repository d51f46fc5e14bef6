"""A participant without a browser, over real HTTP and a real socket, and the answers to their puzzles."""

import html
import json
import re
import time
from random import Random

import websocket

from dpm_engine.seeds import derive_seed
from dpm_engine.study.text import english
from dpm_engine.tasks.registry import build_task
from tests.experiment.real_server import new_http


def answer_to(server, url, number, right=True):
    """The task's type and an answer, made from the secret seed, which no participant has."""
    code, stage = re.search(r"/p/(\w+)/study/(\w+)/", url).groups()
    [row] = server.query(
        "SELECT p.*, u.seed FROM dpm_experiment_player p JOIN otree_participant o ON o.id = p.participant_id "
        "JOIN dpm_experiment_setup u ON u.session_id = p.session_id WHERE o.code = :code",
        code=code,
    )
    study = server.study.by_condition[dict(row).get("condition", "")]
    # A released server has no further part.
    queues = [json.loads(dict(row).get(f"{name}_queue", "[]")) for name in ("practice", "work", "chosen")]
    queue = sum(queues, [])
    place = number - 1 + sum(map(len, queues[: {"Practice": 0, "Chosen": 2}.get(stage, 1)]))
    if stage == "SecondPart":
        place += sum(2 * period <= study.tasks_per_group for period in json.loads(row.work_periods))
    kind = queue[place]
    task = build_task(study.tasks[kind], study.language)
    puzzle = task.puzzle(derive_seed(row.seed, "puzzles", row.seat, kind), 1 + queue[:place].count(kind))
    guesses = (task.entry.guess(Random(seed)) for seed in range(100))
    return task.settings.name, task.solve(puzzle) if right else next(
        g for g in guesses if not task.check(puzzle, g)
    )


def check_answers(page_text, which="right"):
    """Finds the options by their words, as a reader would."""
    options = re.findall(r'name="(check_\w+)" value="(\d)"[^>]*> <span>(.*?)</span>', page_text)
    return {
        name: value for name, value, words in options if html.unescape(words) == english()[f"{name}_{which}"]
    }


def usual_form(page_text, study, rng):
    """What gets a person past a page. A question that is not named here gets its first option."""
    step = re.search(r'data-step="(\w*)"', page_text)[1]
    first_options = dict(reversed(re.findall(r'type="radio" name="(\w+)" value="(.*?)"', page_text)))
    return {
        "consent": {"consent": "yes"},
        "instructions": check_answers(page_text),
        "report": {f"value_{name}": rng.randint(1, 100) for name in study.task_names},
        "survey": {"satisfaction": 5, "fairness": 6, "strategic": "no", "preferred_part": 2},
    }.get(step, first_options | {"go_on": "yes"})


def wait_for(condition, seconds=60, pause=0.1):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited too long"
        time.sleep(pause)
    return found


def browser_of(server, label):
    """One for each label, with the cookie that opens its seat."""
    return vars(server).setdefault("browsers", {}).setdefault(label.strip().lower(), new_http())


class Person:
    def __init__(self, server, label, **in_link):
        self.server, self.label, self.http, self.socket = server, label, browser_of(server, label), None
        self._show(self.http.get(server.room, params={"participant_label": label} | in_link, timeout=60))

    def _show(self, response):
        response.raise_for_status()
        self.hang_up()
        self.url, self.text = response.url, response.text
        self.step = re.search(r'data-step="(\w*)"', self.text)[1]
        return self

    def hang_up(self):
        if self.socket:
            self.socket.shutdown()
        self.socket = None

    def reload(self):
        return self._show(self.http.get(self.url, timeout=60))

    def submit(self, **fields):
        return self._show(self.http.post(self.url, fields, timeout=60))

    def connect(self, **options):
        path = html.unescape(re.search(r'data-socket="(.*?)"', self.text)[1])
        address = self.server.url.replace("http", "ws") + path
        return websocket.create_connection(
            address, timeout=60, http_no_proxy=["*"], skip_utf8_validation=True, **options
        )

    def send(self, message):
        # This client answers the server's pings only while it reads, so a long-quiet socket is dead.
        if self.socket and time.monotonic() - self.last_sent > 19:
            self.hang_up()
        self.last_sent = time.monotonic()
        if self.socket is None:
            self.socket = self.connect()
        self.socket.send(json.dumps(message))
        while frame := self.socket.recv():
            reply = json.loads(frame)
            assert reply["otree_success"], self.server.errors
            if not reply["live_method_payload"].get("pushed"):
                return reply["live_method_payload"]
        raise ConnectionError("the server closed the socket")

    def do_task(self, right=True):
        state = self.send({"type": "state"})
        if state["state"] == "gate":
            state = self.send({"type": "start", "number": state["number"]})
        while state.get("wait"):  # feedback, or the wait after a wrong answer
            time.sleep(state["wait"])
            state = self.send({"type": "state"})
        if state["state"] == "paused":
            time.sleep(0.2)
        if state["state"] in ("done", "paused"):
            return state
        if state.get("left") == 0:
            return self.send({"type": "timeout", "number": state["number"]})
        _, answer = answer_to(self.server, self.url, state["number"], right)
        return self.send({"type": "answer", "number": state["number"], "answer": answer, "input": "direct"})

    def do_step(self, right=True):
        if 'id="tasks"' in self.text:
            while (state := self.do_task(right))["state"] != "done":
                pass
            time.sleep(state.get("wait", 0))
        elif self.step == "lobby":
            wait_for(lambda: self.send({"visible": True})["state"] == "done")
        else:
            return self.submit(**self.form())
        return self.reload()

    def form(self):
        return usual_form(self.text, self.server.study, Random(self.label))

    def go_to(self, step, right=True):
        while self.step != step:
            assert self.step != "end", f"the study ended before {step}"
            self.do_step(right)
        return self


def grouped(people):
    """Takes everybody through the lobby."""
    for person in people:
        person.go_to("lobby")
    wait_for(lambda: {person.send({"visible": True})["state"] for person in people} == {"done"})
    return [person.reload() for person in people]
