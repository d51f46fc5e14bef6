"""Keeps a platform's visitors on HTTPS. Its router forwards plain HTTP too, and says so in a header."""

from starlette.datastructures import URL, Headers
from starlette.responses import RedirectResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from dpm_experiment.server.pipeline import refuse
from dpm_experiment.server.request_checks import fault_in_head
from dpm_experiment.server.standby import HEALTH

_HSTS = (b"strict-transport-security", b"max-age=31536000")


def only_by_https(app: ASGIApp) -> ASGIApp:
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
