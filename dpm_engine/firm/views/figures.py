"""The figures of `dpm predict` and `dpm compare`."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, PercentFormatter, StrMethodFormatter

from dpm_engine.firm.comparison import Comparison
from dpm_engine.firm.estimator import LogPrediction
from dpm_engine.mechanisms.registry import traits
from dpm_engine.plotting import PALETTE, new_figure

_SIZES = (2, 3, 6, 12, 30, 100)


def draw_prediction(prediction: LogPrediction) -> Figure:
    """Draw the three estimates, and then how the formula's moves with the reversal rate and the team's size."""
    figure, (estimates, by_rate, by_size) = new_figure(columns=3, size=(11, 3.9))
    _draw_estimates(estimates, prediction)
    own, reversal = prediction.n_workers, prediction.inputs["reversal"]
    rates = np.linspace(0, min(max(0.6, reversal + 0.1), 1), 13)
    others = [size for size in (2, 6, 30) if size != own]
    for size, colour in [(own, PALETTE[0]), *zip(others, PALETTE[2:], strict=False)]:
        gains = 100 * prediction.gains_at(size, rates)
        by_rate.plot(
            rates, gains, color=colour, linewidth=2.2 if size == own else 1.1, label=f"Team of {size:,}"
        )
    by_rate.set_xlabel("Reversal rate: reports that point the wrong way")
    by_rate.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    by_rate.set_ylabel("The formula's gain, percentage points")

    sizes = np.unique(np.append(np.geomspace(2, max(100, own), 30).round(), own))
    by_size.plot(sizes, 100 * prediction.gains_at(sizes), color=PALETTE[0], linewidth=2.2)
    by_size.set_xscale("log")
    ticks = _SIZES if own <= 300 else [10**power for power in range(1, len(str(own)), 1 + (own > 1e6))]
    by_size.set_xticks(ticks, [f"{size:,}" for size in ticks])
    by_size.minorticks_off()
    by_size.set_xlabel("Workers in a team")
    by_size.sharey(by_rate)

    margin = 100 * (prediction.gain_ci[1] - prediction.gain)
    for panel, place in ((by_rate, reversal), (by_size, own)):
        panel.axhline(0, color=PALETTE[-1], linewidth=0.8)
        mark = panel.errorbar(place, 100 * prediction.gain, margin, fmt="o", color=PALETTE[1], capsize=3)
        mark.set_label("The formula on this log, with its 95% interval")
    entries = by_rate.get_legend_handles_labels()
    figure.legend(*entries, loc="outside upper center", ncols=5, frameon=False, fontsize="small")
    return figure


def _draw_estimates(panel: Axes, prediction: LogPrediction) -> None:
    for name, gain, margin, colour in (
        ("Direct", prediction.direct_gain, prediction.direct_gain_ci[1] - prediction.direct_gain, PALETTE[0]),
        ("Ranked", prediction.ranked_gain, np.nan, PALETTE[5]),
        ("Formula", prediction.gain, prediction.gain_ci[1] - prediction.gain, PALETTE[1]),
    ):
        if gain is not None:
            panel.bar(name, 100 * gain, 0.6, yerr=100 * margin, color=colour, capsize=3)
    panel.axhline(0, color=PALETTE[-1], linewidth=0.8)
    panel.set_xlabel(f"Estimates for a team of {prediction.n_workers:,}")
    if not prediction.direct.blind:
        panel.set_title("Not to be believed: the log was not blind", size="medium")
    panel.set_ylabel("Gain over Rotation, percentage points")


def draw_tradeoff(comparison: Comparison, effort: str) -> Figure:
    """Draw value against imbalance in weight, and in `effort` if that is known."""
    rows = comparison.rows
    views = [("weight", [row.imbalance for row in rows], comparison.imbalance_bound)]
    if comparison.effort_bound is not None:
        views.append((effort, [row.effort_imbalance or 0 for row in rows], comparison.effort_bound))
    figure, panels = new_figure(columns=len(views), size=(3.4 + 3.8 * len(views), 4))
    for panel, (unit, imbalances, bound) in zip(panels, views, strict=True):
        _draw(panel, comparison, imbalances, bound)
        panel.set_xlabel(f"Imbalance in {unit}" + (", log scale" if panel.get_xscale() == "log" else ""))
    panels[0].set_ylabel("Total reported value, over Rotation's")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    figure.suptitle(
        f"Value against imbalance on {comparison.n_tasks:,} tasks: up and left is better", size="medium"
    )
    return figure


def _draw(panel: Axes, comparison: Comparison, imbalances: list[float], bound: float) -> None:
    for name in dict.fromkeys(row.mechanism for row in comparison.rows):
        rule = traits(name)
        own = [(x, row) for x, row in zip(imbalances, comparison.rows, strict=True) if row.mechanism == name]
        bounds = ", ".join("no bound" if row.bound is None else f"{row.bound:.4g}" for _, row in own)
        panel.plot(
            [x for x, _ in own],
            [row.worth.total_gain for _, row in own],
            marker=rule.marker,
            markersize=8,
            markeredgecolor="white",
            markeredgewidth=0.5,
            linewidth=1 if len(own) > 1 else 0,
            color=rule.colour,
            label=f"{rule.label} ({bounds})" if rule.takes_bound and len(own) < 5 else rule.label,
            clip_on=False,
            zorder=3,
        )
    panel.axvline(bound, color=PALETTE[-1], linestyle="--", linewidth=1, label="Bound for DPM")
    panel.yaxis.set_major_formatter(lambda gain, _: f"{round(100 * gain, 9):zg}%")
    if min(imbalances) > 0 and max(imbalances) > 5 * bound:  # or the balanced mechanisms would crowd the axis
        panel.set_xscale("log")
        panel.xaxis.set_major_locator(
            LogLocator(subs=(1, 3) if max(imbalances) < 300 * min(imbalances) else (1,))
        )
        panel.minorticks_off()
    else:
        panel.set_xlim(left=0)
    panel.xaxis.set_major_formatter(StrMethodFormatter("{x:,g}"))
