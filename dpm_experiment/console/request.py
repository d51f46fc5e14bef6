"""One request to the console: how it reads the database, and what every page that answers it holds."""

import secrets
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from time import thread_time
from typing import Any, TypeVar
from urllib.parse import urlsplit

from sqlalchemy.engine import Connection
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from dpm_engine.storage.database import transaction
from dpm_experiment.console.alerts import Alert, server_alerts
from dpm_experiment.console.snapshot import read_log
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.pause import pausing
from dpm_experiment.runtime.rendering import PRIVATE, render
from dpm_experiment.server.starting import Site

HOME = "/monitor"
TOKEN = "console_token"
HEADERS = PRIVATE | {
    # Older Safari does not count a socket as 'self'.
    "Content-Security-Policy": "default-src 'self'; connect-src 'self' ws: wss:; img-src data:; "
    "frame-ancestors 'none'; form-action 'self'",
    "X-Content-Type-Options": "nosniff",
}
REFRESH_SECONDS = 3
BUSY_SHARE = 0.02  # a large study refreshes less often, so that the console takes no more of the processor

Found = TypeVar("Found")


def is_local(address: str) -> bool:
    return urlsplit(address).hostname in ("127.0.0.1", "localhost", "::1", "0.0.0.0")


@dataclass(frozen=True)
class Refused:
    action: str
    reason: str
    fields: Mapping[str, str]


class ConsoleRequest:
    def __init__(self, site: Site, http: Request) -> None:
        self.site, self.http = site, http
        self.back = HOME  # where a refusal leads
        self.refused: Refused | None = None  # a form that the page shows again
        self.query: Mapping[str, str] = http.query_params
        self._done: list[str] = []  # what the log says of the action that led here
        self._seconds = 0.0

    def asked(self, name: str) -> str:
        return self.query.get(name, "")

    @property
    def address(self) -> str:
        """The address at which the researcher reached the server, unless it works on this computer alone."""
        url = self.http.url
        return self.site.address if is_local(str(url)) else f"{url.scheme}://{url.netloc}"

    async def read(self, read: Callable[[Connection], Found]) -> Found:
        """Read in a thread and on a connection of its own, which takes no turn from a participant."""

        def work() -> Found:
            began = thread_time()
            with transaction(self.site.folder) as database:
                found = read(database)
                if (done := self.asked("done")).isdecimal() and len(done) < 9:
                    self._done = [entry.text for entry in read_log(database, id=int(done))]
            self._seconds += thread_time() - began
            return found

        return await run_in_threadpool(work)

    def page(
        self, template: str, status: int = 200, /, alerts: Iterable[Alert] = (), **content: Any
    ) -> Response:
        usual = {
            "home": HOME,
            "tab": template,
            "token": self.http.session.setdefault(TOKEN, secrets.token_hex(16)),
            "fresh_key": partial(secrets.token_hex, 12),
            "done": self._done,
            "again": bool(self.asked("again")),
            "refused": self.refused,
            "back": self.back,
            "refresh_seconds": max(REFRESH_SECONDS, self._seconds / BUSY_SHARE),
            "pause": {"notice": pausing.notice, "automatic": pausing.automatic} if clock.paused else None,
            "alerts": [vars(alert) for alert in (*server_alerts(self.site.folder), *alerts)],
        }
        html = render(f"console/{template}", **usual | content)
        return HTMLResponse(html, 409 if self.refused else status, HEADERS)

    def refusal(self, reason: str, status: int) -> Response:
        return self.page("refusal", status, reason=reason, was_action=self.http.method == "POST")
