"""The person gives each task type a value. With earlier partners they get their tasks in the same moment."""

import json
from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np

from dpm_engine.agents import Population
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import MAX_VALUE
from dpm_engine.study.design import design_of
from dpm_engine.tasks import Choice
from dpm_experiment.models import Player, Trial
from dpm_experiment.runtime.placement import place_with_earlier_partners
from dpm_experiment.runtime.progress import advance
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.bot import Bot, Refused
from dpm_experiment.steps.step import Faults, Form, Step


class Report(Step):
    step = template = "report"

    def read_form(self, form: Form) -> Faults:
        fields = [f"value_{name}" for name in self.study.task_names]
        values = {field: Choice(MAX_VALUE).clean(form.get(field)) for field in fields}
        if faults := {field: "report_invalid" for field, value in values.items() if value is None}:
            return faults
        accept_report(self.player, [int(str(value)) for value in values.values()])
        return {}

    @classmethod
    def play(cls, bot: Bot) -> Iterable[Form]:
        names, right = context_of(bot.me).study.task_names, _right_in_practice(bot.me)
        reported = bot.person.report([right[name] for name in names], [bot.rng.gauss(0, 1) for _ in names])
        values = {f"value_{name}": value for name, value in zip(names, reported, strict=True)}
        if bot.me.seat % 4 == 1:
            yield Refused(values | {next(iter(values)): bot.rng.choice(["0", "101", "2.5", "many", ""])})
        yield values

    @classmethod
    def skip(cls, player: Player) -> None:
        """Report as the reference agent would."""
        context = context_of(player)
        rng = np.random.default_rng(derive_seed(context.seed, "agent", player.seat))
        accept_report(player, Population().draw(1, context.study, rng).values[0].astype(int).tolist())

    def content(self) -> dict[str, Any]:
        study, say = self.study, self.say
        right = _right_in_practice(self.player)
        weighted = len(set(study.weights)) > 1
        told = study.task_names if study.practice_feedback else []
        scores = {
            name: say("report_practice", right=right[name], count=study.practice_per_type) for name in told
        }
        kinds = [
            {
                "field": f"value_{task.name}",
                "title": say.titles[kind],
                "practice": scores.get(task.name, ""),
                "weight": say("report_weight", weight=task.weight) if weighted else "",
                "rate": say.piece_rate(kind),
            }
            for kind, task in enumerate(study.tasks)
        ]
        # In the person's own practice order, so that no type gains from standing first.
        return {"kinds": [kinds[kind] for kind in dict.fromkeys(json.loads(self.player.practice_queue))]}


def _right_in_practice(player: Player) -> Counter[str]:
    return Counter(
        trial.task_type for trial in Trial.objects_filter(player_id=player.id, stage="practice", success=1)
    )


def accept_report(player: Player, values: list[int]) -> None:
    player.reported = json.dumps(values)
    if not design_of(context_of(player).study).live:
        place_with_earlier_partners(player)
    advance(player)
