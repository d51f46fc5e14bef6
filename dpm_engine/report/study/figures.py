"""The report's figures."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from dpm_engine.estimation.descriptives import relative, reports_and_rates
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.result import Result
from dpm_engine.market import Floats
from dpm_engine.mechanisms import traits
from dpm_engine.plotting import PALETTE, literal, new_figure
from dpm_engine.report.exhibits import Chart
from dpm_engine.report.study.text import arm_name, prediction_name
from dpm_engine.study.design import design_of
from dpm_engine.text import printable

_WIDTH = 7.6
_BLUE, _GREY = PALETTE[0], PALETTE[-1]
_PEOPLE_SHOWN = 30  # per rule, in the figure of who got which tasks


def estimates_chart(result: Result) -> Chart:
    figure, (panel,) = new_figure(size=(_WIDTH, 1.1 + 0.55 * len(result.productivity)))
    counts = {rule: result.evidence.scores.under(rule) for rule in result.productivity}
    rates = {rule: 100 * solved[tasks > 0] / tasks[tasks > 0] for rule, (tasks, solved) in counts.items()}
    _strips(panel, rates, [100 * rate for rate in result.productivity.values()])
    panel.set_xlabel("Raw productivity (% of tasks solved)")
    caption = (
        f"A dot is one {design_of(result).unit}'s raw productivity under a rule, and the line is the rule's."
    )
    return Chart("estimates", caption, figure)


def reversal_chart(result: Result) -> Chart:
    figure, (panel,) = new_figure(size=(_WIDTH, 3))
    kind = "paper" if result.prediction_kind == "ranked" else result.prediction_kind
    inputs, found = result.terms[f"inputs.{kind}"], result.predictions[kind]
    curve = [inputs[f"prediction_at_reversal_{rate}"].value for rate in (0, 1)]
    panel.axhline(0, color="black", linewidth=0.8)
    panel.axhspan(100 * result.gain_ci[0], 100 * result.gain_ci[1], color=_BLUE, alpha=0.12, linewidth=0)
    panel.axhline(100 * result.gain, color=_BLUE, label="Gain, with its 95% interval")
    panel.plot([0, 1], 100 * np.array(curve), color=_GREY, label="Prediction")
    panel.plot(found.reversal_rate, 100 * found.prediction, "o", color=_GREY, label="At the estimated rate")
    panel.set(xlabel="Reversal rate", ylabel="Percentage points", xlim=(0, 1))
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    caption = f"The {prediction_name(kind)} against the reversal rate, with its other inputs fixed."
    return Chart("reversal", caption, figure)


def allocation_chart(exports: Exports) -> Chart:
    sample, arms = exports.sample, exports.sample.rules
    figure, panels = new_figure(len(arms), 1, (_WIDTH, 0.7 + 1.55 * len(arms)))
    n_types = len(exports.types)
    colours = PALETTE if n_types <= len(PALETTE) else colormaps["tab20"](np.arange(n_types) % 20)
    live, cut = design_of(sample).live, False
    gap = 0.7 * live
    for panel, arm in zip(panels, arms, strict=True):
        groups = np.flatnonzero((sample.arm == arm) | sample.crossover)
        shown = groups[: max(1, int((sample.sizes[groups].cumsum() <= _PEOPLE_SHOWN).sum()))]
        cut |= len(shown) < len(groups)
        members = np.isin(sample.group, shown)
        places = np.arange(members.sum()) + gap * np.searchsorted(shown, sample.group[members])
        tasks = sample.under(arm)[0][members]
        for column in range(n_types):
            panel.bar(places, tasks[:, column], 0.9, tasks[:, :column].sum(axis=1), color=colours[column])
        panel.set(xticks=[], ylabel="Tasks")
        panel.set_title(arm_name(arm), loc="left", fontsize="medium")
        panel.yaxis.set_major_locator(MaxNLocator(4, integer=True))
        panel.margins(x=0.01)
    for panel in panels:
        panel.set_ylim(0, max(each.get_ylim()[1] for each in panels))
    labels = [literal(printable(name[:30])) for name in exports.types]
    keys = [Patch(color=colour) for colour in colours[:n_types]]
    figure.legend(keys, labels, loc="outside lower center", ncols=min(n_types, 4), frameon=False)
    caption = f"Each bar is one participant's work{', and each cluster of bars is a group' * live}."
    caption += " Both panels show the same people." * sample.crossover
    caption += f" Only the first {design_of(sample).unit}s are shown." * cut
    return Chart("allocation", caption, figure)


def loads_chart(result: Result) -> Chart:
    loads, rules = result.loads, result.exports.sample.rules
    by_rule = {rule: terms for rule in rules if (terms := result.terms.get(f"loads.{rule}"))}
    figure, (panel,) = new_figure(size=(_WIDTH, 1.1 + 0.55 * len(by_rule)))
    imbalances = {rule: loads.loc[loads["rule"] == rule, "imbalance"].to_numpy() for rule in by_rule}
    _strips(panel, imbalances, [terms["imbalance"].value for terms in by_rule.values()])
    caption = "Each schedule's imbalance, with its rule's mean."
    if "dpm" in by_rule:
        panel.axvline(by_rule["dpm"]["bound"].value, color=_BLUE, linestyle="--")
        caption += " The dashed line is the bound on DPM's expected imbalance."
    panel.set_xlabel("Imbalance (units of weight)")
    panel.set_xlim(left=-0.02 * panel.get_xlim()[1])
    return Chart("balance", caption, figure)


def tracking_chart(result: Result) -> Chart:
    values, rates = reports_and_rates(result.exports.sample, "work")
    figure, (panel,) = new_figure(size=(_WIDTH, 3))
    x, y = relative(values).ravel(), 100 * relative(rates).ravel()
    panel.scatter(
        x, y, 12, _GREY, alpha=min(0.35, 300 / len(x) + 0.02), linewidths=0, rasterized=len(x) > 2000
    )
    said, solved = (
        np.array([term.value for term in result.terms[f"fifths.{name}"].values()])
        for name in ("report", "success")
    )
    panel.plot(said, 100 * solved, "o-", color=_BLUE)
    panel.set(xlabel="Reported value, relative", ylabel="Success, relative (points)")
    caption = (
        "Reports and work under Rotation, each minus the person's and the type's mean. A dot is one person on "
        "one type; the line joins the means of each fifth of the reports."
    )
    return Chart("tracking", caption, figure)


def _strips(panel: Axes, figures: dict[str, Floats], means: list[float]) -> None:
    """A row of dots for each rule, spread out by a fixed pattern so that equal figures stay visible."""
    for place, (arm, dots) in enumerate(figures.items()):
        spread = (np.arange(len(dots)) * 0.618 + 0.5) % 1 - 0.5
        alpha = max(0.15, min(0.65, 60 / max(len(dots), 1)))
        panel.scatter(dots, place + 0.45 * spread, 20, traits(arm).colour, alpha=alpha, linewidths=0)
        panel.vlines(means[place], place - 0.33, place + 0.33, color="black", linewidth=1.6)
    panel.set_yticks(range(len(figures)), list(map(arm_name, figures)))
    panel.set_ylim(len(figures) - 0.4, -0.6)
    panel.grid(False, axis="y")
