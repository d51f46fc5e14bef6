"""The study's pages, in order."""

import json
from collections import Counter
from typing import Any

from dpm_engine.hosting.labels import shown_label
from dpm_experiment import forms, lobby, work
from dpm_experiment.explanation import explain
from dpm_experiment.forms import Faults, Form
from dpm_experiment.live import reply
from dpm_experiment.models import Player, Trial
from dpm_experiment.progress import earned
from dpm_experiment.sessions import context_of
from dpm_experiment.step import Step
from dpm_experiment.work import Message

PROLIFIC_RETURN = "https://app.prolific.com/submissions/complete?cc="


class Consent(Step):
    step = template = "consent"

    def read_form(self, form: Form) -> Faults:
        return forms.read_consent(self.player, form)

    def content(self) -> dict[str, Any]:
        context = context_of(self.player)
        study, say = context.study, context.say
        return {
            "consent": study.consent or say("consent_text"),
            "minutes": study.longest_minutes,
            "idle_minutes": say.number(round(study.timing.idle_seconds / 60, 1)),
            "pay_terms": say.pay_terms(),
        }


class Tasks(Step):
    template = "tasks"

    def content(self) -> dict[str, Any]:
        return {"feedback_seconds": context_of(self.player).study.timing.feedback_seconds}


class Practice(Tasks):
    step = "practice"

    @staticmethod
    def live_method(player: Player, data: object) -> dict[int, Message]:
        return reply(player, data, lambda message: work.respond(player, "practice", message))


class Instructions(Step):
    step = template = "instructions"

    def read_form(self, form: Form) -> Faults:
        return forms.read_check(self.player, form)

    def content(self) -> dict[str, Any]:
        context = context_of(self.player)
        study = context.study
        return {
            "pay_terms": context.say.pay_terms(),
            "group_size": study.group_size,
            "group_tasks": study.tasks_per_group,
            "tasks": study.tasks_per_person,
            "weighted": len(set(study.weights)) > 1,
            "arms": study.arms,
            "questions": [vars(question) for question in forms.questions(self.player)],
            "attempt": self.player.check_attempts + 1,
            "tries": study.check_attempts - self.player.check_attempts,
        }


class Report(Step):
    step = template = "report"

    def read_form(self, form: Form) -> Faults:
        return forms.read_report(self.player, form)

    def content(self) -> dict[str, Any]:
        context = context_of(self.player)
        study, say = context.study, context.say
        successes = Trial.objects_filter(player_id=self.player.id, stage="practice", success=1)
        right = Counter(trial.task_type for trial in successes)
        weighted = len(set(study.weights)) > 1
        kinds = [
            {
                "field": f"value_{task.name}",
                "title": say.titles[kind],
                "practice": say("report_practice", right=right[task.name], count=study.practice_per_type),
                "weight": say("report_weight", weight=say.number(task.weight)) if weighted else "",
            }
            for kind, task in enumerate(study.tasks)
        ]
        # In the person's own practice order, so that no type gains from standing first.
        return {"kinds": [kinds[kind] for kind in dict.fromkeys(json.loads(self.player.practice_queue))]}


class Lobby(Step):
    step = template = "lobby"

    @staticmethod
    def live_method(player: Player, data: object) -> dict[int, Message]:
        return reply(player, data, lambda message: lobby.respond(player, message))

    def content(self) -> dict[str, Any]:
        context = context_of(self.player)
        per_minute = context.say.money(context.study.pay.per_lobby_minute)
        return {"group_size": context.study.group_size, "per_minute": per_minute}


class Work(Tasks):
    step = "work"

    @staticmethod
    def live_method(player: Player, data: object) -> dict[int, Message]:
        return reply(player, data, lambda message: work.respond(player, "work", message))


class Survey(Step):
    step = template = "survey"

    def read_form(self, form: Form) -> Faults:
        return forms.read_survey(self.player, form)

    def content(self) -> dict[str, Any]:
        return {"scale": forms.SCALE, "max_comment": forms.MAX_COMMENT}


class End(Step):
    step = template = "end"

    def content(self) -> dict[str, Any]:
        player, context = self.player, context_of(self.player)
        study, say, owed = context.study, context.say, earned(player)
        code = getattr(study.codes, player.ending)
        lines = [
            (say("end_show_up"), owed.show_up),
            (say("end_tasks", count=player.answered), owed.tasks),
            (say("end_successes", count=player.successes), owed.successes),
            (say("end_waiting"), owed.waiting),
        ]
        return {
            "ending": player.ending,
            "lines": [(label, say.money(amount)) for label, amount in lines if player.consented],
            "total": say.money(owed.total),
            "code": code,
            "name": shown_label(self.participant.label) or player.seat,
            "prolific_link": PROLIFIC_RETURN + code if study.recruitment == "prolific" else "",
            "why": explain(player) if player.group_number else None,
        }


page_sequence = [Consent, Practice, Instructions, Report, Lobby, Work, Survey, End]
