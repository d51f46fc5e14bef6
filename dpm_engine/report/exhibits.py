"""Tables and figures. A table has three forms: rounded text, LaTeX, and unrounded numbers for CSV."""

import re
from dataclasses import dataclass, replace
from typing import Self

import pandas as pd
from matplotlib.figure import Figure

from dpm_engine.estimation.jackknife import Estimate, Term
from dpm_engine.plotting import PALETTE
from dpm_engine.text import number, p_text, printable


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

    estimate: Term | Estimate
    scale: float = 100
    decimals: int = 1

    @property
    def figures(self) -> list[float]:
        return [
            self.scale * each for each in (self.estimate.value, *self.estimate.interval, self.estimate.se)
        ]


Cell = str | int | Rounded | PValue | WithInterval | None

_UNWRAPPED = 50  # characters in a LaTeX cell
_LATEX = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"},
    **{"<": "$<$", ">": "$>$", "−": "$-$", "κ": r"$\kappa$", "[": "{[}", "]": "{]}", "*": "{*}"},
}


@dataclass(frozen=True)
class ReportTable:
    name: str  # of its files
    title: str
    rows: list[dict[str, Cell]]  # heading → cell; every row has the same headings
    note: str = ""
    label: str = ""  # warns of data that are not all from people

    @property
    def headings(self) -> list[str]:
        return list(self.rows[0])

    @property
    def numeric(self) -> list[bool]:
        return [not isinstance(cell, str) for cell in self.rows[0].values()]

    @property
    def shown(self) -> list[list[tuple[str, str]]]:
        """Each cell as its text and, for an estimate, its interval."""
        return [[_show(cell) for cell in row.values()] for row in self.rows]

    def labelled(self, label: str) -> Self:
        return replace(self, title=f"{self.title} ({label})", label=label)

    def to_frame(self) -> pd.DataFrame:
        """An estimate takes four columns: its value, the interval's two ends and the standard error."""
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
        frame = pd.DataFrame(records)
        return frame.assign(data=self.label) if self.label else frame

    def to_latex(self) -> str:
        """A float that needs booktabs and graphicx. It shrinks to the line's width if it must."""
        shown = self.shown
        columns = "".join(
            "r" if numeric else "l" if max(len(text) for text, _ in cells) <= _UNWRAPPED else r"p{20em}"
            for numeric, cells in zip(self.numeric, zip(*shown, strict=True), strict=True)
        )
        lines = [
            r"\begin{table}[htbp]",
            r"\centering\small",
            rf"\caption{{{_escape(self.title)}}}\label{{tab:{self.name}}}",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{{columns}}}",
            r"\toprule",
            _latex_row(self.headings),
            r"\midrule",
        ]
        for row in shown:
            figures, intervals = zip(*row, strict=True)
            if sum(map(bool, intervals)) > 1:  # too many to stand beside their estimates
                lines += [_latex_row(figures), _latex_row(intervals)]
            else:
                lines.append(_latex_row([" ".join(cell).strip() for cell in row]))
        lines += [r"\bottomrule", r"\end{tabular}}"]
        if self.note:
            lines.append(rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {_escape(self.note)}}}")
        return "\n".join([*lines, r"\end{table}", ""])


@dataclass(frozen=True)
class Chart:
    name: str  # of its file
    caption: str
    figure: Figure

    def labelled(self, label: str) -> Self:
        self.figure.suptitle(
            f"{label.capitalize()} data", x=0.995, ha="right", fontsize="x-small", color=PALETTE[-1]
        )
        return self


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
    escaped = "".join(_LATEX.get(character, character) for character in printable(text))
    return re.sub(r"\bg\\_(x|y|both)\b", r"$g_\\mathrm{\1}$", escaped)


def _latex_row(cells: list[str] | tuple[str, ...]) -> str:
    return " & ".join(map(_escape, cells)) + r" \\"
