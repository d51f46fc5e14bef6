"""The console's pages. Each reads one moment of the database and fills its template."""

from collections.abc import Iterable
from functools import partial
from itertools import takewhile
from typing import Any

from sqlalchemy.engine import Connection
from starlette.concurrency import run_in_threadpool
from starlette.responses import Response

from dpm_engine.errors import InputError
from dpm_engine.storage.backup import kept_backups
from dpm_engine.storage.records import SessionRecord
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_experiment.console import overview_page, payments_page, person_page
from dpm_experiment.console.action import session_with_only
from dpm_experiment.console.alerts import study_alerts
from dpm_experiment.console.checklist import checks, for_prolific, free_seats
from dpm_experiment.console.erasure import seats_with_same_id
from dpm_experiment.console.outlook import outlook
from dpm_experiment.console.request import ConsoleRequest, is_local
from dpm_experiment.console.snapshot import Snapshot, read_log, read_snapshot
from dpm_experiment.console.text import moment
from dpm_experiment.runtime.identity import (
    ENTRANCE,
    cards_mark,
    entrance_link,
    seat_link,
    seat_prompt,
    with_key,
)
from dpm_experiment.runtime.language import Wording
from dpm_experiment.runtime.log import NEW_HOLDER
from dpm_experiment.server.background import run_in_background
from dpm_experiment.server.database_lock import Rank, turn
from dpm_experiment.server.request_checks import came_by_https


async def overview(request: ConsoleRequest) -> Response:
    snapshot, site = await snapshot_for(request), request.site
    return _session_page(
        request,
        "overview",
        snapshot,
        link=request.address + entrance_link(snapshot.session.study),
        is_local=is_local(request.address),
        study_file=site.study_file.name if site.study_file else "",
        backups=len(await run_in_threadpool(kept_backups, site.folder)),
        **overview_page.overview(snapshot),
        **overview_page.people(snapshot, request.asked("search"), request.asked("page")),
    )


async def checklist(request: ConsoleRequest) -> Response:
    snapshot = await request.read(partial(read_snapshot, code=""))
    study, url = snapshot.session.study, request.http.url
    taking_part = sum(not person.row.excluded for person in snapshot.session.people)
    ahead = await run_in_background(
        outlook, request.site, study.model_dump_json(), free_seats(snapshot) + taking_part
    )
    found = checks(snapshot, ahead, f"{url.scheme}://{url.netloc}", came_by_https(request.http.scope))
    link = request.address + entrance_link(study)
    return _session_page(
        request, "checklist", snapshot, checks=list(found), link=link, **for_prolific(study, ahead)
    )


async def payments(request: ConsoleRequest) -> Response:
    snapshot = await snapshot_for(request)
    return _session_page(request, "payments", snapshot, **payments_page.payments(snapshot))


async def person(request: ConsoleRequest, who: str = "") -> Response:
    who = who or request.http.path_params["id"]

    def read(database: Connection) -> tuple[SessionRecord, list[str], list[Any]]:
        session = session_with_only(database, who)
        return session, seats_with_same_id(database, session.people[0]), read_log(database, subject=who)

    session, other_seats, entries = await request.read(read)
    own = takewhile(lambda entry: entry.action != NEW_HOLDER, entries)
    content = _about(session) | person_page.person_page(session)
    return request.page("person", entries=_lines(own), other_seats=other_seats, **content)


async def log(request: ConsoleRequest) -> Response:
    return request.page("log", entries=_lines(await request.read(read_log)))


async def seats(request: ConsoleRequest) -> Response:
    snapshot = await snapshot_for(request)
    study = snapshot.session.study
    async with turn(Rank.PAGE):
        mark = cards_mark()
    return _session_page(
        request,
        "seats",
        snapshot,
        seats=await seat_cards(request, study),
        entrance=request.address + ENTRANCE,
        prompt=Wording(study)(seat_prompt(study)),
        mark=mark,
        folder=request.site.folder.path.name,
    )


async def snapshot_for(request: ConsoleRequest) -> Snapshot:
    return await request.read(partial(read_snapshot, code=request.asked("session")))


async def seat_cards(request: ConsoleRequest, study: Study) -> list[dict[str, object]]:
    """For each seat: its label, what to type at the entrance, and the link that saves the typing."""
    if not study.seat_labels:
        raise InputError("This study has no seat_labels, so everyone uses the same link.")
    async with turn(Rank.PAGE):
        typed = {label: with_key(label) if study.secret_links else label for label in study.seat_labels}
    return [
        {"seat": label, "label": each, "link": request.address + seat_link(each)}
        for label, each in typed.items()
    ]


def _session_page(request: ConsoleRequest, template: str, snapshot: Snapshot, **content: Any) -> Response:
    return request.page(
        template,
        alerts=study_alerts(snapshot),
        sessions=[each.code for each in snapshot.sessions],
        is_current=snapshot.session.code == snapshot.current,
        is_open=snapshot.is_open,
        **_about(snapshot.session),
        **content,
    )


def _about(session: SessionRecord) -> dict[str, Any]:
    study = session.study
    return {
        "session": session.code,
        "title": study.title,
        "n_seats": session.seats,
        "usual_seats": study.seats,
        "currency": study.pay.currency,
        "prolific": study.on_prolific,
        "has_fee": bool(study.pay.platform_fee),
        "has_seat_labels": bool(study.seat_labels),
        "secret_links": study.secret_links,
        "has_lobby": design_of(study).live,
        "group_size": study.group_size,
    }


def _lines(entries: Iterable[Any]) -> list[tuple[str, str]]:
    return [(moment(entry.at), entry.text) for entry in entries]
