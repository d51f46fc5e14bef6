"""Closes every route that participants do not need, so that a route added by oTree is closed too."""

import os
import secrets
from typing import cast

from otree.common import AUTH_COOKIE_NAME, AUTH_COOKIE_VALUE
from starlette.requests import HTTPConnection, Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route, Router
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from dpm_experiment.server import entrance

MAX_BODY_BYTES = 200_000
PUBLIC = ("/p/", "/InitializeParticipant/", "/live", "/login", "/static", "/favicon.ico")
# Ways to stop the server, to use up empty seats, or to take a seat past the entrance.
REMOVED = ("/SaveDB", "/AdvanceSession/", "/MTurkStart/", "/browser_bot", "/join/", "/room/")


def guarded(router: Router, app: ASGIApp) -> ASGIApp:
    kept = [route for route in cast(list[Route], router.routes) if route.path != "/"]
    for route in kept:
        _guard(route)
    router.routes = [
        Route("/room/{room_name}", entrance.enter, name="AssignVisitorToRoom"),
        Route("/join/{anonymous_code}", entrance.enter, name="SessionWideLink"),
        Route("/", _to_monitor),
        Route("/monitor", _to_monitor),
        *kept,
    ]
    return _with_whole_bodies(app)


def _guard(route: Route) -> None:
    inner = route.app

    async def checked(scope: Scope, receive: Receive, send: Send) -> None:
        if route.path.startswith("/InitializeParticipant/"):
            scope["query_string"] = b""  # it would store a label that the entrance has not seen
        if route.path.startswith(REMOVED):
            await _refuse(
                scope, receive, send, PlainTextResponse("This is switched off in a real study.", 403)
            )
        elif route.path.startswith(PUBLIC) or _is_admin(HTTPConnection(scope)):
            await inner(scope, receive, send)
        elif route.path.startswith("/api/"):
            await _refuse(scope, receive, send, PlainTextResponse("Send the otree-rest-key header.", 403))
        else:
            await _refuse(scope, receive, send, RedirectResponse("/login", 302))

    route.app = checked


async def _refuse(scope: Scope, receive: Receive, send: Send, response: Response) -> None:
    if scope["type"] == "websocket":
        await send({"type": "websocket.close", "code": 1008})
    else:
        await response(scope, receive, send)


def _is_admin(connection: HTTPConnection) -> bool:
    key, wanted = connection.headers.get("otree-rest-key", ""), os.environ["OTREE_REST_KEY"]
    by_key = connection.scope["path"].startswith("/api/") and secrets.compare_digest(
        key.encode(), wanted.encode()
    )
    return by_key or connection.session.get(AUTH_COOKIE_NAME) == AUTH_COOKIE_VALUE


async def _to_monitor(request: Request) -> Response:
    if not _is_admin(request):
        return RedirectResponse("/login", 302)
    session = entrance.current_session()
    return RedirectResponse(f"/AdminReport/{session.code}" if session else "/sessions", 302)


def _with_whole_bodies(app: ASGIApp) -> ASGIApp:
    """oTree reads a form while it holds its lock, so one slow connection would stall everybody."""

    async def outer(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await app(scope, receive, send)
        body, more = b"", True
        while more:
            message = await receive()
            if message["type"] == "http.disconnect":
                return None
            body, more = body + message.get("body", b""), message.get("more_body", False)
            if len(body) > MAX_BODY_BYTES:
                return await PlainTextResponse("That is too much to send. Go back and shorten it.", 413)(
                    scope, receive, send
                )
        unread = [{"type": "http.request", "body": body}]

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        return await app(scope, replay, send)

    return outer
