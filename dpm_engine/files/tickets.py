"""A log with several rows for one ticket. Such rows share an outcome, which would pass for skill.

A heading cannot tell a ticket's number from a customer's. The task type can: it stays the same from one row of a
ticket to the next, far more often than by chance. A ticket whose type was corrected keeps its worker and outcome.
"""

import re
from itertools import groupby

import numpy as np
import pandas as pd

from dpm_engine.files import vocabulary
from dpm_engine.files.dates import date_columns, is_date, likeliest, read_moments
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import name_codes
from dpm_engine.files.numbers import guess_numbers, holds_numbers
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import spell
from dpm_engine.market import Indices

_MOST_UPDATES = 50  # rows per ticket, on average; a column with more holds categories
_STRAY = 0.01  # a share of the rows too small to change a result
_TIME = re.compile(r".*\d:\d\d.*|\d{5}[.,]\d+|(\d+ ?[dhms][a-z]* ?){1,4}", re.IGNORECASE)


def one_row_per_ticket(sheet: Sheet, types: int, layout: Layout) -> Sheet:
    """Keep each ticket's last row if the user named the tickets. `types` is the column of task types."""
    if layout.ticket is None:
        if len(sheet.rows) and not layout.keep_repeats:
            _refuse_repeats(sheet, types, layout)
        return sheet
    if (column := sheet.named(layout.ticket)) == types:
        raise sheet.error("two_roles", column=column, roles="tickets and their types")
    tickets = name_codes(sheet.cells[:, column])
    if empty := np.count_nonzero(tickets < 0):
        sheet.note("no_ticket", count=int(empty), column=column)
    repeated = np.flatnonzero(pd.Series(tickets).duplicated(keep=False) & (tickets >= 0))
    if not len(repeated):
        return sheet
    earlier, rule = _earlier_rows(sheet.only_rows(repeated), tickets[repeated], layout.date_order)
    sheet.note("merged_tickets", count=len(earlier), total=len(tickets), rule=rule)
    return sheet.without_rows(repeated[earlier].tolist())


def _earlier_rows(sheet: Sheet, tickets: Indices, order: str | None) -> tuple[Indices, str]:
    """Find the rows that a later one replaces. Trackers list the newest first, so dates decide if they differ."""

    def earlier(rows: Indices) -> Indices:
        return np.sort(rows[pd.Series(tickets[rows]).duplicated(keep="last").to_numpy()])

    again, before = _repeats(tickets)
    for column in date_columns(sheet):
        cells = sheet.cells[:, column]
        readings = likeliest(read_moments(cells, order)) if (cells[again] != cells[before]).any() else []
        if readings and not np.isnan(readings[0]).any():
            choices = [earlier(times.argsort(kind="stable")) for times in readings]
            if not np.array_equal(choices[0], choices[-1]):
                raise sheet.error("unordered_tickets", column=column)
            return choices[0], f"latest row by {sheet.title(column)}"
    return earlier(np.arange(len(tickets))), "last row"


def _refuse_repeats(sheet: Sheet, types: int, layout: Layout) -> None:
    """Refuse a column of tickets that repeat. A few repeats, or repeats beside distinct IDs, get a warning."""
    worker = sheet.chosen(layout.log_worker, vocabulary.WORKER_HEADINGS)
    outcome = sheet.chosen(layout.outcome, vocabulary.OUTCOME_HEADINGS)
    taken = {types, *worker, *outcome, *sheet.chosen(layout.effort, ()), *date_columns(sheet)}
    known = [types], worker, outcome
    headed = [column for column in sheet.headed(vocabulary.TICKET_HEADINGS) if column not in taken]
    others = [c for c in sheet.places if c not in {*taken, *headed} and _may_hold_tickets(sheet, c, types)]
    # Hashes are far quicker to compare than a million texts.
    hashes = {c: np.fromiter(map(hash, sheet.cells[:, c]), np.int64) for c in headed + others}
    counts = {column: len(pd.unique(each[each != hash("")])) for column, each in hashes.items()}
    whole = [c for c in hashes if not re.search("[.,]", str(sheet.cells[0, c]))]  # an amount is no ID
    distinct = {column for column in whole if counts[column] == len(sheet.rows)}
    for column in (c for c in hashes if counts[c] < len(sheet.rows) <= _MOST_UPDATES * counts[c]):
        again, earlier = _repeats(hashes[column], empty=hash(""))
        traits = (name_codes(sheet.cells[:, c[0]]) if c else 0 * sheet.rows for c in known)
        likely, sure = _are_tickets(again, earlier, counts[column], column in headed, *traits)
        # A distinct 'ID' may count the updates of a repeated 'ticket'.
        rivals = headed[: headed.index(column)] if column in headed else hashes
        facts = {"column": column, "rows": [*earlier[:1], *again[:1]], "count": len(again)}
        if sure and len(again) >= max(2, _STRAY * len(sheet.rows)) and distinct.isdisjoint(rivals):
            raise sheet.error("repeated_tickets", sure=True, **facts)
        if likely:
            sheet.note("repeated_tickets", sure=False, **facts)


def _may_hold_tickets(sheet: Sheet, column: int, types: int) -> bool:
    """Tell codes such as INC0012, KXQZT or 10234, or any text in runs, from times, amounts and words."""
    start, heading = sheet.only_rows(slice(500)), sheet.headings[column]
    cells = list(map(spell, start.sample(column, 500)))
    times = sum(bool(is_date(each) or _TIME.fullmatch(each)) for each in cells[:20])
    measured = 2 * times >= len(cells[:20]) or vocabulary.says_duration(heading)
    if measured or vocabulary.is_row_number(heading, serial=False):
        return False
    if holds_numbers(start, column):
        # Tasks of nearly equal length or price are often of one type. Tickets with neighbouring numbers are not.
        rows = np.unique(guess_numbers(start.only_columns([column])), return_index=True)[1]
        in_order = abs(np.sign(np.diff(rows)).sum()) >= 0.8 * (len(rows) - 1)
        return in_order or not _agree(name_codes(start.cells[:, types]), rows[1:], rows[:-1], chance=1)
    runs = [cell for cell, _ in groupby(cells)]
    coded = 4 * sum(bool(re.search(r"\d", cell)) and cell.count(" ") < 3 for cell in cells) >= 3 * len(cells)
    return coded or len(set(map(len, cells))) == 1 or 0.9 * len(runs) <= len(set(runs)) < 0.9 * len(cells)


def _repeats(codes: Indices, empty: int = -1) -> tuple[Indices, Indices]:
    """Find the rows that repeat a code, and for each the row before it with that code."""
    rows = np.flatnonzero(pd.Series(codes).duplicated(keep=False).to_numpy() & (codes != empty))
    before = pd.Series(rows).groupby(codes[rows]).shift(fill_value=-1).to_numpy()
    return rows[before >= 0], before[before >= 0]


def _are_tickets(again: Indices, earlier: Indices, count: int, headed: bool, *traits: Indices) -> list[bool]:
    """Judge whether `count` entries may be tickets, and surely are. `traits` has the types, workers and outcomes."""
    types, workers, _ = traits
    one_type, one_worker, one_outcome = (_agree(each, again, earlier) for each in traits)
    alias = (one_worker and count <= workers.max() + 2) or count <= 2 * (types.max() + 1) < len(again)
    if alias or not len(again):  # another name for the workers, or for the types
        return [False, False]
    # A product's code also keeps its type, but its many rows are scattered over the log and the workers.
    together = headed or one_worker or len(again) <= count or np.median(again - earlier) < count / 4
    sure = (one_type and together) or (one_worker and one_outcome) or (headed and len(again) < 3 * count)
    return [one_type or sure, sure]


def _agree(codes: Indices, rows: Indices, earlier: Indices, chance: float = 1e-4) -> bool:
    """Tell whether `rows` mostly have the codes of the `earlier` rows, and hardly by luck (Chernoff's bound)."""
    luck = np.square(np.bincount(codes + 1) / len(codes)).sum()
    share = np.count_nonzero(codes[rows] == codes[earlier]) / max(len(rows), 1)
    if luck == 1 or share < (1 + luck) / 2:
        return False
    divergence = share * np.log(share / luck) + (share < 1 and (1 - share) * np.log((1 - share) / (1 - luck)))
    return bool(np.exp(-len(rows) * divergence) < chance)
