"""Payment lists: those that the console stores, and the pieces into which Prolific needs them cut."""

from collections import defaultdict
from decimal import Decimal
from pathlib import Path

import pandas as pd

from dpm_engine.files import write_bytes, write_table
from dpm_engine.payments.settlement import Amounts, payable
from dpm_engine.storage.records import SessionRecord
from dpm_engine.storage.stored import LISTED
from dpm_engine.study.config import Study

MAX_BONUS_LINES = 200


def open_list(session: SessionRecord) -> int:
    """Find the number of the payment list that is neither paid nor discarded, or 0."""
    return next((each.list_number for p in session.people for each in p.payments if each.kind == LISTED), 0)


def list_of(session: SessionRecord, number: int) -> Amounts:
    return [
        (person, Decimal(each.amount))
        for person in session.people
        for each in person.payments
        if each.list_number == number
    ]


def coming_lists(session: SessionRecord) -> list[Amounts]:
    """Draw up the lists for those whose study has ended. Each is paid or refused as a whole."""
    return split(
        session.study, [(person, amount) for person, amount in payable(session) if person.row.ending]
    )


def split(study: Study, amounts: Amounts) -> list[Amounts]:
    """Cut amounts into lists. Prolific takes a short one, for one of its studies at a time."""
    by_study: dict[str, Amounts] = defaultdict(list)
    for person, amount in amounts:
        by_study[person.row.prolific_study].append((person, amount))
    most = MAX_BONUS_LINES if study.on_prolific else len(amounts)
    return [each[at : at + most] for each in by_study.values() for at in range(0, len(each), most)]


def bonus_lines(amounts: Amounts) -> str:
    """Write the lines for Prolific's bulk bonus box."""
    return "".join(f"{person.label},{amount}\n" for person, amount in amounts)


def write_list(study: Study, amounts: Amounts, file: Path) -> None:
    if study.on_prolific:
        write_bytes(file, bonus_lines(amounts).encode())
        return
    rows = [(person.label, person.id, amount, study.pay.currency) for person, amount in amounts]
    write_table(pd.DataFrame(rows, columns=["label", "participant", "amount", "currency"]), file)


def write_bonus_files(session: SessionRecord, out: Path) -> list[Path]:
    """Write a session's bonus lists under its code, so that paying a later session never pays this one again."""
    stem, lists = f"prolific-bonuses-{session.code}", split(session.study, payable(session))
    files = {out / f"{stem}.csv": lists[0] if lists else []}
    if len(lists) > 1:
        files = {
            out / f"{stem}-{number}-{each[0][0].row.prolific_study or 'unknown-study'}.csv": each
            for number, each in enumerate(lists, 1)
        }
    for earlier in {*out.glob(f"{stem}.csv"), *out.glob(f"{stem}-[0-9]*.csv")} - files.keys():
        earlier.unlink()  # it would pay the same people again
    for file, amounts in files.items():
        write_list(session.study, amounts, file)
    return list(files)
