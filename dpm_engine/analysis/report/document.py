"""Write the report: one HTML page that needs no other file, and its tables and figures for a manuscript."""

from base64 import b64encode
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from minijinja import Environment

from dpm_engine.analysis.exports import Exports
from dpm_engine.analysis.methods import METHODS, PAPER
from dpm_engine.analysis.report.figures import Chart
from dpm_engine.analysis.report.sections import Part, Section, build_sections
from dpm_engine.analysis.report.table import Table
from dpm_engine.analysis.result import Result, judge
from dpm_engine.analysis.wording import arm_name, count, p_clause, points, span
from dpm_engine.files import write_bytes, write_table
from dpm_engine.plotting import figure_bytes
from dpm_engine.study.config import Study

_TEMPLATE = Path(__file__).with_name("report.html")
_LABELS = {"bots": "simulated", "mixed": "partly simulated"}


@dataclass(frozen=True)
class Report:
    title: str
    scope: str
    result: Result
    sections: list[Section]

    def write_html(self, path: Path) -> None:
        numbers: Counter[type] = Counter()
        sections = [
            {"title": section.title, "parts": [_for_page(part, numbers) for part in section.parts]}
            for section in self.sections
        ]
        # The template's name ends in .html, which turns escaping on.
        page = Environment(templates={"report.html": _TEMPLATE.read_text(encoding="utf-8")}).render_template(
            "report.html",
            title=self.title,
            scope=self.scope,
            result=self.result.to_dict(),
            tiles=_tiles(self.result),
            sections=sections,
            methods=list(METHODS.items()),
            paper=PAPER,
        )
        write_bytes(path, page.encode())

    def write_tables(self, folder: Path) -> None:
        for table in self._parts():
            if isinstance(table, Table):
                write_table(table.to_frame(), folder / f"{table.name}.csv")
                write_bytes(folder / f"{table.name}.tex", table.to_latex().encode())

    def write_figures(self, folder: Path) -> None:
        for chart in self._parts():
            if isinstance(chart, Chart):
                write_bytes(folder / f"{chart.name}.pdf", figure_bytes(chart.figure, "pdf"))

    def _parts(self) -> list[Part]:
        return [part for section in self.sections for part in section.parts]


def build_report(exports: Exports, study: Study | None = None) -> Report:
    result = judge(exports)
    sections = build_sections(exports, result, study)
    if label := _LABELS.get(exports.source):  # a table or a figure may travel without the page
        for section in sections:
            section.parts[:] = [
                part if isinstance(part, str) else part.labelled(label) for part in section.parts
            ]
    arms = ", ".join(f"{size:,} under {arm_name(arm)}" for arm, size in result.groups.items())
    scope = (
        f"{count(len(exports.members), 'participant')} in {count(len(exports.analysed_groups), 'group')}"
        f"{f' ({arms})' if arms else ''}, from {count(exports.people['session'].nunique(), 'session')}"
    )
    return Report((study or Study()).title, scope, result, sections)


def _tiles(result: Result) -> list[dict[str, str]]:
    if result.supported is None:
        return []
    figures = {
        "Gain over Rotation": (result.gain, result.gain_ci),
        "Prediction": (result.prediction, result.prediction_ci),
        f"Excess, {p_clause(result.p_value)}": (result.excess, result.excess_ci),
    }
    return [
        {
            "label": label,
            "value": points(value).replace("-", "−"),
            "interval": span(interval).replace("-", "−"),
        }
        for label, (value, interval) in figures.items()
    ]


def _for_page(part: Part, numbers: Counter[type]) -> dict[str, Any]:
    if isinstance(part, str):
        return {"text": part}
    numbers[type(part)] += 1
    if isinstance(part, Chart):
        return {
            "number": numbers[Chart],
            "caption": part.caption,
            "svg": b64encode(figure_bytes(part.figure, "svg")).decode(),
        }
    shown = {name: getattr(part, name) for name in ("title", "note", "headings", "numeric", "shown")}
    return {"number": numbers[Table], **shown}
