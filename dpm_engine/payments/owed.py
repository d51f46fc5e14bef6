"""Who is owed what. These files hold recruitment IDs, so they are not for publication."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from statistics import median

from dpm_engine.files import write_bytes, write_table
from dpm_engine.payments.bonus_lists import write_bonus_files
from dpm_engine.payments.prolific import Submission
from dpm_engine.payments.prolific_cases import cases, ids_to_paste
from dpm_engine.payments.settlement import add_up, cost_of, debts, reward_of, statuses, still_owed
from dpm_engine.payments.submissions import return_warnings
from dpm_engine.publishing.tables import Row, text_table
from dpm_engine.storage.records import IN_PROGRESS, Person, SessionRecord
from dpm_engine.storage.stored import EXTRA, LISTED, PAID, TEST
from dpm_engine.study.config import Study
from dpm_engine.study.pay import PROLIFIC_HOURLY_MINIMUM, cost_with_fees

AMOUNTS = ("show_up", "tasks", "successes", "waiting", "bonus", "total")
COLUMNS = (
    *("session", "participant", "label", "ending", "completion_code"),
    *AMOUNTS,
    *("currency", "minutes", "hourly_rate", "extra", "paid", "still_owed", "note"),
    *("prolific_status", "prolific_study", "reward", "choice"),
)
REPEAT = "This ID has an earlier seat, so this one earns nothing."


@dataclass(frozen=True)
class HourlyPay:
    """Of the people who finished, over their median time."""

    minutes: float
    total: Decimal
    reward: Decimal  # the show-up fee alone, which is what Prolific judges
    minimum: int | None  # the platform's

    @property
    def is_too_low(self) -> bool:
        return self.minimum is not None and self.reward < self.minimum


def payees(session: SessionRecord) -> list[Person]:
    """Everyone but the tests. Money that was paid before someone was marked stays on record."""
    return [person for person in session.people if person.row.excluded != TEST or person.sum_of(PAID)]


def total_cost(session: SessionRecord) -> Decimal:
    """Rewards and bonuses, paid or not, with the platform's fee and its tax."""
    study = session.study
    return cost_with_fees(study.pay, add_up(study, (cost_of(study, person) for person in session.people)))


def hourly_pay(session: SessionRecord) -> HourlyPay | None:
    study = session.study
    finished = [
        person
        for person in session.people
        if person.ending == "finished" and person.minutes and not person.row.excluded
    ]
    if not finished:
        return None
    minutes = median(person.minutes for person in finished)
    return HourlyPay(
        minutes,
        total=_hourly(study, median(person.earnings.total for person in finished), minutes),
        reward=_hourly(study, study.pay.show_up, minutes),
        minimum=PROLIFIC_HOURLY_MINIMUM[study.pay.currency] if study.on_prolific else None,
    )


def write_payments(sessions: Sequence[SessionRecord], out: Path) -> list[Path]:
    out.mkdir(parents=True, exist_ok=True)
    files, rows = [out / "payments.csv"], (row for session in sessions for row in _rows(session))
    write_table(text_table(COLUMNS, rows), files[0])
    files += [file for each in sessions if each.study.on_prolific for file in write_bonus_files(each, out)]
    for earlier in out.glob("prolific-approve-*.txt"):
        earlier.unlink()
    approve = next((case.lines for case in cases(sessions) if case.kind == "approve"), [])
    for prolific_study, ids in ids_to_paste(approve).items():
        files.append(out / f"prolific-approve-{prolific_study}.txt")
        write_bytes(files[-1], f"{ids}\n".encode())
    return files


def summary(sessions: Sequence[SessionRecord], unmatched: Sequence[Submission] = ()) -> Iterator[str]:
    """The sum still to pay comes first, then each session, then what to do on Prolific."""
    sums: dict[str, Decimal] = {}
    for session in sessions:
        study = session.study
        owed = add_up(study, (still_owed(study, person) for person in session.people))
        sums[study.pay.currency] = sums.get(study.pay.currency, 0) + owed
    beside = ", beside the rewards that Prolific pays" * any(each.study.on_prolific for each in sessions)
    yield f"Still to pay: {' and '.join(f'{owed} {currency}' for currency, owed in sums.items())}{beside}."
    for session in sessions:
        yield from summarise(session)
    for case in cases(sessions, unmatched):
        yield f"{case.title} ({len(case.lines)}). {case.advice}"
        if case.kind != "approve":  # these are many, and have a file
            yield from (f"  {line.prolific_id or line.participant}: {line.detail}" for line in case.lines)
    yield from (f"WARNING: {warning}" for warning in return_warnings(sessions))


def summarise(session: SessionRecord) -> Iterator[str]:
    study, currency = session.study, session.study.pay.currency
    people = [person for person in payees(session) if person.earnings.total and not person.is_repeat]
    total = add_up(study, (person.earnings.total for person in people))
    owed = add_up(study, (still_owed(study, person) for person in session.people))
    paid = add_up(study, (person.sum_of(PAID) for person in session.people))
    yield f"Session {session.code}: {len(people)} earned {total} {currency} in all."
    if study.on_prolific:
        rewards = add_up(study, (reward_of(study, person) for person in session.people))
        yield f"  Prolific pays {rewards} as rewards. With its fee and tax, the cost is {total_cost(session)}."
    yield f"  {paid} is recorded as paid, and {owed} is still owed."
    if held := add_up(study, (amount for why, each in debts(session).items() if why for _, amount in each)):
        yield f"  Of that, {held} is in no bonus file yet."
    if listed := add_up(study, (person.sum_of(LISTED) for person in session.people)):
        yield f"  CHECK: {listed} is on a list in the console that is not recorded as paid. Do not pay it twice."
    for person in session.people:
        if person.is_repeat:
            yield f"  {person.label}: {REPEAT}"
    if pay := hourly_pay(session):
        basis = f"median pay over a median {pay.minutes:.1f} minutes"
        yield f"  Hourly rate of finishers: {pay.total} {currency} ({basis})."
        if pay.minimum:
            verdict = f"{'is BELOW' if pay.is_too_low else 'meets'} Prolific's minimum of {pay.minimum}"
            yield f"  The reward alone is {pay.reward} {currency} per hour, which {verdict}."
    if busy := sum(person.ending == IN_PROGRESS for person in people):
        yield f"  NOT FINAL: {busy} still taking part. Run this again when they are done, and pay only then."
    elif cut_off := sum(not person.row.ending for person in people):
        yield f"  {cut_off} had not reached the end when the server stopped. A restart lets them earn more."


def _hourly(study: Study, amount: Decimal, minutes: float) -> Decimal:
    return (amount * 60 / Decimal(minutes)).quantize(study.pay.unit)


def _rows(session: SessionRecord) -> Iterator[Row]:
    status_of = statuses(session)
    return (_row(session, person) | {"prolific_status": status_of[person.id]} for person in payees(session))


def _row(session: SessionRecord, person: Person) -> Row:
    study, earned = session.study, person.earnings
    reasons = [each.reason for each in person.payments if each.kind == EXTRA and each.reason]
    return {amount: getattr(earned, amount) for amount in (*AMOUNTS, "extra", "choice")} | {
        "session": session.code,
        "participant": person.id,
        "label": person.label,
        "ending": person.ending,
        "completion_code": study.codes.of(person.ending),
        "currency": study.pay.currency,
        "minutes": round(person.minutes, 2),
        "hourly_rate": _hourly(study, earned.total, person.minutes) if person.minutes else None,
        "paid": add_up(study, [person.sum_of(PAID)]),
        "still_owed": still_owed(study, person),
        "note": "; ".join(filter(None, [person.row.excluded, REPEAT * person.is_repeat, *reasons])),
        "prolific_study": person.row.prolific_study,
        "reward": reward_of(study, person) if study.on_prolific else None,
    }
