"""The paid choice of a rule. The list is stored, and its row drawn, in one request."""

import json
from collections.abc import Iterable
from typing import Any

from dpm_engine.study.choice import rows_for_dpm
from dpm_engine.study.placement import place_by_choice
from dpm_experiment.models import Player
from dpm_experiment.runtime.placement import positions_in_part
from dpm_experiment.runtime.progress import advance
from dpm_experiment.steps.bot import Bot
from dpm_experiment.steps.price_list import PriceList
from dpm_experiment.steps.step import Faults, Form, Step


class Choice(Step):
    step = template = "choice"

    @classmethod
    def applies_to(cls, player: Player) -> bool:
        return bool(json.loads(player.further_parts))  # a starter has none

    def read_form(self, form: Form) -> Faults:
        prices = PriceList(self.player)
        switches = [prices.form(dpm_rows) for dpm_rows in range(len(prices.amounts) + 1)]
        given = {field: str(form.get(field)) for field in switches[0]}
        if missing := {field: "choice_missing" for field, part in given.items() if part not in ("1", "2")}:
            return missing
        if given in switches:
            accept_choice(self.player, switches.index(given))
            return {}
        fields, favoured = list(given), str(prices.favoured)
        after_switch = fields[list(given.values()).index(favoured) :]
        return {field: "choice_one_switch" for field in after_switch if given[field] != favoured}

    @classmethod
    def play(cls, bot: Bot) -> Iterable[Form]:
        prices = PriceList(bot.me)
        worth = bot.person.willingness_to_pay(json.loads(prices.group.shares)[bot.me.member - 1])
        return [prices.form(rows_for_dpm(prices.amounts, worth))]

    @classmethod
    def skip(cls, player: Player) -> None:
        """Choose as someone who cares only for the money."""
        accept_choice(player, rows_for_dpm(PriceList(player).amounts, 0))

    def content(self) -> dict[str, Any]:
        player, say, prices = self.player, self.say, PriceList(self.player)
        queue = json.loads(player.work_queue)
        parts = [[queue[place] for place in positions_in_part(player, part)] for part in (1, 2)]
        favoured = say("choice_option", number=prices.favoured)
        # The example adds money to the second side, which is drawn per person, so it favours neither rule.
        amount, marked = max(*map(abs, prices.amounts), self.study.pay.unit), prices.sides[1]
        return {
            "count": prices.tasks,
            "mixes": [
                (title, say.piece_rate(kind), *(part.count(kind) for part in parts))
                for kind, title in enumerate(say.titles)
            ],
            "example": prices.options(amount if marked == "rotation" else -amount),
            "example_text": say("choice_example", number=prices.part_of[marked], amount=say.money(amount)),
            "switch": say("choice_switch", option=favoured),
            "favoured": prices.favoured,
            "rows": prices.rows(),
            "faults": {field: say(key, option=favoured) for field, key in (self.faults or {}).items()},
        }


def accept_choice(player: Player, dpm_rows: int) -> None:
    prices = PriceList(player)
    place_by_choice(player, dpm_rows, len(prices.amounts), prices.group.seed)
    advance(player)
