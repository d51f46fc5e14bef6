"""A log with outcomes: who did each task, and whether it went well."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import nan
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.decoding import note
from dpm_engine.files.footers import without_footer
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import nearest, warn_of_lookalikes
from dpm_engine.files.numbers import is_missing
from dpm_engine.files.reader import require_rows
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key, key, listed, map_distinct, quote, spell
from dpm_engine.files.type_column import find_type_column, mentioned_types
from dpm_engine.files.vocabulary import OUTCOME_HEADINGS, WORKER_HEADINGS
from dpm_engine.market import Indices

_YES = "1 yes y true t pass passed success correct ja j oui sí si sim wahr vrai verdadero waar vero"
_NO = "0 no n false f fail failed failure wrong incorrect nein nee non não falsch faux falso onwaar"
_MEANINGS = dict.fromkeys(_YES.split(), 1.0) | dict.fromkeys(_NO.split(), 0.0)
_NOBODY = ("", "unassigned")


@dataclass(frozen=True, eq=False)
class OutcomeLog:
    """Three arrays with an entry for each task that has a worker and an outcome, in the log's order."""

    source: str
    workers: tuple[str, ...]
    task_types: tuple[str, ...]
    done_by: Indices  # into `workers`
    tasks: Indices  # into `task_types`
    succeeded: np.ndarray


def has_outcomes(sheet: Sheet) -> bool:
    headings = set(map(heading_key, sheet.headings))
    return not (headings.isdisjoint(WORKER_HEADINGS) or headings.isdisjoint(OUTCOME_HEADINGS))


def read_own_types(sheet: Sheet, layout: Layout, hints: set[str]) -> tuple[Sheet, Indices, list[str]]:
    """For a log that comes without values: the table without its footer, each row's type, and the types."""
    known = hints | mentioned_types(
        sheet.only_rows(slice(max(len(sheet.rows) - 30, len(sheet.rows) // 2))), layout.log_type
    )
    sheet = require_rows(without_footer(sheet, lambda row: not known.isdisjoint(map(key, row))))
    column = sheet.named(layout.log_type) if layout.log_type else find_type_column(sheet, hints, "--log-type")
    tasks, names = _distinct_names(sheet, column, [""])
    sheet.only_columns([column]).refuse(tasks < 0, "Give every row a task type.")
    if len(names) > limits.TASK_TYPES:
        raise InputError(
            f"{sheet.source} has more than {limits.TASK_TYPES:,} task types under {sheet.title(column)}, which is "
            "the limit. If the types are in another column, name it with --log-type."
        )
    warn_of_lookalikes(names, "task type", sheet.source)
    order = sorted(range(len(names)), key=lambda place: key(names[place]))
    return sheet, np.argsort(order)[tasks], [names[place] for place in order]


def read_outcomes(sheet: Sheet, tasks: Indices, task_types: Sequence[str], layout: Layout) -> OutcomeLog:
    """`tasks` holds the type of each row of `sheet`."""
    worker = _column(sheet, layout.log_worker, WORKER_HEADINGS, "who did each task", "--log-worker")
    outcome = _column(sheet, layout.outcome, OUTCOME_HEADINGS, "each task's outcome", "--outcome")
    if worker == outcome:
        raise InputError(
            f"{sheet.source}: {sheet.title(worker)} cannot hold both the workers and the outcomes."
        )
    done_by, workers = _distinct_names(sheet, worker, _NOBODY)
    warn_of_lookalikes(workers, "worker", sheet.source)
    scores = _scores(sheet.only_columns([outcome]), layout.success)
    kept = (done_by >= 0) & ~np.isnan(scores)
    if not kept.any():
        raise InputError(
            f"{sheet.source} has no row with both a worker and an outcome. Fill in those columns."
        )
    if not kept.all():
        note(
            f"Note: {np.count_nonzero(~kept):,} of the {len(kept):,} tasks in {sheet.source} have no worker or no "
            f"outcome, and are left out of the prediction. The first is in row {sheet.rows[kept.argmin()]:,}."
        )
    done_by, present = pd.factorize(done_by[kept])
    limits.check(
        sheet.source, len(present) * len(task_types), limits.PAIRS, "pairs of a worker and a task type"
    )
    names = tuple(workers[each] for each in present)
    return OutcomeLog(sheet.source, names, tuple(task_types), done_by, tasks[kept], scores[kept] == 1)


def _column(sheet: Sheet, named: str | None, usual: Sequence[str], what: str, option: str) -> int:
    if named is not None:
        return sheet.named(named)
    for heading in usual:
        if (column := sheet.find([heading])) is not None:
            if heading != usual[0]:
                note(
                    f"Note: in {sheet.source}, {what} is read from {sheet.title(column)}. {option} names another."
                )
            return column
    raise InputError(
        f"{sheet.source} has no column {usual[0]!r}. Name the column of {what} with {option}; "
        f"row {sheet.header_row} has {listed(list(map(sheet.title, range(len(sheet.headings)))))}."
    )


def _distinct_names(sheet: Sheet, column: int, absent: Collection[str]) -> tuple[Indices, list[str]]:
    """Each row's index into the names, which are spelt as they first appear; or -1 for an `absent` one."""
    codes, cells = pd.factorize(sheet.cells[:, column])
    index: dict[str, int] = dict.fromkeys(absent, -1)
    names: list[str] = []
    places = np.empty(len(cells), np.intp)
    for code, cell in enumerate(cells):
        places[code] = index.setdefault(key(cell), len(names))
        if places[code] == len(names):
            names.append(spell(cell))
    return places[codes], names


def _word(cell: Any) -> str:
    """1, 1.0 and 1,00 are one outcome."""
    whole, mark, rest = key(cell).replace(",", ".").partition(".")
    return whole if mark and whole.isdecimal() and not rest.strip("0") else key(cell)


def _scores(column: Sheet, success: Sequence[str]) -> np.ndarray:
    """1 for a success, 0 for a failure and NaN for an empty cell."""
    cells = column.cells[:, 0]
    if not success:
        scores = map_distinct(
            lambda cell: nan if is_missing(cell) else _MEANINGS.get(_word(cell), -1), cells, float
        )
        column.refuse(
            scores < 0,
            "Give outcomes as 1 and 0, yes and no, or true and false; or name those that count as a success "
            "with --success.",
        )
        return scores
    found = {_word(cell): spell(cell) for cell in pd.unique(cells) if not is_missing(cell)}
    wanted = set(map(_word, success))
    for name in success:
        if _word(name) not in found:
            raise InputError(
                f"{column.source} has no outcome {name!r} under {column.title(0)}. "
                f"{nearest(key(name), list(found.values())[:1000])}"
            )
    failures = [quote(name) for word, name in found.items() if word not in wanted]
    note(f"Note: in {column.source}, these outcomes count as failures: {listed(failures) or 'empty cells'}.")
    # A column of ticks has no other way to show a failure.
    empty = nan if failures else 0
    return map_distinct(lambda cell: empty if is_missing(cell) else _word(cell) in wanted, cells, float)
