"""What the report says, in order. A section that the exports cannot fill is left out."""

from collections.abc import Iterable, Iterator, Sequence

from dpm_engine.estimation.analyses import name_bins
from dpm_engine.estimation.jackknife import POWER
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.result import Result
from dpm_engine.estimation.result_parts import Crossover
from dpm_engine.report.exhibits import Cell, ReportTable
from dpm_engine.report.study import (
    answers,
    by_arm,
    caveats,
    descriptives,
    figures,
    flow,
    inference,
    manuscript,
    outcomes,
    subgroups,
)
from dpm_engine.report.study.departures import PlanCheck
from dpm_engine.report.study.methods import describe_methods
from dpm_engine.report.webpage import Part, Section
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.text import count, p_clause, points


def build_sections(result: Result, check: PlanCheck | None, studies: Sequence[Study]) -> list[Section]:
    exports = result.exports
    contents: dict[str, Iterable[Part]] = {}
    if not result.obstacle:
        contents["The test"] = _test(result)
        if result.crossover:
            contents["The two parts"] = _two_parts(result, result.crossover)
        contents["The prediction"] = _prediction(result)
        contents["Other analyses"] = [inference.sensitivity_table(result)]
    contents["What workers get"] = outcomes.parts(result.outcomes)
    contents["Exploratory"] = subgroups.parts(result.subgroups)
    contents["Further arms"] = _further_arms(result)
    contents["Participants"] = _participants(exports)
    if result.groups:
        contents["Before treatment"] = [by_arm.baseline_table(result)]
        contents["Attrition"] = _attrition(result)
        contents["Data quality"] = _quality(result)
        contents["Who got which tasks"] = [
            figures.allocation_chart(exports),
            descriptives.ranks_table(result),
        ]
        contents["Balance of loads"] = _loads(result)
        contents["Reports and performance"] = _tracking(result)
        contents["Time, pay and survey"] = _experience(result, studies)
    contents["Audit"] = _audit(result)
    contents["Departures from the plan"] = _departures(check)
    choice = bool(result.outcomes and result.outcomes.willingness)
    contents["Method"] = [describe_methods(design_of(result), result.prediction_kind, choice)]
    sections = [
        Section(
            title,
            [part for part in parts if not isinstance(part, ReportTable) or part.rows],
            appendix=not result.obstacle,
        )
        for title, parts in contents.items()
    ]
    if not result.obstacle:
        main: list[Part] = [
            manuscript.main_table(result),
            {"Method, for a manuscript": manuscript.methods_paragraph(result)},
        ]
        sections[:0] = [Section("", [manuscript.split_chart(result)]), Section("Main result", main)]
    return [section for section in sections if section.parts]


def _test(result: Result) -> Iterator[Part]:
    yield (
        "The hypothesis is that the Dynamic Pseudomarket (DPM), which allocates tasks by what people say "
        "they value, raises productivity over Rotation by more than the theory's reduced form predicts. "
        "Productivity is successes per scheduled task, and the excess is the gain minus the prediction. "
        "Support needs both the excess and the gain to be shown above zero."
    )
    yield figures.estimates_chart(result)
    yield inference.estimates_table(result)
    yield caveats.sorting_table(result)
    within = "sessions, as block numbers are missing"
    if result.exports.analysed_groups["block"].notna().all():
        within = "the study's blocks"
    yield (
        f"A randomisation test of the weaker hypothesis that DPM has any gain gives "
        f"{p_clause(result.randomisation_p_value)} (one-sided). It reassigns the "
        f"{design_of(result).arm_word}s within {within}."
    )
    yield (
        f"The smallest excess that this study could have detected with {POWER:.0%} power is "
        f"{points(result.detectable_excess)} points. That follows from the excess's standard error, "
        f"{points(result.excess_se)} points."
    )


def _two_parts(result: Result, crossover: Crossover) -> Iterator[Part]:
    yield (
        f"Each {design_of(result).unit} worked under both rules. Tiredness or practice that is the same "
        "under both makes the two orders' gains differ, and cancels in their mean. What people learn under one "
        "rule and carry into the other does not cancel. The first part alone is free of that, but less precise."
    )
    yield caveats.order_table(result, crossover)
    yield caveats.first_part_table(result, crossover)


def _prediction(result: Result) -> Iterator[Part]:
    sample = result.exports.sample
    yield (
        f"The prediction treats the task types as two bins ({name_bins(sample.types, sample.in_x)}). The ranked "
        "prediction is what DPM would gain if it saw only the bins: it ranks people by how much they prefer bin x, "
        "and uses their success under Rotation. The "
        "paper's prediction puts estimated rates into a formula for workers who always or never succeed. It falls "
        "with the reversal rate: the share of people whose reports favour the bin that they then did worse in."
    )
    yield inference.predictions_table(result)
    yield inference.inputs_table(result)
    yield figures.reversal_chart(result)


def _further_arms(result: Result) -> Iterator[Part]:
    if result.over_shuffled:
        yield (
            "The Shuffled arm is DPM after the members' reports are dealt out among them by chance. People "
            "specialise as much as under DPM, but not in what they asked for."
        )
        yield inference.shuffled_table(result)
    if result.further_arms:
        yield inference.further_arms_table(result)


def _participants(exports: Exports) -> Iterator[Part]:
    traced = flow.trace_flow(exports)
    yield flow.flow_chart(traced)
    yield flow.flow_table(traced, exports)
    yield flow.endings_table(exports)


def _attrition(result: Result) -> Iterator[Part]:
    if result.attrition and any(result.attrition.rates.values()):
        yield caveats.attrition_table(result)
    elif result.attrition:
        yield "Nobody left during the work under DPM or Rotation."


def _quality(result: Result) -> Iterator[Part]:
    yield caveats.flags_table(result)
    if result.quality.without_flagged:
        yield caveats.without_flagged_table(result)
    elif result.supported is not None:
        yield (
            "Without flagged people, too few are left to repeat the test."
            if result.quality.people
            else "Nobody was flagged."
        )


def _loads(result: Result) -> Iterator[Part]:
    if not design_of(result).live:
        yield (
            "With earlier partners, balance is that of the drawn schedule. Each participant's market was drawn "
            "whole, with tasks for the partners too, but only the participant's own tasks were done."
        )
    if result.loads.empty:
        yield "The exports give no schedule in full, so its balance cannot be shown."
        return
    yield figures.loads_chart(result)
    yield descriptives.loads_table(result)


def _tracking(result: Result) -> Iterator[Part]:
    yield descriptives.task_types_table(result)
    if "tracking.work" in result.terms:
        yield figures.tracking_chart(result)
    yield descriptives.tracking_table(result)


def _experience(result: Result, studies: Sequence[Study]) -> Iterator[Part]:
    yield by_arm.arms_table(result)
    if design_of(result).crossover:
        yield answers.preference_table(result)
    yield from answers.own_questions(result, studies)


def _audit(result: Result) -> Iterator[Part]:
    audit = result.audit
    yield str(audit)
    if audit.replayed:
        yield (
            f"The audit drew the arrivals and the allocation of {count(audit.replayed, 'schedule')} again, and "
            "compared every period's task type and recipient with the trials."
        )
    rows: list[dict[str, Cell]] = [
        {"Session": each.session, "Group": each.group, "Mismatch": each.problem} for each in audit.mismatches
    ]
    yield ReportTable("audit", "Groups whose draws do not replay", rows)


def _departures(check: PlanCheck | None) -> Iterator[Part]:
    if check is None:
        yield "No plan was given, so the study was not compared with one."
        return
    yield check.summary
    rows: list[dict[str, Cell]] = [
        {
            "Item": each.item,
            "Planned" if check.registered else "In the study file": each.planned,
            "Found": each.found,
        }
        for each in check.departures
    ]
    yield ReportTable("departures", f"Where the study differs from the {check.source}", rows)
    yield from check.gaps
