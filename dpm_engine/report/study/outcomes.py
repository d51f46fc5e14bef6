"""What workers get: their outcomes under each rule, how even the loads were, and what they would pay for DPM."""

import math
from collections.abc import Iterator
from itertools import product

from dpm_engine.estimation.estimate import Analysis, Estimate
from dpm_engine.estimation.findings import Findings
from dpm_engine.estimation.outcomes.willingness import SHARE_AT
from dpm_engine.mechanisms.registry import traits
from dpm_engine.prose import Prose
from dpm_engine.report.exhibits import Cell, Part, PValue, ReportTable, Rounded, WithInterval
from dpm_engine.report.study.text import arm_name, figure
from dpm_engine.study.design import COMPARED, further_arms
from dpm_engine.text import number, printable

say = Prose(__file__)

# Each outcome's label, and its decimals.
_OUTCOMES = {
    "earnings": ("Earnings from tasks{unit}", 3),
    "seconds": ("Seconds of work", 1),
    "load": ("Load", 2),
    "value": ("Value of the tasks", 3),
    "satisfaction": ("Satisfaction (1 to 7)", 2),
    "fairness": ("Fairness (1 to 7)", 2),
}
_PROMISES = {
    "imbalance": "Mean imbalance",
    "gap": "Widest gap in load",
    "gap_in_tasks": "Widest gap in tasks",
    "overload": "Most load above the mean",
}


def what_workers_get(found: Findings) -> Iterator[Part]:
    if outcomes := found.table.get("outcomes"):
        yield _outcomes_table(found, outcomes)
        yield _further_table(found)
    if willingness := found.table.get("willingness"):
        yield _choice_table(found, willingness)
    if loads := found.table.get("loads"):
        yield _loads_table(found, loads)


def demand_for_dpm(willingness: Analysis) -> dict[float, Estimate]:
    """Give the share who chose DPM, by the amount that was added to Rotation."""
    return {
        float(term.removeprefix(SHARE_AT)): each for term, each in willingness.items() if SHARE_AT in term
    }


def unit_of_money(found: Findings) -> str:
    return f" ({printable(found.currency)})" if found.currency else ""


def _outcomes_table(found: Findings, terms: Analysis) -> ReportTable:
    rows: list[dict[str, Cell]] = [
        {"Outcome": label.format(unit=unit_of_money(found))}
        | {arm_name(rule): Rounded(terms[f"{name}_{rule}"].value, decimals) for rule in COMPARED}
        | {"Difference": WithInterval(terms[name], 1, decimals), "p": PValue(terms[name].p_value)}
        for name, (label, decimals) in _OUTCOMES.items()
        if name in terms
    ]
    shares = {
        name: figure(terms[name]) if math.isfinite(terms[name].value) else ""
        for name in ("worse_off", "worse_off_in_total")
    }
    note = say("outcomes", design=found.exports.design, **shares)
    return ReportTable("outcomes", "What workers get under each rule", rows, note)


def _further_table(found: Findings) -> ReportTable:
    rows: list[dict[str, Cell]] = []
    for arm, (name, (label, decimals)) in product(further_arms(found.exports.rules), _OUTCOMES.items()):
        against = {rule: found.table.get(f"outcomes.{arm}.{rule}", Analysis()) for rule in reversed(COMPARED)}
        if name in against["rotation"]:
            rows.append({"Outcome": f"{arm_name(arm)}: {label.format(unit=unit_of_money(found))}"})
            rows[-1]["Mean"] = Rounded(against["rotation"][f"{name}_{arm}"].value, decimals)
            for rule, terms in against.items():
                rows[-1][f"Minus {arm_name(rule)}"] = WithInterval(terms[name], 1, decimals)
                rows[-1][f"p, {arm_name(rule)}"] = PValue(terms[name].p_value)
    return ReportTable("further-outcomes", "What workers get under further arms", rows, say("further"))


def _loads_table(found: Findings, terms: Analysis) -> ReportTable:
    rows: list[dict[str, Cell]] = [
        {
            "Rule": arm_name(rule),
            "Mean load": Rounded(terms[f"mean_load.{rule}"].value),
            "Imbalance": Rounded(terms[f"imbalance.{rule}"].value, 2),
            "What is bounded": _PROMISES.get(traits(rule).promise or "", "Nothing"),
            "Found": Rounded(terms[f"found.{rule}"].value, 2),
            "Bound": Rounded(terms[f"bound.{rule}"].value, 2),
        }
        for rule in dict.fromkeys([*COMPARED, *found.exports.rules])
        if f"imbalance.{rule}" in terms
    ]
    design = found.exports.design
    note = say("loads", design=design, missing=sum(found.groups.values()) * design.parts - len(found.loads))
    return ReportTable("balance", "Balance of loads", rows, note)


def _choice_table(found: Findings, terms: Analysis) -> ReportTable:
    unit, median = unit_of_money(found), terms["median_low"]
    rows: list[dict[str, Cell]] = [
        {
            f"Added to Rotation{unit}": Rounded(amount, _decimals(amount)),
            "People": share.people,
            "Chose DPM (%)": WithInterval(share),
        }
        for amount, share in demand_for_dpm(terms).items()
    ]
    earnings = terms["earnings_difference"]
    note = say(
        "choice",
        people=median.people,
        median=_bracket(median.value, terms["median_high"].value),
        interval=_bracket(*median.interval),
        earnings=figure(earnings, 1, 3) if math.isfinite(earnings.value) else "",
    )
    return ReportTable("choice", "The paid choice", rows, note)


def _decimals(amount: float) -> int:
    return 2 if round(amount, 2) == amount else 4


def _bracket(*ends: float) -> str:
    low, high = ("" if math.isnan(end) else number(end, _decimals(end)) for end in ends)
    if low and high:
        return f"between {low} and {high}"
    return f"at least {low}" if low else f"at most {high}" if high else "not bounded by the list"
