"""Turns an outage into a wait, for every page of every app."""

from selectors import EVENT_READ, EVENT_WRITE, DefaultSelector
from threading import current_thread, main_thread
from time import monotonic
from typing import Any
from urllib.parse import parse_qsl

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.types import Receive, Scope, Send

from dpm_experiment.otree_adapter.rows import settings
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.language import Wording
from dpm_experiment.runtime.outage import outage
from dpm_experiment.runtime.rendering import PRIVATE, page_response

PATIENCE_SECONDS = 5
TRY_AGAIN_LATER = 1013  # a socket's closing code


async def health(request: Request) -> Response:
    """Say whether the study works. Only `?database` fails, as a platform would restart the server for that."""
    if not outage.active:
        return PlainTextResponse("ok", headers=PRIVATE)
    status = 503 if "database" in request.query_params else 200
    return PlainTextResponse("The database is out.", status, PRIVATE)


def entries_in(body: bytes) -> list[tuple[str, str]]:
    """List a form's names and values, with the empty and the repeated ones."""
    return parse_qsl(body.decode(errors="replace"), keep_blank_values=True)


async def ask_to_wait(body: bytes, scope: Scope, receive: Receive, send: Send) -> None:
    """Answer with a page that makes the same request again when the outage is over."""
    if scope["type"] == "websocket":  # pages connect again by themselves
        return await send({"type": "websocket.close", "code": TRY_AGAIN_LATER})
    entries = entries_in(body) if scope["method"] == "POST" else None
    page = page_response("waiting", Wording(settings.STUDY), status=503, entries=entries)
    return await page(scope, receive, send)


def wait_for_postgresql(connection: Any) -> None:
    """Wait for a reply, in place of the driver, which would wait for ever on a server that is frozen.

    A long read in a thread may go on for as long as the clock is being stored.
    """
    from psycopg2 import OperationalError
    from psycopg2.extensions import POLL_OK, POLL_READ

    if outage.active and current_thread() is main_thread():  # nobody is served while this thread waits
        raise OperationalError("it is out")
    began = monotonic()
    while (state := connection.poll()) != POLL_OK:
        with DefaultSelector() as selector:
            selector.register(connection.fileno(), EVENT_READ if state == POLL_READ else EVENT_WRITE)
            while not selector.select(0.25):
                if min(monotonic() - began, clock.seconds_since_beat()) > PATIENCE_SECONDS:
                    raise OperationalError(f"it gave no answer for {PATIENCE_SECONDS} seconds")
