"""Who is owed what. These files hold recruitment IDs, so they are not for publication."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from statistics import median

from dpm_engine.files import write_bytes, write_table
from dpm_engine.hosting.labels import is_prolific_id
from dpm_engine.hosting.records import IN_PROGRESS, Person, SessionRecord
from dpm_engine.hosting.tables import Row, text_table
from dpm_engine.study.pay import CENT

AMOUNTS = ("show_up", "tasks", "successes", "waiting", "bonus", "total")
COLUMNS = (
    "session",
    "participant",
    "label",
    "ending",
    "completion_code",
    *AMOUNTS,
    "currency",
    "minutes",
    "hourly_rate",
)
PROLIFIC_HOURLY_MINIMUM = {"GBP": 6, "USD": 8}


def write_payments(sessions: Sequence[SessionRecord], out: Path) -> list[Path]:
    out.mkdir(parents=True, exist_ok=True)
    files = [out / "payments.csv"]
    write_table(text_table(COLUMNS, (_row(s, person) for s in sessions for person in s.people)), files[0])
    for session in sessions:
        if session.study.recruitment == "prolific":
            # A file a session, so that paying a later session never pays an earlier one again.
            files.append(out / f"prolific-bonuses-{session.code}.csv")
            owed = [
                person for person in session.people if person.earnings.bonus and is_prolific_id(person.label)
            ]
            write_bytes(
                files[-1], "".join(f"{person.label},{person.earnings.bonus}\n" for person in owed).encode()
            )
    return files


def summarise(session: SessionRecord) -> Iterator[str]:
    currency = session.study.pay.currency
    paid = [person for person in session.people if person.earnings.total]
    total = sum((person.earnings.total for person in paid), Decimal("0.00"))
    bonus = sum((person.earnings.bonus for person in paid), Decimal("0.00"))
    yield f"Session {session.code}: {len(paid)} to pay, {total} {currency} in all, of which {bonus} is bonus."
    if finished := [person for person in paid if person.ending == "finished" and person.minutes]:
        minutes = median(person.minutes for person in finished)
        rate = _hourly(median(person.earnings.total for person in finished), minutes)
        yield f"  Hourly rate of finishers: {rate} {currency} (median pay over a median {minutes:.1f} minutes)."
        if session.study.recruitment == "prolific":
            reward = _hourly(session.study.pay.show_up, minutes)
            minimum = PROLIFIC_HOURLY_MINIMUM[currency]
            verdict = "meets" if reward >= minimum else "is BELOW"
            yield f"  The reward alone is {reward} {currency} an hour, which {verdict} Prolific's minimum of {minimum}."
    if busy := sum(person.ending == IN_PROGRESS for person in paid):
        yield f"  NOT FINAL: {busy} still taking part. Run this again when they are done, and pay only then."
    elif cut_off := sum(not person.row.ending for person in paid):
        yield f"  {cut_off} had not reached the end when the server stopped. A restart lets them earn more."


def _hourly(amount: Decimal, minutes: float) -> Decimal:
    return (amount * 60 / Decimal(minutes)).quantize(CENT)


def _row(session: SessionRecord, person: Person) -> Row:
    return {amount: getattr(person.earnings, amount) for amount in AMOUNTS} | {
        "session": session.code,
        "participant": person.id,
        "label": person.label,
        "ending": person.ending,
        "completion_code": getattr(session.study.codes, person.ending, ""),
        "currency": session.study.pay.currency,
        "minutes": round(person.minutes, 2),
        "hourly_rate": _hourly(person.earnings.total, person.minutes) if person.minutes else None,
    }
