"""Runs downloads in a helper process, where they hold neither the lock nor the interpreter.

A helper has oTree set up and sees one consistent, read-only view of the database. It starts when first needed,
runs at the lowest priority, and ends when it has been idle for a while or the server has gone.
"""

import asyncio
import os
import pickle
import subprocess
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from dpm_engine.errors import DpmError
from dpm_engine.hosting import process
from dpm_experiment.otree_adapter import connection, engine, session_scope
from dpm_experiment.otree_adapter.web import adapt_for_reading

HELPERS = 2  # so that a short job need not wait for a long one
IDLE_SECONDS = 120

Result = TypeVar("Result")


class Later(Response):
    """A view returns this to have `make(*arguments)` build its response in a helper, after its turn."""

    def __init__(self, make: Callable[..., Response], *arguments: object) -> None:
        self.make, self.arguments = make, arguments

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await send({"type": "later", "response": self})


class _Helper:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            process.command("background"), stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.retirement: asyncio.TimerHandle | None = None

    def ask(self, job: bytes) -> tuple[bool, Any]:
        assert self.process.stdin
        assert self.process.stdout
        self.process.stdin.write(job)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)

    def stop(self) -> None:
        _helpers.discard(self)
        if self in _idle:
            _idle.remove(self)
        self.process.kill()
        self.process.wait()


_helpers: set[_Helper] = set()
_idle: list[_Helper] = []
_places = asyncio.Semaphore(HELPERS)


async def run_in_background(function: Callable[..., Result], *arguments: object) -> Result:
    """`function` is defined at the top of a module. Its arguments and result are pickled. Never call this in a turn."""
    loop, job = asyncio.get_running_loop(), pickle.dumps((function, arguments))
    async with _places:
        for dead in [each for each in _idle if each.process.poll() is not None]:
            dead.stop()
        helper = _idle.pop() if _idle else _Helper()
        _helpers.add(helper)
        if helper.retirement:
            helper.retirement.cancel()
        try:
            worked, result = await loop.run_in_executor(None, helper.ask, job)
        except BaseException as error:
            helper.stop()
            if isinstance(error, EOFError | OSError | pickle.UnpicklingError):
                raise DpmError("The download stopped early. The server may be short of memory.") from None
            raise
        _idle.append(helper)
        helper.retirement = loop.call_later(IDLE_SECONDS, helper.stop)
    if not worked:
        raise result
    return result


def stop_helpers() -> None:
    for helper in list(_helpers):
        helper.stop()


def do_jobs(replies: int) -> None:
    """The helper's side. `replies` is the pipe to the server."""
    adapt_for_reading()
    with suppress(EOFError, BrokenPipeError), os.fdopen(replies, "wb") as pipe:
        while True:
            function, arguments = pickle.load(sys.stdin.buffer)
            pickle.dump(_do(function, arguments), pipe)
            pipe.flush()


def _do(function: Callable[..., object], arguments: tuple[object, ...]) -> tuple[bool, object]:
    try:
        with session_scope():
            if engine.name == "sqlite":
                connection().execute("PRAGMA query_only = ON")
                connection().execute("BEGIN")
            else:
                connection().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            return True, function(*arguments)
    except DpmError as error:
        return False, error
    except Exception:
        return False, RuntimeError(traceback.format_exc())
