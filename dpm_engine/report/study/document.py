"""The report of a study: the verdict, and the sections that bear it out."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.result import Result, judge
from dpm_engine.files import write_bytes
from dpm_engine.report.study.departures import check_plan
from dpm_engine.report.study.manuscript import methods_paragraph, sample_size
from dpm_engine.report.study.sections import build_sections
from dpm_engine.report.study.text import PAPER
from dpm_engine.report.study.verdict import state_verdict
from dpm_engine.report.webpage import Banner, Headline, WebPage
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.text import count

_LABELS = {"bots": "simulated", "mixed": "partly simulated"}
_SIMULATED = Banner("Simulated.", "The participants were bots. Nothing here is evidence about people.")
_FAILED = Banner("The audit failed.", "Some draws do not follow from the reports and seeds.", failed=True)


@dataclass(frozen=True, kw_only=True)
class StudyReport(WebPage):
    result: Result

    def write_tables(self, folder: Path) -> None:
        super().write_tables(folder)
        if not self.result.obstacle:
            write_bytes(folder / "methods.txt", f"{methods_paragraph(self.result)}\n".encode())


def build_report(
    result: Result | Exports, plan: Study | None = None, ran: Sequence[Study] = ()
) -> StudyReport:
    """`plan` is a registration or a study file; `ran` holds the sessions' own settings, if they are known."""
    result = judge(result) if isinstance(result, Exports) else result
    exports = result.exports
    studies = [*filter(None, [plan]), *ran]
    check = check_plan(result, plan, ran) if plan else None
    sections = build_sections(result, check, studies)
    if label := _LABELS.get(exports.source):
        sections = [section.labelled(label) for section in sections]
    lead, *rest = state_verdict(result)
    return StudyReport(
        result=result,
        title=(studies or [Study()])[-1].title,
        kicker="Results: DPM against Rotation",
        scope=_scope(result),
        banners=[_SIMULATED] * result.simulated + [_FAILED] * (result.draws.status == "failed"),
        headline=Headline(lead, "".join(rest[:1]), details=rest[1:], tone=result.outcome or ""),
        notes=result.notes,
        sections=sections,
        footer=f"Written by dpm analyze. The mechanism and the prediction are from {PAPER}",
    )


def _scope(result: Result) -> str:
    people = result.exports.people
    if not result.groups:
        sessions = count(people["session"].nunique(), "session")
        return f"{count(len(people), 'participant')}, none of them analysed, from {sessions}"
    return f"{design_of(result).name.capitalize()}: {sample_size(result)}"
