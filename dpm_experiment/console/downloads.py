"""Sends the console's files, and logs each, so that an erasure can say how many copies there are."""

import asyncio
import logging
import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic

from starlette.responses import RedirectResponse, Response

from dpm_engine.errors import InputError
from dpm_engine.files import write_table
from dpm_engine.payments.bonus_lists import list_of, open_list, write_list
from dpm_engine.publishing.tables import text_table
from dpm_experiment.console.archives import ARCHIVES, make_archive
from dpm_experiment.console.request import HEADERS, HOME, ConsoleRequest
from dpm_experiment.console.text import duration, say
from dpm_experiment.console.views import seat_cards, snapshot_for
from dpm_experiment.models import log
from dpm_experiment.runtime.outage import DatabaseOut
from dpm_experiment.server.background import run_in_background
from dpm_experiment.server.database_lock import Rank, turn

KEPT_SECONDS = 600


@dataclass(frozen=True)
class _Job:
    name: str
    making: asyncio.Task[bytes]
    began: float = field(default_factory=monotonic)


_jobs: dict[str, _Job] = {}  # in memory only, so that no copy of the data stays on the disk


async def prepare(request: ConsoleRequest) -> Response:
    """Start making an archive, and lead to its page. A platform's router gives up on a reply that takes 30 seconds."""
    name = request.http.path_params["name"]
    if name not in ARCHIVES:
        return request.refusal("There is no such download.", 404)
    key = next((key for key, job in _jobs.items() if job.name == name and not job.making.done()), "")
    if not key:
        for older in [key for key, job in _jobs.items() if job.name == name]:
            del _jobs[older]
        making = asyncio.create_task(run_in_background(make_archive, name, request.site.folder))
        _jobs[key := secrets.token_hex(8)] = _Job(name, making)
        making.add_done_callback(partial(_expire, key))
    return RedirectResponse(f"{HOME}/prepared/{key}", 303, HEADERS)


async def progress(request: ConsoleRequest) -> Response:
    job = _job(request)
    size = len(job.making.result()) if job.making.done() else 0
    return request.page(
        "download",
        what=ARCHIVES[job.name],
        waited=duration(monotonic() - job.began),
        file=f"{request.http.url.path}/file" if size else "",
        size=f"{size / 1e6:.1f} MB" if size >= 1e6 else f"{max(size // 1000, 1)} kB",
        minutes=KEPT_SECONDS // 60,
        refresh_seconds=1,
    )


async def prepared_file(request: ConsoleRequest) -> Response:
    job = _job(request)
    content, file_name = await asyncio.shield(job.making), f"{job.name}-{datetime.now(UTC):%Y%m%d-%H%M%S}.zip"
    return await _send(ARCHIVES[job.name], file_name, content, "application/zip")


def forget_prepared() -> None:
    _jobs.clear()


def _job(request: ConsoleRequest) -> _Job:
    if job := _jobs.get(request.http.path_params["key"]):
        return job
    raise InputError(say("download_gone"))


def _expire(key: str, making: asyncio.Task[bytes]) -> None:
    if not making.cancelled():
        making.exception()  # its page shows it, so it need not be printed too
        asyncio.get_running_loop().call_later(KEPT_SECONDS, _jobs.pop, key, None)


async def payment_list(request: ConsoleRequest) -> Response:
    """Send only the open list, so that a paid one is never pasted again."""
    session = (await snapshot_for(request)).session
    if not (number := open_list(session)):
        raise InputError(f"Session {session.code} has no open payment list. Make one under Payments.")
    content = _written(partial(write_list, session.study, list_of(session, number)))
    what = f"list {number} of session {session.code}"
    return await _send(what, f"list-{number}-{session.code}.csv", content, "text/csv")


async def seat_links(request: ConsoleRequest) -> Response:
    cards = await seat_cards(request, (await snapshot_for(request)).session.study)
    content = _written(partial(write_table, text_table(("seat", "label", "link"), cards)))
    return await _send("the seat links", "seat-links.csv", content, "text/csv")


def _written(write: Callable[[Path], object]) -> bytes:
    with TemporaryDirectory(prefix="dpm-download-") as scratch:
        write(file := Path(scratch, "table.csv"))
        return file.read_bytes()


async def _send(what: str, file_name: str, content: bytes, kind: str) -> Response:
    try:
        async with turn(Rank.PAGE):
            log("download", f"Downloaded {what}.")
    except DatabaseOut:  # a full disk is just when a backup is wanted
        logging.getLogger(__name__).warning("The download of %s could not be logged.", what)
    headers = HEADERS | {"Content-Disposition": f'attachment; filename="{file_name}"'}
    return Response(content, 200, headers, kind)
