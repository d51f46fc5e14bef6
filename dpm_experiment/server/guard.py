"""Closes every route that participants do not need, so that a route added by oTree is closed too."""

import asyncio
import os
import secrets
from functools import partial
from typing import cast

from starlette.exceptions import HTTPException
from starlette.requests import HTTPConnection, Request
from starlette.responses import JSONResponse, PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route, Router, WebSocketRoute
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocket

from dpm_experiment.otree_adapter.rows import settings
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.outage import outage
from dpm_experiment.runtime.pause import pausing
from dpm_experiment.runtime.rendering import PRIVATE
from dpm_experiment.server import entrance, login, slow_routes, sockets
from dpm_experiment.server.database_lock import Rank
from dpm_experiment.server.pipeline import in_turn, refuse
from dpm_experiment.server.rate_limit import HASTY_AFTER, rate_limit_of
from dpm_experiment.server.standby import HEALTH
from dpm_experiment.server.traffic import traffic
from dpm_experiment.server.waiting import health

PUBLIC = ("/p/", "/InitializeParticipant/", "/live", "/static", "/favicon.ico")
# Ways to stop the server, to use up empty seats, to take a seat past the entrance, or to wait for Amazon.
REMOVED = (
    "/SaveDB",
    "/AdvanceSession/",
    "/MTurk",
    "/PayMTurk",
    "/RejectMTurk",
    "/browser_bot",
    "/join/",
    "/room/",
)
OUR_SOCKETS = {"/live": sockets.live_socket, "/export": slow_routes.export_socket}


def guarded(router: Router) -> Router:
    kept = [
        route for route in cast(list[Route], router.routes) if route.path not in ("/", "/login", "/logout")
    ]
    for route in kept:
        _guard(route, _served(route))
    doors = [
        Route("/room/{room_name}", entrance.enter, name="AssignVisitorToRoom"),
        Route("/join/{anonymous_code}", entrance.enter, name="SessionWideLink"),
    ]
    for route in doors:
        route.app = partial(in_turn, Rank.NEWCOMER, route.app)
    router.routes = [
        *doors,
        Route("/paused", _pause_state),
        *kept,
        Route(HEALTH, health),
        Route("/login", login.log_in, methods=["GET", "POST"], name="Login"),
        Route("/logout", login.log_out, name="Logout"),
        *behind_password([cast(Route, WebSocketRoute("/socket-test", _echo))]),
    ]
    return router


def behind_password(routes: list[Route]) -> list[Route]:
    """Guard routes that take their own turns."""
    for route in routes:
        _guard(route, route.app)
    return routes


async def _pause_state(_: Request) -> Response:
    """Tell of a pause, for participants' pages that have no socket."""
    return JSONResponse({"paused": clock.paused or outage.active, "notice": pausing.notice}, headers=PRIVATE)


async def _echo(socket: WebSocket) -> None:
    """Let the checklist see whether sockets get through."""
    await socket.accept()
    while (message := await socket.receive())["type"] == "websocket.receive":
        await socket.send_text(message.get("text") or "")


def _guard(route: Route, inner: ASGIApp) -> None:
    async def checked(scope: Scope, receive: Receive, send: Send) -> None:
        if route.path.startswith(REMOVED):
            refusal: Response = PlainTextResponse("This is switched off in a real study.", 403)
        elif route.path.startswith(PUBLIC) or _is_admin(HTTPConnection(scope)):
            return await inner(scope, receive, send)
        elif route.path.startswith("/api/"):
            refusal = PlainTextResponse("Send the otree-rest-key header.", 403)
        else:
            refusal = RedirectResponse("/login", 302)
        return await refuse(scope, receive, send, refusal)

    route.app = checked


def _served(route: Route) -> ASGIApp:
    """Every page takes a turn. Files need none, and a socket takes one for each message."""
    if isinstance(route, WebSocketRoute):
        return OUR_SOCKETS.get(route.path, route.app)
    if route.path.startswith("/static"):
        return route.app
    if route.path.startswith("/InitializeParticipant/"):
        return partial(_participant_page, partial(entrance.enter_by_own_link, route.app))
    if route.path.startswith("/p/"):
        return partial(_participant_page, route.app)
    if route.path.startswith(slow_routes.SLOW_ROUTES):
        return slow_routes.download
    return partial(in_turn, Rank.NEWCOMER if route.path.startswith(PUBLIC) else Rank.PAGE, route.app)


async def _participant_page(view: ASGIApp, scope: Scope, receive: Receive, send: Send) -> None:
    code = scope["path_params"].get("participant_code") or scope["path_params"]["code"]
    if scope["method"] == "HEAD":  # a link scanner, which is no sign of the person
        return await Response(headers=PRIVATE)(scope, receive, send)
    limit = rate_limit_of(code)
    if not limit.take():
        await asyncio.sleep(sockets.REFUSAL_SECONDS)
        refusal = PlainTextResponse(
            "Too many requests. Wait a moment, then reload.", 429, {"Retry-After": "5"}
        )
        return await refusal(scope, receive, send)
    if scope["path"].startswith("/InitializeParticipant/"):
        scope["query_string"] = b""  # it would store a label that the entrance has not seen
    if not scope["query_string"]:
        sockets.note_new_page(code)
    try:
        await in_turn(Rank.HASTY if limit.used > HASTY_AFTER else Rank.PAGE, view, scope, receive, send)
    except HTTPException:
        if not settings.STUDY.on_prolific:
            raise
        # The seat may have a new address. The entrance leads there, or explains.
        return await RedirectResponse(f"/room/{entrance.ROOM.name}", 302, PRIVATE)(scope, receive, send)
    return traffic.note_heard(code)


def _is_admin(connection: HTTPConnection) -> bool:
    key, wanted = connection.headers.get("otree-rest-key", ""), os.environ["OTREE_REST_KEY"]
    has_key = secrets.compare_digest(key.encode(), wanted.encode())
    return (has_key and connection.scope["path"].startswith("/api/")) or login.is_logged_in(connection)
