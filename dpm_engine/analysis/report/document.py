"""The report of a study: the verdict, and the sections that bear it out."""

from dataclasses import dataclass

from dpm_engine.analysis.joining import Exports
from dpm_engine.analysis.methods import PAPER, describe_methods
from dpm_engine.analysis.report.sections import build_sections
from dpm_engine.analysis.result import Result, judge
from dpm_engine.analysis.wording import arm_name
from dpm_engine.reporting.phrases import count, p_clause, points, span
from dpm_engine.reporting.webpage import Banner, Headline, Section, Tile, WebPage
from dpm_engine.study.config import Study

_LABELS = {"bots": "simulated", "mixed": "partly simulated"}
_SIMULATED = Banner("Simulated.", "The participants were bots. Nothing here is evidence about people.")
_FAILED = Banner("The audit failed.", "Some schedules do not follow from the reports and seeds.", failed=True)


@dataclass(frozen=True, kw_only=True)
class StudyReport(WebPage):
    result: Result


def build_report(exports: Exports, study: Study | None = None) -> StudyReport:
    result = judge(exports)
    sections = build_sections(exports, result, study)
    if label := _LABELS.get(exports.source):
        sections = [section.labelled(label) for section in sections]
    arms = ", ".join(f"{size:,} under {arm_name(arm)}" for arm, size in result.groups.items())
    scope = (
        f"{count(len(exports.members), 'participant')} in {count(len(exports.analysed_groups), 'group')}"
        f"{f' ({arms})' if arms else ''}, from {count(exports.people['session'].nunique(), 'session')}"
    )
    lead, _, rest = result.verdict.partition(". ")
    return StudyReport(
        result=result,
        title=(study or Study()).title,
        kicker="Results: DPM against Rotation",
        scope=scope,
        banners=[_SIMULATED] * result.simulated + [_FAILED] * (result.audit.status == "failed"),
        headline=Headline(f"{lead.rstrip('.')}.", rest, bool(result.supported)),
        tiles=_tiles(result),
        notes=result.notes,
        sections=[
            *sections,
            Section("Method", [describe_methods(result.design, result.matching, result.prediction_kind)]),
        ],
        footer=f"Written by dpm analyze. The mechanism and the prediction are from {PAPER}",
    )


def _tiles(result: Result) -> list[Tile]:
    if result.supported is None:
        return []
    figures = {
        "Gain over Rotation": (result.gain, result.gain_ci),
        "Prediction": (result.prediction, result.prediction_ci),
        f"Excess, {p_clause(result.p_value)}": (result.excess, result.excess_ci),
    }
    return [
        Tile(label, points(value).replace("-", "−"), "points", f"95% interval {span(ends)}".replace("-", "−"))
        for label, (value, ends) in figures.items()
    ]
