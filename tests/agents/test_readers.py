"""Agents that read the real app's pages, and the pre-test."""

import json
import runpy
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pandas as pd
import pytest

from dpm_engine import InputError, load_study
from dpm_engine.agents import Agent, Field, Page, read_agents
from dpm_engine.agents.reading import TRIES, Reader
from dpm_engine.seeds import derive_seed
from dpm_engine.study.text import english
from dpm_engine.tasks.base import deal
from dpm_engine.tasks.registry import build_task

EXAMPLE = Path(__file__).parents[2] / "examples/language_model.py"
SMALL = """
group_size = 2
tasks_per_person = 4
practice_per_type = 1
"""
SEED = 918273645
# It knows the right answers by their words, as someone who has understood the rules does.
SCRIPTED = """
import json
from dataclasses import asdict
from dpm_engine.agents import Agent

class Scripted(Agent):
    understood = []
    log = ""
    _pages = []

    def answer(self, page):
        self._pages.append(asdict(page))
        if page.step == "end":
            with open(self.log, "a") as file:
                print(json.dumps(self._pages), file=file)
        if page.step == "second_part":
            return None
        return {field.name: self._fill(field, page) for field in page.fields}

    def _fill(self, field, page):
        if field.options:
            known = [value for value, words in field.options.items() if words in self.understood]
            return (known or list(field.options))[0]
        if field.range:
            return field.range[1]
        return 7 if field.whole else "abc"
"""
OWN_APP = {
    "__init__.py": """
from otree.api import *

class C(BaseConstants):
    NAME_IN_URL, PLAYERS_PER_GROUP, NUM_ROUNDS = "risk", None, 1

class Subsession(BaseSubsession): pass
class Group(BaseGroup): pass

class Player(BasePlayer):
    stake = models.IntegerField(label="Your stake", min=0, max=40)
    side = models.StringField(label="Side", choices=[["h", "Heads"], ["t", "Tails"]], widget=widgets.RadioSelect)
    coin = models.IntegerField(label="Coin", choices=[[1, "Gold"], [2, "Tin"]])

class Welcome(Page): pass

class Stake(Page):
    form_model, form_fields = "player", ["stake", "side", "coin"]
    js_vars = staticmethod(lambda player: {"secret": "unseen_right"})

class Result(Page): pass

page_sequence = [Welcome, Stake, Result]
""",
    "tests.py": """
from otree.api import Bot, expect
from . import *

class PlayerBot(Bot):
    def play_round(self):
        yield Welcome
        yield Stake, {"stake": 1, "side": "t", "coin": 2}
        expect(self.player.stake, 1)
        yield Result
""",
    "Welcome.html": '{{ block content }}<img src="/static/favicon.ico">{{ next_button }}{{ endblock }}',
    "Stake.html": "{{ block content }}{{ formfields }}{{ next_button }}{{ endblock }}",
    "Result.html": "{{ block content }}You put {{ player.stake }} on {{ player.side }}.{{ next_button }}{{ endblock }}",
}
TROUBLED = """
import time
from dpm_engine.agents import Agent

class Troubled(Agent):
    _trouble = None

    def answer(self, page):
        if self._trouble is None:
            self._trouble = TROUBLES.pop(0)
        trouble = (self._trouble, page.step)
        if trouble == ("raises", "work") and page.fields:
            raise ValueError("broken")
        if trouble == ("hangs", "work"):
            time.sleep(600 if page.fields else 0)
            self.answer_seconds = 0.05
        if trouble == ("declines", "consent"):
            return {"consent": "no"}
        if trouble == ("stubborn", "report") or (trouble == ("slips", "report") and not page.error):
            return {field.name: 0 for field in page.fields}
        if page.step == "instructions" and self._trouble in ("fails", "slips", "sound"):
            miss = self._trouble == "fails" or (self._trouble == "slips" and not page.error)
            return {
                field.name: next(
                    value for value, words in field.options.items()
                    if (words in RIGHT) != (miss and field.name == "check_1")
                )
                for field in page.fields
            }

TROUBLES = ["none", "raises", "hangs", "slips", "declines", "sound", "stubborn", "fails"]
"""


def right_answers(texts):
    return [words for key, words in texts.items() if key.startswith("check_") and key.endswith("_right")]


def endings(folder):
    reports = pd.read_csv(folder / "demo/reports.csv").drop_duplicates("participant")
    assert set(reports.is_bot) == {1}
    return reports.ending.tolist()


@pytest.mark.slow
@pytest.mark.parametrize("language", ["en", "de"])
def test_a_scripted_reader_finishes_and_sees_no_solution_or_seed(language, dpm, tmp_path):
    translated = {key: f"Übersetzt: {words[::-1]}" for key, words in english().items() if "_right" in key}
    texts = {key: words for key, words in translated.items() if key[:6] == "check_" and language == "de"}
    table = "".join(f"{key} = {json.dumps(words)}\n" for key, words in texts.items())
    (tmp_path / "s.toml").write_text(
        f'{SMALL}language = "{language}"\napps = ["risk"]\ndesign = "crossover"\n[choice]\ntasks = 2\n[text]\n{table}'
        '[[survey]]\nname = "age"\nquestion = "Age?"\nkind = "number"\nmin = 18\nmax = 99\n'
    )
    (tmp_path / "risk").mkdir()
    for name, source in OWN_APP.items():
        (tmp_path / "risk" / name).write_text(source)
    (tmp_path / "scripted.py").write_text(SCRIPTED)
    (tmp_path / "agents.toml").write_text(
        f'[[agents]]\nfile = "scripted.py"\nlog = {json.dumps(str(tmp_path / "log"))}\n'
        f"understood = {json.dumps(right_answers(english() | texts))}"
    )
    done = dpm("demo", "--study", "s.toml", "--agents", "agents.toml", "--participants", 3, "--seed", SEED)
    assert "3 of 3 passed" in done.stdout, done.stderr
    assert endings(tmp_path) == ["finished"] * 3
    reports, trials = (pd.read_csv(tmp_path / f"demo/{name}.csv") for name in ("reports", "trials"))
    assert (set(reports.value), set(reports.survey_age)) == ({100}, {99})
    assert set(trials.answer[trials.stage == "practice"]) == {"7", "1", "abc", "100 100 100 100"}
    assert not set(trials.answer[trials.part == 2]) <= {"7", "1", "abc", "100 100 100 100"}  # the traits'
    assert len(list((tmp_path / "demo/transcripts").iterdir())) == 3

    log = (tmp_path / "log").read_text()
    people = [json.loads(line) for line in log.splitlines()]
    assert [[page["step"] for page in pages].count("consent") for pages in people] == [
        1,
        1,
        1,
    ]  # own memories
    assert {page["step"] for pages in people for page in pages} >= {"interval", "choice", "draw", "chosen"}
    assert not [seed for seed in {SEED, *reports.schedule_seed.dropna().astype(int)} if str(seed) in log]
    welcome, stake, result, _ = people[0][-4:]
    assert welcome["pictures"][0].startswith("data:image/")
    assert [(each["label"], each["options"] or each["range"]) for each in stake["fields"]] == [
        ("Your stake", [0, 40]),
        ("Side", {"h": "Heads", "t": "Tails"}),
        ("Coin", {"1": "Gold", "2": "Tin"}),
    ]
    assert (result["step"], "You put 40 on h." in result["text"]) == ("risk/Result", True)
    assert "_right" not in log  # the keys of the check's texts give its answers away
    tasks = [build_task(task, language) for task in load_study(tmp_path / "s.toml").tasks]
    solutions = {
        puzzle.picture: puzzle.solution
        for seat in (1, 2, 3)
        for kind, task in enumerate(tasks)
        for puzzle in [deal(task, derive_seed(str(SEED), "puzzles", seat, kind), 1)]
    }
    asked = [page for pages in people for page in pages if page["step"] == "practice" and page["fields"]]
    assert len(asked) == 18
    for page in asked:
        solution = solutions[page.pop("pictures")[0]]  # so the picture is the person's own puzzle
        assert len(solution) < 3 or solution not in json.dumps(page)


@pytest.mark.slow
def test_trouble_ends_only_its_own_person_and_the_pretest_counts_it(dpm, tmp_path):
    (tmp_path / "s.toml").write_text(f'{SMALL}matching = "live"')
    (tmp_path / "troubled.py").write_text(f"{TROUBLED}RIGHT = {right_answers(english())!r}")
    done = dpm("demo", "--study", "s.toml", "--agents", "troubled.py", "--participants", 8)
    assert done.returncode == 0, done.stderr
    found = endings(tmp_path)
    assert [found[k] for k in (1, 2, 4, 6, 7)] == ["idle", "idle", "no_consent", "idle", "failed_check"]
    assert sorted(found[k] for k in (0, 3, 5)) == ["finished", "finished", "no_group"]
    summary = (tmp_path / "demo/pretest.md").read_text()
    assert summary in done.stdout
    assert "1 of 3 passed" in summary
    listed = [line for line in summary.splitlines() if line.startswith("- ")]
    assert listed[:2] == [
        f"- {english()['check_1']} (2 readers)",
        f"- report: {english()['report_invalid']} (2 readers)",
    ]
    assert len(listed) == 5
    assert all(words in summary for words in ("troubled.py, line 13", "0.05 seconds", f"{TRIES} answers"))


def test_an_endless_loop_is_stopped():
    class Looping(Agent):
        def answer(self, page):
            while True:
                pass

    before, reader = set(threading.enumerate()), Reader(Looping(answer_seconds=0.02))
    assert reader.ask(Page("report", "")) is None
    assert reader.failure
    deadline = time.monotonic() + 30
    while set(threading.enumerate()) - before:
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.parametrize("body", ["return [1]", "raise SystemExit", "raise KeyboardInterrupt"])
def test_a_reader_that_returns_no_dict_fails(body, tmp_path):
    source = f"from dpm_engine.agents import Agent\nclass Own(Agent):\n def answer(self, page): {body}"
    (tmp_path / "own.py").write_text(source)
    reader = Reader(read_agents(tmp_path / "own.py").agents[0])
    assert not reader.fill(Page("report", "", fields=(Field("a", "A"),)), lambda _: None)
    assert reader.failure


def test_the_example_has_no_default_address(dpm, tmp_path, monkeypatch):
    monkeypatch.delenv("OPENAI_BASE_URL", raising=False)
    dpm("init", "--examples")
    agent = runpy.run_path(str(tmp_path / "examples/language_model.py"))["LanguageModel"](model="any")
    with pytest.raises(InputError, match="OPENAI_BASE_URL"):
        agent.check_fits(None)


@pytest.mark.slow
def test_the_example_asks_a_stand_in_server_and_its_results_name_the_model(dpm, tmp_path):
    requests, right = [], right_answers(english())

    def choose(field):
        known = [
            each
            for each in field.get("enum", ())
            if any(f"{each} = {words}" in field["description"] for words in right)
        ]
        return (known or field.get("enum") or [field.get("maximum", "none")])[0]

    class StandIn(BaseHTTPRequestHandler):
        def do_POST(self):
            requests.append(request := json.loads(self.rfile.read(int(self.headers["content-length"]))))
            fields = request["response_format"]["json_schema"]["schema"]["properties"]
            text = json.dumps({name: choose(field) for name, field in fields.items()})
            message = {"role": "assistant", "content": text if len(requests) > 1 else "not JSON"}
            self.send_response(200)
            self.send_header("content-type", "application/json")
            self.end_headers()
            self.wfile.write(json.dumps({"choices": [{"message": message}]}).encode())

    (tmp_path / "s.toml").write_text(SMALL)
    with HTTPServer(("127.0.0.1", 0), StandIn) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        env = {"OPENAI_BASE_URL": f"http://127.0.0.1:{server.server_port}/v1", "OPENAI_MODEL": "stand-in"}
        env |= {"OPENAI_API_KEY": "", "NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"}
        done = dpm("demo", "--study", "s.toml", "--agents", EXAMPLE, "--participants", 2, env=env)
        server.shutdown()
    assert "2 of 2 passed" in done.stdout, done.stderr
    assert endings(tmp_path) == ["finished"] * 2
    assert len(requests) == 1 + 2 * 4  # consent, the check, the report and the survey
    assert sum(message["role"] == "assistant" for message in requests[-1]["messages"]) in (
        3,
        4,
    )  # its own only
    for file in (tmp_path / "demo/report.html", *(tmp_path / "demo").rglob("*-?.md")):
        assert "language model stand-in" in file.read_text()
