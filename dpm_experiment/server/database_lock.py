"""One request at a time uses the database, and people at work go first.

A turn is one transaction under oTree's lock. Nothing in it waits for a browser: the request is read whole
before the turn, and the response is sent after the commit.
"""

import asyncio
from collections import deque
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from enum import IntEnum

from dpm_experiment.otree_adapter.rows import otree_lock, session_scope, skip_expiry
from dpm_experiment.runtime.outage import DatabaseOut, outage

FAIR_EVERY = 10  # one turn in this many goes to whoever has waited longest, so that nobody starves
LOOP_STEPS = 4  # steps of the event loop that bring a message from its socket to this queue


class Rank(IntEnum):
    AT_WORK = 0
    PAGE = 1
    NEWCOMER = 2
    HASTY = 3


class _Queue:
    def __init__(self) -> None:
        self._waiting: list[deque[tuple[int, asyncio.Future[None]]]] = [deque() for _ in Rank]
        self._joined = self._served = 0
        self._holder: asyncio.Future[None] | None = None
        self._calling = False

    def join(self, rank: Rank) -> asyncio.Future[None]:
        ticket = asyncio.get_running_loop().create_future()
        self._joined += 1
        self._waiting[rank].append((self._joined, ticket))
        self._call_soon()
        return ticket

    def leave(self, ticket: asyncio.Future[None]) -> None:
        if ticket is self._holder:
            self._holder = None
            self._call_soon()

    def _call_soon(self) -> None:
        if not self._calling and self._holder is None:
            self._calling = True
            self._call(LOOP_STEPS)

    def _call(self, steps_left: int) -> None:
        while lines := [line for line in self._waiting if line]:
            if steps_left and not self._waiting[Rank.AT_WORK]:  # an answer may have come during the last turn
                asyncio.get_running_loop().call_soon(self._call, steps_left - 1)
                return
            self._served += 1
            line = lines[0] if self._served % FAIR_EVERY else min(lines, key=lambda each: each[0][0])
            _, ticket = line.popleft()
            if not ticket.cancelled():
                self._holder = ticket
                ticket.set_result(None)
                break
        self._calling = False


_queue = _Queue()


@asynccontextmanager
async def turn(rank: Rank) -> AsyncIterator[None]:
    """Commits at the end, or rolls back after an exception. In an outage it raises `DatabaseOut`."""
    _refuse_in_outage()
    ticket = _queue.join(rank)
    try:
        await ticket
        _refuse_in_outage()
        async with otree_lock:
            with outage.noticed(), session_scope():
                yield
                skip_expiry()
    finally:
        _queue.leave(ticket)


def _refuse_in_outage() -> None:
    if outage.active:
        raise DatabaseOut
