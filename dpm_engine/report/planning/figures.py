"""The figures of `dpm power` and `dpm diagnose`."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from dpm_engine.agents import Population
from dpm_engine.planning.diagnosis import Diagnosis
from dpm_engine.planning.sizing import Sizing
from dpm_engine.plotting import PALETTE, new_figure
from dpm_engine.report.planning.power import design_label


def draw_power(sizing: Sizing) -> Figure:
    """Draw one design's power in both worlds, or that of several designs, against the people to recruit."""
    figure, (panel,) = new_figure()
    first, curves = sizing.curve, {design_label(each).capitalize(): each for each in sizing.designs}
    if not curves:
        curves = {"Reference world" if first.assumptions == Population().describe() else "Your world": first}
        curves |= {"Cautious world": sizing.cautious} if sizing.cautious else {}
    for (label, curve), style in zip(curves.items(), ("o-", "s--", "D-.", "^:"), strict=False):
        people, powers, errors = curve.tidy()[["participants", "power", "power_se"]].to_numpy(float).T
        panel.errorbar(people, powers, 1.96 * errors, fmt=style, markersize=4, label=label)
    panel.axhline(first.target, color=PALETTE[-1], linewidth=0.9, label=f"Target, {first.target:g}")
    panel.set(xlabel="Participants to recruit", ylabel="Power", xlim=(0, None), ylim=(0, 1.02))
    panel.set_title(
        f"Power to support the hypothesis, in {first.studies:,} simulated studies", fontsize="medium"
    )
    panel.legend(frameon=False, fontsize="small")
    return figure


def draw_diagnosis(found: Diagnosis) -> Figure:
    order = ["true", "edge", "false"]
    worlds = sorted(found.worlds, key=lambda each: order.index(each.hypothesis))
    figure, (effects, outcomes) = new_figure(1, 2, (9.5, 1.8 + 0.28 * len(worlds)))
    rows, table = np.arange(len(worlds)), pd.DataFrame(worlds)
    effects.barh(rows, 100 * table["gain"], 0.65, color="#bbbbbb", label="True gain")
    effects.plot(100 * table["prediction"], rows, "D", color="black", markersize=4, label="True prediction")
    effects.axvline(0, color=PALETTE[-1], linewidth=0.8)
    effects.set_yticks(rows, table["world"])
    effects.set_xlabel("Percentage points")
    start = np.zeros(len(worlds))
    for label, shares, colour in (
        ("Supported, with finer sorting", table["supported_with_finer_sorting"], PALETTE[0]),
        ("Supported without it", table["supported"] - table["supported_with_finer_sorting"], PALETTE[5]),
        ("Inconclusive or no verdict", table["inconclusive"] + table["no_verdict"], "#e4e4e4"),
        ("Refuted", table["refuted"], PALETTE[1]),
    ):
        outcomes.barh(rows, shares, 0.65, left=start, color=colour, label=label)
        start = start + shares.to_numpy()
    outcomes.set(xlabel="Share of studies", xlim=(0, 1))
    truths = [f"{each.hypothesis}: {each.misleads}" if each.misleads else each.hypothesis for each in worlds]
    outcomes.set_yticks(rows, truths, fontsize="small")
    outcomes.set_ylabel("The hypothesis")
    outcomes.yaxis.set_label_position("right")
    outcomes.tick_params(axis="y", left=False, labelleft=False, labelright=True)
    outcomes.xaxis.set_major_formatter(PercentFormatter(1))
    for panel in (effects, outcomes):
        panel.set_ylim(len(worlds) - 0.5, -0.5)
        panel.yaxis.grid(False)
        for row in np.flatnonzero(table["hypothesis"] != table["hypothesis"].shift())[1:]:
            panel.axhline(row - 0.5, color=PALETTE[-1], linewidth=0.6)
    figure.legend(loc="outside lower center", ncols=6, frameon=False, fontsize="small")
    figure.suptitle(
        f"{design_label(found).capitalize()}, {found.groups_per_arm:,} {found.size_name}: "
        f"{found.studies:,} simulated studies per world",
        fontsize="medium",
    )
    return figure
