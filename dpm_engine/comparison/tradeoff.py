"""The figure of value against imbalance."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, StrMethodFormatter

from dpm_engine.comparison.runs import Comparison
from dpm_engine.mechanisms import traits
from dpm_engine.plotting import PALETTE, new_figure


def draw_tradeoff(comparison: Comparison, simulated_effort: bool = False) -> Figure:
    """A panel for imbalance in weight, and another for effort if that is known."""
    rows = comparison.rows
    views = [("weight", [row.imbalance for row in rows], comparison.imbalance_bound)]
    if comparison.effort_bound is not None:
        unit = "simulated effort" if simulated_effort else "real effort"
        views.append((unit, [row.effort_imbalance or 0 for row in rows], comparison.effort_bound))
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
        own = [(x, row) for x, row in zip(imbalances, comparison.rows, strict=True) if row.mechanism == name]
        bounds = ", ".join(f"{row.bound:.4g}" for _, row in own if row.bound is not None)
        panel.plot(
            [x for x, _ in own],
            [row.worth.total_gain for _, row in own],
            marker=traits(name).marker,
            markersize=8,
            markeredgecolor="white",
            markeredgewidth=0.5,
            linewidth=1 if len(own) > 1 else 0,
            color=traits(name).colour,
            label=f"{name} ({bounds})" if bounds and len(own) < 5 else name,
            clip_on=False,
            zorder=3,
        )
    panel.axvline(bound, color=PALETTE[-1], linestyle="--", linewidth=1, label="bound for dpm")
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
