"""What DPM is worth to people, from their switches in the paid choice. Amounts are in the study's currency."""

import math

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.estimation.estimate import Analysis, Estimate
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.outcomes.by_rule import rates_of_pay, work_tasks
from dpm_engine.estimation.outcomes.means import mean_of, share_of
from dpm_engine.market import Floats

SHARE_AT = "share_at_"  # before an amount, in the name of a term


def measure_willingness(exports: Exports) -> Analysis:
    """Give the bracket that holds the median, the share who take DPM at each amount, and DPM's expected earnings.

    An amount is added to Rotation; below zero, its size is added to DPM. An end of the bracket is NaN where it lies
    beyond the list. Its interval is between the nearest amounts at which more, and fewer, than half are shown to
    take DPM.
    """
    people, sample = exports.members, exports.sample
    low, high = people["wtp_low"].fillna(-np.inf).to_numpy(), people["wtp_high"].fillna(np.inf).to_numpy()
    chose = np.isfinite(low) | np.isfinite(high)
    if not chose.any():
        return Analysis()
    bounds = sorted({float(each) for each in (*low, *high) if math.isfinite(each)})
    lists = {text: listed_amounts(text) or bounds for text in people["choice_amounts"][chose].unique()}
    demand = {}
    for amount in sorted(set().union(*lists.values())):
        # A bound can settle an amount of another session's list, but only for some answers, which would bias it.
        with_amount = [text for text, amounts in lists.items() if amount in amounts]
        asked = chose & people["choice_amounts"].isin(with_amount).to_numpy()
        demand[amount] = share_of(sample, low >= amount, asked)
    median = np.quantile(low[chose], 0.5, method="lower"), np.quantile(high[chose], 0.5, method="higher")
    interval = (
        max((amount for amount, share in demand.items() if share.interval[0] > 0.5), default=math.nan),
        min((amount for amount, share in demand.items() if share.interval[1] < 0.5), default=math.nan),
    )
    return Analysis(
        median_low=Estimate(_within_list(median[0]), interval=interval, people=int(chose.sum())),
        median_high=Estimate(_within_list(median[1]), interval=interval, people=int(chose.sum())),
        earnings_difference=mean_of(sample, np.where(chose, _expected_difference(exports), np.nan)),
        **{f"{SHARE_AT}{amount:zg}": share for amount, share in demand.items()},
    )


def listed_amounts(text: str) -> list[float]:
    """From a cell of `choice_amounts`. A list that starts with a minus sign is exported with an apostrophe."""
    try:
        amounts = [float(each) for each in text.removeprefix("'").split("|")] if text else []
    except ValueError:
        amounts = [math.nan]
    if not all(map(math.isfinite, amounts)):
        raise InputError(
            f"The reports table has {text[:40]!r} in the column 'choice_amounts'. Expected numbers separated by |. "
            "Correct it, or export the study again."
        )
    return amounts


def _within_list(bound: float) -> float:
    return float(bound) if math.isfinite(bound) else math.nan


def _expected_difference(exports: Exports) -> Floats:
    """Each person's shares, minus equal ones, applied to what a task of each type paid them in the two parts.

    Practice is left out, because luck in it moves the reports too.
    """
    sample, work = exports.sample, work_tasks(exports)
    people, types = (pd.RangeIndex(size) for size in sample.values.shape)

    def rate(column: str) -> Floats:
        """[people, types]. A type that someone never met takes their overall rate."""
        own = work.groupby(["person", "type_row"])[column].mean().unstack()
        own = own.reindex(index=people, columns=types)
        overall = work.groupby("person")[column].mean().reindex(people).to_numpy()
        return np.where(own.isna(), overall[:, None], own)

    per_success, per_task = rates_of_pay(exports)
    pay = per_success * rate("success") + per_task[:, None] * rate("answered")
    more = (sample.shares - 1 / sample.market_sizes[:, None]) * sample.arrivals[sample.group]
    return exports.members["choice_tasks"].to_numpy() * (more * pay).sum(axis=1)
