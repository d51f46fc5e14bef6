"""The console's pages. Each reads one moment of the database and fills its template."""

from collections.abc import Iterable
from functools import partial
from time import gmtime, strftime
from typing import Any

from sqlalchemy.engine import Connection
from starlette.concurrency import run_in_threadpool
from starlette.responses import Response

from dpm_engine.errors import InputError
from dpm_engine.storage.backup import kept_backups
from dpm_engine.storage.records import SessionRecord
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.text import percent
from dpm_experiment.console import overview_page, payments_page, person_page
from dpm_experiment.console.action import session_with_only
from dpm_experiment.console.alerts import study_alerts
from dpm_experiment.console.checklist import launch_facts
from dpm_experiment.console.erasure import seats_with_same_id
from dpm_experiment.console.request import ConsoleRequest, is_local
from dpm_experiment.console.snapshot import Snapshot, read_log, read_snapshot
from dpm_experiment.console.text import money
from dpm_experiment.runtime import identity
from dpm_experiment.runtime.language import Wording
from dpm_experiment.server.background import run_in_background
from dpm_experiment.server.database_lock import Rank, turn
from dpm_experiment.server.request_checks import came_by_https


async def overview(request: ConsoleRequest) -> Response:
    snapshot = await snapshot_for(request)
    return _session_page(
        request,
        "overview",
        snapshot,
        is_local=is_local(request.address),
        backups=len(await run_in_threadpool(kept_backups, request.site.folder)),
        **overview_page.overview(snapshot),
        **overview_page.people(snapshot, request.asked("search"), request.asked("page")),
    )


async def checklist(request: ConsoleRequest) -> Response:
    snapshot = await request.read(partial(read_snapshot, code=""))
    facts = await run_in_background(launch_facts, request.site, snapshot.session.code)
    reached = f"{request.http.url.scheme}://{request.http.url.netloc}"
    facts |= {"reached": reached, "by_https": came_by_https(request.http.scope)}
    return _session_page(request, "checklist", snapshot, is_local=is_local(reached), **facts)


async def payments(request: ConsoleRequest) -> Response:
    snapshot = await snapshot_for(request)
    return _session_page(request, "payments", snapshot, **payments_page.payments(snapshot))


async def person(request: ConsoleRequest, who: str = "") -> Response:
    who = who or request.http.path_params["id"]

    def read(database: Connection) -> tuple[SessionRecord, list[str], list[Any]]:
        session = session_with_only(database, who)
        return session, seats_with_same_id(database, session.people[0]), read_log(database, subject=who)

    session, other_seats, entries = await request.read(read)
    content = _about(session) | person_page.person_page(session)
    content["own_link"] = f"{request.address}/InitializeParticipant/{session.people[0].row.code}"
    return request.page("person", entries=_lines(entries), other_seats=other_seats, **content)


async def log(request: ConsoleRequest) -> Response:
    return request.page("log", entries=_lines(await request.read(read_log)))


async def seats(request: ConsoleRequest) -> Response:
    snapshot = await snapshot_for(request)
    study = snapshot.session.study
    async with turn(Rank.PAGE):
        mark = identity.cards_mark()
    return _session_page(
        request,
        "seats",
        snapshot,
        seats=await seat_cards(request, study),
        entrance=request.address + identity.ENTRANCE,
        prompt=Wording(study)(identity.seat_prompt(study)),
        is_local=is_local(request.address),
        mark=mark,
        folder=request.site.folder.path.name,
    )


async def snapshot_for(request: ConsoleRequest) -> Snapshot:
    return await request.read(partial(read_snapshot, code=request.asked("session")))


async def seat_cards(request: ConsoleRequest, study: Study) -> list[dict[str, object]]:
    """List for each seat its label, what to type at the entrance, and the link that saves the typing."""
    if not study.seat_labels:
        raise InputError("This study has no seat_labels, so everyone uses the same link.")
    async with turn(Rank.PAGE):
        typed = {label: identity.with_key(study, label) for label in study.seat_labels}
    return [
        {"seat": label, "label": each, "link": request.address + identity.seat_link(each)}
        for label, each in typed.items()
    ]


def _session_page(request: ConsoleRequest, template: str, snapshot: Snapshot, **content: Any) -> Response:
    return request.page(
        template,
        alerts=study_alerts(snapshot),
        sessions=[each.code for each in snapshot.sessions],
        is_current=snapshot.session.code == snapshot.current,
        is_open=snapshot.is_open,
        study_file=request.site.study_file and request.site.study_file.name,
        starters_needed=snapshot.starters_needed,
        link=request.address + identity.entrance_link(snapshot.session.study),
        **_about(snapshot.session),
        **content,
    )


def _about(session: SessionRecord) -> dict[str, Any]:
    study = session.study
    return {
        "session": session.code,
        "n_seats": session.seats,
        "study": study,
        "prolific": study.on_prolific,
        "has_lobby": design_of(study).live,
        "money": partial(money, study),
        "percent": percent,
    }


def _lines(entries: Iterable[Any]) -> list[tuple[str, str]]:
    return [(strftime("%Y-%m-%d %H:%M:%S UTC", gmtime(entry.at)), entry.text) for entry in entries]
