"""The paid choice's rows as one person sees them. `dpm_engine.study.choice` has what they mean."""

from decimal import Decimal
from typing import Any

from dpm_engine.study.choice import added_to, chosen_rule, draw_layout
from dpm_engine.study.draws import rules_in
from dpm_experiment.models import Player
from dpm_experiment.runtime.placement import group_of
from dpm_experiment.runtime.sessions import context_of


class PriceList:
    """One person's list. It names a rule only by the part that had it, and a row only by its place."""

    def __init__(self, player: Player) -> None:
        context, self.group = context_of(player), group_of(player)
        assert context.study.choice
        self._say = context.say
        self.amounts, self.tasks = context.study.choice.amounts, context.study.choice.tasks
        self.part_of = {rule: part for part, rule in enumerate(rules_in(self.group.arm), 1)}
        dpm_first, descending = draw_layout(self.group.seed, player.member)
        self.sides = ("dpm", "rotation") if dpm_first else ("rotation", "dpm")
        self.order = sorted(range(1, len(self.amounts) + 1), reverse=descending)  # the rows, top to bottom
        self.favoured = self.part_of["dpm" if descending else "rotation"]  # more so in each lower row

    def form(self, dpm_rows: int) -> dict[str, str]:
        """Return what someone with this switch sends."""
        parts = (self.part_of[chosen_rule(dpm_rows, row)] for row in self.order)
        return {f"row_{place}": str(part) for place, part in enumerate(parts, 1)}

    def rows(self) -> list[dict[str, Any]]:
        return [
            {"number": place, "field": f"row_{place}", "options": self.options(self.amounts[row - 1])}
            for place, row in enumerate(self.order, 1)
        ]

    def options(self, amount: Decimal) -> list[dict[str, str]]:
        say = self._say
        return [
            {
                "part": str(self.part_of[rule]),
                "rule": say("choice_option", number=self.part_of[rule]),
                "plus": say("choice_plus", amount=say.money(added))
                if (added := added_to(rule, amount))
                else "",
            }
            for rule in self.sides
        ]
