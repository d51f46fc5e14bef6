"""One HTML page that needs no other file, and its tables and figures for a manuscript."""

from base64 import b64encode
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from dpm_engine.files import write_bytes, write_table
from dpm_engine.plotting import figure_bytes
from dpm_engine.prose import fill_template
from dpm_engine.report.exhibits import Chart, Part, ReportTable

_TEMPLATE = Path(__file__).with_name("webpage.html")


@dataclass(frozen=True)
class Section:
    title: str
    parts: list[Part]

    def labelled(self, label: str) -> Self:
        """Put a warning on each table and figure, as these may travel without the page."""
        parts = [
            part.labelled(label) if isinstance(part, ReportTable | Chart) else part for part in self.parts
        ]
        return replace(self, parts=parts)


@dataclass(frozen=True)
class Banner:
    """A warning above everything else."""

    lead: str
    text: str
    failed: bool = False


@dataclass(frozen=True)
class Headline:
    lead: str
    text: str = ""
    details: Sequence[str] = ()
    tone: str = ""  # a class in the page's style sheet


@dataclass(frozen=True, kw_only=True)
class WebPage:
    """Every string is plain text, and is escaped on the page."""

    title: str
    kicker: str  # the kind of report, above the title
    scope: str  # the data, below the title
    sections: Sequence[Section]
    banners: Sequence[Banner] = ()
    headline: Headline | None = None
    notes: Sequence[str] = ()
    footer: str = ""

    @property
    def numbered(self) -> dict[str, ReportTable | Chart]:
        """Give each table and figure by its place, such as "Table 1"."""
        counts, places = Counter[str](), {}
        for section in self.sections:
            for part in section.parts:
                if isinstance(part, ReportTable | Chart):
                    series = "Figure" if isinstance(part, Chart) else "Table"
                    counts[series] += 1
                    places[f"{series} {counts[series]}"] = part
        return places

    def write_html(self, path: Path) -> None:
        places = {id(part): place for place, part in self.numbered.items()}
        sections = [
            vars(section) | {"parts": [_for_page(part, places.get(id(part), "")) for part in section.parts]}
            for section in self.sections
        ]
        write_bytes(path, fill_template(_TEMPLATE, page=self, sections=sections).encode())

    def write_tables(self, folder: Path) -> None:
        for place, table in self.numbered.items():
            if isinstance(table, ReportTable):
                write_table(table.to_frame(), folder / f"{table.name}.csv")
                write_bytes(
                    folder / f"{table.name}.tex", f"% {place} of the report\n{table.to_latex()}".encode()
                )

    def write_figures(self, folder: Path) -> None:
        for chart in self.numbered.values():
            if isinstance(chart, Chart):
                write_bytes(folder / f"{chart.name}.pdf", figure_bytes(chart.figure, "pdf"))


def _for_page(part: Part, place: str) -> dict[str, Any]:
    if isinstance(part, str):
        return {"text": part}
    if isinstance(part, dict):
        return {"entries": list(part.items())}
    if isinstance(part, Chart):
        return {
            "place": place,
            "caption": part.caption,
            "svg": b64encode(figure_bytes(part.figure, "svg")).decode(),
        }
    shown = {name: getattr(part, name) for name in ("title", "note", "headings", "numeric", "shown")}
    return {"place": place, **shown}
