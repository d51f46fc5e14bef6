"""Names of workers and task types: each must be distinct, and other files must use the same ones."""

from collections.abc import Callable, Sequence
from difflib import get_close_matches

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError, suggest
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, key, listed, quote, spell
from dpm_engine.market import Indices


def require_distinct(
    sheet: Sheet, names: Sequence[str], noun: str, address: Callable[[int], str], advice: str = ""
) -> None:
    codes = pd.Series(name_codes(np.array(names, dtype=object)))
    if len(empty := np.flatnonzero(codes < 0)):
        cells = listed(list(map(address, empty[:4])), len(empty))
        raise InputError(f"{sheet.source} has no name in cell {cells}. Give each {noun} a name.")
    if len(again := np.flatnonzero(codes.duplicated())):
        firsts = {place: address(int(np.argmax(codes == codes[place]))) for place in again[:4]}
        pairs = [f"{quote(names[at])} in {address(at)} is a duplicate of {of}" for at, of in firsts.items()]
        raise sheet.error("duplicate", pairs=pairs, total=len(again), noun=noun, advice=advice)
    warn_of_lookalikes(sheet, names, noun)


def nearest(name: str, known: Sequence[str]) -> str:
    """Do as `suggest`, blind to capitals."""
    keys = {key(each): each for each in known[:1000]}
    near = get_close_matches(name, keys, n=1, cutoff=0.5)
    return suggest(keys[near[0]] if near else name, known)


def warn_of_lookalikes(sheet: Sheet, names: Sequence[str], noun: str) -> None:
    """Warn of 'Ann' and 'Ann.', which are two names to us, and probably one to the user."""
    seen: dict[str, str] = {}
    for name in names[:10_000]:
        if (first := seen.setdefault(key(name).strip(".,;:!?'\" "), name)) != name:
            sheet.note("lookalikes", one=first, other=name, noun=noun)
            return


def distinct_names(sheet: Sheet, column: int) -> tuple[Indices, list[str]]:
    """Return each row's index into the names, which are spelt as they first appear; or -1 for an empty cell."""
    codes = name_codes(sheet.cells[:, column])
    firsts = pd.Series(codes).drop_duplicates()
    return codes, list(map(spell, sheet.cells[firsts.index[firsts >= 0], column]))


def name_codes(cells: Cells) -> Indices:
    """Number the names from 0, blind to capitals and spacing. An empty cell is -1."""
    codes, distinct = pd.factorize(cells)
    index = {"": -1}
    places = [index.setdefault(key(cell), len(index) - 1) for cell in distinct.tolist()]
    return np.array(places, np.intp)[codes]


def split_names(given: Sequence[str], whole: Callable[[str], bool]) -> list[str]:
    """Split at commas each of `given` that is no `whole` name."""
    return [part for each in given for part in ([each] if whole(each) else each.split(","))]
