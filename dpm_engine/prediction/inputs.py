"""Comparative advantage between two bins of task types: from workers' records to the prediction's inputs.

A worker's *record* is (a, b, r): their success rates in bins x and y, and r = log(mean value in x / mean
value in y). Taken as they are, records read "everyone does better at x" as an advantage, although no allocation can
use that. `centre` first takes out what all workers have in common.

    g_x, g_y, g_both, reversal = np.nanmean(input_terms(centre(bin_records(...))), axis=0)
"""

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.market import Floats
from dpm_engine.prediction.ranking import leans

_TIE = 1e-12  # equal means must tie, whatever rounding their sums met


def bin_records(values: ArrayLike, successes: ArrayLike, tasks: ArrayLike, in_x: ArrayLike) -> Floats:
    """Make each worker's record, [..., 3]. A worker with no task in one bin has NaN throughout.

    `values`, `successes` and `tasks` are [..., types] (`tasks` may be one number); `in_x` marks bin x's types.
    """
    in_x, values = np.asarray(in_x, dtype=bool), np.asarray(values, dtype=float)
    successes = np.asarray(successes, dtype=float)
    tasks = np.broadcast_to(np.asarray(tasks, dtype=float), successes.shape)
    with np.errstate(invalid="ignore", divide="ignore"):
        a, b = (successes @ members / (tasks @ members) for members in (in_x, ~in_x))
        r = leans(values, in_x)
    records = np.stack(np.broadcast_arrays(a, b, r), axis=-1)
    records[np.isnan(a + b + r)] = np.nan
    return records


def centre(records: Floats) -> Floats:
    """Move the records so that a − b and r both have a mean of zero. Rates may leave the range 0 to 1.

    The means are over all axes but the last, and skip any record with a NaN.
    """
    known = records[~np.isnan(records).any(axis=-1)]
    if not len(known):
        return records
    a, b, r = known.mean(axis=0)
    return records - np.array([(a - b) / 2, (b - a) / 2, r])


def input_terms(records: Floats) -> Floats:
    """Give each worker's four terms, [..., 4], whose means estimate g_x, g_y, g_both and the reversal rate.

    g_both's term is the smaller of the two rates: their product would count luck as advantage.
    A tie in the values or in the rates, but not in both, is half a reversal, so the bins' names do not matter.
    A record with a NaN gives NaN throughout.
    """
    a, b, r = np.moveaxis(records, -1, 0)
    said, done = (np.sign(lean) * (np.abs(lean) > _TIE) for lean in (r, a - b))
    terms = np.stack([a, b, np.minimum(a, b), np.abs(said - done) / 2], axis=-1)
    terms[np.isnan(a + b + r)] = np.nan
    return terms


def paper_reversals(records: Floats) -> Floats:
    """Mark with 1 those whose values and rates favour different bins. As in the paper, a tie favours bin x."""
    a, b, r = np.moveaxis(records, -1, 0)
    return np.where(np.isnan(a + b + r), np.nan, (r >= -_TIE) != (a - b >= -_TIE))
