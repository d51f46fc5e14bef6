"""Consent. Paid time starts when the person agrees. What is recorded of their device can identify nobody."""

import re
from collections.abc import Iterable
from typing import Any

from starlette.requests import Request
from starlette.responses import Response

from dpm_engine.study.config import Study
from dpm_engine.study.placement import place_in_practice
from dpm_experiment.models import Player
from dpm_experiment.runtime.language import is_pro_rata
from dpm_experiment.runtime.pause import pausing
from dpm_experiment.runtime.progress import advance, leave, note_activity
from dpm_experiment.runtime.rendering import turn_away
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.bot import Bot
from dpm_experiment.steps.step import Faults, Form, Step, asks_consent

DEVICES = ("phone", "tablet", "computer")
SCREEN_STEP = 100  # an exact size could single a person out


class Consent(Step):
    step = template = "consent"
    has_idle_limit = False  # in a lab the first page may be open long before anyone sits down

    def intercept(self, request: Request) -> Response | None:
        if self.is_displayed() and is_refused_phone(request, self.study):
            return turn_away(self.study, "phone")
        if self.is_displayed() and not asks_consent(self.player):
            note_activity(self.player)
            agree(self.player)
        return super().intercept(request)

    def read_form(self, form: Form) -> Faults:
        if form.get("device") == "phone" and not self.study.allow_phones:
            return {"consent": "phone_text"}
        if form.get("consent") == "no":
            leave(self.player, "no_consent")
        elif form.get("consent") == "yes":
            agree(self.player)
            if self.study.record_device:
                _record_device(self.player, form)
            if self.study.record_automation and form.get("webdriver") in ("0", "1"):
                self.player.webdriver = int(str(form["webdriver"]))
        else:
            return {"consent": "consent_missing"}
        return {}

    @classmethod
    def play(cls, bot: Bot) -> Iterable[Form]:
        is_asked = context_of(bot.me).study.record_automation
        return [{"consent": "yes", "webdriver": "0"} if is_asked else {"consent": "yes"}]

    @classmethod
    def skip(cls, player: Player) -> None:
        agree(player)

    def content(self) -> dict[str, Any]:
        study, say = self.study, self.say
        terms = [
            say("consent_time", minutes=study.longest_minutes),
            say.pay_terms(),
            say.early_exit_terms(),
            say.wrong_answer_terms(),
            "" if study.practice_feedback else say("consent_no_feedback"),
            say("consent_idle", minutes=round(study.timing.idle_seconds / 60, 1)),
            *(say(key, show_up=say.money(study.pay.show_up)) for key in _further_terms(study)),
        ]
        return {
            "consent": study.consent_markdown or say("consent_text"),
            "terms": terms,
            "settings": study.model_dump(include={"allow_phones", "record_device", "record_automation"}),
        }


def _further_terms(study: Study) -> list[str]:
    """List the keys of the texts that are true of this study."""
    holds = {
        "consent_choice": study.choice is not None,
        "consent_choice_starters": study.choice is not None and study.starters > 0,
        "consent_pictures": True,
        "no_aids": True,
        "consent_device": study.record_device,
        "consent_automation": study.record_automation,
        "consent_reward": study.on_prolific,
        "consent_reward_partial": study.on_prolific and is_pro_rata(study),
        f"consent_returned_{study.returned}": study.on_prolific and study.consent_covers_returns,
        f"consent_erasure_{study.recruitment}": True,
    }
    return [key for key in holds if holds[key]]


def agree(player: Player) -> None:
    pausing.count_time_held()
    context = context_of(player)
    place_in_practice(context.study, player, context.seed)
    player.consented = True
    player.joined_at = player.acted_at
    advance(player)


def _record_device(player: Player, form: Form) -> None:
    """Store the device, screen and touch. What the browser does not say, or says wrongly, stays empty."""
    if form.get("device") in DEVICES:
        player.device = form["device"]
    if size := re.fullmatch(r"([0-9]{3,5})x([0-9]{3,5})", str(form.get("screen"))):
        player.screen = "x".join(str(round(int(side) / SCREEN_STEP) * SCREEN_STEP) for side in size.groups())
    if form.get("touch") in ("0", "1"):
        player.touch = int(str(form["touch"]))


def is_refused_phone(request: Request, study: Study) -> bool:
    browser = request.headers.get("user-agent", "")
    return not study.allow_phones and "Mobi" in browser and "iPad" not in browser
