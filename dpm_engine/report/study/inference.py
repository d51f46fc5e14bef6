"""The estimates behind the main table: other ways to make the test, further arms, conditions and subgroups."""

import math
from collections.abc import Iterator

from dpm_engine.estimation.estimate import POWER, Analysis
from dpm_engine.estimation.findings import Findings
from dpm_engine.estimation.subgroups import Subgroups
from dpm_engine.prose import Prose
from dpm_engine.report.exhibits import Cell, Part, PValue, ReportTable, Rounded, WithInterval
from dpm_engine.report.study.text import ANALYSES, arm_name, capital, name_bins

say = Prose(__file__)


def other_analyses(found: Findings) -> Iterator[Part]:
    table, design = found.table, found.exports.design
    labels = {"main": "Main analysis"} | {name: capital(label) for name, label in ANALYSES.items()}
    rows = [_test_row(labels[name], test) for name, test in found.analyses.items() if test.outcome]
    abandoned = "as_failures" in table and bool(found.exports.sample.left.any())
    if abandoned:
        rows.append(_test_row("Abandoned tasks as failures", table["as_failures"]))
    if both_parts := table.get("both_parts"):
        rows.append(_test_row("Over both parts", both_parts))
    note = say(
        "sensitivity",
        shown=list(found.analyses),
        bins=name_bins(found.exports.types, found.other_bin_x) if found.other_bin_x else "",
        order_effect=both_parts and both_parts["order_effect"],
    )
    yield ReportTable("sensitivity", "Other ways to make the test", rows, note)
    if found.outcome:
        yield say(
            "further_figures",
            design=design,
            abandoned=abandoned,
            in_blocks=bool(found.exports.analysed_groups["block"].notna().all()),
            p_value=table["randomisation"]["gain"].p_value,
            power=POWER,
            detectable=found.main["detectable_excess"].value,
            inputs={name: each.value for name, each in table["paper_inputs"].items()},
        )


def _test_row(label: str, test: Analysis) -> dict[str, Cell]:
    tested = test.outcome is not None
    return {
        "Analysis": label,
        "Verdict": (test.outcome or "").capitalize(),
        "Gain": WithInterval(test["gain"]),
        "Prediction": Rounded(100 * test["prediction"].value) if tested else None,
        "Excess": WithInterval(test["excess"]) if tested else None,
        "p": PValue(test["excess"].p_value) if tested else None,
    }


def further_arms(found: Findings) -> Iterator[Part]:
    rows: list[dict[str, Cell]] = []
    for arm in found.groups:
        terms = found.table.get(f"further_arms.{arm}", Analysis())
        for other, gain in (("Rotation", terms["gain"]), ("DPM", terms["over_dpm"])):
            if not math.isnan(gain.value):
                label = f"{arm_name(arm)} over {other}"
                rows.append({"Contrast": label, "Gain": WithInterval(gain), "p": PValue(gain.p_value)})
    yield ReportTable("further-arms", "Further arms", rows, say("arms", shuffled="shuffled" in found.groups))


def by_level(split: Subgroups | None) -> Iterator[Part]:
    """Show the main estimates for each condition, or for each level of a column."""
    if not split:
        return
    terms = ("gain", "prediction", "excess", "finer_sorting")
    rows: list[dict[str, Cell]] = []
    for level in split.levels:
        figures = {term: WithInterval(each) for term, each in level.estimates.items()}
        cells = {capital(term.replace("_", " ")): figures.get(term) for term in terms}
        rows.append(
            {"Level" if split.exploratory else "Condition": level.name, "People": level.people, **cells}
        )
    note = say(
        "subgroups",
        exploratory=split.exploratory,
        split_at_median=split.median is not None,
        without_value=split.without_value,
        has_gaps=any(None in row.values() for row in rows),
        p_values=list(split.p_values.items()),
    )
    if split.exploratory:
        yield ReportTable("subgroups", f"Exploratory: the main estimates by {split.column}", rows, note)
    else:
        yield ReportTable("conditions", "The main estimates by condition", rows, note)
