"""The last page: the ending, the pay, the completion code, and why the person got their mix of tasks."""

import json
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from otree.api import expect

from dpm_engine.storage.labels import GUEST, shown_label
from dpm_engine.storage.stored import ERASED
from dpm_engine.study.design import design_of
from dpm_engine.study.pay import Earnings, amount_at_stake
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import IS_OUR_PROJECT
from dpm_experiment.otree_adapter.sequence import config_of, has_later_apps
from dpm_experiment.runtime.language import fails_unpaid
from dpm_experiment.runtime.progress import earned
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.bot import Bot
from dpm_experiment.steps.check import missed_questions
from dpm_experiment.steps.mixes import explain
from dpm_experiment.steps.step import Faults, Form, Step

PROLIFIC_RETURN = "https://app.prolific.com/submissions/complete?cc="


class End(Step):
    step = template = "end"
    passive = True

    def read_form(self, form: Form) -> Faults:
        return {}

    def error_message(self, values: object) -> str | None:
        return None if _goes_on(self.player) else super().error_message(values)

    def next_page(self) -> int | None:
        return None if self.is_displayed() else super().next_page()

    @classmethod
    def play(cls, bot: Bot) -> Iterable[Form]:
        expect(context_of(bot.me).say.money(earned(bot.me).total).replace("\xa0", " "), "in", bot.html)
        return [{}] if _goes_on(bot.me) else []

    def content(self) -> dict[str, Any]:
        player, study, say, owed = self.player, self.study, self.say, earned(self.player)
        code = study.codes.of(player.ending)
        erased, failed = player.excluded == ERASED, player.ending == "failed_check"
        missed = missed_questions(player) if failed else []
        # Prolific pays the whole reward or none, so a part of it can only come as a bonus.
        must_return = study.on_prolific and (not player.consented or owed.show_up < study.pay.show_up)
        ask = say("end_return", amount=say.money(owed.total)) if owed.total else say("return_submission")
        goes_on = _goes_on(player)
        is_part = not IS_OUR_PROJECT and len(config_of(player)["app_sequence"]) > 1
        debrief = study.debrief if goes_on else study.debrief or say("debrief_text")
        return {
            "goes_on": goes_on,
            "is_part": is_part,
            "ending": player.ending,
            "lines": [] if erased else [(label, say.money(amount)) for label, amount in _lines(player, owed)],
            "how_paid": [] if is_part or must_return else _how_paid(player, owed),
            "ask_to_return": ask if must_return and not goes_on else "",
            "is_owed": player.consented or owed.total > 0,
            "opening": say("end_erased") if erased else " ".join(_opening(player)),
            "missed": [(say(question.name), say(question.reason)) for question in missed],
            "debrief": debrief if player.consented else "",
            "total": say.money(owed.total),
            "code": "" if goes_on else code,
            "prolific_link": PROLIFIC_RETURN + code if study.on_prolific else "",
            "mixes": [] if erased else explain(player),
        }


def _goes_on(player: Player) -> bool:
    """Say whether another project's next app follows. It does not for someone who declined or chose to leave."""
    return not IS_OUR_PROJECT and has_later_apps(player) and player.ending not in ("", "no_consent", "left")


def _opening(player: Player) -> Iterator[str]:
    study, say = context_of(player).study, context_of(player).say
    if _goes_on(player):
        yield say("end_part")
    elif player.ending == "failed_check" and fails_unpaid(study):
        yield say("end_failed_check_unpaid")
    elif player.ending == "finished" and player.choice_row and not player.chosen_finished:
        yield say("end_chosen_unfinished")
    else:
        yield say(f"end_{player.ending}")
    if amount := amount_at_stake(study, player):
        is_kept = player.ending == "stopped" and Decimal(player.extra) >= amount
        yield say("end_choice_kept" if is_kept else "end_choice_lost", amount=say.money(amount))


def _lines(player: Player, owed: Earnings) -> Iterator[tuple[str, Decimal]]:
    study, say = context_of(player).study, context_of(player).say
    is_share = player.consented and owed.show_up < study.pay.show_up
    fee = say("end_show_up_share", amount=say.money(study.pay.show_up)) if is_share else say("end_show_up")
    yield fee, owed.show_up
    yield say("end_tasks", count=player.answered), owed.tasks
    if len(set(study.piece_rates)) == 1:
        yield say("end_successes", count=player.successes), owed.successes
    else:
        right = json.loads(player.successes_by_type)
        for name, title, rate in zip(study.task_names, say.titles, study.piece_rates, strict=True):
            if count := right.get(name):
                yield say("end_successes_at", kind=title, count=count, amount=say.money(rate)), count * rate
    if design_of(study).live:
        yield say("end_waiting"), owed.waiting
    if player.choice_row:
        yield say("end_choice" if player.chosen_finished else "end_choice_unfinished"), owed.choice
    if player.last_step == "apps":
        yield say("end_apps"), owed.apps
    if owed.extra:
        yield say("end_extra"), owed.extra


def _how_paid(player: Player, owed: Earnings) -> list[str]:
    study, say = context_of(player).study, context_of(player).say
    if not study.on_prolific:
        name = shown_label(player.participant.label).removeprefix(GUEST) or str(player.seat)
        return [say("end_lab", name=name)] if owed.total else []
    bonus = [say("end_bonus", amount=say.money(owed.bonus))] if owed.bonus else []
    return [say("end_reward", amount=say.money(owed.show_up)), *bonus]
