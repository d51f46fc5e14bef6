"""Who got which task types, and how reports relate to success."""

import math
from collections.abc import Iterator

import numpy as np

from dpm_engine.estimation.jackknife import Term, Terms
from dpm_engine.estimation.sample import Sample, ratio
from dpm_engine.market import Floats


def describe_tasks(sample: Sample) -> Iterator[tuple[str, Terms]]:
    """By task type: the mean report, and success in practice and under each rule. By rank: the share of tasks."""
    yield "types.report", dict(zip(sample.types, map(Term, sample.values.mean(axis=0)), strict=True))
    counts = {rule: sample.under(rule) for rule in sample.rules}
    for stage, (tasks, solved) in (
        {"practice": (sample.practice_tasks, sample.practice_successes)} | counts
    ).items():
        rates = ratio(solved.sum(axis=0), tasks.sum(axis=0))
        yield f"types.{stage}", dict(zip(sample.types, map(Term, rates), strict=True))

    above = (sample.values[:, None, :] > sample.values[:, :, None]).sum(axis=2)
    equal = (sample.values[:, None, :] == sample.values[:, :, None]).sum(axis=2)
    at_ranks = [((above <= rank) & (rank < above + equal)) / equal for rank in range(len(sample.types))]
    for rule, (tasks, _) in counts.items():
        shares = ratio([(tasks * at_rank).sum() for at_rank in at_ranks], tasks.sum())
        yield f"ranks.{rule}", {str(rank): Term(share) for rank, share in enumerate(shares, 1)}

    for stage in ("practice", "work"):
        values, rates = reports_and_rates(sample, stage)
        if len(values) > 2:
            within = _correlation(relative(values), relative(rates))
            between = _correlation(values.mean(axis=1), rates.mean(axis=1))
            yield (
                f"tracking.{stage}",
                {"people": Term(len(values)), "within": Term(within), "between": Term(between)},
            )
            if stage == "work":
                yield from _fifths(relative(values).ravel(), relative(rates).ravel())


def _fifths(values: Floats, rates: Floats) -> Iterator[tuple[str, Terms]]:
    """The mean report and success within each fifth of the reports, from the lowest."""
    fifths = dict(enumerate(np.array_split(np.argsort(values, kind="stable"), 5), 1))
    for name, figures in (("report", values), ("success", rates)):
        yield f"fifths.{name}", {str(place): Term(figures[part].mean()) for place, part in fifths.items()}


def relative(figures: Floats) -> Floats:
    """[people, types] minus each person's and each type's mean: what is left is comparative advantage."""
    centred = figures - figures.mean(axis=1, keepdims=True)
    return centred - centred.mean(axis=0)


def reports_and_rates(sample: Sample, stage: str) -> tuple[Floats, Floats]:
    """The reports and success rates of those who met every type: in practice, or at work under Rotation."""
    if stage == "practice":
        rates = ratio(sample.practice_successes, sample.practice_tasks)
    else:
        tasks, successes = sample.under("rotation")
        rates = ratio(successes, tasks)
    complete = ~np.isnan(rates).any(axis=1)
    return sample.values[complete], rates[complete]


def _correlation(first: Floats, second: Floats) -> float:
    varies = min(first.std(), second.std()) > 1e-12
    return float(np.corrcoef(first.ravel(), second.ravel())[0, 1]) if varies else math.nan
