"""Tables of what else may have decided the verdict: order, repetition, attrition and poor data."""

from dpm_engine.estimation.result import Result
from dpm_engine.estimation.result_parts import Crossover
from dpm_engine.report.exhibits import Cell, PValue, ReportTable, Rounded, WithInterval
from dpm_engine.report.study.by_arm import count_by_arm
from dpm_engine.report.study.inference import UNITS, analysis_rows, units_note
from dpm_engine.report.study.text import FLAGS, adjustment_name, arm_name, describe_flags
from dpm_engine.study.design import COMPARED, design_of
from dpm_engine.text import p_clause, points, span


def order_table(result: Result, crossover: Crossover) -> ReportTable:
    orders = {order: result.terms[f"orders.{order}"] for order in crossover.gain_by_order}
    rows: list[dict[str, Cell]] = [
        {
            "Order": arm_name(order),
            **{f"Under {arm_name(rule)} (%)": Rounded(100 * terms[rule].value) for rule in COMPARED},
            "Gain": WithInterval(terms["gain"]),
        }
        for order, terms in orders.items()
    ]
    note = (
        "Raw productivity, and gains in percentage points with 95% intervals. The order effect, the second gain "
        f"minus the first, is {points(crossover.order_effect)} points ({span(crossover.order_effect_ci)}; "
        f"two-sided {p_clause(crossover.order_p_value)}, for equal gains)."
    )
    return ReportTable("orders", "Productivity by order", rows, note)


def first_part_table(result: Result, crossover: Crossover) -> ReportTable:
    alone = f"First part alone, {adjustment_name(crossover.first_part_adjustment)}"
    rows = analysis_rows(result, {"main": "Both parts, unadjusted", "first_part": alone})
    return ReportTable("first-part", "The first part alone", rows, UNITS)


def sorting_table(result: Result) -> ReportTable:
    labels = {
        "gain": "Gain",
        "sorting": "Sorting",
        "specialising": "Specialising",
        "finer_sorting": "Finer sorting",
    }
    main = result.terms["main"]
    rows: list[dict[str, Cell]] = [
        {"Part": label, "Estimate": WithInterval(main[name]), "p": PValue(main[name].p_value)}
        for name, label in labels.items()
    ]
    note = (
        f"Percentage points, with 95% intervals. The gain is {adjustment_name(result.adjustment)}. p is one-sided, "
        "for a figure above zero. Sorting applies the equilibrium shares to people's success rates under Rotation. "
        "Specialising is the gain minus sorting, and finer sorting is sorting minus the prediction."
    )
    return ReportTable("sorting", "Sorting and specialising", rows, note)


def attrition_table(result: Result) -> ReportTable:
    terms, crossover = result.terms["attrition"], design_of(result).crossover
    only = " (first part only)" * crossover
    labels = {rule: f"Left under {arm_name(rule)} (%)" for rule in COMPARED} | {
        "difference": "Difference, DPM − Rotation",
        "lee_low": f"Lee's lower bound on the gain{only}",
        "lee_high": f"Lee's upper bound on the gain{only}",
    }
    rows: list[dict[str, Cell]] = [
        {
            "Measure": label,
            "Estimate": WithInterval(terms[name]),
            "p": PValue(terms[name].p_value) if name == "difference" else None,
        }
        for name, label in labels.items()
    ]
    note = (
        f"Rates are raw{' means over the two orders' * crossover}, among those who began a rule's tasks. p is "
        "two-sided, for unequal rates. Lee's (2009) bounds, in percentage points, are on the unadjusted gain of "
        f"the people who would stay under either rule{', in the first part' * crossover}. They assume that the "
        "rule moves everyone's leaving the same way, and they do not allow for sampling error."
    )
    return ReportTable("attrition", "Leaving during the work", rows, note)


def flags_table(result: Result) -> ReportTable:
    flags = result.flags
    marked = {FLAGS[flag][0]: flags[flag] for flag in flags.columns} | {"Any flag": flags.any(axis=1)}
    rows = [{"Flag": name} | count_by_arm(result.exports.sample, people) for name, people in marked.items()]
    note = f"Numbers of people, of {len(flags):,} analysed. {describe_flags(flags.columns)}"
    if unchecked := [name.lower() for flag, (name, _) in FLAGS.items() if flag not in flags]:
        note += f" The exports lack the data for these flags: {', '.join(unchecked)}."
    return ReportTable("quality", "Signs of poor data", rows, note)


def without_flagged_table(result: Result) -> ReportTable:
    rows = analysis_rows(result, {"main": "Everyone", "without_flagged": "Without flagged people"})
    note = "Most flags come from the work, after the draw, so the second row may be biased."
    return ReportTable(
        "without-flagged", "The test without flagged people", rows, f"{units_note(result, True)} {note}"
    )
