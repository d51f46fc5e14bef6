"""Refuses a request before it reaches the old Starlette and python-multipart that oTree pins.

docs/reference/security.md says which known fault each check answers.
"""

import re

from starlette.responses import PlainTextResponse, Response
from starlette.types import Scope

MAX_ADDRESS_BYTES = 4000
MAX_FIELDS = 1000
MAX_UPLOAD_BYTES = 20_000_000  # from the researcher, in the console
FORM, UPLOAD = b"application/x-www-form-urlencoded", b"multipart/form-data"
_METHODS = ("GET", "HEAD", "POST")
_HEADERS = {
    b"host": re.compile(rb"([\w.-]{0,253}|\[[\w:.%]{2,60}\])(:\d{1,5})?"),
    b"content-type": re.compile(rb"[^\\]{0,200}"),  # each backslash doubles python-multipart's time
}
_STATIC_FILE = re.compile(r"/static(/[\w@-][\w@.-]*)+", re.ASCII)  # no drive, network share or parent folder


def came_by_https(scope: Scope) -> bool:
    """Tell by the header X-Forwarded-Proto, which counts only from a trusted proxy."""
    return scope["scheme"] in ("https", "wss")


def fault_in_head(scope: Scope) -> Response | None:
    path = scope["path"]
    if scope.get("method", "GET") not in _METHODS:
        return PlainTextResponse("That method is not allowed.", 405, {"Allow": ", ".join(_METHODS)})
    if len(path) + len(scope["query_string"]) > MAX_ADDRESS_BYTES:
        return PlainTextResponse("That address is too long. Please check your link.", 414)
    if not path.startswith("/") or (path.startswith("/static") and not _STATIC_FILE.fullmatch(path)):
        return PlainTextResponse("There is nothing at this address.", 404)
    for name, value in scope["headers"]:
        if name in _HEADERS and not _HEADERS[name].fullmatch(value):
            return PlainTextResponse(f"The request's {name.decode()} header cannot be read.", 400)
    return None


def fault_in_body(scope: Scope, body: bytes, may_upload: bool) -> Response | None:
    """The header of each part of an upload could stall python-multipart too, so only the console takes one."""
    kinds = [value.lower() for name, value in scope["headers"] if name == b"content-type"]
    if not may_upload and any(UPLOAD in kind for kind in kinds):
        return PlainTextResponse(f"Send a form as {FORM.decode()}.", 415)
    if any(FORM in kind for kind in kinds) and body.count(b"&") + body.count(b";") >= MAX_FIELDS:
        return PlainTextResponse("That form has too many fields.", 413)
    return None
