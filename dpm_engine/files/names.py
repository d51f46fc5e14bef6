"""Names of workers and task types: each must be distinct, and other files must use the same ones."""

from collections.abc import Callable, Sequence
from difflib import get_close_matches

import numpy as np
from numpy.typing import NDArray

from dpm_engine.errors import InputError, suggest
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import key, map_distinct, quote

TYPE_HEADINGS = ("task", "type", "task_type")


def require_distinct(names: Sequence[str], noun: str, source: str, address: Callable[[int], str]) -> None:
    seen: dict[str, int] = {}
    for place, name in enumerate(names):
        if not name:
            raise InputError(f"{source}, cell {address(place)} is empty. Give the {noun} a name.")
        if (first := seen.setdefault(key(name), place)) != place:
            raise InputError(
                f"{source}, cell {address(place)}: the {noun} {quote(name)} is a duplicate of "
                f"{quote(names[first])} in {address(first)}. Remove one, or give each its own name."
            )


def read_types(table: Sheet, task_types: Sequence[str]) -> tuple[NDArray[np.intp], int]:
    """Each row's task type, as an index into `task_types`, and the column that held them."""
    columns = [column for heading in TYPE_HEADINGS if (column := table.find([heading])) is not None]
    if not columns:
        raise InputError(
            f"{table.source} has no column 'task' or 'type'. Give that heading to the column of task types; "
            f"row {table.header_row} has {', '.join(map(quote, table.headings[:8]))}."
        )
    index = {key(name): place for place, name in enumerate(task_types)}
    found = {
        column: map_distinct(lambda cell: index.get(key(cell), -1), table.cells[:, column], np.intp)
        for column in columns
    }
    # Where there are both, `task` often holds a serial number.
    column = min(found, key=lambda each: np.count_nonzero(found[each] < 0))
    types = found[column]
    if len(unknown := np.flatnonzero(types < 0)):
        name = key(table.cells[unknown[0], column])[:200]
        remedy = f"The values have no such task type. {_nearest(name, task_types)}"
        table.refuse_cell(unknown[0], column, remedy if name else "Give every row a task type.", len(unknown))
    return types, column


def _nearest(name: str, known: Sequence[str]) -> str:
    """`suggest`, blind to capitals."""
    keys = {key(each): each for each in known}
    near = get_close_matches(name, keys, n=1, cutoff=0.5)
    return suggest(keys[near[0]] if near else name, known)
