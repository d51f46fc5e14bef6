"""The paper's three figures, and two on stochastic weights and strategic play."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullLocator, StrMethodFormatter

from dpm_engine.mechanisms.registry import traits
from dpm_engine.plotting import PALETTE, new_figure
from dpm_engine.simulation.measures import redirection_cap
from dpm_engine.simulation.replication import design, strategy
from dpm_engine.simulation.replication.design import Results

_Z_95 = 1.96
_GREY = PALETTE[-1]


def draw_figures(results: Results, plays: pd.DataFrame) -> dict[str, Figure]:
    """Draw every figure, by file name."""
    return {
        "gain": _gain(results),
        "bdpm-imbalance": _imbalance(results),
        "bdpm-redirections": _redirections(results),
        "stochastic-weights": _stochastic_weights(results),
        "strategy": _strategy(plays),
    }


def _gain(results: Results) -> Figure:
    figure, panels = new_figure(4, 3, size=(10, 10.5))
    for axes, panel in zip(panels, design.PANELS, strict=True):
        rows = results[panel.block]
        margin = _Z_95 * rows["gain_se"]
        axes.errorbar(
            panel.values, rows["gain"], margin, fmt="o-", ms=4, label="DPM's gain, with 95% interval"
        )
        axes.plot(panel.values, rows["prediction"], "s--", ms=4, label="Reduced-form prediction")
        axes.axhline(0, color=_GREY, linewidth=0.8)
        axes.update_datalim([(panel.values[0], 0.3)])  # one scale, for all panels that fit on it
        axes.autoscale_view()
        axes.set_title(panel.title, fontsize="medium")
        axes.set_xlabel(panel.label)
        axes.set_xticks(panel.values, [f"{value:g}" for value in panel.values], fontsize="small")
    figure.supylabel("Gain over Rotation, per task", fontsize="medium")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False)
    return _titled(figure, "DPM's gain against the prediction", rows)


def _imbalance(results: Results) -> Figure:
    figure, panels = new_figure(2, 2, size=(9, 6.6))
    measures = {"imbalance": "Mean absolute imbalance", "overload": "Largest overload"}
    for column, (reading, weight) in enumerate(design.READINGS.items()):
        for axes, (measure, label) in zip(panels[column::2], measures.items(), strict=True):
            rows = _bdpm_lines(axes, results, weight, measure)
            axes.axhline(design.BOUND, color=_GREY, linestyle=":")
            axes.set(ylabel=label, ylim=(0, None))
        panels[column].set_title(f"{reading}: K is {design.BOUND / weight:g} tasks", fontsize="medium")
    _bdpm_legend(figure, f"K = {design.BOUND}")
    return _titled(figure, "BDPM's final imbalance, in units of weight", rows)


def _redirections(results: Results) -> Figure:
    figure, panels = new_figure(1, 2, size=(9, 4.2))
    for axes, (reading, weight) in zip(panels, design.READINGS.items(), strict=True):
        rows = _bdpm_lines(axes, results, weight, "redirections")
        for team, colour in zip(design.TEAMS, PALETTE, strict=False):
            caps = [redirection_cap(tasks, team) for tasks in design.HORIZONS]
            axes.plot(design.HORIZONS, caps, ":", color=colour)
        axes.set(ylabel="Mean redirections", ylim=(0, None))
        axes.set_title(reading, fontsize="medium")
    _bdpm_legend(figure, "The cap, √(tasks × workers)")
    return _titled(figure, f"BDPM's redirections, K = {design.BOUND}", rows)


def _stochastic_weights(results: Results) -> Figure:
    figure, (by_tasks, by_noise) = new_figure(1, 2, size=(9, 4.2))
    longest, styles = design.HORIZONS[-1], {0.25: "o--", 1: "o-"}
    for mechanism in design.EFFORT_MECHANISMS:
        table, rule = results.effort_imbalances(mechanism), traits(mechanism)
        for noise, style in styles.items():
            by_tasks.plot(
                table[noise], style, label=f"{rule.label}, noise {noise:g}", color=rule.colour, ms=4
            )
        by_noise.plot(table.loc[longest], "o-", label=rule.label, color=rule.colour, ms=4)
    by_tasks.set_yscale("log")
    by_tasks.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    by_tasks.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    _task_axis(by_tasks)
    by_tasks.set_title("Growth with the tasks, on log scales", fontsize="medium")
    by_noise.set_title(f"After {longest:,} tasks", fontsize="medium")
    by_noise.set_xlabel("Noise: standard deviation of effort ÷ weight")
    for axes in (by_tasks, by_noise):
        axes.set_ylabel("Mean absolute imbalance in real effort")
        axes.legend(frameon=False, fontsize="small", handlelength=4)
    rows = results[design.effort_block("dpm")]
    return _titled(figure, f"Stochastic weights, {rows['workers'].iloc[0]} workers", rows)


def _strategy(plays: pd.DataFrame) -> Figure:
    figure, panels = new_figure(1, len(strategy.TYPES), size=(9, 4.2))
    for axes, types in zip(panels, strategy.TYPES, strict=True):
        own = plays[(plays["world"] == strategy.REFERENCE) & (plays["types"] == types)]
        honest = own["play"] == strategy.HONEST
        own = pd.concat([own[honest & ~own["responding"]], own[~honest]])
        places, odd = -np.arange(len(own)), own["play"].str.startswith("one").to_numpy()
        axes.barh(places + 0.2 * odd, own["gain"], 0.4, xerr=_Z_95 * own["gain_se"], label="The group")
        gain, margin = own["watched_gain"][odd], _Z_95 * own["watched_gain_se"][odd]
        axes.barh(places[odd] - 0.2, gain, 0.4, xerr=margin, label="The odd one out")
        axes.set_yticks(places, own["play"].str.capitalize() if types == strategy.TYPES[0] else [])
        axes.set_xlabel("Gain over Rotation, per task, with 95% interval")
        axes.set_title(f"{types} task types", fontsize="medium")
    panels[1].sharex(panels[0])
    panels[0].autoscale()
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False)
    figure.suptitle("Strategic play in the reference design (simulated groups of 3)")
    return figure


def _bdpm_lines(axes: Axes, results: Results, weight: float, measure: str) -> pd.DataFrame:
    capped, free = (results[design.bdpm_block(weight, cap)] for cap in (True, False))
    for team, colour in zip(design.TEAMS, PALETTE, strict=False):
        for rows, style in ((capped, "o-"), (free, "--")):
            axes.plot(design.HORIZONS, rows[measure][rows["workers"] == team], style, color=colour, ms=4)
    _task_axis(axes)
    return capped


def _bdpm_legend(figure: Figure, dotted: str) -> None:
    teams = zip(design.TEAMS, PALETTE, strict=False)
    handles = [
        *(Line2D([], [], color=colour, linewidth=5, label=f"{team} workers") for team, colour in teams),
        Line2D([], [], color=_GREY, linestyle="-", label="Capped, as in the paper"),
        Line2D([], [], color=_GREY, linestyle="--", label="With no cap"),
        Line2D([], [], color=_GREY, linestyle=":", label=dotted),
    ]
    figure.legend(handles=handles, loc="outside lower center", ncols=6, frameon=False, fontsize="small")


def _task_axis(axes: Axes) -> None:
    axes.set(xscale="log", xlabel="Tasks")
    axes.set_xticks(design.HORIZONS, [f"{tasks:,}" for tasks in design.HORIZONS], fontsize="small")
    axes.xaxis.set_minor_locator(NullLocator())


def _titled(figure: Figure, title: str, rows: pd.DataFrame) -> Figure:
    figure.suptitle(f"{title} ({rows['markets'].iloc[0]:,} simulated markets per point)")
    return figure
