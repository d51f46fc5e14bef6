"""Simulated participants. They go through the real pages and live methods, and try wrong input on the way.

A bot cannot read a picture: it makes its puzzle again from the seed, and answers rightly with its chance for
that type. Its chances are the reference design's, or a row of the file that DPM_ABILITIES names.
"""

import json
import os
from collections.abc import Callable, Iterator
from functools import cache
from random import Random
from typing import Any, ClassVar

import numpy as np
from otree.api import Bot, SubmissionMustFail, expect

from dpm_engine.agents import Agent
from dpm_engine.errors import DpmError
from dpm_engine.files import read_abilities
from dpm_engine.seeds import derive_seed
from dpm_experiment.models import Player
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.internals import IN_MEMORY, db
from dpm_experiment.runtime.live import Message
from dpm_experiment.runtime.progress import PAGES, earned
from dpm_experiment.runtime.sessions import Context, context_of
from dpm_experiment.steps.consent import Consent
from dpm_experiment.steps.instructions import Instructions, check_questions
from dpm_experiment.steps.lobby import Lobby
from dpm_experiment.steps.queue import TaskStep, Turn
from dpm_experiment.steps.report import MAX_VALUE, Report
from dpm_experiment.steps.survey import Survey, survey_questions

MISCHIEF = 0.04  # how often a task also gets messages that must be refused
TIMEOUTS = 0.1  # the share of failures that run out of time
_abilities = cache(read_abilities)


def chances_of(context: Context, seat: int) -> list[float]:
    if path := os.environ.get("DPM_ABILITIES"):
        rows = _abilities(path)
        order = np.random.default_rng(derive_seed(context.seed, "abilities")).permutation(len(rows))
        return rows[order[(seat - 1) % len(rows)]].tolist()
    rng = np.random.default_rng(derive_seed(context.seed, "abilities", seat))
    return Agent().draw_chances(1, context.study, rng)[0].tolist()


class PlayerBot(Bot):
    after_task: ClassVar[Callable[[], None]] = staticmethod(lambda: None)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        if not IN_MEMORY:
            raise DpmError("Bots never play on a study's database. Use `dpm demo` or `otree test`.")
        super().__init__(*args, **kwargs)
        clock.frozen = True

    def play_round(self) -> Iterator[object]:
        context, seat = context_of(self.me), self.me.seat
        self.rng = Random(derive_seed(context.seed, "bot", seat))
        self.chances = chances_of(context, seat)
        self.right = [0] * len(self.chances)

        plays = {Consent: self.consent, Instructions: self.pass_check, Report: self.give_report}
        plays |= {Lobby: self.wait_for_group, Survey: self.answer_survey}
        by_name = {page.__name__: page for page in PAGES.values()}
        # By the address, as another's message may already have moved this bot on from the lobby.
        while (page := by_name[self.participant_bot.path.split("/")[-2]]).step != "end":
            if issubclass(page, TaskStep):
                self.right = self.do_tasks(page)
            yield from plays[page]() if page in plays else [page]
        expect(context.say.money(earned(self.me).total).replace("\xa0", " "), "in", self.html)

    def consent(self) -> Iterator[object]:
        yield Consent, {"consent": "yes"}

    def pass_check(self) -> Iterator[object]:
        answers = {question.name: question.right for question in check_questions(self.me)}
        if context_of(self.me).study.check_attempts > 1 and self.rng.random() < 0.2:
            wrong = str(int(answers["check_1"]) % 3 + 1)
            yield SubmissionMustFail(Instructions, answers | {"check_1": wrong, "attempt": "1"})
        yield Instructions, answers

    def give_report(self) -> Iterator[object]:
        values = self.report(context_of(self.me), self.right)
        if self.me.seat % 4 == 1:
            nonsense = self.rng.choice(["0", "101", "2.5", "many", ""])
            yield SubmissionMustFail(Report, values | {next(iter(values)): nonsense})
        yield Report, values

    def wait_for_group(self) -> Iterator[object]:
        while self.send(Lobby, self.me, {"visible": True})["state"] == "waiting":
            yield SubmissionMustFail(Lobby)
        yield Lobby

    def answer_survey(self) -> Iterator[object]:
        answers = {question.column: question.guess(self.rng) for question in survey_questions(self.me)}
        yield Survey, answers | {"strategic": "no", "comment": ""}

    @property
    def me(self) -> Player:
        db.expire_all()  # pages write through other database sessions
        return self.player

    def report(self, context: Context, right: list[int]) -> dict[str, object]:
        """Halfway between the true chance and the practice rate, with noise."""
        values: dict[str, object] = {}
        for name, chance, count in zip(context.study.task_names, self.chances, right, strict=True):
            belief = 100 * (chance + count / context.study.practice_per_type) / 2
            value = round(self.rng.gauss(belief, Agent.report_noise))
            values[f"value_{name}"] = min(max(value, 1), MAX_VALUE)
        return values

    def do_tasks(self, page: Any) -> list[int]:
        """Play a whole queue, and count the successes of each type."""
        player, right = self.me, [0] * len(self.chances)
        state = self.send(page, player, {"type": "state"})
        while state["state"] != "done":
            if state["state"] == "gate":
                self.send(page, player, {"type": "start", "number": state["number"]})
            turn = Turn(player)
            succeeds = self.rng.random() < self.chances[turn.kind]
            message, mischief = self.attempt(player, turn, succeeds), self.rng.random() < MISCHIEF
            if mischief:
                for junk in ({"type": "answer", "answer": "?!"}, {"number": turn.number + 1}):
                    expect("refused", "in", self.send(page, player, message | junk))
            state = self.send(page, player, message)
            expect(state["result"]["kind"] == "right", succeeds)
            if mischief:
                expect("result", "not in", self.send(page, player, message))
            right[turn.kind] += succeeds
            PlayerBot.after_task()
        return right

    def attempt(self, player: Player, turn: Turn, succeeds: bool) -> Message:
        task, guesses = turn.task, (turn.task.entry.guess(self.rng) for _ in range(20))
        wrong = (guess for guess in guesses if not turn.puzzle.is_solved_by(guess))
        answer = turn.puzzle.solution if succeeds else next(wrong, None)
        timed_out = answer is None or (not succeeds and self.rng.random() < TIMEOUTS)
        # The clock is frozen, so a bot thinks by moving its own start into the past.
        passed = (
            turn.started
            - clock.now()
            + task.settings.seconds * (1 if timed_out else self.rng.uniform(0.3, 0.9))
        )
        player.task_started -= passed
        player.joined_at -= passed
        return {"number": turn.number} | (
            {"type": "timeout"} if timed_out else {"type": "answer", "answer": answer}
        )

    def send(self, page: Any, player: Player, message: Message) -> Message:
        """Through JSON both ways, as a socket would carry it."""
        replies = page.live_method(player, json.loads(json.dumps(message)))
        return json.loads(json.dumps(replies[player.id_in_group]))
