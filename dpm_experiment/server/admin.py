"""Changes to oTree's admin pages, where they would lose a study's data or misstate its pay."""

from typing import Any

from otree.channels.consumers import WSDeleteSessions
from otree.views.admin import Login, SessionPayments
from otree.views.cbv import enqueue_admin_message
from starlette.responses import RedirectResponse, Response


def adapt_admin_pages() -> None:
    Login.redirect = lambda *_, **__: RedirectResponse("/monitor", 302)  # rather than the Demo tab
    SessionPayments.get = _point_to_our_payments
    WSDeleteSessions.post_receive_json = _delete_nothing


def _point_to_our_payments(page: Any, *_: object, **__: object) -> Response:
    """oTree's page leaves out whoever has not reached the end."""
    return page.redirect("AdminReport", code=page.session.code)


async def _delete_nothing(socket: Any, _: object) -> None:
    enqueue_admin_message("warning", "Deleting is switched off in a real study. You can archive a session.")
    await socket.send_json("ok")
