"""What the report says, in order. A section that the exports cannot fill is left out."""

from collections.abc import Iterator

from dpm_engine.analysis.departures import find_departures
from dpm_engine.analysis.estimators import Contrast
from dpm_engine.analysis.joining import Exports
from dpm_engine.analysis.report import descriptives, figures, inference
from dpm_engine.analysis.report.evenness import balance_table, group_balance
from dpm_engine.analysis.result import Result
from dpm_engine.analysis.scores import Scores, score_groups
from dpm_engine.reporting.exhibits import Cell, ReportTable
from dpm_engine.reporting.phrases import count, p_clause
from dpm_engine.reporting.webpage import Part, Section
from dpm_engine.study.config import Study


def build_sections(exports: Exports, result: Result, study: Study | None) -> list[Section]:
    contents: dict[str, Iterator[Part]] = {}
    if result.groups:
        scores = score_groups(exports.sample)
        if result.supported is not None:
            contrast = Contrast(scores.against_rotation())
            contents["The test"] = _test(exports, result, scores, contrast)
            contents["The prediction"] = _prediction(exports, result, scores, contrast)
            contents["Sorting and learning"] = _sorting(exports, contrast)
        if result.further_arms:
            contents["Further arms"] = iter([inference.further_arms_table(exports, scores)])
        contents["Who got which tasks"] = _allocation(exports)
        contents["Balance"] = _balance(exports)
        contents["Reports and performance"] = _tracking(exports)
    contents["Participants"] = _participants(exports, result)
    contents["Audit"] = _audit(result)
    contents["Departures from the plan"] = _departures(exports, result, study)
    sections = [
        Section(title, [part for part in parts if not isinstance(part, ReportTable) or part.rows])
        for title, parts in contents.items()
    ]
    return [section for section in sections if section.parts]


def _test(exports: Exports, result: Result, scores: Scores, contrast: Contrast) -> Iterator[Part]:
    yield (
        "The hypothesis is that the Dynamic Pseudomarket (DPM), which allocates tasks by what people say "
        "they value, raises productivity over Rotation by more than the theory's reduced form predicts. "
        "Productivity is successes per scheduled task, and the excess is the gain minus the prediction."
    )
    yield figures.estimates_chart(result, scores, exports.sample.arms)
    yield inference.estimates_table(scores, contrast)
    within = "sessions, as block numbers are missing"
    if exports.analysed_groups["block"].notna().all():
        within = "the study's blocks"
    yield (
        f"A randomisation test of the weaker hypothesis that DPM has any gain gives "
        f"{p_clause(result.randomisation_p_value)} (one-sided). It reassigns the arms within {within}."
    )


def _prediction(exports: Exports, result: Result, scores: Scores, contrast: Contrast) -> Iterator[Part]:
    yield (
        "The prediction treats the task types as two bins. It grows with the differences between people's "
        "success in the two, and falls with the reversal rate: the share of people whose reports favour the "
        "bin that they then did worse in."
    )
    yield inference.inputs_table(exports.sample, contrast)
    yield figures.reversal_chart(result, contrast)
    yield inference.sensitivity_table(exports, scores)


def _sorting(exports: Exports, contrast: Contrast) -> Iterator[Part]:
    yield (
        "Applying each Rotation group's equilibrium shares to its members' success rates gives the gain that "
        "sorting alone would bring. The remainder is whatever else DPM changes: learning from repeating a "
        "task raises it, and boredom lowers it."
    )
    yield inference.sorting_table(exports.sample, contrast)


def _allocation(exports: Exports) -> Iterator[Part]:
    yield figures.allocation_chart(exports)
    yield descriptives.ranks_table(exports.sample)


def _balance(exports: Exports) -> Iterator[Part]:
    balance = group_balance(exports)
    yield figures.balance_chart(balance, exports.sample.arms)
    yield balance_table(balance, exports.sample.arms)


def _tracking(exports: Exports) -> Iterator[Part]:
    yield descriptives.task_types_table(exports)
    values, rates = descriptives.reports_and_rates(exports.sample, "work")
    if len(values) > 2:
        yield figures.tracking_chart(values, rates)
    yield descriptives.tracking_table(exports.sample)


def _participants(exports: Exports, result: Result) -> Iterator[Part]:
    if result.groups:
        yield descriptives.arms_table(exports, compare=result.supported is not None)
    yield descriptives.endings_table(exports)


def _audit(result: Result) -> Iterator[Part]:
    audit = result.audit
    yield str(audit)
    if audit.replayed:
        yield (
            f"The audit drew the arrivals and the allocation of {count(audit.replayed, 'group')} again, and "
            "compared every period's task type and recipient with the trials."
        )
    rows: list[dict[str, Cell]] = [
        {"Session": each.session, "Group": each.group, "Mismatch": each.problem} for each in audit.mismatches
    ]
    yield ReportTable("audit", "Groups whose schedule does not replay", rows)


def _departures(exports: Exports, result: Result, study: Study | None) -> Iterator[Part]:
    if study is None:
        yield "No plan or study file was given, so the analysis was not compared with one."
        return
    rows: list[dict[str, Cell]] = [
        {"Item": each.item, "Planned": each.planned, "Found": each.found}
        for each in find_departures(exports, result, study)
    ]
    yield ReportTable("departures", "Where the analysis departs from the plan", rows)
    if not rows:
        yield "None. The arms, sample size, tasks, bins, weights, arrivals and estimator are as planned."
