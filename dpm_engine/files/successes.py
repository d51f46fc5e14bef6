"""A log's column of outcomes as successes and failures."""

import re
from collections.abc import Sequence
from math import nan
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files.dates import is_date
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import nearest, split_names
from dpm_engine.files.notes import say
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import MISSING, key, quote
from dpm_engine.files.vocabulary import OUTCOME_HEADINGS
from dpm_engine.market import Floats

_YES = "1 yes y true t pass passed success correct ja j oui sí si sim wahr vrai verdadero waar vero"
_NO = "0 no n false f fail failed failure wrong incorrect nein nee non não falsch faux falso onwaar"
_MEANINGS = dict.fromkeys(_YES.split(), 1.0) | dict.fromkeys(_NO.split(), 0.0)
_WHOLE = re.compile(r"(\d+)(?:[.,]0*)?(?:e\+?0+)?")
_FILLED = "filled"


def read_successes(column: Sheet, layout: Layout) -> Floats:
    """Return 1 for a success, 0 for a failure, and NaN for a task with no outcome."""
    codes, cells = pd.factorize(column.cells[:, 0])
    words = list(map(_word, cells.tolist()))
    found = {word: cell for word, cell in zip(words, cells, strict=True) if word not in MISSING}
    if layout.success or layout.failure:
        meanings, empty = _named_meanings(column, layout, found, has_empty=not MISSING.isdisjoint(words))
        return np.array([meanings.get(word, empty) for word in words])[codes]
    successes = np.array([nan if word in MISSING else _MEANINGS.get(word, -1) for word in words])[codes]
    column.refuse(successes < 0, say("cell_no_outcome", found=list(found.values())))
    if len(found) == 1 and np.isnan(successes).any():
        column.note("one_outcome", found=list(found.values()))
    good = [cell for word, cell in found.items() if _MEANINGS[word]]
    if good and column.keys[0] not in OUTCOME_HEADINGS:  # such as 'Reopened'
        column.note("assumed_success", good=good)
    return successes


def says_yes_or_no(cells: list[Any]) -> bool:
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
    rest = nan if good and bad else 0.0 if good else 1.0
    others = [cell for word, cell in found.items() if word not in named]
    ticks = len(found) == 1  # such a column has no other way to show the opposite
    if others or ticks:
        column.note("other_outcomes", others=others, good=bool(good), bad=bool(bad))
    return dict.fromkeys(found, rest) | named, rest if ticks else nan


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
