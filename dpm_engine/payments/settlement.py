"""Who pays what, so that each person gets what they earned, once.

In a lab the researcher pays it all. Prolific pays the whole reward, which is the show-up fee, or none of it.
So someone who earned the whole fee is approved and gets the rest as a bonus. Anyone else gets everything as a
bonus, but only once their submission is returned or timed out: until then Prolific may still approve it by itself.
"""

from collections.abc import Iterable
from decimal import Decimal

from dpm_engine.payments.prolific import (
    ACTIVE,
    APPROVED,
    AWAITING_REVIEW,
    PAID_IN_PART,
    REJECTED,
)
from dpm_engine.storage.labels import is_prolific_id
from dpm_engine.storage.records import Person, SessionRecord
from dpm_engine.storage.stored import EXTRA, LISTED, PAID, TEST
from dpm_engine.study.config import Study

UNDECIDED = ("", ACTIVE, AWAITING_REVIEW)  # Prolific may yet pay the reward
# The researcher decided these on Prolific, so only extra payments are owed.
BY_HAND = (REJECTED, *PAID_IN_PART)
MISSING = "missing"  # the status of someone who is not in Prolific's file
# Why someone who is owed money is on no list.
NO_ID, NOT_IN_FILE, NOT_RETURNED = "no_id", "not_in_file", "not_returned"

Amounts = list[tuple[Person, Decimal]]


def add_up(study: Study, amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, 0 * study.pay.unit)


def deserves_approval(study: Study, person: Person) -> bool:
    """Say whether they earned the whole fee, and no bonus has taken its place."""
    earned, reward = person.earnings, study.pay.show_up
    if not person.row.consented or person.row.excluded == TEST or earned.show_up < reward:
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


def cost_of(study: Study, person: Person) -> Decimal:
    """Add up what is paid and still to pay, without the platform's fee."""
    return reward_of(study, person) + person.sum_of(PAID) + still_owed(study, person)


def still_needs_id(study: Study, person: Person) -> bool:
    """Say whether an erased person has yet to be approved or paid."""
    return still_owed(study, person) > 0 or person.row.prolific_status == AWAITING_REVIEW


def statuses(session: SessionRecord) -> dict[str, str]:
    """Give each participant's status. Nobody is missing until a file has been read for their session."""
    was_read = any(person.row.prolific_status for person in session.people)
    found = {person.id: person.row.prolific_status for person in session.people}
    for person in session.people:
        if was_read and not (found[person.id] or person.is_repeat or person.row.replaced):
            found[person.id] = MISSING
    return found


def debts(session: SessionRecord) -> dict[str, Amounts]:
    """Sort those who are still owed something by why they cannot be paid yet. Those who can are under ""."""
    study, status_of = session.study, statuses(session)
    found: dict[str, Amounts] = {reason: [] for reason in ("", NO_ID, NOT_IN_FILE, NOT_RETURNED)}
    for person in session.people:
        if amount := still_owed(study, person):
            reason = _obstacle(study, person, status_of[person.id]) if study.on_prolific else ""
            found[reason].append((person, amount))
    return found


def payable(session: SessionRecord) -> Amounts:
    return debts(session)[""]


def _obstacle(study: Study, person: Person, status: str) -> str:
    if not is_prolific_id(person.label):
        return NO_ID
    if status == MISSING:
        return NOT_IN_FILE
    may_get_reward = status in UNDECIDED and person.row.consented and not person.is_repeat
    return NOT_RETURNED if may_get_reward and not deserves_approval(study, person) else ""


def _due(study: Study, person: Person) -> Decimal:
    """Work out the whole bonus. An extra payment is always on top, even of a reward that was too much."""
    extra = person.sum_of(EXTRA)
    if person.row.excluded == TEST:
        return Decimal(0)
    if person.is_repeat or person.row.prolific_status in BY_HAND:
        return extra
    return extra + max(person.earnings.total - extra - reward_of(study, person), Decimal(0))
