"""Who is owed what. These files hold recruitment IDs, so they are not for publication."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from statistics import median

import pandas as pd

from dpm_engine.files import write_bytes, write_table
from dpm_engine.payments.bonus_lists import write_bonus_files
from dpm_engine.payments.prolific_cases import cases, ids_to_paste
from dpm_engine.payments.settlement import add_up, debts, extra_of, held_back, reward_of, still_owed
from dpm_engine.payments.submissions import data_warnings
from dpm_engine.prose import Prose
from dpm_engine.storage.records import IN_PROGRESS, Person, SessionRecord
from dpm_engine.storage.stored import ERASED, EXTRA, LISTED, PAID, TEST
from dpm_engine.study.config import Study
from dpm_engine.study.pay import PROLIFIC_HOURLY_MINIMUM, cost_with_fees
from dpm_engine.text import money

say = Prose(__file__)
AMOUNTS = ("show_up", "tasks", "successes", "waiting", "bonus", "total")
COLUMNS = (
    *("session", "participant", "label", "ending", "completion_code"),
    *AMOUNTS,
    *("currency", "minutes", "hourly_rate", "extra", "paid", "still_owed", "note"),
    *("prolific_status", "prolific_study", "reward", "choice", "erased", "held", "apps"),
)
REPEAT = "This ID has an earlier seat, so this one earns nothing."


@dataclass(frozen=True)
class HourlyPay:
    """What the people who finished earned per hour, over their median time."""

    minutes: float
    total: Decimal
    reward: Decimal  # the show-up fee alone, which is what Prolific judges
    minimum: int | None  # the platform's

    @property
    def is_too_low(self) -> bool:
        return self.minimum is not None and self.reward < self.minimum


def payees(session: SessionRecord) -> list[Person]:
    """List everyone but the tests. Money that was paid before someone was marked stays on record."""
    return [person for person in session.people if person.row.excluded != TEST or person.sum_of(PAID)]


def total_cost(session: SessionRecord) -> Decimal:
    """Add up rewards and bonuses, paid or not, with the platform's fee and its tax."""
    study = session.study
    costs = (reward_of(study, each) + each.sum_of(PAID) + still_owed(study, each) for each in session.people)
    return cost_with_fees(study.pay, add_up(study, costs))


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
    files, rows = [out / "payments.csv"], [_row(each, person) for each in sessions for person in payees(each)]
    write_table(pd.DataFrame(rows, columns=list(COLUMNS), dtype=object), files[0])
    files += [file for each in sessions if each.study.on_prolific for file in write_bonus_files(each, out)]
    for earlier in out.glob("prolific-approve-*.txt"):
        earlier.unlink()
    approve = next((case.lines for case in cases(sessions) if case.kind == "approve"), [])
    for prolific_study, ids in ids_to_paste(approve).items():
        files.append(out / f"prolific-approve-{prolific_study}.txt")
        write_bytes(files[-1], f"{ids}\n".encode())
    return files


def summary(sessions: Sequence[SessionRecord]) -> Iterator[str]:
    """Say what is still to pay, then describe each session, and then what to do on Prolific."""
    sums: dict[str, Decimal] = {}
    for session in sessions:
        study = session.study
        owed = add_up(study, (still_owed(study, person) for person in session.people))
        sums[study.pay.currency] = sums.get(study.pay.currency, 0) + owed
    shown = [money(owed, currency) for currency, owed in sums.items()]
    yield say("still_to_pay", sums=shown, on_prolific=any(each.study.on_prolific for each in sessions))
    for session in sessions:
        yield from summarise(session)
    for case in cases(sessions):
        yield f"{case.title} ({len(case.lines)}). {case.advice}"
        if case.kind != "approve":  # these are many, and have a file
            yield from (f"  {line.prolific_id or line.participant}: {line.detail}" for line in case.lines)
    yield from (f"WARNING: {warning}" for warning in data_warnings(sessions))


def summarise(session: SessionRecord) -> list[str]:
    """Say in a few lines what one session's people earned, have been paid and are still owed."""
    study, everyone = session.study, session.people
    earners = [person for person in payees(session) if person.earnings.total and not person.is_repeat]
    first, *rest = say(
        "session",
        code=session.code,
        currency=study.pay.currency,
        on_prolific=study.on_prolific,
        people=len(earners),
        total=sum(person.earnings.total for person in earners),
        rewards=sum(reward_of(study, person) for person in everyone),
        cost=total_cost(session),
        paid=sum(person.sum_of(PAID) for person in everyone),
        owed=sum(still_owed(study, person) for person in everyone),
        held=sum(amount for why, each in debts(session).items() if why for _, amount in each),
        listed=sum(person.sum_of(LISTED) for person in everyone),
        repeats=[person.label for person in everyone if person.is_repeat],
        repeat=REPEAT,
        hourly=hourly_pay(session),
        busy=sum(person.ending == IN_PROGRESS for person in earners),
        cut_off=sum(not person.row.ending for person in earners),
    ).split("\n\n")
    return [first, *(f"  {line}" for line in rest)]


def _hourly(study: Study, amount: Decimal, minutes: float) -> Decimal:
    return (amount * 60 / Decimal(minutes)).quantize(study.pay.unit)


def _row(session: SessionRecord, person: Person) -> dict[str, object]:
    study, earned = session.study, person.earnings
    extra = add_up(study, [extra_of(person)]) if person.row.excluded == ERASED else earned.extra
    notes = [person.row.excluded, REPEAT if person.is_repeat else ""]
    notes += [each.reason for each in person.payments if each.kind == EXTRA]
    return {amount: getattr(earned, amount) for amount in (*AMOUNTS, "choice", "apps")} | {
        "extra": extra,
        "erased": earned.extra - extra,
        "held": held_back(study, person),
        "prolific_status": person.row.prolific_status,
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
        "note": "; ".join(filter(None, notes)),
        "prolific_study": person.row.prolific_study,
        "reward": reward_of(study, person) if study.on_prolific else None,
    }
