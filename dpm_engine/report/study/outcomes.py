"""What workers get, in words, one table and one figure."""

import math
from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from dpm_engine.estimation.jackknife import Term
from dpm_engine.estimation.outcomes.comparison import Outcomes
from dpm_engine.estimation.outcomes.willingness import Willingness
from dpm_engine.plotting import PALETTE, literal, new_figure
from dpm_engine.report.exhibits import Cell, Chart, PValue, ReportTable, Rounded, WithInterval
from dpm_engine.report.webpage import Part
from dpm_engine.study.design import Design
from dpm_engine.text import count, number, p_clause, points, printable, span

# Each outcome's label, and its decimals.
_LABELS = {
    "earnings": ("Earnings from tasks", 3),
    "seconds": ("Seconds of work", 1),
    "load": ("Load", 2),
    "value": ("Value of the tasks", 3),
    "satisfaction": ("Satisfaction (1 to 7)", 2),
    "fairness": ("Fairness (1 to 7)", 2),
}
_DIFFERENCE = "DPM − Rotation"
_COLUMNS = ("Outcome", "People", "DPM", "Rotation", _DIFFERENCE, "p (Holm)")
_VALUE = (
    "A person's value is the mean report of their tasks over the arrival-weighted mean of their reports, so "
    "Rotation gives about 1."
)


def method(design: Design, choice: bool = False) -> str:
    """For the plan and the report. `choice` is whether the study has the paid choice."""
    within = ", within people, among those with a figure under both" * design.crossover
    return (
        "Earnings from tasks, seconds of work, load, value, satisfaction and fairness are compared between DPM and "
        f"Rotation as the gain is{within}. {_VALUE} The tests are two-sided, and adjusted as one family by Holm's "
        "method. We also give the share of people whose expected value under the equilibrium shares is lower than "
        "under Rotation."
    ) + choice * (
        " From the paid choice we give the share who take DPM at each amount and the bracket that holds the median "
        "willingness to pay, beside the difference in expected earnings. The further part enters no other estimate."
    )


def lines(outcomes: Outcomes | None) -> Iterator[str]:
    """For a terminal."""
    if not outcomes:
        return
    yield "What workers get (secondary): DPM minus Rotation per person, with two-sided p adjusted by Holm's method."
    for name, each in outcomes.by_rule.items():
        tested = "" if math.isnan(each.difference.p_value) else f", {p_clause(each.difference.p_value)}"
        yield f"  {_label(name, outcomes)}: {_figure(each.difference, _LABELS[name][1])}{tested}."
    yield from (f"  {sentence}" for sentence in _sentences(outcomes))


def parts(outcomes: Outcomes | None) -> Iterator[Part]:
    """For the report."""
    if not outcomes:
        return
    yield " ".join(
        ["These comparisons are secondary, and none of them changes the verdict.", *_sentences(outcomes)]
    )
    yield _table(outcomes)
    if outcomes.by_rule:
        yield _chart(outcomes)


def _sentences(outcomes: Outcomes) -> Iterator[str]:
    if not math.isnan(outcomes.worse_off.value):
        total = outcomes.worse_off_in_total
        in_total = f", and in total for {_percent(total)}" if total else ""
        yield f"Expected value per task was lower under DPM for {_percent(outcomes.worse_off)} of people{in_total}."
    if choice := outcomes.willingness:
        unit = _unit(outcomes)
        yield (
            f"Among the {count(choice.people, 'participant')} who made the paid choice, the median willingness to "
            f"pay for DPM{unit} is {_bracket(choice.median)}; with 95% confidence it is {_bracket(choice.median_ci)}."
        )
        if not math.isnan(choice.earnings_difference.value):
            yield (
                f"Their expected earnings{unit} in the further part, under DPM minus Rotation, were "
                f"{_figure(choice.earnings_difference, 3)}."
            )


def _table(outcomes: Outcomes) -> ReportTable:
    rows: list[dict[str, Cell]] = []
    for name, each in outcomes.by_rule.items():
        decimals = _LABELS[name][1]
        means = Rounded(each.dpm, decimals), Rounded(each.rotation, decimals)
        test = WithInterval(each.difference, 1, decimals), PValue(each.difference.p_value)
        rows.append(dict(zip(_COLUMNS, (_label(name, outcomes), each.people, *means, *test), strict=True)))
    for label, share in (("per task", outcomes.worse_off), ("in total", outcomes.worse_off_in_total)):
        if share:
            rows.append({"Outcome": f"Expected value {label} is lower (%)", "DPM": WithInterval(share)})
    adjusted = (
        "adjusted for the same covariates as the gain" if outcomes.adjusted else "not adjusted for covariates"
    )
    note = (
        f"Unadjusted means per person. The differences are {adjusted}. Each 95% interval is for its own row; p is "
        f"two-sided, and adjusted for the whole family by Holm's method. {_VALUE}"
    )
    if choice := outcomes.willingness:
        rows += _choice_rows(choice, _unit(outcomes))
        note += " An end of the median's bracket is n/a if it lies beyond the list."
    return ReportTable(
        "outcomes", "What workers get under each rule", [dict.fromkeys(_COLUMNS) | row for row in rows], note
    )


def _choice_rows(choice: Willingness, unit: str) -> Iterator[dict[str, Cell]]:
    for row in choice.demand:
        extra = f"{_amount(abs(row.amount))} added to {'DPM' if row.amount < 0 else 'Rotation'}"
        label = f"Chose DPM with {extra if row.amount else 'nothing added'} (%)"
        yield {"Outcome": label, "People": row.people, "DPM": WithInterval(row.share)}
    figures: dict[str, Cell] = {
        f"Median willingness to pay{unit}: at least": Rounded(choice.median[0], 3),
        f"Median willingness to pay{unit}: at most": Rounded(choice.median[1], 3),
        f"Expected earnings in the further part{unit}": WithInterval(choice.earnings_difference, 1, 3),
    }
    yield from (
        {"Outcome": label, "People": choice.people, _DIFFERENCE: cell} for label, cell in figures.items()
    )


def _chart(outcomes: Outcomes) -> Chart:
    """Each outcome has its own unit, and so its own axis."""
    rows, choice = len(outcomes.by_rule), outcomes.willingness
    columns = 2 if choice else 1
    figure, panels = new_figure(rows, columns, (7.6, max(0.5 + 0.55 * rows, 3.2 * bool(choice))))
    for panel, (name, each) in zip(panels[::columns], outcomes.by_rule.items(), strict=True):
        _draw_difference(panel, literal(_label(name, outcomes)), each.difference, _LABELS[name][1])
    panels[-columns].set_xlabel(f"{_DIFFERENCE}, per person")
    caption = "Each outcome's difference between the rules, with its 95% interval."
    if choice:
        panels[1].set_subplotspec(panels[1].get_gridspec()[:, 1])  # type: ignore[index]
        for spare in panels[3::2]:
            spare.remove()
        _draw_demand(panels[1], choice, literal(_unit(outcomes)))
        caption = (
            f"Left: {caption[0].lower()}{caption[1:]} Right: the share who chose DPM at each amount, with 95% "
            "intervals. An amount below zero was added to DPM. The shaded band holds the median willingness to pay, "
            "and the dashed line is the difference in expected earnings."
        )
    return Chart("outcomes", caption, figure)


def _draw_difference(panel: Axes, label: str, difference: Term, decimals: int) -> None:
    reach = 1.15 * np.nanmax(np.abs([difference.value, *difference.interval, 10.0**-decimals]))
    panel.axvline(0, color="black", linewidth=0.8)
    panel.plot(difference.interval, [0, 0], color=PALETTE[0], linewidth=2.2)
    panel.plot(difference.value, 0, "o", color=PALETTE[0])
    panel.set_yticks([0], [label])
    panel.set_xlim(-reach, reach)
    panel.xaxis.set_major_locator(MaxNLocator(4, symmetric=True))
    panel.tick_params("x", labelsize="small")
    panel.tick_params("y", length=0)
    panel.spines["left"].set_visible(False)
    panel.grid(False)


def _draw_demand(panel: Axes, choice: Willingness, unit: str) -> None:
    amounts = [row.amount for row in choice.demand]
    shares, lows, highs = 100 * np.array([(row.share.value, *row.share.interval) for row in choice.demand]).T
    panel.plot(amounts, shares, "o-", color=PALETTE[0])
    panel.vlines(amounts, lows, highs, color=PALETTE[0])
    panel.axhline(50, color="black", linewidth=0.8)
    if not math.isnan(choice.earnings_difference.value):
        panel.axvline(choice.earnings_difference.value, color=PALETTE[1], linestyle="--")
    limits = panel.get_xlim()
    panel.axvspan(
        *np.where(np.isnan(choice.median), limits, choice.median), color=PALETTE[0], alpha=0.12, linewidth=0
    )
    panel.set(xlim=limits, ylim=(-3, 103), xlabel=f"Amount added to Rotation{unit}", ylabel="Chose DPM (%)")


def _label(name: str, outcomes: Outcomes) -> str:
    return _LABELS[name][0] + _unit(outcomes) * (name == "earnings")


def _unit(outcomes: Outcomes) -> str:
    return outcomes.currency and f" ({printable(outcomes.currency)})"


def _figure(term: Term, decimals: int) -> str:
    value, low, high = (number(each, decimals) for each in (term.value, *term.interval))
    return value if math.isnan(term.se) else f"{value} ({low} to {high})"


def _percent(share: Term) -> str:
    return f"{points(share.value)}%" + ("" if math.isnan(share.se) else f" ({span(share.interval)})")


def _amount(amount: float) -> str:
    return number(amount, 2 if round(amount, 2) == amount else 4)


def _bracket(ends: tuple[float, float]) -> str:
    low, high = ("" if math.isnan(end) else _amount(end) for end in ends)
    if low and high:
        return f"between {low} and {high}"
    return f"at least {low}" if low else f"at most {high}" if high else "not bounded by the list"
