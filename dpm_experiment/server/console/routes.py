"""The console's addresses. The guard puts each behind the password; here every POST must also prove its origin."""

import logging
import secrets
from collections.abc import Awaitable, Callable
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import thread_time
from typing import Any, TypeVar
from urllib.parse import parse_qsl, quote, urlencode

from sqlalchemy.engine import Connection
from sqlalchemy.exc import DBAPIError
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.routing import Route, Router

from dpm_engine.errors import DpmError, InputError
from dpm_engine.hosting.database import transaction
from dpm_engine.hosting.payments import list_of, open_list, write_list
from dpm_engine.hosting.records import SessionRecord, read_session
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.identity import ENTRANCE, seat_link, with_key
from dpm_experiment.runtime.language import Wording
from dpm_experiment.runtime.logbook import log
from dpm_experiment.runtime.pause import pausing
from dpm_experiment.runtime.rendering import PRIVATE, render
from dpm_experiment.server import sockets
from dpm_experiment.server.aside import run_aside
from dpm_experiment.server.console import contents
from dpm_experiment.server.console.actions import ACTIONS, carry_out, done_before
from dpm_experiment.server.console.alerts import server_alerts, study_alerts
from dpm_experiment.server.console.downloads import DOWNLOADS, make_archive
from dpm_experiment.server.console.erasure import kept_backups
from dpm_experiment.server.console.figures import Figures, read_figures, read_log
from dpm_experiment.server.console.orders import Order, session_with_only, stored_session
from dpm_experiment.server.console.phrasing import moment
from dpm_experiment.server.console.site import HOME, Site
from dpm_experiment.server.console.watch import REFRESH, Watch
from dpm_experiment.server.guard import behind_password
from dpm_experiment.server.turns import Rank, turn

TOKEN = "console_token"
HEADERS = PRIVATE | {
    "Content-Security-Policy": "default-src 'self'; img-src data:; frame-ancestors 'none'; form-action 'self'",
    "X-Content-Type-Options": "nosniff",
}
# oTree's own monitor, payments and fee editor would show or change things that have no effect.
LEAD_HERE = {
    "/": "",
    "/AdminReport/{code}": "",
    "/SessionMonitor/{code}": "",
    "/SessionPayments/{code}": "/payments",
    "/SessionEditProperties/{code}": "/payments",
}
REFRESH_SECONDS = 3
BUSY_SHARE = 0.02  # a large study refreshes less often, so that the console takes no more of the processor

Found = TypeVar("Found")
View = Callable[[Request], Awaitable[Response]]


def _leading_to(page: str) -> View:
    async def lead(request: Request) -> Response:
        query = urlencode({"session": request.path_params["code"]}) if request.path_params else ""
        return RedirectResponse(f"{HOME}{page}?{query}".rstrip("?"), 302)

    return lead


class Console:
    def __init__(self, site: Site) -> None:
        self.site, self.watch = site, Watch(site)

    def in_front_of(self, router: Router) -> Router:
        router.routes = [*behind_password(self._routes()), *router.routes]
        return router

    def _routes(self) -> list[Route]:
        pages = {
            "": self._overview,
            "/person/{id}": self._person,
            "/payments": self._payments,
            "/log": self._log,
            "/seats": self._seats,
            "/download/list.csv": self._download_list,
            "/download/{name}.zip": self._download,
        }
        return [
            *(Route(HOME + path, self._explaining(view)) for path, view in pages.items()),
            Route(HOME + "/do/{name}", self._explaining(self._act), methods=["POST"]),
            *(Route(path, _leading_to(page), methods=["GET", "POST"]) for path, page in LEAD_HERE.items()),
        ]

    def _explaining(self, view: View) -> View:
        async def explained(request: Request) -> Response:
            try:
                return await view(request)
            except (DpmError, OSError) as error:
                return self._refusal(request, str(error), 409)
            except DBAPIError as error:
                return self._refusal(request, f"The database refused it: {error.orig}", 503)

        return explained

    async def _read(self, request: Request, read: Callable[[Connection], Found]) -> Found:
        def work() -> Found:
            began = thread_time()
            with transaction(self.site.folder) as database:
                found = read(database)
                if (done := request.query_params.get("done", "")).isdecimal() and len(done) < 9:
                    request.state.done = [entry.text for entry in read_log(database, id=int(done))]
            request.state.seconds = thread_time() - began
            return found

        return await run_in_threadpool(work)

    def _page(self, request: Request, template: str, status: int = 200, **content: Any) -> Response:
        html = render(
            f"console/{template}",
            **{
                "home": HOME,
                "tab": template,
                "token": request.session.setdefault(TOKEN, secrets.token_hex(16)),
                "fresh_key": partial(secrets.token_hex, 12),
                "done": getattr(request.state, "done", []),
                "refresh_seconds": max(REFRESH_SECONDS, getattr(request.state, "seconds", 0) / BUSY_SHARE),
                "pause": {"notice": pausing.notice, "automatic": pausing.automatic} if clock.paused else None,
                "alerts": [
                    vars(alert)
                    for alert in (*server_alerts(self.site.folder), *content.pop("more_alerts", ()))
                ],
            }
            | content,
        )
        return HTMLResponse(html, status, HEADERS)

    def _refusal(self, request: Request, reason: str, status: int) -> Response:
        return self._page(
            request,
            "refusal",
            status,
            reason=reason,
            back=getattr(request.state, "back", HOME),
            was_action=request.method == "POST",
        )

    async def _figures(self, request: Request) -> tuple[Figures, dict[str, Any]]:
        figures = await self._read(
            request, partial(read_figures, code=request.query_params.get("session", ""))
        )
        return figures, _about(figures.session) | {
            "sessions": [each.code for each in figures.sessions],
            "is_current": figures.session.code == figures.current,
            "is_open": figures.is_open,
            "more_alerts": list(study_alerts(figures)),
        }

    async def _overview(self, request: Request) -> Response:
        figures, common = await self._figures(request)
        query, link = request.query_params, self._address(request) + ENTRANCE
        return self._page(
            request,
            "overview",
            link=link + "?participant_label={{%PROLIFIC_PID%}}" * common["prolific"],
            study_file=self.site.study_file.name if self.site.study_file else "",
            backups=len(kept_backups(self.site.folder)),
            **common,
            **contents.overview(figures),
            **contents.people(figures, query.get("search", ""), query.get("page", "")),
        )

    async def _payments(self, request: Request) -> Response:
        figures, common = await self._figures(request)
        return self._page(request, "payments", **common, **contents.payments(figures))

    async def _person(self, request: Request) -> Response:
        who = request.path_params["id"]
        session, entries = await self._read(
            request, lambda database: (session_with_only(database, who), read_log(database, subject=who))
        )
        return self._page(
            request, "person", entries=_lines(entries), **_about(session), **contents.person_page(session)
        )

    async def _log(self, request: Request) -> Response:
        return self._page(request, "log", entries=_lines(await self._read(request, read_log)))

    async def _seats(self, request: Request) -> Response:
        figures, common = await self._figures(request)
        study, address = figures.session.study, self._address(request)
        if not study.seat_labels:
            raise InputError("This study has no seat_labels, so everyone uses the same link.")
        async with turn(Rank.PAGE):
            typed = [with_key(label) if study.secret_links else label for label in study.seat_labels]
        seats = [
            (label, each, address + seat_link(each))
            for label, each in zip(study.seat_labels, typed, strict=True)
        ]
        return self._page(
            request,
            "seats",
            seats=seats,
            entrance=address + ENTRANCE,
            prompt=Wording(study)("enter_seat"),
            **common,
        )

    def _address(self, request: Request) -> str:
        """As the researcher reached the server, unless that works on this computer alone."""
        is_local = request.url.hostname in ("127.0.0.1", "localhost", "::1")
        return self.site.address if is_local else f"{request.url.scheme}://{request.url.netloc}"

    async def _download(self, request: Request) -> Response:
        name = request.path_params["name"]
        if name not in DOWNLOADS:
            return self._refusal(request, "There is no such download.", 404)
        archive = await run_aside(make_archive, name, self.site.folder)
        await _log_download(DOWNLOADS[name].what)
        return _file(archive, f"{name}-{datetime.now(UTC):%Y%m%d-%H%M%S}.zip", "application/zip")

    async def _download_list(self, request: Request) -> Response:
        """Only the open list, so that a paid one is never pasted again."""

        def read(database: Connection) -> tuple[str, bytes]:
            row = stored_session(database, request.query_params.get("session", ""))
            session = read_session(database, row, True, work=False)
            if not (number := open_list(session)):
                raise InputError(f"Session {session.code} has no open payment list. Make one under Payments.")
            with TemporaryDirectory(prefix="dpm-download-") as scratch:
                file = Path(scratch, f"list-{number}-{session.code}.csv")
                write_list(session.study, list_of(session, number), file)
                return file.name, file.read_bytes()

        name, content = await self._read(request, read)
        await _log_download(name)
        return _file(content, name, "text/csv")

    async def _act(self, request: Request) -> Response:
        name = request.path_params["name"]
        form = dict(parse_qsl((await request.body()).decode(errors="replace")))
        if not _is_from_console(request, form):
            return self._refusal(
                request, "The form did not come from this console, or is too old. Try again.", 403
            )
        if name not in ACTIONS:
            return self._refusal(request, "There is no such action.", 404)
        order = Order(self.site, form)
        if person := form.get("person"):
            request.state.back = f"{HOME}/person/{quote(person, safe='')}"
        async with turn(Rank.AT_WORK):
            if entry := done_before(order):
                return _after(HOME, entry)
            deed = ACTIONS[name](order)
            if deed.question and form.get("confirmed") != "yes":
                fields = {
                    key: value for key, value in form.items() if key not in ("token", "once", "confirmed")
                }
                return self._page(
                    request,
                    "question",
                    action_name=name,
                    fields=fields,
                    back=deed.back,
                    **vars(deed.question),
                )
            entry = carry_out(name, order, deed)
        self.watch.has_deleted |= name in ("erase", "paid", "extra")  # each can remove an ID
        await self.watch.tell_pages()
        await sockets.push(REFRESH, deed.refresh)
        return _after(deed.back, entry)


def _is_from_console(request: Request, form: dict[str, str]) -> bool:
    """Another site can make the browser send the cookie, but it cannot read the token that the cookie holds."""
    token = request.session.get(TOKEN, "")
    same_origin = request.headers.get("sec-fetch-site", "same-origin") == "same-origin"
    return (
        bool(token) and same_origin and secrets.compare_digest(token.encode(), form.get("token", "").encode())
    )


def _after(page: str, entry: int) -> Response:
    return RedirectResponse(f"{page}{'&' if '?' in page else '?'}done={entry}", 303, HEADERS)


def _about(session: SessionRecord) -> dict[str, Any]:
    study = session.study
    return {
        "session": session.code,
        "title": study.title,
        "n_seats": session.seats,
        "currency": study.pay.currency,
        "prolific": study.recruitment == "prolific",
        "has_seat_labels": bool(study.seat_labels),
        "secret_links": study.secret_links,
        "has_lobby": study.matching == "live",
        "group_size": study.group_size,
    }


def _lines(entries: list[Any]) -> list[tuple[str, str]]:
    return [(moment(entry.at), entry.text) for entry in entries]


async def _log_download(what: str) -> None:
    try:
        async with turn(Rank.PAGE):
            log("download", f"Downloaded {what}.")
    except DBAPIError:  # a full disk is just when a backup is wanted
        logging.getLogger(__name__).warning("The download of %s could not be logged.", what)


def _file(content: bytes, name: str, kind: str) -> Response:
    return Response(content, 200, HEADERS | {"Content-Disposition": f'attachment; filename="{name}"'}, kind)
