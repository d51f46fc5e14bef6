"""The result as lines for a terminal."""

import math
from collections.abc import Iterator

from dpm_engine.estimation.jackknife import POWER
from dpm_engine.estimation.result import Result
from dpm_engine.estimation.result_parts import Alternative, Attrition, Crossover, Quality
from dpm_engine.report.study import outcomes, subgroups
from dpm_engine.report.study.text import (
    adjustment_name,
    analysis_label,
    arm_name,
    shown_predictions,
    split_labels,
)
from dpm_engine.study.design import design_of
from dpm_engine.text import count, number, p_clause, points, printable, span

_MISMATCHES_SHOWN = 10


def verdict_lines(result: Result) -> Iterator[str]:
    """The verdict, and the gain in its three parts."""
    yield result.verdict
    if result.obstacle:
        return
    yield f"\n{'Points':>32}   95% interval"
    for name, label in split_labels(result.prediction_kind).items():
        value, interval = getattr(result, name), getattr(result, f"{name}_ci")
        yield f"  {label:24}{points(value):>6}   {span(interval)}"


def summary_lines(result: Result) -> Iterator[str]:
    yield from verdict_lines(result)
    yield ""
    yield from _arms(result)
    if result.supported is not None:
        yield ""
        yield "In percentage points, with 95% intervals. A p-value is one-sided unless it says otherwise."
        yield from (f"  {line}" for line in _tests(result))
    for lines in map(list, (outcomes.lines(result.outcomes), subgroups.lines(result.subgroups))):
        yield from lines and ["", *lines]
    yield ""
    yield from result.notes
    yield str(result.audit)
    for mismatch in result.audit.mismatches[:_MISMATCHES_SHOWN]:
        yield printable(f"  Session {mismatch.session}, group {mismatch.group}: {mismatch.problem}")
    if len(result.audit.mismatches) > _MISMATCHES_SHOWN:
        yield "  The report lists the others."


def _arms(result: Result) -> Iterator[str]:
    sizes = {arm: count(size, design_of(result).unit) for arm, size in result.groups.items()}
    if design_of(result).crossover:
        yield from (f"{arm_name(order)}: {size}" for order, size in sizes.items())
    for rule, productivity in result.productivity.items():
        size = f"{sizes[rule]}, " if rule in sizes else ""
        line = f"{arm_name(rule)}: {size}raw productivity {points(productivity)}%"
        if further := result.further_arms.get(rule):
            line += f", gain over Rotation {points(further.gain)} points"
            line += "" if math.isnan(further.gain_ci[0]) else f" (95% interval {span(further.gain_ci)})"
        yield line


def _tests(result: Result) -> Iterator[str]:
    yield (
        f"Gain, {adjustment_name(result.adjustment)}: {_figure(result.gain, result.gain_ci)}; against no gain, "
        f"{p_clause(result.gain_p_value)}, and by randomisation {p_clause(result.randomisation_p_value)}."
    )
    for kind in shown_predictions(result.prediction_kind):
        each = result.predictions[kind]
        reversals = "" if kind == "ranked" else f" at a reversal rate of {number(each.reversal_rate, 2)}"
        yield f"{analysis_label(kind)}{' (decides)' * (kind == result.prediction_kind)}: " + (
            f"{_figure(each.prediction, each.prediction_ci)}{reversals}; excess "
            f"{_figure(each.excess, each.excess_ci)}, {p_clause(each.p_value)}."
            if each.outcome
            else "no estimate."
        )
    sorting = _figure(result.sorting, result.sorting_ci)
    yield f"Sorting: {sorting}; against the prediction, {p_clause(result.sorting_p_value)}."
    yield f"Smallest excess that the study could detect with {POWER:.0%} power: {points(result.detectable_excess)}."
    for adjustment, other in result.other_adjustments.items():
        yield f"{analysis_label(adjustment)}: {_alternative(other)}."
    if result.crossover:
        yield from _crossover(result.crossover)
    if result.attrition:
        yield _attrition(result.attrition, design_of(result).crossover)
    yield from _quality(result.quality)


def _crossover(crossover: Crossover) -> Iterator[str]:
    yield f"First part alone, {adjustment_name(crossover.first_part_adjustment)}: {_alternative(crossover.first_part)}."
    yield (
        "Order effect (the gain when DPM came second, minus when it came first): "
        f"{_figure(crossover.order_effect, crossover.order_effect_ci)}, two-sided {p_clause(crossover.order_p_value)}."
    )


def _attrition(attrition: Attrition, crossover: bool) -> str:
    if not any(attrition.rates.values()):
        return "Attrition: nobody left during the work."
    rates = " and ".join(f"{points(rate)}% under {arm_name(rule)}" for rule, rate in attrition.rates.items())
    return (
        f"Attrition: {rates}, two-sided {p_clause(attrition.p_value)}. Lee's bounds on the unadjusted gain of "
        f"those who stay{' (first part only)' * crossover}: {span(attrition.lee_bounds)}."
    )


def _quality(quality: Quality) -> Iterator[str]:
    flags = ", ".join(f"{flag} {people:,}" for flag, people in quality.flagged.items())
    yield f"Flagged for data quality: {count(quality.people, 'participant')} ({flags})."
    if quality.without_flagged:
        yield f"Without them: {_alternative(quality.without_flagged)}."
    elif quality.people:
        yield "Without them too few are left for a test."


def _alternative(test: Alternative) -> str:
    gain, excess = _figure(test.gain, test.gain_ci), _figure(test.excess, test.excess_ci)
    return f"gain {gain}, excess {excess}, {p_clause(test.p_value)}"


def _figure(value: float, interval: tuple[float, float]) -> str:
    return f"{points(value)} ({span(interval)})"
