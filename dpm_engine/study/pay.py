"""What a person has earned. The screen, the exports and the payment files all ask here."""

import json
from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from dpm_engine.study.choice import added_to, chosen_rule
from dpm_engine.study.config import Study
from dpm_engine.study.section import Pay

if TYPE_CHECKING:  # a live player has the same fields
    from dpm_engine.storage.stored import PlayerFields

PROLIFIC_HOURLY_MINIMUM = {"GBP": 6, "USD": 8}
PAID_IN_FULL = ("finished", "no_group", "stopped")  # in the last two it was not the person who stopped


@dataclass(frozen=True)
class Earnings:
    """A person's pay. Each amount is rounded up to the currency's smallest unit."""

    show_up: Decimal
    tasks: Decimal
    successes: Decimal
    waiting: Decimal
    extra: Decimal  # added by the researcher
    choice: Decimal  # the amount in the drawn row of the paid choice
    apps: Decimal  # the payoffs of the researcher's own apps

    @property
    def bonus(self) -> Decimal:
        return self.tasks + self.successes + self.waiting + self.extra + self.choice + self.apps

    @property
    def total(self) -> Decimal:
        return self.show_up + self.bonus


def earned_by(study: Study, person: "PlayerFields", ending: str | None = None) -> Earnings:
    """Work out a person's pay, which for someone who is still taking part is what they would get if they left now.

    `ending` overrides theirs. Practice and work count alike, and waiting counts by the second.
    """
    pay = study.pay
    rates = dict(zip(study.task_names, study.piece_rates, strict=True))
    by_type = json.loads(person.successes_by_type)  # empty for those who began before it was kept
    beyond_usual = sum(count * (rates[name] - pay.per_success) for name, count in by_type.items())
    fee = _round_up(pay, pay.show_up) if person.consented else Decimal(0)
    share = _share_of_fee(study, person, person.ending if ending is None else ending)
    amounts = {
        "show_up": Decimal(person.fixed_show_up or fee * share.numerator / share.denominator),
        "tasks": pay.per_task * person.answered,
        "successes": pay.per_success * person.successes + beyond_usual,
        "waiting": pay.per_lobby_minute * round(person.lobby_seconds) / 60,
        "extra": Decimal(person.extra),
        "choice": choice_amount(study, person) if person.chosen_finished else Decimal(0),
        "apps": Decimal(person.apps_pay),
    }
    return Earnings(**{name: _round_up(pay, amount) for name, amount in amounts.items()})


def _share_of_fee(study: Study, person: "PlayerFields", ending: str) -> Fraction:
    """Return the share of the show-up fee earned. Pro rata, it is that of the tasks answered or timed out."""
    if study.pay.early_exit == "full" or ending in PAID_IN_FULL:
        return Fraction(1)
    work = len(json.loads(person.work_queue)) or (0 if person.group_number else study.tasks_per_person)
    practice = study.practice_per_type * len(study.tasks)
    return min(Fraction(person.answered + person.timed_out, practice + work), Fraction(1))


def choice_amount(study: Study, person: "PlayerFields") -> Decimal:
    """Return what the drawn row adds to the rule that the person chose in it, once they finish the further part."""
    if study.choice is None or person.dpm_rows is None or not person.choice_row:
        return Decimal(0)
    rule = chosen_rule(person.dpm_rows, person.choice_row)
    return added_to(rule, study.choice.amounts[person.choice_row - 1])


def amount_at_stake(study: Study, person: "PlayerFields") -> Decimal:
    """Return the drawn row's amount for as long as the further part is not finished."""
    return Decimal(0) if person.chosen_finished else choice_amount(study, person)


def count_task(player: Any, task_type: str, answered: bool, success: bool) -> None:
    """Add a task that has ended to the counts that a live player's pay rests on."""
    player.answered += answered
    player.timed_out += not answered
    if success:
        by_type = json.loads(player.successes_by_type)
        player.successes += 1
        player.successes_by_type = json.dumps(by_type | {task_type: by_type.get(task_type, 0) + 1})


def cost_with_fees(pay: Pay, paid: Decimal | float) -> Decimal:
    """Add the platform's fee, and the tax on that fee, to what participants are paid."""
    fee, tax = Decimal(str(pay.platform_fee)), Decimal(str(pay.tax))
    return _round_up(pay, Decimal(str(paid)) * (1 + fee * (1 + tax)))


def _round_up(pay: Pay, amount: Decimal) -> Decimal:
    return amount.quantize(pay.unit, ROUND_CEILING)
