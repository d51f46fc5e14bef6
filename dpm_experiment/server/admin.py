"""Changes to oTree's admin pages, where they would lose a study's data or misstate its pay."""

from typing import Any

from otree.channels.consumers import WSDeleteSessions
from otree.views.admin import AdvanceSession, Login, SessionPayments
from otree.views.cbv import enqueue_admin_message
from starlette.responses import JSONResponse, RedirectResponse, Response


def adapt_admin_pages() -> None:
    Login.redirect = lambda *_, **__: RedirectResponse("/monitor", 302)  # rather than the Demo tab
    SessionPayments.get = _point_to_our_payments
    AdvanceSession.post = _advance_nobody
    WSDeleteSessions.post_receive_json = _delete_nothing


def _point_to_our_payments(page: Any, *_: object, **__: object) -> Response:
    """oTree's page leaves out whoever has not reached the end."""
    enqueue_admin_message("info", "What each person is owed is below. For the files, run: dpm payments")
    return page.redirect("AdminReport", code=page.session.code)


def _advance_nobody(*_: object, **__: object) -> Response:
    """It would use up empty seats."""
    enqueue_admin_message("warning", "Advancing is switched off: it would skip people's answers.")
    return JSONResponse({})


async def _delete_nothing(socket: Any, _: object) -> None:
    enqueue_admin_message("warning", "Deleting is switched off in a real study. You can archive a session.")
    await socket.send_json("ok")
