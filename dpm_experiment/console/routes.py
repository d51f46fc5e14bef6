"""The console's addresses, each behind the password."""

from collections.abc import Awaitable, Callable
from functools import partial
from urllib.parse import urlencode

from sqlalchemy.exc import DBAPIError
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import Route, Router

from dpm_engine.errors import DpmError
from dpm_experiment.console import downloads, views
from dpm_experiment.console.outages import OutageWatcher
from dpm_experiment.console.posting import post_action
from dpm_experiment.console.request import HOME, ConsoleRequest
from dpm_experiment.console.text import say
from dpm_experiment.runtime.outage import DatabaseOut
from dpm_experiment.server.guard import behind_password
from dpm_experiment.server.request_checks import UPLOAD
from dpm_experiment.server.starting import Site
from dpm_experiment.server.waiting import entries_in

View = Callable[[ConsoleRequest], Awaitable[Response]]

VIEWS: dict[str, View] = {
    "": views.overview,
    "/person/{id}": views.person,
    "/payments": views.payments,
    "/checklist": views.checklist,
    "/log": views.log,
    "/seats": views.seats,
    "/download/list.csv": downloads.payment_list,
    "/download/seats.csv": downloads.seat_links,
    "/prepare/{name}": downloads.prepare,
    "/prepared/{key}": downloads.progress,
    "/prepared/{key}/file": downloads.prepared_file,
}
# oTree's own monitor, payments and fee editor would show or change things that have no effect.
LEAD_HERE = {
    "/": "",
    "/AdminReport/{code}": "",
    "/SessionMonitor/{code}": "",
    "/SessionPayments/{code}": "/payments",
    "/SessionEditProperties/{code}": "/payments",
}


class Console:
    def __init__(self, site: Site) -> None:
        self.site, self.watch = site, OutageWatcher(site)

    def in_front_of(self, router: Router) -> Router:
        routes = [
            *(self._route(path, view, "GET") for path, view in VIEWS.items()),
            self._route("/do/{name}", partial(post_action, self.watch), "POST"),
            *(_leading_here(path, page) for path, page in LEAD_HERE.items()),
        ]
        router.routes = [*behind_password(routes), *router.routes]
        return router

    def _route(self, path: str, view: View, method: str) -> Route:
        async def explained(http: Request) -> Response:
            request = ConsoleRequest(self.site, http)
            try:
                return await view(request)
            except (DpmError, OSError) as error:
                return request.refusal(str(error), 409)
            except DatabaseOut:
                return await _when_it_is_back(request)
            except DBAPIError as error:
                return request.refusal(f"The database refused it: {error.orig}", 503)

        return Route(HOME + path, explained, methods=[method])


async def _when_it_is_back(request: ConsoleRequest) -> Response:
    """Say that the database is out. The page sends its form again later, unless that held a file."""
    http = request.http
    has_file = UPLOAD.decode() in http.headers.get("content-type", "").lower()
    if has_file or http.method != "POST":
        return request.refusal(say("database_out", has_file=has_file, will_resend=False), 503)
    reason = say("database_out", has_file=False, will_resend=True)
    return request.page("refusal", 503, reason=reason, was_action=True, entries=entries_in(await http.body()))


def _leading_here(path: str, page: str) -> Route:
    async def lead(request: Request) -> Response:
        query = urlencode({"session": request.path_params["code"]}) if request.path_params else ""
        return RedirectResponse(f"{HOME}{page}?{query}".rstrip("?"), 302)

    return Route(path, lead, methods=["GET", "POST"])
