"""A log with outcomes: who did each task, and whether it went well."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.dates import date_columns, is_date, likeliest, read_days
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import distinct_names, nearest, split_names, warn_of_lookalikes
from dpm_engine.files.notes import say
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import MISSING, is_missing, key, map_distinct, quote
from dpm_engine.files.vocabulary import OUTCOME_HEADINGS, WORKER_HEADINGS, means_nobody, says_date
from dpm_engine.market import Floats, Indices

_YES = "1 yes y true t pass passed success correct ja j oui sí si sim wahr vrai verdadero waar vero"
_NO = "0 no n false f fail failed failure wrong incorrect nein nee non não falsch faux falso onwaar"
_MEANINGS = dict.fromkeys(_YES.split(), 1.0) | dict.fromkeys(_NO.split(), 0.0)
_WHOLE = re.compile(r"(\d+)(?:[.,]0*)?(?:e\+?0+)?")
_FILLED = "filled"


@dataclass(frozen=True, eq=False)
class OutcomeLog:
    """Arrays with an entry for each task that has a worker and an outcome, in the log's order."""

    source: str
    workers: tuple[str, ...]
    task_types: tuple[str, ...]
    done_by: Indices  # into `workers`
    tasks: Indices  # into `task_types`
    succeeded: np.ndarray
    days: Indices | None = None  # since 1970, or -1 for a task with no date
    span_days: int | None = None  # from the first date to the last; None if day and month could be swapped


def has_outcomes(sheet: Sheet) -> bool:
    return bool(sheet.headed(WORKER_HEADINGS) and sheet.headed(OUTCOME_HEADINGS))


def read_outcomes(sheet: Sheet, tasks: Indices, task_types: Sequence[str], layout: Layout) -> OutcomeLog:
    """Read who did each task and how it went. `tasks` holds the type of each row of `sheet`."""
    worker = _find_column(sheet, layout.log_worker, WORKER_HEADINGS, "--log-worker")
    outcome = _find_column(sheet, layout.outcome, OUTCOME_HEADINGS, "--outcome")
    if worker == outcome:
        raise sheet.error("two_roles", column=worker, roles="workers and the outcomes")
    done_by, workers = _read_workers(sheet, worker, layout)
    successes = _read_successes(sheet.only_columns([outcome]), layout)
    if not (kept := (done_by >= 0) & ~np.isnan(successes)).any():
        raise sheet.error("no_outcomes")
    if not kept.all():
        sheet.note("tasks_left_out", rows=np.flatnonzero(~kept).tolist(), total=len(kept))
    done_by, present = pd.factorize(done_by[kept])
    limits.check(sheet.source, len(present) * len(task_types), limits.PAIRS, "pairs of a worker and a type")
    names, succeeded = tuple(workers[each] for each in present), successes[kept] == 1
    dates = _read_dates(sheet, outcome, kept, layout)
    return OutcomeLog(sheet.source, names, tuple(task_types), done_by, tasks[kept], succeeded, *dates)


def _find_column(sheet: Sheet, named: str | None, usual: Sequence[str], option: str) -> int:
    """Take the named column, or else the first with a `usual` heading whose cells fit."""
    if named is not None:
        return sheet.named(named)
    what = "who did each task" if usual is WORKER_HEADINGS else "each task's outcome"
    if not (headed := [column for heading in usual if (column := sheet.find([heading])) is not None]):
        raise sheet.error("no_column", usual=usual[0], what=what, option=option)
    if sheet.keys[headed[0]] == usual[0]:
        return headed[0]
    fits = _says_yes_or_no if usual is OUTCOME_HEADINGS else lambda cells: 1 < len(set(cells)) < len(cells)
    column = next((each for each in headed if fits(sheet.entries(each, 1000))), headed[0])
    sheet.note("column_used", what=what, column=column, option=option)
    return column


def _read_workers(sheet: Sheet, column: int, layout: Layout) -> tuple[Indices, list[str]]:
    """Return each row's index into the names, which is -1 unless one worker did the task, and the names."""
    done_by, names = distinct_names(sheet, column)
    known = set(map(key, names))
    given = {key(name): name for name in split_names(layout.nobody, lambda name: key(name) in known)}
    if wrong := min(given.keys() - known, default=None):
        near = nearest(wrong, names)
        raise sheet.error("no_such_entry", what=repr(given[wrong]), column=column, nearest=near)
    nobody = {place: name for place, name in enumerate(names) if key(name) in given or means_nobody(name)}
    if nobody:
        sheet.note("nobody", column=column, names=list(nobody.values()))
    people = {place: name for place, name in enumerate(names) if place not in nobody}
    warn_of_lookalikes(sheet, list(people.values()), "worker")
    if joint := _joint_names(sheet, people):
        shared = np.count_nonzero(np.isin(done_by, joint))
        sheet.note("shared_tasks", count=int(shared), names=[names[place] for place in joint])
    return np.where(np.isin(done_by, [*nobody, *joint]), -1, done_by), names


def _joint_names(sheet: Sheet, names: dict[int, str]) -> list[int]:
    """Find the names that hold two or more of the others, whatever joins them."""
    spelt = {place: tuple(re.findall(r"\w+", key(name))[:40]) for place, name in names.items()}
    known, joint = set(spelt.values()), []
    for place, words in spelt.items():
        spans = [(i, j) for i, j in combinations(range(len(words) + 1), 2) if words[i:j] in known]
        if any(j <= k and words[i:j] != words[k:m] for (i, j), (k, m) in combinations(spans, 2)):
            if re.fullmatch(r"\w+[ .-]\w+", names[place]):  # Ann Lee may work beside Ann and Lee
                sheet.note("one_or_two", name=names[place])
            else:
                joint.append(place)
    return joint


def _read_dates(sheet: Sheet, outcome: int, kept: np.ndarray, layout: Layout) -> tuple[Any, int | None]:
    """Return the `days` and the `span_days` of an `OutcomeLog`."""
    if (column := sheet.named(layout.date) if layout.date else _find_date_column(sheet, outcome)) is None:
        return None, None
    dates = sheet.only_columns([column]).only_rows(kept)
    days, *other = likeliest(read_days(dates.cells[:, 0], layout.date_order))
    wrong = np.isnan(days)
    if layout.date or layout.date_order:
        wrong[wrong] = ~map_distinct(is_missing, dates.cells[wrong, 0], bool)
        dates.refuse(wrong, f"Give a {layout.date_order or 'full'} date, or one such as 2026-03-21.")
    if np.isnan(days).all():
        return None, None
    if other:
        sheet.note("date_order", column=column)
    span = None if other else int(np.nanmax(days) - np.nanmin(days)) + 1
    return np.nan_to_num(days, nan=-1).astype(np.intp), span


def _find_date_column(sheet: Sheet, outcome: int) -> int | None:
    """Take the fullest, as a date of closing may be empty just where a task failed. Of equals, the most varied."""
    spread = sheet.spread(1000)
    dates = {column: spread.entries(column, 1000) for column in date_columns(spread) if column != outcome}
    full = [column for column, cells in dates.items() if len(cells) >= 0.9 * len(spread.rows)]
    column = max(full, key=lambda each: (len(dates[each]), len(set(dates[each]))), default=None)
    if column is not None and len(dates) > 1:
        sheet.note("column_used", what="each task's date", column=column, option="--date")
    unread = [each for each in sheet.places if says_date(sheet.headings[each]) and each != outcome]
    if column is None and unread:
        sheet.note("dates_unused", column=unread[0])
    return column


def _read_successes(column: Sheet, layout: Layout) -> Floats:
    """Return 1 for a success, 0 for a failure, and NaN for a task with no outcome."""
    codes, cells = pd.factorize(column.cells[:, 0])
    words = list(map(_word, cells.tolist()))
    found = {word: cell for word, cell in zip(words, cells, strict=True) if word not in MISSING}
    if layout.success or layout.failure:
        meanings, empty = _named_meanings(column, layout, found, has_empty=not MISSING.isdisjoint(words))
        return np.array([meanings.get(word, empty) for word in words])[codes]
    successes = np.array([np.nan if word in MISSING else _MEANINGS.get(word, -1) for word in words])[codes]
    column.refuse(successes < 0, say("cell_no_outcome", found=list(found.values())))
    if len(found) == 1 and np.isnan(successes).any():
        column.note("one_outcome", found=list(found.values()))
    good = [cell for word, cell in found.items() if _MEANINGS[word]]
    if good and column.keys[0] not in OUTCOME_HEADINGS:  # such as 'Reopened'
        column.note("assumed_success", good=good)
    return successes


def _says_yes_or_no(cells: list[Any]) -> bool:
    return bool(cells) and all(_word(cell) in _MEANINGS for cell in cells)


def _word(cell: Any) -> str:
    """Spell 1, 1.0, 1,00 and 1E+00 as one outcome."""
    whole = _WHOLE.fullmatch(text := key(cell))
    return whole[1] if whole else text


def _named_meanings(
    column: Sheet, layout: Layout, found: dict[str, Any], has_empty: bool
) -> tuple[dict[str, float], float]:
    """Return the meaning of each outcome, and of an empty cell. One that was not named is of the other kind."""
    good, bad = (_named_outcomes(column, names, found) for names in (layout.success, layout.failure))
    if both := sorted(good & bad):
        raise InputError(f"{quote(both[0])} is given as a success and as a failure. Give it as one.")
    named = dict.fromkeys(good, 1.0) | dict.fromkeys(bad, 0.0)
    if _FILLED in named and _FILLED not in found:  # an order may also be "Filled"
        if len(named) == 1:
            _check_filled(column, found, has_empty, success=bool(good))
        column.note("filled", success=named[_FILLED] == 1)
        return dict.fromkeys(found, named[_FILLED]) | named, 1 - named[_FILLED]
    rest = np.nan if good and bad else 0.0 if good else 1.0
    others = [cell for word, cell in found.items() if word not in named]
    ticks = len(found) == 1  # such a column has no other way to show the opposite
    if others or ticks:
        column.note("other_outcomes", others=others, good=bool(good), bad=bool(bad))
    return dict.fromkeys(found, rest) | named, rest if ticks else np.nan


def _check_filled(column: Sheet, found: dict[str, Any], has_empty: bool, success: bool) -> None:
    """Refuse 'no' beside other entries, or 'Open' among dates, which fills a cell and means the opposite."""
    entries = list(found.items())[:2000]
    dated = 2 * sum(is_date(cell) for _, cell in entries) > len(entries)
    for word, cell in entries:
        if (dated and not is_date(cell)) or (len(entries) > 1 and _MEANINGS.get(word) == 0):
            raise column.error("stand_in", entry=str(cell)[:60], success=success)
    if not (found and has_empty):
        raise column.error("all_filled", any=bool(found))


def _named_outcomes(column: Sheet, given: Sequence[str], found: dict[str, Any]) -> set[str]:
    names = split_names(given, lambda name: _word(name) in found)
    if wrong := [name for name in names if _word(name) not in found and key(name) != _FILLED]:
        near = nearest(key(wrong[0]), list(map(str, found.values())))
        raise column.error("no_such_entry", what=f"outcome {wrong[0]!r}", column=0, nearest=near)
    return set(map(_word, names))
