"""The report's figures."""

import numpy as np

from dpm_engine.estimation.estimate import Analysis
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.findings import Findings
from dpm_engine.mechanisms.registry import traits
from dpm_engine.plotting import PALETTE, literal, new_figure
from dpm_engine.prose import Prose
from dpm_engine.report.exhibits import Chart
from dpm_engine.report.study.outcomes import demand_for_dpm, unit_of_money
from dpm_engine.report.study.text import PREDICTIONS, arm_name, capital

say = Prose(__file__)

_WIDTH = 5.8  # inches; a wider figure cannot be read on a phone
_BLUE, _GREY = PALETTE[0], PALETTE[-1]


def split_chart(found: Findings) -> Chart:
    """Draw the gain's three parts, each from where the one above ends, so that together they reach the gain."""
    parts = {
        "prediction": (capital(PREDICTIONS[found.prediction_kind]), _GREY),
        "finer_sorting": ("+ Finer sorting", PALETTE[2]),
        "specialising": ("+ Specialising", PALETTE[4]),
        "gain": ("= Gain of DPM", _BLUE),
    }
    figure, (panel,) = new_figure(size=(_WIDTH, 2.1))
    start = 0.0
    for place, (name, (_, colour)) in enumerate(parts.items()):
        term, start = found.main[name], 0 if name == "gain" else start
        panel.barh(place, 100 * term.value, 0.6, start, color=colour, alpha=0.75)
        panel.plot(start + 100 * np.array(term.interval), [place] * 2, "|-", color="black", linewidth=1.2)
        start += 100 * term.value
        if name != "gain":
            panel.vlines(start, place, place + 1, color=_GREY, linewidth=0.7, linestyle=":")
    panel.axvline(0, color="black", linewidth=0.8)
    panel.set_yticks(range(len(parts)), [label for label, _ in parts.values()])
    panel.set(xlabel="Percentage points of productivity", ylim=(len(parts) - 0.45, -0.55))
    panel.use_sticky_edges = False
    panel.grid(False, axis="y")
    panel.tick_params(axis="y", length=0)
    return Chart("split", say("split"), figure)


def productivity_chart(found: Findings, evidence: Evidence) -> Chart:
    """Draw a row of dots for each rule, spread out by a fixed pattern so that equal figures stay visible."""
    rules, tasks = found.exports.rules, evidence.group_tasks
    figure, (panel,) = new_figure(size=(_WIDTH, 0.8 + 0.45 * len(rules)))
    for place, rule in enumerate(rules):
        shown = (evidence.sample.arm == rule) & (tasks > 0)
        dots = 100 * evidence.group_successes[shown] / tasks[shown]
        spread = (np.arange(len(dots)) * 0.618 + 0.5) % 1 - 0.5
        alpha = np.clip(60 / max(len(dots), 1), 0.15, 0.65)
        panel.scatter(dots, place + 0.45 * spread, 20, traits(rule).colour, alpha=alpha, linewidths=0)
        mean = 100 * found.table["productivity"][rule].value
        panel.vlines(mean, place - 0.33, place + 0.33, color="black", linewidth=1.6)
    panel.set_yticks(range(len(rules)), list(map(arm_name, rules)))
    panel.set(xlabel="Productivity (% of scheduled tasks)", ylim=(len(rules) - 0.4, -0.6))
    panel.grid(False, axis="y")
    caption = say("productivity", design=found.exports.design, abandoned=bool(evidence.sample.left.any()))
    return Chart("productivity", caption, figure)


def choice_chart(found: Findings, willingness: Analysis) -> Chart:
    demand = demand_for_dpm(willingness)
    shares, lows, highs = 100 * np.array([(share.value, *share.interval) for share in demand.values()]).T
    figure, (panel,) = new_figure(size=(_WIDTH, 2.6))
    panel.plot(list(demand), shares, "o-", color=_BLUE)
    panel.vlines(list(demand), lows, highs, color=_BLUE)
    panel.axhline(50, color="black", linewidth=0.8)
    if has_earnings := bool(np.isfinite(earnings := willingness["earnings_difference"].value)):
        panel.axvline(earnings, color=PALETTE[1], linestyle="--")
    limits, median = panel.get_xlim(), [willingness[end].value for end in ("median_low", "median_high")]
    panel.axvspan(*np.where(np.isnan(median), limits, median), color=_BLUE, alpha=0.12, linewidth=0)
    amount = f"Amount added to Rotation{literal(unit_of_money(found))}"
    panel.set(xlim=limits, ylim=(-3, 103), xlabel=amount, ylabel="Chose DPM (%)")
    return Chart("choice", say("choice", has_earnings=has_earnings), figure)
