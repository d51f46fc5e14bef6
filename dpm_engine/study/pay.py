"""What a person has earned. The screen, the exports and the payment files all ask here."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal

from dpm_engine.study.config import Pay

CENT = Decimal("0.01")


@dataclass(frozen=True)
class Earnings:
    show_up: Decimal
    tasks: Decimal
    successes: Decimal
    waiting: Decimal

    @property
    def bonus(self) -> Decimal:
        return self.tasks + self.successes + self.waiting

    @property
    def total(self) -> Decimal:
        return self.show_up + self.bonus


def earnings(pay: Pay, consented: bool, answered: int, successes: int, lobby_seconds: float) -> Earnings:
    """Practice and work count alike. Waiting is paid by the whole second, rounded up to a cent."""
    amounts = (
        pay.show_up * bool(consented),
        pay.per_task * answered,
        pay.per_success * successes,
        pay.per_lobby_minute * round(lobby_seconds) / 60,
    )
    return Earnings(*(amount.quantize(CENT, ROUND_CEILING) for amount in amounts))
