"""Ranks instead of values: 1, 2, 3, or 1st, 2nd, 3rd, or columns of first and second choices."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from dpm_engine.files import limits
from dpm_engine.files.layout import Layout
from dpm_engine.files.numbers import guess_numbers, holds_numbers, is_number
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import is_missing, key, spell
from dpm_engine.files.values.forms import short_heading
from dpm_engine.files.values.roster import NEVER
from dpm_engine.files.vocabulary import TYPE_HEADINGS
from dpm_engine.market import Floats

_PLACES = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"]
_PLACE = rf"\d{{1,4}}(?=st|nd|rd|th)|\b(?:{'|'.join(_PLACES)})"
_NOUN = "choice|preference|pick|priority|rank"
_ORDINAL = re.compile(rf"({_PLACE})(?:st|nd|rd|th)?(?: (?:{_NOUN}|place))?")
_COUNTER = re.compile(rf"({_PLACE}|\d{{1,4}})(?:st|nd|rd|th)?")


def ranks_to_values(body: Sheet, ranks: Floats) -> Floats:
    count = ranks.shape[1]
    body.refuse((ranks < 1) | (ranks > count), f"Give a rank from 1 to {count}, the number of task types.")
    body.note("ranks", count=count)
    return count + 1 - ranks


def warn_of_ranks(body: Sheet, numbers: Floats) -> None:
    """Warn if most rows hold 1, 2, 3 in some order, perhaps with the last places empty or tied."""
    ordered = np.sort(numbers[:1000], axis=1)
    places = np.arange(1, ordered.shape[1] + 1)
    exact = ((ordered == places) | np.isnan(ordered)).all(axis=1)
    possible = (ordered[:, 0] == 1) & ~(ordered > places).any(axis=1)
    if len(places) > 1 and possible.mean() >= 0.8 and exact.mean() >= 0.5:
        body.note("like_ranks")


def _place(counter: str) -> int:
    return int(counter) if counter.isdecimal() else _PLACES.index(counter) + 1


def from_ordinals(sheet: Sheet) -> Sheet | None:
    """Turn cells such as '2nd' into numbers. None if the table has no such ranks."""

    def rank(cell: Any) -> Any:
        return _place(found[1]) if (found := _ORDINAL.fullmatch(key(cell))) else cell

    def holds_ordinals(column: int) -> bool:
        cells = [cell for cell in sheet.entries(column, 8) if cell != NEVER]
        return 2 * sum(rank(cell) != cell for cell in cells) > len(cells)

    columns = list(filter(holds_ordinals, sheet.places[1:]))
    return sheet.converted(columns, rank) if len(columns) > 1 else None  # one alone is a shift or a floor


def from_choices(sheet: Sheet, layout: Layout, mentioned: Collection[str]) -> tuple[Sheet, list[str]] | None:
    """Turn cells that name task types, best first, into a column of ranks for each type, and name those columns."""
    for columns in _counted_columns(sheet):
        if layout.choices or _holds_choices(sheet, columns, layout, mentioned):
            return _spread(sheet, columns, sheet.cells[:, columns].tolist())
    for column in sheet.places[1:]:  # Microsoft Forms ranks in one cell: "billing;technical;returns;"
        cells = list(map(spell, sheet.sample(column, 20)))
        orders = {tuple(cell.split(";")) for cell in cells}
        if all(cell.endswith(";") for cell in cells) and len(orders) > 1 == len(set(map(frozenset, orders))):
            return _spread(sheet, [column], [cell.split(";") for cell in sheet.text(column)])
    if layout.choices:
        raise sheet.error("no_choices")
    return None


def _counted_columns(sheet: Sheet) -> list[list[int]]:
    """Find each set of headings that differ only in a counter from 1. The longest comes first."""
    sets = defaultdict(list)
    for column, heading in enumerate(key(each[:300]) for each in sheet.headings):
        for at, found in enumerate(_COUNTER.finditer(heading)):
            sets[heading[: found.start()] + heading[found.end() :]].append((_place(found[1]), column))
            if not at and re.search(_NOUN, heading):  # 'First choice' goes with 'Second choice (optional)'
                sets[_NOUN].append((_place(found[1]), column))
    counted = (zip(*sorted(each), strict=True) for each in sets.values() if len(each) > 1)
    whole = [list(columns) for places, columns in counted if places == tuple(range(1, len(places) + 1))]
    return sorted(whole, key=len, reverse=True)


def _holds_choices(sheet: Sheet, columns: list[int], layout: Layout, mentioned: Collection[str]) -> bool:
    """Tell whether counted columns hold first and later choices. Refuse them if they could also be task types."""
    heading = key(short_heading(sheet.headings[columns[0]])[1])
    rows = [[key(cell) for cell in row if not is_missing(cell)] for row in sheet.cells[:1000, columns]]
    entries, cells = set().union(*rows), sum(map(len, rows))
    numeric = any(map(is_number, entries))
    headed = bool(re.search(_NOUN, heading) or _ORDINAL.fullmatch(heading))
    if headed and entries and not numeric:
        return True
    named = layout.type_columns or any(key(sheet.headings[column]) in mentioned for column in columns)
    if named or 4 * sum(len(set(row)) < len(row) for row in rows) > len(rows):  # a few may be slips
        return False
    if not entries.isdisjoint(mentioned):
        return True
    if numeric:
        fractions = (guess_numbers(sheet.only_columns(columns)) % 1 > 0).any()
        varied = len(entries) > min(cells / 2, 3 * len(columns))
        typed = varied and heading.rstrip("1 _") in TYPE_HEADINGS  # as in 'Type 1'
        if typed or heading == "1" or (layout.ranks and not headed) or fractions:
            return False
    elif len(entries) == cells and any(holds_numbers(sheet, column) for column in sheet.places[1:]):
        return False  # such as two lines of an address
    partial = cells < len(rows) * len(entries)
    raise sheet.error("types_or_choices", columns=columns, numeric=numeric, partial=partial)


def _spread(sheet: Sheet, columns: list[int], choices: list[list[str]]) -> tuple[Sheet, list[str]]:
    """Replace `columns` by one for each type that someone chose, in alphabetical order."""
    spelt = {key(name): spell(name) for row in reversed(choices) for name in row if not is_missing(name)}
    limits.check(sheet.source, len(spelt), limits.TASK_TYPES, "task types")
    limits.check(sheet.source, len(spelt) * len(choices), limits.CELLS, "cells")
    index = {name: place for place, name in enumerate(sorted(spelt))}
    ranks = np.full((len(choices), len(index)), "", dtype=object)
    twice = np.zeros(len(choices), bool)
    for row, names in enumerate(choices):
        for place, name in enumerate(names):
            if not is_missing(name):
                twice[row] |= ranks[row, index[key(name)]] != ""
                ranks[row, index[key(name)]] = str(place + 1)
    sheet.only_columns(columns[:1]).refuse(twice, "This row chooses a type twice. Give each type one place.")
    sheet.note("choices", columns=columns)
    rest, types = sheet.without_columns(columns), [spelt[name] for name in index]
    origins = np.append(rest.columns, np.full(len(index), sheet.columns[columns[0]]))
    cells = np.hstack([rest.cells, ranks])
    return replace(rest, headings=rest.headings + types, cells=cells, columns=origins), types
