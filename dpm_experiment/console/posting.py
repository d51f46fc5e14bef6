"""Takes an action's form: checks where it came from, asks first if it cannot be undone, and does it once."""

import secrets
from collections.abc import Mapping
from urllib.parse import quote, urlencode

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from dpm_engine.errors import DpmError, InputError
from dpm_experiment.console import downloads, views
from dpm_experiment.console.action import ActionForm
from dpm_experiment.console.outages import REFRESH, OutageWatcher
from dpm_experiment.console.registry import ACTIONS, carry_out, done_before
from dpm_experiment.console.request import HEADERS, HOME, TOKEN, ConsoleRequest, Refused
from dpm_experiment.console.submission_actions import read_upload
from dpm_experiment.server import sockets
from dpm_experiment.server.database_lock import Rank, turn
from dpm_experiment.server.forms import read_form

_MAY_DELETE = ("erase", "paid", "extra", "submissions", "take-back", "forget")  # each can remove an ID


async def post_action(watch: OutageWatcher, request: ConsoleRequest) -> Response:
    name = request.http.path_params["name"]
    fields, files = await run_in_threadpool(read_form, request.http.headers, await request.http.body())
    if not _is_from_console(request.http, fields.get("token", "")):
        return request.refusal("The form did not come from this console, or is too old. Try again.", 403)
    if name not in ACTIONS:
        return request.refusal("There is no such action.", 404)
    request.back = _page_of(fields)
    try:
        submissions = await run_in_threadpool(read_upload, files["file"]) if "file" in files else None
        return await _do(name, ActionForm(request.site, fields, submissions), watch, request)
    except DpmError as error:
        return await _form_again(request, Refused(name, str(error), fields))


async def _do(name: str, form: ActionForm, watch: OutageWatcher, request: ConsoleRequest) -> Response:
    async with turn(Rank.AT_WORK):
        if entry := done_before(form):
            return _after(request.back, done=entry, again=1)
        action = ACTIONS[name](form)
        if action.confirmation and form.fields.get("confirmed") != "yes":
            # The question keeps the form's key, so that sending either of them again does nothing.
            fields = {key: value for key, value in form.fields.items() if key not in ("token", "confirmed")}
            return request.page("question", action_name=name, fields=fields, confirmation=action.confirmation)
        entry = carry_out(name, form, action)
    if name in _MAY_DELETE:
        watch.has_deleted = True
    downloads.forget_prepared()  # they are out of date, and may hold someone who is now erased
    await watch.tell_pages()
    await sockets.push(REFRESH, action.refresh)
    return _after(request.back, done=entry)


async def _form_again(request: ConsoleRequest, refused: Refused) -> Response:
    """Show the page that the form was on, with the cause and with what was typed."""
    fields, request.refused = refused.fields, refused
    try:
        if "person" in fields:
            return await views.person(request, fields["person"])
        if fields.get("page") == "payments":
            request.query = {"session": fields.get("session", "")}
            return await views.payments(request)
        return await views.overview(request)
    except InputError:  # that page is gone
        request.back, request.refused = HOME, None
        return request.refusal(refused.reason, 409)


def _page_of(fields: Mapping[str, str]) -> str:
    if "person" in fields:
        return f"{HOME}/person/{quote(fields['person'], safe='')}"
    if fields.get("page") == "payments":
        return f"{HOME}/payments?{urlencode({'session': fields.get('session', '')})}"
    return HOME


def _is_from_console(http: Request, given: str) -> bool:
    """Another site can make the browser send the cookie, but it cannot read the token that the cookie holds."""
    token = http.session.get(TOKEN, "")
    same_origin = http.headers.get("sec-fetch-site", "same-origin") == "same-origin"
    return bool(token) and same_origin and secrets.compare_digest(token.encode(), given.encode())


def _after(page: str, **query: int) -> Response:
    return RedirectResponse(f"{page}{'&' if '?' in page else '?'}{urlencode(query)}", 303, HEADERS)
