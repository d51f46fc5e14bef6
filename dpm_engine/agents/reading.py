"""A page as an agent's `answer` gets it, and one person who reads such pages."""

import ctypes
import inspect
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait
from copy import copy, deepcopy
from dataclasses import dataclass, field
from threading import Thread
from typing import Any

from dpm_engine.agents.agent import Agent
from dpm_engine.errors import InputError
from dpm_engine.text import as_typed

TRIES = 5  # at one page
Answers = dict[str, str]


@dataclass(frozen=True)
class Field:
    """One thing to fill in: a choice among `options`, a number in `range`, or else text."""

    name: str
    label: str
    options: dict[str, str] = field(default_factory=dict)  # what to answer, and the words that stand for it
    range: tuple[float, float] | None = None
    whole: bool = False  # it takes whole numbers only

    @property
    def schema(self) -> dict[str, Any]:
        if self.options:
            listed = "; ".join(f"{value} = {words}" for value, words in self.options.items())
            return {"description": f"{self.label} ({listed})", "type": "string", "enum": list(self.options)}
        kind = "integer" if self.whole else "number" if self.range else "string"
        limits = dict(zip(("minimum", "maximum"), self.range or (), strict=False))
        return {"description": self.label, "type": kind} | limits


@dataclass(frozen=True)
class Page:
    """What a participant sees. `text` is Markdown, and `pictures` are data URLs."""

    step: str
    text: str
    pictures: tuple[str, ...] = ()
    fields: tuple[Field, ...] = ()
    error: str = ""  # why the last answer was refused; it is in `text` too

    @property
    def schema(self) -> dict[str, Any]:
        """The JSON schema of an answer."""
        fields = {each.name: each.schema for each in self.fields}
        return {"type": "object", "properties": fields, "required": [*fields], "additionalProperties": False}


@dataclass
class Exchange:
    page: Page
    answers: Answers | None
    refusal: str | None = None
    missed: list[str] | None = None  # the questions that were wrong, if this was a try at the check


class Reader:
    """One person, with their own copy of an agent that has `answer`."""

    def __init__(self, agent: Agent) -> None:
        self.agent: Any = copy(agent)
        for name, member in inspect.getmembers_static(agent):
            if isinstance(member, list | dict | set) and not name.startswith("__"):
                setattr(self.agent, name, deepcopy(member))  # or all would share one memory
        self.transcript: list[Exchange] = []
        self.failure = ""  # why the person cannot go on

    def fill(self, page: Page, send: Callable[[Answers], Page | None]) -> bool:
        """Ask until an answer is accepted, and say whether one was. `send` returns the page again if it refuses."""
        for _ in range(TRIES):
            if (answers := self.ask(page)) is None:
                return False
            if (again := send(answers)) is None:
                return True
            self.transcript[-1].refusal, page = again.error, again
        self.failure = f"The page refused {TRIES} answers."
        return False

    def ask(self, page: Page) -> Answers | None:
        """Show a page. None leaves it to the traits, unless there is now a `failure`."""
        if self.failure:
            return None
        self.transcript.append(exchange := Exchange(page, None))
        try:
            given = _within(self.agent.answer_seconds, lambda: self.agent.answer(page))
            if given is not None and not isinstance(given, Mapping):
                raise InputError(f"answer returned {given!r:.60}. Return a dict by field name, or None.")
        except Exception as error:
            self.failure = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
            return None
        if given is not None and page.fields:
            typed = {each.name: given.get(each.name) for each in page.fields}
            exchange.answers = {name: as_typed(each) for name, each in typed.items() if each is not None}
        return exchange.answers


def _within(seconds: float, call: Callable[[], object]) -> object:
    """Call in a thread that can be left behind. An executor would wait for it when the program ends."""
    result: Future[object] = Future()

    def run() -> None:
        try:
            result.set_result(call())
        except BaseException as error:
            result.set_exception(error if isinstance(error, Exception) else RuntimeError(repr(error)))

    (thread := Thread(target=run, daemon=True)).start()
    if not wait([result], seconds).done:
        # An endless loop would slow everyone else down.
        stop = ctypes.pythonapi.PyThreadState_SetAsyncExc
        stop(ctypes.c_ulong(thread.ident or 0), ctypes.py_object(KeyboardInterrupt))
        raise InputError(
            f"No answer in {seconds:g} seconds. If the agent is only slow, raise answer_seconds."
        )
    return result.result()
