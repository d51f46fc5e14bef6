"""What the page of payments shows."""

from collections.abc import Iterable
from decimal import Decimal
from time import gmtime, strftime
from typing import Any

from dpm_engine.payments.bonus_lists import bonus_lines, coming_lists, list_of, open_list
from dpm_engine.payments.owed import hourly_pay, total_cost
from dpm_engine.payments.prolific_cases import cases, ids_to_paste
from dpm_engine.payments.settlement import Amounts, add_up, payable, reward_of, still_owed
from dpm_engine.storage.records import SessionRecord
from dpm_engine.storage.stored import PAID, TEST
from dpm_engine.storage.submissions import Listing
from dpm_experiment.console.snapshot import Snapshot
from dpm_experiment.console.text import money

BEFORE_BONUSES = ("conflict", "automation", "approve", "return")  # the other cases stand below the list


def payments(snapshot: Snapshot) -> dict[str, Any]:
    session, study = snapshot.session, snapshot.session.study
    people, pay = session.people, hourly_pay(session)
    found = cases(snapshot.sessions)

    def total(amounts: Iterable[Decimal]) -> str:
        return money(study, add_up(study, amounts))

    numbers = {each.list_number for person in people for each in person.payments if each.kind == PAID} - {0}
    paid_lists = {number: [amount for _, amount in list_of(session, number)] for number in sorted(numbers)}
    return _list(session) | {
        "busy": sum(person.row.consented and not person.row.ending for person in people),
        "repeats": [person.id for person in people if person.is_repeat],
        "paid_tests": [
            (person.id, total([person.sum_of(PAID)]))
            for person in people
            if person.row.excluded == TEST and person.sum_of(PAID)
        ],
        "cost": money(study, total_cost(session)),
        "rewards": total(reward_of(study, person) for person in people),
        "paid": total(person.sum_of(PAID) for person in people),
        "owed": total(still_owed(study, person) for person in people),
        "owed_elsewhere": [
            (each.code, money(each.study, owed))
            for each in snapshot.sessions
            if each is not session and (owed := add_up(each.study, (due for _, due in payable(each))))
        ],
        "hourly": money(study, pay.total) if pay else "–",
        "paid_lists": [(number, len(amounts), total(amounts)) for number, amounts in paid_lists.items()],
        "files": _files(session.listing),
        "to_do": [case for case in found if case.kind in BEFORE_BONUSES],
        "to_know": [case for case in found if case.kind not in BEFORE_BONUSES],
        "to_approve": next((ids_to_paste(case.lines) for case in found if case.kind == "approve"), {}),
    }


def _files(listing: Listing) -> list[dict[str, Any]]:
    return [
        {
            "number": file.number,
            "name": file.source,
            "rows": len(file.submissions),
            "latest": strftime("%Y-%m-%d %H:%M:%S UTC", gmtime(file.latest)) if file.latest else "",
            "counts": any(file is each for each in listing.newest),
        }
        for file in listing.files
    ]


def _list(session: SessionRecord) -> dict[str, Any]:
    """Describe the open list, or else the next one."""
    study, number, coming = session.study, open_list(session), coming_lists(session)
    amounts: Amounts = list_of(session, number) if number else coming[0] if coming else []
    due = {person.id: amount for each in coming for person, amount in each}
    return {
        "number": number,
        "amounts": [(person.id, person.label, money(study, amount)) for person, amount in amounts],
        "list_total": money(study, add_up(study, (amount for _, amount in amounts))),
        "lines": bonus_lines(amounts) if number else "",
        "prolific_study": amounts[0][0].row.prolific_study if amounts else "",
        "later": len(due.keys() - {person.id for person, _ in amounts}),
        "outdated": [person.id for person, amount in amounts if amount > due.get(person.id, 0)],
    }
