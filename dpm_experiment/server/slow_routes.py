"""oTree's own slow pages and downloads, answered by a helper process."""

import asyncio
import json
from typing import Any

from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.types import Message, Receive, Scope, Send

from dpm_engine.errors import DpmError
from dpm_experiment.otree_adapter.rows import Session, write_page_completion_buffer
from dpm_experiment.otree_adapter.web import data_tab_rows, export_message, web_app
from dpm_experiment.server.background import run_in_background
from dpm_experiment.server.database_lock import Rank, turn
from dpm_experiment.server.pipeline import response_of

# They read every participant, or wait for another host.
SLOW_ROUTES = (
    "/api/export_",
    "/api/get_session/",
    "/api/sessions/",
    "/ExportWide",
    "/ExportPageTimes",
    "/ExportChat",
    "/session_data/",
    "/server_check",
)
CHUNK_BYTES = 262_144
_KEPT = ("type", "method", "scheme", "server", "root_path", "path", "path_params", "query_string", "headers")


async def download(scope: Scope, receive: Receive, send: Send) -> None:
    if "time" in scope["path"].lower():
        async with turn(Rank.PAGE):
            write_page_completion_buffer()
    request = {key: scope[key] for key in (*_KEPT, "endpoint")} | {"session": dict(scope["session"])}
    try:
        response = await run_in_background(_replay, request, (await receive()).get("body", b""))
    except DpmError as error:
        response = PlainTextResponse(str(error), 409)
    await send(
        {"type": "http.response.start", "status": response.status_code, "headers": response.raw_headers}
    )
    for at in range(0, len(response.body), CHUNK_BYTES):  # so that others are served in between
        chunk = response.body[at : at + CHUNK_BYTES]
        await send({"type": "http.response.body", "body": chunk, "more_body": True})
    await send({"type": "http.response.body"})


def _replay(scope: dict[str, Any], body: bytes) -> Response:
    if scope["path"].startswith("/session_data/"):  # oTree's view would leave our transaction for its own
        if session := Session.objects_first(code=scope["path_params"]["code"]):
            return JSONResponse(data_tab_rows(session))
        return PlainTextResponse("There is no such session.", 404)

    async def receive() -> Message:
        return {"type": "http.request", "body": body}

    try:
        sent = asyncio.run(response_of(scope["endpoint"], scope | {"router": web_app.router}, receive))
    except HTTPException as error:
        return PlainTextResponse(error.detail, error.status_code)
    response = Response(b"".join(message.get("body", b"") for message in sent), sent[0]["status"])
    response.raw_headers = sent[0]["headers"]
    return response


async def export_socket(scope: Scope, receive: Receive, send: Send) -> None:
    await receive()
    await send({"type": "websocket.accept"})
    while (message := await receive())["type"] == "websocket.receive":
        text = await run_in_background(export_message, json.loads(message["text"]))
        await send({"type": "websocket.send", "text": text})
