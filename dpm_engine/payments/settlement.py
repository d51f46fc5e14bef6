"""Who pays what, so that each person gets what they earned, once.

In a lab the researcher pays it all. Prolific pays the whole reward, which is the show-up fee, or none of it.
So someone who earned the whole fee is approved and gets the rest as a bonus. Anyone else gets everything as a
bonus, but only once their submission is returned or timed out: until then Prolific may still approve it by itself.
"""

from collections.abc import Iterable
from decimal import Decimal

from dpm_engine.storage.labels import is_prolific_id
from dpm_engine.storage.records import Person, SessionRecord
from dpm_engine.storage.stored import EXTRA, LISTED, PAID, TEST
from dpm_engine.storage.submissions import (
    ACTIVE,
    APPROVED,
    AWAITING_REVIEW,
    CONFLICT,
    MISSING,
    PAID_IN_PART,
    REJECTED,
)
from dpm_engine.study.config import Study

UNDECIDED = ("", MISSING, CONFLICT, ACTIVE, AWAITING_REVIEW)  # Prolific may yet pay the reward
# The researcher decided these on Prolific, so only extra payments are owed.
BY_HAND = (REJECTED, *PAID_IN_PART)
# Why someone who is owed money is on no list, besides the statuses MISSING and CONFLICT.
NO_ID, NOT_RETURNED = "no_id", "not_returned"

Amounts = list[tuple[Person, Decimal]]


def add_up(study: Study, amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, 0 * study.pay.unit)


def deserves_approval(study: Study, person: Person) -> bool:
    """Say whether they earned the whole fee, and no bonus has taken its place."""
    earned, reward = person.earnings, study.pay.show_up
    if not person.row.consented or person.row.excluded == TEST or person.is_repeat or earned.show_up < reward:
        return False
    return earned.total - person.sum_of(PAID) - person.sum_of(LISTED) >= reward


def reward_of(study: Study, person: Person) -> Decimal:
    """Work out what Prolific has paid, or will pay once the submission is approved."""
    status = person.row.prolific_status
    is_paid = status == APPROVED or (status in UNDECIDED and deserves_approval(study, person))
    return add_up(
        study, [study.pay.show_up] if is_paid and study.on_prolific and not person.is_repeat else []
    )


def still_owed(study: Study, person: Person) -> Decimal:
    """Work out what the researcher has yet to pay: on Prolific, as a bonus."""
    return add_up(study, [max(_due(study, person) - person.sum_of(PAID), Decimal(0))])


def overpaid(study: Study, person: Person) -> Decimal:
    """Work out what someone got beyond their earnings, as when they are approved after a bonus held the fee."""
    got = reward_of(study, person) + person.sum_of(PAID)
    return add_up(study, [max(got - person.earnings.total, Decimal(0))])


def still_needs_id(person: Person, owed: Decimal) -> bool:
    """Say whether an erased person has yet to be approved or paid."""
    return owed > 0 or person.row.prolific_status in (AWAITING_REVIEW, CONFLICT)


def debts(session: SessionRecord) -> dict[str, Amounts]:
    """Sort those who are still owed something by why they cannot be paid yet. Those who can are under ""."""
    found: dict[str, Amounts] = {reason: [] for reason in ("", NO_ID, MISSING, CONFLICT, NOT_RETURNED)}
    for person in session.people:
        if amount := still_owed(session.study, person):
            found[obstacle(session.study, person)].append((person, amount))
    return found


def payable(session: SessionRecord) -> Amounts:
    return debts(session)[""]


def obstacle(study: Study, person: Person) -> str:
    """Say why someone's bonus can go on no list, if that is so."""
    status = person.row.prolific_status
    if not study.on_prolific:
        return ""
    if not is_prolific_id(person.label):
        return NO_ID
    if status in (MISSING, CONFLICT):
        return status
    may_get_reward = status in UNDECIDED and person.row.consented and not person.is_repeat
    return NOT_RETURNED if may_get_reward and not deserves_approval(study, person) else ""


def held_back(study: Study, person: Person) -> Decimal:
    """Work out what must wait for a newer file. Someone with no Prolific ID can be paid in another way at once."""
    return add_up(study, [] if obstacle(study, person) in ("", NO_ID) else [still_owed(study, person)])


def extra_of(person: Person) -> Decimal:
    """Add up the extra payments. Once erased, a person's `earnings.extra` is their whole bonus, and a test's is 0."""
    return min(person.sum_of(EXTRA), person.earnings.extra)


def _due(study: Study, person: Person) -> Decimal:
    """Work out the whole bonus. An extra payment is always on top, even of a reward that was too much."""
    extra = extra_of(person)
    if person.row.excluded == TEST:
        return Decimal(0)
    if person.is_repeat or person.row.prolific_status in BY_HAND:
        return extra
    return extra + max(person.earnings.total - extra - reward_of(study, person), Decimal(0))
