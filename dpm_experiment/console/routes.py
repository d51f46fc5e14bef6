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
from dpm_experiment.server.guard import behind_password
from dpm_experiment.server.starting import Site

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
            except DBAPIError as error:
                return request.refusal(f"The database refused it: {error.orig}", 503)

        return Route(HOME + path, explained, methods=[method])


def _leading_here(path: str, page: str) -> Route:
    async def lead(request: Request) -> Response:
        query = urlencode({"session": request.path_params["code"]}) if request.path_params else ""
        return RedirectResponse(f"{HOME}{page}?{query}".rstrip("?"), 302)

    return Route(path, lead, methods=["GET", "POST"])
