"""The researcher's login. Each has a key of its own, so that logging out also ends every copy of its cookie."""

import asyncio
import os
import secrets
import sys
from weakref import WeakValueDictionary

from starlette.requests import HTTPConnection, Request
from starlette.responses import RedirectResponse, Response

from dpm_engine.storage.secrets import SECRET_VARIABLES, secrets_from_environment
from dpm_experiment.models import LogEntry, log
from dpm_experiment.otree_adapter.rows import settings
from dpm_experiment.otree_adapter.web import LOGGED_IN
from dpm_experiment.runtime.identity import ENTRANCE
from dpm_experiment.runtime.language import Wording
from dpm_experiment.runtime.rendering import PRIVATE, page_response
from dpm_experiment.server.database_lock import Rank, turn
from dpm_experiment.server.forms import read_form
from dpm_experiment.server.rate_limit import RateLimit

WRONG_SECONDS = 1
_KEY, _TOKEN, _KNOWN, _LOGOUT = "login", "csrftoken", "has_logged_in", "logout"
_ended: set[str] = set()
_slips = RateLimit(per_second=1 / 60, burst=5)  # wrong passwords that cost no time
_queues: WeakValueDictionary[object, asyncio.Lock] = WeakValueDictionary()


def recall_logouts() -> None:
    """Read the ended logins from the study's log, as the server starts."""
    _ended.update(entry.once for entry in LogEntry.objects_filter(action=_LOGOUT))


def is_logged_in(visitor: HTTPConnection) -> bool:
    return _KEY in visitor.session and visitor.session[_KEY] not in _ended


def password_variable() -> str:
    """Name the environment variable that holds the password, if one does."""
    return SECRET_VARIABLES["admin_password"][0] if "admin_password" in secrets_from_environment() else ""


def password_to_print() -> str:
    """Give the password for a terminal, and only its place for a log that a platform or systemd keeps."""
    if variable := password_variable():
        return f"as in {variable}"
    if "JOURNAL_STREAM" in os.environ and not sys.stdout.isatty():
        return "as in secrets.json, in the data folder"
    return str(settings.ADMIN_PASSWORD)


async def log_in(request: Request) -> Response:
    token, fault = request.session.setdefault(_TOKEN, str(secrets.randbits(96))), ""
    if request.method == "POST":
        form, _ = read_form(request.headers, await request.body())
        if not _has(form, _TOKEN, token):
            fault = "stale"
        elif await _is_right(request, form):
            request.session.update(LOGGED_IN | {_KEY: secrets.token_hex(16), _KNOWN: True})
            return RedirectResponse("/monitor", 302, PRIVATE)
        else:
            fault = "wrong"
    page = page_response(
        "login",
        Wording(settings.STUDY),
        token=token,
        fault=fault,
        user=settings.ADMIN_USERNAME,
        variable=password_variable(),
        entrance=ENTRANCE,
    )
    page.headers["Content-Security-Policy"] = "frame-ancestors 'none'"
    return page


async def _is_right(request: Request, form: dict[str, str]) -> bool:
    """Check one password at a time, and hold the queue after a wrong one.

    Nobody is refused. An address has one place in the queue, and browsers that have logged in have their own queue.
    """
    is_known = _KNOWN in request.session
    of_address = _queues.setdefault((is_known, request.client.host), asyncio.Lock())
    async with of_address, _queues.setdefault(is_known, asyncio.Lock()):
        is_admin = _has(form, "username", settings.ADMIN_USERNAME)
        if is_admin and _has(form, "password", settings.ADMIN_PASSWORD):
            return True
        if not _slips.take():
            await asyncio.sleep(WRONG_SECONDS)
        return False


def _has(form: dict[str, str], name: str, value: str) -> bool:
    return secrets.compare_digest(form.get(name, "").strip().encode(), value.strip().encode())


async def log_out(request: Request) -> Response:
    if is_logged_in(request):
        _ended.add(key := request.session.pop(_KEY))
        for name in LOGGED_IN:
            request.session.pop(name, None)
        async with turn(Rank.PAGE):
            log(_LOGOUT, "Logged out.", once=key)
    return RedirectResponse("/login", 302, PRIVATE)
