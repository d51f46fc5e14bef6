"""Tables and figures. A table has rounded forms for a page, a terminal and LaTeX, and an unrounded one for CSV."""

import re
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

import pandas as pd
from tabulate import LATEX_ESCAPE_RULES

from dpm_engine.estimation.estimate import Estimate
from dpm_engine.text import number, p_text, printable, table

if TYPE_CHECKING:  # a terminal needs no Matplotlib
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Rounded:
    value: float
    decimals: int = 1


@dataclass(frozen=True)
class PValue:
    value: float


@dataclass(frozen=True)
class WithInterval:
    """An estimate with its 95% interval, by default in percentage points."""

    estimate: Estimate
    scale: float = 100
    decimals: int = 1

    @property
    def figures(self) -> list[float]:
        return [
            self.scale * each for each in (self.estimate.value, *self.estimate.interval, self.estimate.se)
        ]


Cell = str | int | Rounded | PValue | WithInterval | None

_UNWRAPPED = 50  # characters in a LaTeX cell
# What tabulate leaves, and LaTeX would misread or could not set.
_LATEX = {"|": r"\textbar{}", "−": "$-$", "[": "{[}", "]": "{]}", "*": "{*}"}


@dataclass(frozen=True)
class ReportTable:
    name: str  # of its files
    title: str
    rows: list[dict[str, Cell]]  # heading → cell; every row has the same headings
    note: str = ""
    warnings: str = ""  # for its files, which travel without the verdict
    label: str = ""  # warns of data that are not all from people

    @property
    def headings(self) -> list[str]:
        return list(self.rows[0])

    @property
    def numeric(self) -> list[bool]:
        return [not isinstance(cell, str) for cell in self.rows[0].values()]

    @property
    def shown(self) -> list[list[tuple[str, str]]]:
        """Give each cell as its text and, for an estimate, its interval."""
        return [[_show(cell) for cell in row.values()] for row in self.rows]

    @property
    def _joined(self) -> list[list[str]]:
        return [[" ".join(cell).strip() for cell in row] for row in self.shown]

    def labelled(self, label: str) -> Self:
        return replace(self, title=f"{self.title} ({label})", label=label)

    def to_frame(self) -> pd.DataFrame:
        """Give unrounded figures. An estimate takes four columns: value, lower and upper end, standard error."""
        records = []
        for row in self.rows:
            record: dict[str, object] = {}
            for heading, cell in row.items():
                name = re.sub(r"\W+", "_", heading.lower().replace("−", "minus")).strip("_")
                if isinstance(cell, WithInterval):
                    record |= zip(
                        [name, f"{name}_low", f"{name}_high", f"{name}_se"], cell.figures, strict=True
                    )
                else:
                    record[name] = cell.value if isinstance(cell, Rounded | PValue) else cell
            records.append(record)
        marks = {"data": self.label, "warnings": self.warnings}
        return pd.DataFrame(records).assign(**{name: text for name, text in marks.items() if text})

    def to_text(self) -> str:
        words = [heading for heading, numeric in zip(self.headings, self.numeric, strict=True) if not numeric]
        lines = [printable(self.title), table(self.headings, self._joined, words=words), printable(self.note)]
        return "\n".join(filter(None, lines)).replace("−", "-")

    def to_latex(self) -> str:
        """Write a float that needs booktabs and graphicx. It shrinks to the line's width if it must."""
        columns = "".join(
            "r" if numeric else "l" if max(map(len, cells)) <= _UNWRAPPED else "p{20em}"
            for numeric, cells in zip(self.numeric, zip(*self._joined, strict=True), strict=True)
        )
        _, _, body = table(self.headings, self._joined, "latex_booktabs").partition("\n")
        lines = [
            r"\begin{table}[htbp]",
            r"\centering\small",
            rf"\caption{{{_escape(self.title)}}}\label{{tab:{self.name}}}",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{{columns}}}",
            body.translate(str.maketrans(_LATEX)) + "}",
        ]
        if note := f"{self.note} {self.warnings}".strip():
            lines.append(rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {_escape(note)}}}")
        return "\n".join([*lines, r"\end{table}", ""])


@dataclass(frozen=True)
class Chart:
    name: str  # of its file
    caption: str
    figure: "Figure"

    def labelled(self, label: str) -> Self:
        self.figure.suptitle(
            f"{label.capitalize()} data", x=0.995, ha="right", fontsize="x-small", color="dimgrey"
        )
        return self


Exhibit = ReportTable | Chart
Part = str | dict[str, str] | Exhibit  # a dictionary is a list of headings with their paragraphs


def _show(cell: Cell) -> tuple[str, str]:
    if cell is None:
        return "", ""
    if isinstance(cell, WithInterval):
        value, low, high, _ = (number(each, cell.decimals).replace("-", "−") for each in cell.figures)
        return value, "" if low == "n/a" else f"[{low}, {high}]"
    if isinstance(cell, Rounded):
        return number(cell.value, cell.decimals).replace("-", "−"), ""
    if isinstance(cell, PValue):
        return p_text(cell.value), ""
    return cell if isinstance(cell, str) else f"{cell:,}", ""


def _escape(text: str) -> str:
    return printable(text).translate(str.maketrans(LATEX_ESCAPE_RULES | _LATEX))
