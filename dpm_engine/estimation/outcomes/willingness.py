"""What DPM is worth to people, from their switches in the paid choice. Amounts are in the study's currency."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.estimation.jackknife import Term
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.outcomes.by_rule import rates_of_pay, work_tasks
from dpm_engine.estimation.outcomes.means import mean_of, share_of
from dpm_engine.market import Floats


@dataclass(frozen=True)
class Demand:
    amount: float  # added to Rotation; below zero, its size is added to DPM
    people: int  # who chose in a row with this amount
    share: Term  # of them who took DPM


@dataclass(frozen=True)
class Willingness:
    """An end of a bracket is NaN where it lies beyond the list."""

    people: int  # who made the choice
    median: tuple[float, float]  # the bracket that holds these people's median
    # The nearest amounts at which more, and fewer, than half are shown to take DPM.
    median_ci: tuple[float, float]
    demand: tuple[Demand, ...]
    earnings_difference: Term  # expected in the further part, DPM minus Rotation, without the amount


def measure_willingness(exports: Exports) -> Willingness | None:
    """None if nobody made the choice."""
    people, sample = exports.members, exports.sample
    low, high = people["wtp_low"].fillna(-np.inf).to_numpy(), people["wtp_high"].fillna(np.inf).to_numpy()
    chose = np.isfinite(low) | np.isfinite(high)
    if not chose.any():
        return None
    bounds = sorted({float(each) for each in (*low, *high) if math.isfinite(each)})
    lists = {text: listed_amounts(text) or bounds for text in people["choice_amounts"][chose].unique()}
    demand = []
    for amount in sorted(set().union(*lists.values())):
        # A bound can settle an amount of another session's list, but only for some answers, which would bias it.
        with_amount = [text for text, amounts in lists.items() if amount in amounts]
        asked = chose & people["choice_amounts"].isin(with_amount).to_numpy()
        demand.append(Demand(amount, int(asked.sum()), share_of(sample, low >= amount, asked)))
    median = np.quantile(low[chose], 0.5, method="lower"), np.quantile(high[chose], 0.5, method="higher")
    earnings = mean_of(sample, np.where(chose, _expected_difference(exports), np.nan))
    return Willingness(
        people=int(chose.sum()),
        median=(_within_list(median[0]), _within_list(median[1])),
        median_ci=(
            max((row.amount for row in demand if row.share.interval[0] > 0.5), default=math.nan),
            min((row.amount for row in demand if row.share.interval[1] < 0.5), default=math.nan),
        ),
        demand=tuple(demand),
        earnings_difference=earnings.term(two_sided=True),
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
        own = (
            work.groupby(["person", "type_row"])[column].mean().unstack().reindex(index=people, columns=types)
        )
        return np.where(
            own.isna(), work.groupby("person")[column].mean().reindex(people).to_numpy()[:, None], own
        )

    per_success, per_task = rates_of_pay(exports)
    pay = per_success * rate("success") + per_task[:, None] * rate("answered")
    more = (sample.shares - 1 / sample.market_sizes[sample.group, None]) * sample.arrivals[sample.group]
    return exports.members["choice_tasks"].to_numpy() * (more * pay).sum(axis=1)
