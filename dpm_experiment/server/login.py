"""The researcher's login. Each has a key of its own, so that logging out also ends every copy of its cookie."""

import secrets

from starlette.requests import HTTPConnection, Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from dpm_engine.storage.folder import on_platform
from dpm_engine.storage.secrets import SECRET_VARIABLES, secrets_from_environment
from dpm_experiment.models import LogEntry
from dpm_experiment.otree_adapter import settings
from dpm_experiment.otree_adapter.web import LOGGED_IN
from dpm_experiment.runtime.identity import ENTRANCE
from dpm_experiment.runtime.log import log
from dpm_experiment.runtime.rendering import PRIVATE, render
from dpm_experiment.server.database_lock import Rank, turn
from dpm_experiment.server.forms import read_form

_KEY, _TOKEN, _LOGOUT = "login", "csrftoken", "logout"
_ended: set[str] = set()


def recall_logouts() -> None:
    """Read the ended logins from the study's log, as the server starts."""
    _ended.update(entry.once for entry in LogEntry.objects_filter(action=_LOGOUT))


def is_logged_in(visitor: HTTPConnection) -> bool:
    return _KEY in visitor.session and visitor.session[_KEY] not in _ended


def password_variable() -> str:
    """Name the environment variable that holds the password, if one does."""
    return SECRET_VARIABLES["admin_password"][0] if "admin_password" in secrets_from_environment() else ""


async def log_in(request: Request) -> Response:
    token, fault = request.session.setdefault(_TOKEN, str(secrets.randbits(96))), ""
    if request.method == "POST":
        form, _ = read_form(request.headers, await request.body())
        wanted = {_TOKEN: token, "username": settings.ADMIN_USERNAME, "password": settings.ADMIN_PASSWORD}
        wrong = [
            name
            for name, value in wanted.items()
            if not secrets.compare_digest(form.get(name, "").strip().encode(), value.strip().encode())
        ]
        if not wrong:
            request.session.update(LOGGED_IN | {_KEY: secrets.token_hex(16)})
            return RedirectResponse("/monitor", 302, PRIVATE)
        fault = "stale" if _TOKEN in wrong else "wrong"
    page = render(
        "login",
        title=settings.STUDY.title,
        token=token,
        fault=fault,
        user=settings.ADMIN_USERNAME,
        variable=password_variable(),
        on_platform=on_platform(),
        entrance=ENTRANCE,
    )
    return HTMLResponse(page, 200, PRIVATE | {"Content-Security-Policy": "frame-ancestors 'none'"})


async def log_out(request: Request) -> Response:
    if is_logged_in(request):
        _ended.add(key := request.session.pop(_KEY))
        for name in LOGGED_IN:
            request.session.pop(name, None)
        async with turn(Rank.PAGE):
            log(_LOGOUT, "Logged out.", once=key)
    return RedirectResponse("/login", 302, PRIVATE)
