"""Consent. Paid time starts when the person agrees."""

import json
from random import Random
from typing import Any

from dpm_engine.seeds import derive_seed
from dpm_experiment.models import Player
from dpm_experiment.runtime.progress import advance, leave
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.step import Faults, Form, Step


class Consent(Step):
    step = template = "consent"
    has_idle_limit = False  # in a lab the first page may be open long before anyone sits down

    def read_form(self, form: Form) -> Faults:
        if form.get("consent") == "no":
            leave(self.player, "no_consent")
        elif form.get("consent") == "yes":
            agree(self.player)
        else:
            return {"consent": "consent_missing"}
        return {}

    def content(self) -> dict[str, Any]:
        context = context_of(self.player)
        study, say = context.study, context.say
        return {
            "consent": study.consent or say("consent_text"),
            "minutes": study.longest_minutes,
            "idle_minutes": say.number(round(study.timing.idle_seconds / 60, 1)),
            "pay_terms": say.pay_terms(),
            "wrong_answer_terms": say.wrong_answer_terms(),
        }


def agree(player: Player) -> None:
    context = context_of(player)
    order = list(range(len(context.tasks)))
    Random(derive_seed(context.seed, "practice", player.seat)).shuffle(order)
    queue = [kind for kind in order for _ in range(context.study.practice_per_type)]
    player.consented, player.practice_queue = True, json.dumps(queue)
    player.joined_at = player.acted_at
    advance(player)
