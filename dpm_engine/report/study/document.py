"""The report of a study as one HTML page that needs no other file, and its tables and figures for a manuscript."""

from base64 import b64encode
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from dpm_engine.estimation.findings import Findings
from dpm_engine.files import write_bytes, write_table
from dpm_engine.plotting import figure_bytes
from dpm_engine.prose import fill_template
from dpm_engine.report.exhibits import Chart, Exhibit, Part, ReportTable
from dpm_engine.report.study import figures
from dpm_engine.report.study.contents import OTHERS, RESULT, WORKERS, Contents, gather_contents
from dpm_engine.report.study.flow import participants
from dpm_engine.report.study.manuscript import manuscript_text
from dpm_engine.report.study.notes import list_notes
from dpm_engine.report.study.text import PAPER, capital, sample_size
from dpm_engine.study.config import Study
from dpm_engine.text import count


@dataclass(frozen=True)
class Banner:
    """A warning above everything else."""

    lead: str
    text: str
    failed: bool = False


_LABELS = {"bots": "simulated", "mixed": "partly simulated"}
_SIMULATED = Banner("Simulated.", "The participants were bots. Nothing here is evidence about people.")
_FAILED = Banner("The audit failed.", "Some draws do not follow from the reports and seeds.", failed=True)


@dataclass(frozen=True)
class StudyReport:
    """Every string is plain text, and is escaped on the page."""

    contents: Contents
    scope: str  # the data, below the title
    banners: list[Banner]
    notes: list[str]
    sections: dict[str, list[Part]]  # those of `contents`, with the figures

    @property
    def numbered(self) -> dict[str, Exhibit]:
        """Give each table and figure by its place, such as "Table 1"."""
        counts, places = Counter[str](), {}
        for part in (part for parts in self.sections.values() for part in parts if isinstance(part, Exhibit)):
            series = "Figure" if isinstance(part, Chart) else "Table"
            counts[series] += 1
            places[f"{series} {counts[series]}"] = part
        return places

    def write_html(self, path: Path) -> None:
        places = {id(part): place for place, part in self.numbered.items()}
        sections = [
            {"title": title, "parts": [_for_page(part, places.get(id(part), "")) for part in parts]}
            for title, parts in self.sections.items()
        ]
        page = fill_template(Path(__file__).with_suffix(".html"), page=self, sections=sections, paper=PAPER)
        write_bytes(path, page.encode())

    def write_tables(self, folder: Path) -> None:
        for place, table in self.numbered.items():
            if isinstance(table, ReportTable):
                latex = f"% {place} of the report\n{table.to_latex()}"
                write_table(table.to_frame(), folder / f"{table.name}.csv")
                write_bytes(folder / f"{table.name}.tex", latex.encode())
        if (found := self.contents.found).outcome:
            write_bytes(folder / "methods.txt", f"{manuscript_text(found, self.contents.verdict)}\n".encode())

    def write_figures(self, folder: Path) -> None:
        for chart in self.numbered.values():
            if isinstance(chart, Chart):
                write_bytes(folder / f"{chart.name}.pdf", figure_bytes(chart.figure, "pdf"))


def build_report(found: Findings, plan: Study | None = None, ran: Sequence[Study] = ()) -> StudyReport:
    """Lay out the page. `plan` is a registration or a study file; `ran` holds the sessions' settings, if known."""
    contents, charts, sections = gather_contents(found, plan, ran), _charts(found), {}
    label = _LABELS.get(found.exports.source)  # tables and figures may travel without the page
    for heading, (first, *rest) in contents.sections.items():
        parts = [first, *charts.get(heading, []), *rest]
        sections[heading] = [
            part.labelled(label) if label and isinstance(part, Exhibit) else part for part in parts
        ]
    applies = {_SIMULATED: found.simulated, _FAILED: found.audit.status == "failed"}
    banners = [banner for banner in applies if applies[banner]]
    return StudyReport(contents, _scope(found), banners, list(list_notes(found)), sections)


def _for_page(part: Part, place: str) -> dict[str, Any]:
    if isinstance(part, str):
        return {"text": part}
    if isinstance(part, dict):
        return {"entries": list(part.items())}
    if isinstance(part, Chart):
        svg = b64encode(figure_bytes(part.figure, "svg")).decode()
        return {"place": place, "caption": part.caption, "svg": svg}
    shown = {name: getattr(part, name) for name in ("title", "note", "headings", "numeric", "shown")}
    return {"place": place, **shown}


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
