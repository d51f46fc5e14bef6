"""Margins: the rows or columns that sum up the others.

A line that is the sum or the mean of the rest is a margin if its label says so, or if it comes last and could
hardly match by chance. So the 3, 3 after 1, 2 and 2, 1 is a worker. A pivot table's means are weighted by counts
that it does not show, so there the spreadsheet's own labels decide.
"""

from collections.abc import Callable

import numpy as np

from dpm_engine.files.vocabulary import says_grand_total, says_pivot_total, says_sum, says_summary
from dpm_engine.market import Floats

_LONGEST_RUN = 6  # margins in a row, as in sum, mean, median, minimum, maximum and count
_MOST_LABELS = 2000  # with more lines than this, only those at the two ends are looked at


@np.errstate(all="ignore")
def find_margins(lines: Floats, label: Callable[[int], str]) -> tuple[list[int], list[int]]:
    """Find the lines that are margins, and those that may be. `lines` has NaN for an empty cell."""
    count, places = len(lines), np.arange(len(lines))
    looked_at = range(count) if count <= _MOST_LABELS else [0, *range(count - _LONGEST_RUN, count)]
    labelled = [line for line in looked_at if not label(line) or says_summary(label(line))][-200:]
    pivot = any(says_grand_total(label(line)) for line in labelled)
    plain, edges = np.delete(places, labelled), [-1, *labelled, count]
    found = []
    for before, line, after in zip(edges, labelled, edges[2:], strict=False):
        # It may sum up everything, or only the block above or below it.
        blocks = (plain, places[:line], places[before + 1 : line], places[line + 1 : after])
        least = 1 if says_sum(label(line)) else 2
        matched = any(len(parts) >= least and _sums_up(lines[line], lines[parts]) for parts in blocks)
        if matched or (pivot and says_pivot_total(label(line))):
            found.append(line)
    rest = np.delete(places, found)
    for start in range(max(len(rest) - _LONGEST_RUN, 2), len(rest)):
        if lines.shape[1] > 1 and _is_no_coincidence(lines[rest[start]], parts := lines[rest[:start]]):
            found += [line for line in rest[start:].tolist() if _sums_up(lines[line], parts)]
            break

    # Such a label over other numbers may be a total from before a correction.
    highest = np.fmax.reduce(lines[plain]) if labelled and len(plain) > 1 else np.inf
    doubtful = [at for at in labelled if len(label(at).split()) == 1 or (lines[at] > highest).all()]
    if found and min(found) > 1:  # what follows a sum may be a median or a maximum
        doubtful += range(max(found) + 1, count)
    if pivot and len(plain) > 3:  # a compact pivot table puts each group's figures above its members
        members = (lines[plain[1:end]] for end in range(3, min(len(plain), 200)))
        doubtful += plain[:1].tolist() if any(_sums_up(lines[plain[0]], each) for each in members) else []
    return sorted(found), sorted(set(doubtful) - set(found))


def _unit(numbers: Floats) -> float:
    """Find the last decimal place in use, to which a spreadsheet may have rounded the numbers."""
    some = numbers[:200, ..., :200].ravel() if numbers.ndim > 1 else numbers[:1000]
    some = some[np.isfinite(some)]
    return next((10.0**-places for places in range(10) if np.allclose(some.round(places), some, 1e-12, 0)), 0)


def _matches(line: Floats, parts: Floats) -> tuple[np.ndarray, np.ndarray]:
    """Tell where `line` is the sum, and where the mean, up to the rounding of both."""
    total = np.nansum(parts, axis=0)
    mean = total / np.count_nonzero(~np.isnan(parts), axis=0)
    own, each = _unit(line) / 2 + 1e-9 * np.abs(line), _unit(parts) % 1 / 2
    return np.abs(line - total) <= own + each * len(parts), np.abs(line - mean) <= own + each


def _nearly_all(matched: np.ndarray, line: Floats, forgiving_from: int = 4) -> bool:
    """Allow one cell to differ, as where a row of sums meets a column of means or of IDs."""
    filled = np.count_nonzero(~np.isnan(line))
    return bool(filled and 2 * filled >= len(line) and matched.sum() >= filled - (filled >= forgiving_from))


def _sums_up(line: Floats, parts: Floats) -> bool:
    is_sum, is_mean = _matches(line, parts)
    return _nearly_all(is_sum, line, 3) or _nearly_all(is_sum | is_mean, line)


def _is_no_coincidence(line: Floats, parts: Floats) -> bool:
    is_sum, is_mean = _matches(line, parts)
    if _nearly_all(is_sum, line):  # a sum of three or more also stands far above each of them
        miss = np.abs(line - np.nansum(parts, axis=0))[is_sum].max()
        return _chance(line, parts, is_sum, np.abs(line), 2 * miss) < (0.02 if len(parts) > 2 else 1e-3)
    # Many people give every type the middle value, and people's values crowd around the mean.
    if _nearly_all(is_mean, line) and np.nanmin(line) < np.nanmax(line):
        return _chance(line, parts, is_mean, (np.fmax.reduce(parts) - np.fmin.reduce(parts)) / 3) < 1e-3
    return False


def _chance(line: Floats, parts: Floats, matched: np.ndarray, spread: Floats, slack: float = 0) -> float:
    """Estimate the chance of a match by luck: each cell could have been any step within its `spread`."""
    places = np.flatnonzero(matched)[:200]
    cells = np.nan_to_num(np.vstack([parts[:200, places], line[places]]))
    whole = (cells % 1 == 0).all() and np.abs(cells).max() < 1e15
    step = np.gcd.reduce(cells.astype(np.int64).ravel()) if whole else min(_unit(line), _unit(parts))
    # Cells that repeat another's proportions are no further evidence.
    shapes = np.nan_to_num(cells / np.abs(cells).max(axis=0)).round(9)
    distinct = places[np.unique(shapes, axis=1, return_index=True)[1]]
    chances = np.fmin(max(step + slack, 1e-9 * np.abs(cells).max()) / spread[distinct], 1)
    return float(chances.prod()) * (1 if matched[~np.isnan(line)].all() else 10 * len(line))
