"""What the researcher has to do or to know on Prolific, for the console and the terminal alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from urllib.parse import unquote

from dpm_engine.payments.prolific import ACTIVE, AWAITING_REVIEW, NO_COLUMN, RETURNED, TIMED_OUT, Submission
from dpm_engine.payments.settlement import (
    BY_HAND,
    MISSING,
    NO_ID,
    NOT_RETURNED,
    debts,
    deserves_approval,
    overpaid,
    statuses,
    still_owed,
)
from dpm_engine.storage.records import IN_PROGRESS, Person, SessionRecord
from dpm_engine.storage.stored import ERASED, EXTRA, TEST, WITHDRAWN
from dpm_engine.study.automation import SIGNS, signs_of
from dpm_engine.text import printable

# Each kind of case with its title and what to do, in the order in which they are shown.
CASES = {
    "automation": (
        "Signs of automation",
        "Look at these people before you approve. A sign is no proof, so they stay on the lists below.",
    ),
    "approve": ("Approve", "They earned the whole reward. Paste their IDs into Prolific's Bulk approve."),
    "return": (
        "Ask to return",
        "They did not earn the whole reward, or have had it in a bonus. Ask them to return their submission.",
    ),
    "code": (
        "The completion code does not match",
        "The study's own records decide the pay, so a wrong code is no reason to reject anyone.",
    ),
    "no_reward": ("Returned or timed out", "Prolific pays them no reward, so all that they earned is bonus."),
    NOT_RETURNED: (
        "Bonus held back",
        "Prolific may still pay them the whole reward. Their bonus goes on a list once a newer file shows them as "
        "returned or timed out.",
    ),
    "only_there": (
        "In Prolific's file, but not in this study",
        "They hold no seat here and earned nothing. Ask any who await review to return their submission.",
    ),
    MISSING: (
        "In this study, but not in Prolific's file",
        "They are on no bonus list, as one unknown ID makes Prolific refuse the whole list. Use a newer file, or "
        "the file of their Prolific study.",
    ),
    NO_ID: (
        "Owed money, but with no Prolific ID",
        "Pay them outside Prolific, and record that on their page.",
    ),
    "by_hand": (
        "Rejected, screened out or approved in part",
        "You decided these on Prolific, so their earnings are on no list. Add what you owe as an extra payment.",
    ),
    "overpaid": ("Paid more than they earned", "They were approved, or had a bonus, beyond their earnings."),
    WITHDRAWN: ("Left out of the data", "They returned their submission or revoked their consent."),
}


@dataclass(frozen=True)
class Line:
    participant: str  # empty for someone who holds no seat
    prolific_id: str
    detail: str
    prolific_study: str = ""


@dataclass(frozen=True)
class Case:
    kind: str
    title: str
    advice: str
    lines: list[Line]


def cases(sessions: Sequence[SessionRecord], unmatched: Sequence[Submission] = ()) -> list[Case]:
    """Those that anyone is in. A person can be in several."""
    lines: dict[str, list[Line]] = {kind: [] for kind in CASES}
    for session in (each for each in sessions if each.study.on_prolific):
        for kind, person, detail in _cases_in(session):
            lines[kind].append(Line(person.id, person.label, detail, person.row.prolific_study))
    lines["only_there"] = [
        Line("", each.prolific_id, f"{in_words(each.status)}; entered {_entered(each.code)}")
        for each in unmatched
    ]
    return [Case(kind, *CASES[kind], found) for kind, found in lines.items() if found]


def ids_to_paste(lines: Sequence[Line]) -> dict[str, str]:
    """By Prolific study, as its Bulk approve takes them."""
    studies = dict.fromkeys(line.prolific_study for line in lines)
    return {
        each: ",".join(line.prolific_id for line in lines if line.prolific_study == each) for each in studies
    }


def signs_shown(person: Person) -> list[str]:
    return [SIGNS[sign] for sign in signs_of(person.row.webdriver, person.row.scripted)]


def in_words(status_or_ending: str) -> str:
    return status_or_ending.replace("_", " ")


def _cases_in(session: SessionRecord) -> Iterator[tuple[str, Person, str]]:
    study, status_of, owed = session.study, statuses(session), debts(session)

    def money(amount: Decimal) -> str:
        return f"{amount} {study.pay.currency}"

    for kind in (NO_ID, NOT_RETURNED):
        ended = (each for each in owed[kind] if kind == NO_ID or each[0].ending != IN_PROGRESS)
        yield from ((kind, person, f"owed {money(amount)}") for person, amount in ended)
    for person in session.people:
        row, status, earned = person.row, status_of[person.id], person.earnings.total
        did = (
            "marked as a test"
            if row.excluded == TEST
            else f"{in_words(person.ending)}; earned {money(earned)}"
        )
        if status == AWAITING_REVIEW and row.excluded != TEST and (signs := signs_shown(person)):
            yield "automation", person, "; ".join(signs)
        if status == AWAITING_REVIEW and row.ending:
            yield "approve" if deserves_approval(study, person) else "return", person, did
        if _has_wrong_code(person, code := study.codes.of(row.ending)):
            yield "code", person, f"entered {_entered(row.prolific_code)}; was given {code or 'none yet'}"
        if status in (RETURNED, TIMED_OUT) and still_owed(study, person):
            extra = f", with extra payments of {money(person.sum_of(EXTRA))}" * bool(person.sum_of(EXTRA))
            yield "no_reward", person, f"{in_words(status)}; earned {money(earned)}{extra}"
        if status == MISSING and row.consented and row.excluded != TEST and person.label:
            yield MISSING, person, did
        if status in BY_HAND:
            yield "by_hand", person, f"{in_words(status)}; earned {money(earned)}"
        if excess := overpaid(study, person):
            yield "overpaid", person, f"{money(excess)} too much"
        if row.excluded == WITHDRAWN:
            yield WITHDRAWN, person, in_words(person.ending)


def _has_wrong_code(person: Person, given: str) -> bool:
    row, entered = person.row, unquote(person.row.prolific_code)
    if row.prolific_status in ("", ACTIVE) or row.excluded == ERASED or entered == NO_COLUMN:
        return False
    return entered.upper() != given.upper() and bool(
        entered or row.prolific_status not in (RETURNED, TIMED_OUT)
    )


def _entered(stored: str) -> str:
    code = printable(unquote(stored))
    return "no code" if code in ("", NO_COLUMN) else code
