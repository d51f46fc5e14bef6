"""What a person has earned. The screen, the exports and the payment files all ask here."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal
from typing import Any

from dpm_engine.study.config import Pay

PROLIFIC_HOURLY_MINIMUM = {"GBP": 6, "USD": 8}


@dataclass(frozen=True)
class Earnings:
    show_up: Decimal
    tasks: Decimal
    successes: Decimal
    waiting: Decimal
    extra: Decimal  # added by the researcher

    @property
    def bonus(self) -> Decimal:
        return self.tasks + self.successes + self.waiting + self.extra

    @property
    def total(self) -> Decimal:
        return self.show_up + self.bonus


def earnings(
    pay: Pay, consented: bool, answered: int, successes: int, lobby_seconds: float, extra: str = "0"
) -> Earnings:
    """Practice and work count alike, and waiting by the second. Each part is rounded up to the smallest unit."""
    amounts = (
        pay.show_up * bool(consented),
        pay.per_task * answered,
        pay.per_success * successes,
        pay.per_lobby_minute * round(lobby_seconds) / 60,
        Decimal(extra),
    )
    unit = pay.unit
    return Earnings(*(amount.quantize(unit, ROUND_CEILING) for amount in amounts))


def earned_by(pay: Pay, person: Any) -> Earnings:
    """`person` has the fields of a stored player."""
    return earnings(
        pay, person.consented, person.answered, person.successes, person.lobby_seconds, person.extra
    )
