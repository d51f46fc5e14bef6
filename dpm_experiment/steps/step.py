"""The base of our pages: shown while the person is at its step, and left only when that step is over.

A step's class has its name in CamelCase. Without a template of its own it shows the texts STEP_title and
STEP_text, and a button that goes on.
"""

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response

from dpm_engine.study.config import Study
from dpm_engine.study.pay import amount_at_stake
from dpm_engine.study.route import ending_when_time_is_up, steps_of
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.page import OwnPage
from dpm_experiment.otree_adapter.rows import commit_and_keep_rows, db
from dpm_experiment.otree_adapter.sequence import config_of
from dpm_experiment.runtime import Message, progress
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.identity import way_back_in
from dpm_experiment.runtime.language import Wording, is_pro_rata
from dpm_experiment.runtime.pause import pausing
from dpm_experiment.runtime.rendering import PRIVATE, page_response
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.runtime.timeouts import keep_time
from dpm_experiment.steps.bot import Bot

Form = Mapping[str, object]
Faults = dict[str, str]  # a field's name, and the key of the text that says what is wrong
HELD_SLACK_SECONDS = 0.25  # the browser's clock may run slightly fast


class Step(OwnPage):
    step: ClassVar[str]
    template: ClassVar[str] = "notice"
    listed_as: ClassVar[str] = ""  # the step that stands for it in the list at the top of each page
    has_idle_limit: ClassVar[bool] = True
    passive: ClassVar[bool] = False  # nothing that the person does here counts as acting
    faults: Faults | None = None

    @property
    def study(self) -> Study:
        return context_of(self.player).study

    @property
    def say(self) -> Wording:
        return context_of(self.player).say

    @classmethod
    def applies_to(cls, player: Player) -> bool:
        return True

    @classmethod
    def on_entering(cls, player: Player) -> None:
        pass

    @classmethod
    def play(cls, bot: Bot) -> Iterable[Form]:
        """Return or yield the forms that a bot sends here."""
        return [{}]

    @classmethod
    def skip(cls, player: Player) -> None:
        """Move the person on without their answers, in a preview."""
        progress.advance(player)

    def read_form(self, form: Form) -> Faults:
        """Store a valid form and move the person on, or return its faults."""
        progress.advance(self.player)
        return {}

    def content(self) -> dict[str, Any]:
        return {}

    def is_displayed(self) -> bool:
        return self.player.step == self.step

    def next_page(self) -> int | None:
        return progress.page_number(self.player)

    def intercept(self, request: Request) -> Response | None:
        """Redirect, hold the page back, or answer `?ask=time` (how long may I idle?) and `?ask=stay` (I am here)."""
        keep_time()
        if self.player.replaced:
            return RedirectResponse(way_back_in(self.player), 303, PRIVATE)
        pausing.note_return(self.participant.code)
        progress.settle(self.player)
        ask = request.query_params.get("ask")
        if not self.is_displayed():
            return None
        if ask != "time" and (request.method == "POST" or not progress.has_just_acted(self.player)):
            progress.note_activity(self.player)
        if ask:
            return JSONResponse(self._status(), headers=PRIVATE)
        if self.is_held() and "leave" not in self.posted:
            wait, terms = round(clock.seconds_until(self.player.held_until), 2), self.say.wrong_answer_terms()
            return page_response("held", self.say, wait=wait, terms=terms, **self._usual())
        return None

    def version(self) -> int:
        """Return a number that makes an open tab load the page again when it changes."""
        return 0

    def is_held(self) -> bool:
        """Say whether a wrong answer to the last step's last task is still being waited out."""
        goes_on = self.player.ending in ("", "finished")
        return goes_on and self.player.held_until > clock.now() + HELD_SLACK_SECONDS

    def error_message(self, _: object) -> str | None:
        if "leave" in self.posted and _can_leave(self.player):
            self.player.held_until = 0
            progress.leave(self.player, "finished" if _has_done_the_work(self.player) else "left")
        elif self.is_displayed():
            self.faults = self.read_form(self.posted)
        return f"The step is not over: {self.faults}" if self.is_displayed() else None

    def render(self) -> Response:
        return page_response(self.template, self.say, **self._usual() | self.content())

    def _status(self) -> dict[str, Any]:
        return {
            "idle": None if self.passive else progress.seconds_to_leave(self.player),
            "version": self.version(),
        }

    def _usual(self) -> dict[str, Any]:
        at_stake = amount_at_stake(self.study, self.player)
        steps = steps_of(self.study)[0 if asks_consent(self.player) else 1 : -1]
        return self._status() | {
            "step": self.step,
            "listed_as": self.listed_as or self.step,
            "steps": [step for step in steps if not progress.PAGES[step].listed_as],
            "faults": {field: self.say(key) for field, key in (self.faults or {}).items()},
            "given": {field: text for field, text in self.posted.items() if isinstance(text, str)},
            "socket": self.live_url() if self.live_method else "",
            "can_leave": _can_leave(self.player),
            "loses_share": is_pro_rata(self.study) and not _has_done_the_work(self.player),
            "at_stake": self.say("choice_at_stake", amount=self.say.money(at_stake)) if at_stake else "",
        }


def asks_consent(player: Player) -> bool:
    """Say whether we ask. With `consent=False` in the session config, an earlier app has."""
    return bool(config_of(player).get("consent", True))


def _has_done_the_work(player: Player) -> bool:
    return ending_when_time_is_up(player.step) == "finished"


def _can_leave(player: Player) -> bool:
    """Judge by where the person is, not by the page: a group may form just as they press the button."""
    return player.consented and not player.ending


class LiveStep(Step):
    """A step that is done by messages over a socket. No form can end it."""

    @classmethod
    def respond(cls, player: Player, message: Message) -> Message:
        """Act on a message and return the whole state, with "state": "done" once the person has left the step."""
        raise NotImplementedError

    @classmethod
    def live_method(cls, player: Player, data: object) -> dict[int, Message]:
        """All of a message's writes are stored before the reply, or none are."""
        keep_time()
        try:
            pausing.note_return(player.participant.code)
            progress.settle(player)
            is_held, message = clock.paused and not player.ending, data if isinstance(data, dict) else {}
            answer = pausing.message() if is_held else cls.respond(player, message)
            commit_and_keep_rows()
        except Exception:
            db.rollback()
            raise
        return {player.id_in_group: answer}

    def read_form(self, form: Form) -> Faults:
        return {}
