"""The researcher's own oTree apps. Their pages stand after ours in oTree's sequence, and lead back to our last."""

import re
from decimal import Decimal
from typing import Any

from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.own_apps import app_of, form_of, hold_pages, run_page, skip_app
from dpm_experiment.otree_adapter.rows import IS_OUR_PROJECT, current_address, player_with_code, settings
from dpm_experiment.otree_adapter.sequence import go_to_page, has_later_apps
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.pause import pausing
from dpm_experiment.runtime.progress import PAGES, advance, leave, note_activity, page_number, settle
from dpm_experiment.runtime.rendering import PRIVATE, render
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.step import Step

SKIP = "skip_app"  # sent by a bot that has no answers for an app
# It listens for oTree's button that advances people, which is switched off.
_ADVANCING = re.compile(r'<script id="websocket-redirect".*?</script>', re.DOTALL)
_BUTTON = re.compile(r"<button|type=.?submit|\.submit\(|otree-timer")


class Apps(Step):
    step = "apps"

    @classmethod
    def applies_to(cls, player: Player) -> bool:
        return has_later_apps(player)

    def intercept(self, request: Request) -> Response | None:
        response = super().intercept(request)
        if response or not self.is_displayed() or "leave" in self.posted:
            return response
        if not self.applies_to(self.player):  # the server no longer has them
            advance(self.player)
            return None
        self.participant.vars["condition"] = self.player.condition
        go_to_page(self.participant, len(PAGES) + 1)
        return RedirectResponse(current_address(self.participant), 302, PRIVATE)


def answer_for_app(page: Any, request: Request) -> Response:
    """Answer a request for a page of an own app, and keep the person's time, pay and step up to date."""
    participant, form = page.participant, form_of(page)
    player = player_with_code(participant.code)
    pausing.note_return(participant.code)
    settle(player)
    if player.step == Apps.step and "leave_study" in form:
        leave(player, "finished")
    if player.step == Apps.step:
        if SKIP in form and clock.frozen:
            skip_app(participant)
        else:
            response = run_page(page, request)
            per_point = context_of(player).study.pay_per_point or 1
            player.apps_pay = str(max(Decimal(participant.payoff) * per_point, 0))
            if response.status_code == 200:
                note_activity(player, busy_until=clock.now() + (page.remaining_timeout_seconds() or 0))
                return _framed(response, player, page.has_form())
        note_activity(player)
        if not app_of(participant):
            advance(player)
    if player.step != Apps.step:
        go_to_page(participant, page_number(player))
    return RedirectResponse(current_address(participant), 302, PRIVATE)


def _framed(response: Response, player: Player, has_fields: bool) -> Response:
    """Add what all our pages have: the contact, a way to leave, and a way on."""
    say, html = context_of(player).say, _ADVANCING.sub("", response.body.decode())
    is_dead_end = not has_fields and not _BUTTON.search(html)
    footer = render("app_footer", t=say.__call__, contact=say.contact, is_dead_end=is_dead_end)
    html = html.replace("<body>", '<body data-step="apps">', 1).replace("</body>", f"{footer}</body>", 1)
    headers = {name: value for name, value in response.headers.items() if name != "content-length"}
    return HTMLResponse(html, 200, headers | PRIVATE)


hold_pages(settings.OWN_APPS if IS_OUR_PROJECT else [], answer_for_app)
