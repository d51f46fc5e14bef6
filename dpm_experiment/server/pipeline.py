"""What happens to a request on its way to a route. This stands in for oTree's middleware."""

import mimetypes
from collections.abc import Callable
from hashlib import sha256

from starlette.datastructures import URL, Headers
from starlette.exceptions import ExceptionMiddleware
from starlette.middleware.errors import ServerErrorMiddleware
from starlette.middleware.sessions import SessionMiddleware
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from dpm_engine.hosting.process import STATIC
from dpm_engine.own_code import files_in
from dpm_engine.storage.folder import on_platform
from dpm_experiment.otree_adapter.web import COOKIE_KEY
from dpm_experiment.runtime.outage import DatabaseOut, outage
from dpm_experiment.server.database_lock import Rank, turn
from dpm_experiment.server.login import is_logged_in
from dpm_experiment.server.request_checks import MAX_UPLOAD_BYTES, came_by_https, fault_in_body, fault_in_head
from dpm_experiment.server.standby import HEALTH
from dpm_experiment.server.waiting import ask_to_wait

MAX_BODY_BYTES = 200_000
STATIC_SECONDS = 600
MAX_COOKIES_TRIED = 20
KEYED_BY_ADDRESS = ("/p/", "/live", "/paused")
_HSTS = (b"strict-transport-security", b"max-age=31536000")
_TYPES = {".js": "text/javascript", ".css": "text/css"}  # Windows' registry may say otherwise


def pipeline(router: ASGIApp, server_error: Callable[..., object]) -> ASGIApp:
    app = _with_our_cookie(_with_whole_bodies(ExceptionMiddleware(router)))
    app = _with_checks_and_files(ServerErrorMiddleware(app, handler=server_error))
    return _only_by_https(app) if on_platform() else app


async def refuse(scope: Scope, receive: Receive, send: Send, response: Response) -> None:
    if scope["type"] == "websocket":
        await send({"type": "websocket.close", "code": 1008})
    else:
        await response(scope, receive, send)


async def in_turn(rank: Rank, view: ASGIApp, scope: Scope, receive: Receive, send: Send) -> None:
    """Run a view in a turn, and send its response once that is committed."""
    async with turn(rank):
        held = await response_of(view, scope, receive)
    for message in held:
        await send(message)


async def response_of(view: ASGIApp, scope: Scope, receive: Receive) -> list[Message]:
    """Run a view, and return what it would send."""
    held: list[Message] = []

    async def hold(message: Message) -> None:
        held.append(message)

    await view(scope, receive, hold)
    return held


def _with_our_cookie(app: ASGIApp) -> ASGIApp:
    """Read only a cookie that we signed, as another site of the same domain may set one named `session` too."""
    by_https = {https: SessionMiddleware(app, COOKIE_KEY, https_only=https) for https in (False, True)}

    async def outer(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await app(scope, receive, send)
        if scope["path"].startswith(KEYED_BY_ADDRESS):  # checking and signing it again would be waste
            scope["session"] = {}
            return await app(scope, receive, send)
        sessions = by_https[came_by_https(scope)]
        cookies = map(str.strip, ";".join(Headers(scope=scope).getlist("cookie")).split(";"))
        named = [each.encode() for each in cookies if each.startswith("session=")][-MAX_COOKIES_TRIED:]
        ours = [(b"cookie", each) for each in named if sessions.signer.validate(each[8:])]
        scope["headers"] = [header for header in scope["headers"] if header[0] != b"cookie"] + ours[-1:]
        return await sessions(scope, receive, send)

    return outer


def _with_checks_and_files(app: ASGIApp) -> ASGIApp:
    """Refuse a faulty request, and serve scripts and styles from memory, for browsers to keep from page to page."""
    files = {}
    for file in files_in(STATIC):
        body, kind = file.read_bytes(), _TYPES.get(file.suffix) or mimetypes.guess_type(file)[0]
        headers = {"Cache-Control": f"max-age={STATIC_SECONDS}", "ETag": f'"{sha256(body).hexdigest()[:16]}"'}
        files[f"/static/dpm/{file.name}"] = Response(body, 200, headers, kind or "")

    async def outer(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "lifespan" and (fault := fault_in_head(scope)):
            return await refuse(scope, receive, send, fault)
        response = files.get(scope["path"]) if scope.get("method") in ("GET", "HEAD") else None
        if response and Headers(scope=scope).get("if-none-match") == response.headers["etag"]:
            kept = {name: response.headers[name] for name in ("etag", "cache-control")}
            response = Response(None, 304, kept)
        return await (response or app)(scope, receive, send)

    return outer


def _with_whole_bodies(app: ASGIApp) -> ASGIApp:
    """Read a form before its turn, or one slow connection would stall everybody."""

    async def outer(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await _or_wait(app, b"", scope, receive, send)
        may_upload = scope["path"].startswith("/monitor/") and is_logged_in(HTTPConnection(scope))
        body, more = bytearray(), True
        while more:
            message = await receive()
            if message["type"] == "http.disconnect":
                return None
            body += message.get("body", b"")
            more = message.get("more_body", False)
            if len(body) > (MAX_UPLOAD_BYTES if may_upload else MAX_BODY_BYTES):
                refusal = PlainTextResponse("That is too much to send. Go back and shorten it.", 413)
                return await refusal(scope, receive, send)
        whole = bytes(body)
        if fault := fault_in_body(scope, whole, may_upload):
            return await fault(scope, receive, send)
        unread = [{"type": "http.request", "body": whole}]

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        return await _or_wait(app, whole, scope, replay, send)

    return outer


async def _or_wait(app: ASGIApp, body: bytes, scope: Scope, receive: Receive, send: Send) -> None:
    try:
        with outage.noticed():  # oTree's own sockets take no turn
            await app(scope, receive, send)
    except DatabaseOut:
        await ask_to_wait(body, scope, receive, send)


def _only_by_https(app: ASGIApp) -> ASGIApp:
    """Keep a platform's visitors on HTTPS. Its router forwards plain HTTP too, and says so in a header."""

    async def outer(scope: Scope, receive: Receive, send: Send) -> None:
        async def with_hsts(message: Message) -> None:
            if message["type"] == "http.response.start":
                message = {**message, "headers": [*message.get("headers", ()), _HSTS]}
            await send(message)

        if scope["type"] == "lifespan" or scope["path"] == HEALTH:
            return await app(scope, receive, send)
        if Headers(scope=scope).get("x-forwarded-proto") not in ("http", "ws"):
            return await app(scope, receive, with_hsts)
        answer = fault_in_head(scope) or RedirectResponse(str(URL(scope=scope).replace(scheme="https")), 308)
        return await refuse(scope, receive, send, answer)

    return outer
