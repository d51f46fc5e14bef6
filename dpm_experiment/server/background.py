"""Runs downloads in a helper process, where they hold neither the lock nor the interpreter.

A helper has oTree set up and sees one consistent, read-only view of the database. It starts when first needed,
runs at the lowest priority, and ends when it has been idle for a while or the server has gone.
"""

import asyncio
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future
from contextlib import suppress
from multiprocessing import Pipe
from typing import Any, TypeVar

from loky import ProcessPoolExecutor

from dpm_engine.errors import DpmError
from dpm_experiment.otree_adapter.web import read_only
from dpm_experiment.server.starting import start_helper

HELPERS = 2  # so that a short job need not wait for a long one
IDLE_SECONDS = 120

Result = TypeVar("Result")

# A pool starts all its processes at once, so each helper is a pool of one: the second is seldom needed.
_idle: list[ProcessPoolExecutor] = []
_places = asyncio.Semaphore(HELPERS)
# loky's processes would outlive a killed server. The system closes our end of this pipe however the server ends.
_lifeline, _our_end = Pipe(duplex=False)


async def run_in_background(function: Callable[..., Result], *arguments: object) -> Result:
    """Call `function` in a helper. Its arguments and result are pickled. Never call this in a turn."""
    async with _places:
        helper, job = _submit(read_only, function, *arguments)
        try:
            return await asyncio.wrap_future(job)
        except BrokenExecutor:
            raise DpmError("The download stopped early. The server may be short of memory.") from None
        finally:
            _idle.append(helper)


def stop_helpers() -> None:
    _our_end.close()


def _submit(*call: object) -> tuple[ProcessPoolExecutor, Future[Any]]:
    while _idle:
        with suppress(BrokenExecutor):  # it was killed
            helper = _idle.pop()
            return helper, helper.submit(*call)
    helper = ProcessPoolExecutor(1, timeout=IDLE_SECONDS, initializer=start_helper, initargs=(_lifeline,))
    return helper, helper.submit(*call)
