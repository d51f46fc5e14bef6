"""What the researcher has to do or to know on Prolific, for the console and the terminal alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from dpm_engine.payments import settlement
from dpm_engine.payments.prolific import NO_COLUMN
from dpm_engine.prose import Prose
from dpm_engine.storage.records import IN_PROGRESS, Person, PlayerRow, SessionRecord
from dpm_engine.storage.stored import ERASED, EXTRA, PAID, TEST, WITHDRAWN
from dpm_engine.storage.submissions import ACTIVE, AWAITING_REVIEW, CONFLICT, MISSING, RETURNED, TIMED_OUT
from dpm_engine.study.automation import SIGNS, signs_of
from dpm_engine.text import money, printable

say = Prose(__file__)


@dataclass(frozen=True)
class Line:
    participant: str  # empty for someone who holds no seat
    prolific_id: str
    detail: str
    prolific_study: str = ""


@dataclass(frozen=True)
class Case:
    kind: str
    lines: list[Line]
    title: str
    advice: str


def cases(sessions: Sequence[SessionRecord]) -> list[Case]:
    """List the cases that anyone is in. A person can be in several."""
    lines: dict[str, list[Line]] = {kind: [] for kind in say.templates}
    for session in (each for each in sessions if each.study.on_prolific):
        for kind, person, detail in _cases_in(session):
            lines[kind].append(Line(person.id, person.label, detail, person.row.prolific_study))
    lines["only_there"] = [
        Line("", each.prolific_id, f"{in_words(each.status)}; entered {_entered(each.code)}")
        for session in sessions[:1]  # all share one listing
        for each in session.listing.unmatched
    ]
    return [Case(kind, found, *say(kind).split("\n\n")) for kind, found in lines.items() if found]


def ids_to_paste(lines: Sequence[Line]) -> dict[str, str]:
    """Join the IDs of each Prolific study, as its Bulk approve takes them."""
    studies = dict.fromkeys(line.prolific_study for line in lines)
    return {
        each: ",".join(line.prolific_id for line in lines if line.prolific_study == each) for each in studies
    }


def signs_shown(person: Person) -> list[str]:
    return [SIGNS[sign] for sign in signs_of(person.row.webdriver, person.row.scripted)]


def in_words(status_or_ending: str) -> str:
    return status_or_ending.replace("_", " ")


def _cases_in(session: SessionRecord) -> Iterator[tuple[str, Person, str]]:
    study, owed = session.study, settlement.debts(session)
    shown = partial(money, currency=study.pay.currency)
    for kind in (settlement.NO_ID, settlement.NOT_RETURNED):
        ended = (each for each in owed[kind] if kind == settlement.NO_ID or each[0].ending != IN_PROGRESS)
        yield from ((kind, person, f"owed {shown(amount)}") for person, amount in ended)
    for person in session.people:
        row, status, earned = person.row, person.row.prolific_status, person.earnings.total
        did = f"{in_words(person.ending)}; earned {shown(earned)}"
        if row.excluded == TEST:
            did = "marked as a test"
        if paid := person.sum_of(PAID):
            did += f"; has had {shown(paid)} as a bonus"
        if status == AWAITING_REVIEW and row.excluded != TEST and (signs := signs_shown(person)):
            yield "automation", person, "; ".join(signs)
        if status == AWAITING_REVIEW and (row.ending or not row.consented):
            yield "approve" if settlement.deserves_approval(study, person) else "return", person, did
        if _has_wrong_code(row, code := study.codes.of(row.ending)):
            yield "code", person, f"entered {_entered(row.prolific_code)}; was given {code or 'none yet'}"
        if status in (RETURNED, TIMED_OUT) and settlement.still_owed(study, person):
            extra = person.sum_of(EXTRA)
            with_extra = f", with extra payments of {shown(extra)}" if extra else ""
            yield "no_reward", person, f"{in_words(status)}; earned {shown(earned)}{with_extra}"
        if status == MISSING and row.consented and row.excluded != TEST and person.label:
            yield MISSING, person, did
        if status == CONFLICT:
            yield CONFLICT, person, did
        if status in settlement.BY_HAND:
            yield "by_hand", person, f"{in_words(status)}; earned {shown(earned)}"
        if excess := settlement.overpaid(study, person):
            yield "overpaid", person, f"{shown(excess)} too much"
        if row.excluded == WITHDRAWN:
            yield WITHDRAWN, person, in_words(person.ending)


def _has_wrong_code(row: PlayerRow, given: str) -> bool:
    status, entered = row.prolific_status, row.prolific_code
    if status in ("", MISSING, CONFLICT, ACTIVE) or row.excluded == ERASED or entered == NO_COLUMN:
        return False
    return entered.upper() != given.upper() and (entered != "" or status not in (RETURNED, TIMED_OUT))


def _entered(typed: str) -> str:
    code = printable(typed)
    return "no code" if code in ("", NO_COLUMN) else code
