"""Prolific's demographics under the exports' anonymous IDs."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.payments.prolific import read_demographics
from dpm_engine.publishing.tables import text_table
from dpm_engine.schema import REPORT_COLUMNS, Column
from dpm_engine.storage.records import SessionRecord
from dpm_engine.text import count

_KEY = ("session", "participant")


@dataclass(frozen=True)
class Demographics:
    table: pd.DataFrame  # of text, in the exports' order and not the file's, which follows Prolific's records
    missing: int  # participants whom the file lacks
    unused: int  # people in the file who have no row

    @property
    def columns(self) -> dict[str, Column]:
        answers = {
            name: Column(name, _kind(self.table[name]), f"From Prolific: {name.replace('_', ' ')}.")
            for name in self.table.columns[len(_KEY) :]
        }
        return {name: REPORT_COLUMNS[name] for name in _KEY} | answers

    def __str__(self) -> str:
        answers = ", ".join(self.table.columns[len(_KEY) :])
        return (
            f"Demographics of {count(len(self.table), 'participant')}: {answers}.\n"
            f"Participants who are not in Prolific's file: {self.missing:,}. "
            f"People in the file who did not consent or are not in the data: {self.unused:,}."
        )


def join_demographics(
    sessions: Sequence[SessionRecord], files: Sequence[Path], encoding: str | None = None
) -> Demographics:
    """Make one row per person who consented and is in one of Prolific's `files`, but no test and nobody erased."""
    answers = read_demographics(files, encoding)
    names = list(dict.fromkeys(name for each in answers.values() for name in each))
    renamed = {name: f"prolific_{name}" if name in REPORT_COLUMNS else name for name in names}
    everyone = ((session, person) for session in sessions for person in session.people)
    people = [(session, each) for session, each in everyone if each.row.consented and not each.row.excluded]
    rows = [
        {"session": session.code, "participant": person.id}
        | {renamed[name]: answer for name, answer in answers[person.label.casefold()].items()}
        for session, person in people
        if person.label and person.label.casefold() in answers
    ]
    if not rows:
        raise InputError(
            f"Nobody in {', '.join(map(str, files))} took part in this study. Give the file of the Prolific "
            "study that led to this server."
        )
    unused = answers.keys() - {"", *(person.label.casefold() for _, person in people)}
    return Demographics(text_table([*_KEY, *renamed.values()], rows), len(people) - len(rows), len(unused))


def _kind(answers: pd.Series) -> type[str] | type[int]:
    return int if answers.str.fullmatch(r"|0|[1-9][0-9]{0,8}").all() else str
