"""The paid choice of a rule: what a person's switch in the list says, and what the drawn row gives them.

The list has one row per amount, in ascending order. An amount is added to Rotation, or if it is below zero, its size
is added to DPM. So with one switch, a person takes DPM in the first `dpm_rows` rows and Rotation in the rest.
"""

from collections.abc import Sequence
from decimal import Decimal

from dpm_engine.seeds import derive_seed


def rows_for_dpm(amounts: Sequence[Decimal], willingness_to_pay: float) -> int:
    """Return the honest switch of someone to whom DPM is worth this much more than Rotation."""
    return sum(float(amount) < willingness_to_pay for amount in amounts)


def willingness_bounds(amounts: Sequence[Decimal], dpm_rows: int) -> tuple[Decimal | None, Decimal | None]:
    """Return the least and the most that DPM is worth to the person. A bound beyond the list is None."""
    ends = [None, *amounts, None]
    return ends[dpm_rows], ends[dpm_rows + 1]


def chosen_rule(dpm_rows: int, row: int) -> str:
    """Return the rule that someone with this switch picked in a row, which counts from 1."""
    return "dpm" if row <= dpm_rows else "rotation"


def added_to(rule: str, amount: Decimal) -> Decimal:
    """Return what a row with this amount pays on top of the further part under `rule`."""
    return max(Decimal(0), -amount if rule == "dpm" else amount)


def draw_row(n_rows: int, schedule_seed: int, member: int) -> int:
    """Draw the row that is carried out, from 1. It is fixed by the group's seed, which no participant sees."""
    return 1 + derive_seed(schedule_seed, "choice", member) % n_rows


def draw_layout(schedule_seed: int, member: int) -> tuple[bool, bool]:
    """Draw whether DPM stands first in each row, and whether the rows are shown in descending order."""
    dpm_first, descending = divmod(derive_seed(schedule_seed, "layout", member) % 4, 2)
    return bool(dpm_first), bool(descending)


def further_seed(schedule_seed: int, member: int) -> int:
    """Seed the schedule of a person's whole market, of which they do their own tasks. `member` counts from 1."""
    return derive_seed(schedule_seed, "chosen", member)
