"""The live pages' sockets. This stands in for oTree's, which replies while it holds the lock."""

import asyncio
import json
import logging
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from time import monotonic
from urllib.parse import parse_qsl

from starlette.types import Receive, Scope, Send

from dpm_experiment.otree_adapter.rows import current_page, player_with_code
from dpm_experiment.otree_adapter.web import json_dumps
from dpm_experiment.runtime.outage import DatabaseOut
from dpm_experiment.runtime.pause import pausing
from dpm_experiment.server.database_lock import Rank, turn
from dpm_experiment.server.rate_limit import BURST, HASTY_AFTER, PER_SECOND, RateLimit, rate_limit_of
from dpm_experiment.server.traffic import traffic

MAX_TABS = 8
REFUSAL_SECONDS = 2  # a refusal comes late, so that a script that reconnects at once costs little
CLOSED_ON_PURPOSE = (1000, 1001)  # the tab was closed, or the page was left


@dataclass(eq=False)
class _Tab:
    page: str
    scope: Scope
    send: Send
    leaving: bool = False  # its closing is no loss


_tabs: dict[str, list[_Tab]] = {}


def connected() -> set[str]:
    """The codes of the people who have a socket open."""
    return set(_tabs)


def frame_counter() -> Callable[[], bool]:
    """Make the limit on one socket's frames. Pings and fragments count, though they never reach the app."""
    frames = RateLimit(2 * PER_SECOND, 2 * BURST)

    def count() -> bool:
        traffic.frame_at = monotonic()
        return frames.take()

    return count


def note_new_page(code: str) -> None:
    for tab in _tabs.get(code, ()):
        tab.leaving = True


async def push(payload: Mapping[str, object], codes: Iterable[str] | None = None) -> None:
    """Send a message unasked, to every open page or to those of some people."""
    text = json.dumps({"otree_success": True, "live_method_payload": {**payload, "pushed": True}})
    for tab in [tab for code in (_tabs if codes is None else codes) for tab in _tabs.get(code, ())]:
        await tab.send({"type": "websocket.send", "text": text})


async def live_socket(scope: Scope, receive: Receive, send: Send) -> None:
    query = dict(parse_qsl(scope["query_string"].decode()))
    code, tab = query.get("participant_code", ""), _Tab(query.get("page_name", ""), scope, send)
    await receive()
    limit = rate_limit_of(code)
    if not code.isalnum() or limit.used > 5 * HASTY_AFTER or not limit.take():
        await asyncio.sleep(REFUSAL_SECONDS)
        return await send({"type": "websocket.close", "code": 1008})
    await send({"type": "websocket.accept"})
    tabs = _tabs.setdefault(code, [])
    tabs.append(tab)
    for oldest in tabs[:-MAX_TABS]:
        oldest.scope["cut_off"]()
    try:
        await _listen(code, tab, receive)
    finally:
        tabs.remove(tab)
        if not tabs:
            del _tabs[code]
            if not tab.leaving and traffic.seconds_since_heard(code) is not None:
                traffic.note_lost(code)
    return None


async def _listen(code: str, tab: _Tab, receive: Receive) -> None:
    while (message := await receive())["type"] == "websocket.receive":
        came, limit = monotonic(), rate_limit_of(code)
        if not limit.take():
            tab.leaving = True
            return tab.scope["cut_off"]()
        known = traffic.seconds_since_heard(code) is not None
        rank = Rank.HASTY if limit.used > HASTY_AFTER else Rank.AT_WORK if known else Rank.PAGE
        try:
            async with turn(rank):
                text = _answer(code, tab.page, _read(message.get("text") or message.get("bytes") or ""))
        except DatabaseOut:  # the page sends its message again when it is told that the pause is over
            text = json.dumps({"otree_success": True, "live_method_payload": pausing.message()})
        except _NoSuchPerson:
            await asyncio.sleep(REFUSAL_SECONDS)
            return tab.scope["cut_off"]()
        except Exception:
            logging.getLogger(__name__).exception("A live message failed, and nothing of it was stored.")
            text = json.dumps({"otree_success": False, "live_method_payload": None})
        if text is None:
            continue
        tab.leaving = False
        for each in [each for each in _tabs[code] if each.page == tab.page]:
            await each.send({"type": "websocket.send", "text": text})
        if rank == Rank.AT_WORK:
            traffic.note_reply(monotonic() - came)
    tab.leaving |= message.get("code") in CLOSED_ON_PURPOSE
    return None


class _NoSuchPerson(Exception):
    pass


def _read(text: str | bytes) -> object:
    """What is not JSON reaches the page as an empty message, which it refuses."""
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None


def _answer(code: str, page_name: str, data: object) -> str | None:
    """None for a tab whose page the person has left."""
    player = player_with_code(code)
    if player is None or not player.participant.visited:
        raise _NoSuchPerson
    traffic.note_heard(code)
    page = current_page(player.participant)
    if page.__name__ != page_name or not page.live_method:
        return None
    [payload] = page.live_method(player, data).values()
    return json_dumps({"otree_success": True, "live_method_payload": payload})
