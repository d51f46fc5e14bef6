"""Shows which row of the paid choice was drawn, and what follows from it."""

from typing import Any

from dpm_engine.study.pay import choice_amount
from dpm_experiment.models import Player
from dpm_experiment.steps.price_list import PriceList
from dpm_experiment.steps.step import Step


class Draw(Step):
    step = template = "draw"
    listed_as = "choice"

    @classmethod
    def applies_to(cls, player: Player) -> bool:
        return bool(player.choice_row)

    def content(self) -> dict[str, Any]:
        player, prices = self.player, PriceList(self.player)
        rows, amount = prices.rows(), choice_amount(self.study, player)
        return {
            "rows": rows,
            "drawn": rows[prices.order.index(player.choice_row)],
            "picks": prices.form(player.dpm_rows),
            "amount": self.say.money(amount) if amount else "",
            "has_tasks": not player.chosen_finished,
        }
