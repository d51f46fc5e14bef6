"""The report of a study as a page: its contents, with figures."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dpm_engine.estimation.findings import Findings
from dpm_engine.files import write_bytes
from dpm_engine.report.exhibits import Chart
from dpm_engine.report.study import figures
from dpm_engine.report.study.contents import OTHERS, RESULT, WORKERS, Contents, gather_contents
from dpm_engine.report.study.flow import participants
from dpm_engine.report.study.manuscript import manuscript_text
from dpm_engine.report.study.notes import list_notes
from dpm_engine.report.study.text import PAPER, capital, sample_size
from dpm_engine.report.webpage import Banner, Headline, Section, WebPage
from dpm_engine.study.config import Study
from dpm_engine.text import count

_LABELS = {"bots": "simulated", "mixed": "partly simulated"}
_SIMULATED = Banner("Simulated.", "The participants were bots. Nothing here is evidence about people.")
_FAILED = Banner("The audit failed.", "Some draws do not follow from the reports and seeds.", failed=True)


@dataclass(frozen=True, kw_only=True)
class StudyReport(WebPage):
    contents: Contents

    def write_tables(self, folder: Path) -> None:
        super().write_tables(folder)
        if (found := self.contents.found).outcome:
            write_bytes(folder / "methods.txt", f"{manuscript_text(found, self.contents.verdict)}\n".encode())


def build_report(found: Findings, plan: Study | None = None, ran: Sequence[Study] = ()) -> StudyReport:
    """Lay out the page. `plan` is a registration or a study file; `ran` holds the sessions' settings, if known."""
    contents, charts = gather_contents(found, plan, ran), _charts(found)
    sections = [
        Section(heading, [parts[0], *charts.get(heading, []), *parts[1:]])
        for heading, parts in contents.sections.items()
    ]
    if label := _LABELS.get(found.exports.source):
        sections = [section.labelled(label) for section in sections]
    banners = {_SIMULATED: found.simulated, _FAILED: found.draws.status == "failed"}
    verdict = contents.verdict
    return StudyReport(
        contents=contents,
        title=contents.title,
        kicker="Results: DPM against Rotation",
        scope=_scope(found),
        banners=[banner for banner, applies in banners.items() if applies],
        headline=Headline(verdict.headline, verdict.figures, verdict.details, tone=found.outcome or ""),
        notes=list(list_notes(found)),
        sections=sections,
        footer=f"Written by dpm analyze. The mechanism and the prediction are from {PAPER}",
    )


def _charts(found: Findings) -> dict[str, list[Chart]]:
    """Draw the figures, by the heading of the section whose first part they follow."""
    charts = {}
    if found.outcome and found.evidence:
        charts[RESULT] = [figures.split_chart(found)]
        charts[OTHERS] = [figures.productivity_chart(found, found.evidence)]
    if willingness := found.table.get("willingness"):
        charts[WORKERS] = [figures.choice_chart(found, willingness)]
    return charts


def _scope(found: Findings) -> str:
    if found.groups:
        return f"{capital(found.exports.design.name)}: {sample_size(found)}"
    people = participants(found.exports)
    sessions = count(people["session"].nunique(), "session")
    return f"{count(len(people), 'participant')}, none of them analysed, from {sessions}"
