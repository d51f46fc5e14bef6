"""Numbers and users' text as they stand in a sentence or a table.

Babel and tabulate are imported late, as `dpm --help` uses this module.
"""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from babel import Locale


def number(figure: float, decimals: int) -> str:
    return "n/a" if math.isnan(figure) else f"{figure:z,.{decimals}f}"


def significant(amount: float) -> str:
    """Write three digits, or all those before the point."""
    return f"{amount:,.0f}" if 99.95 <= abs(amount) < 1e12 else f"{amount:.3g}"


def as_typed(entry: object) -> str:
    """Write 7.0 as 7: pandas makes floats of whole numbers if one cell is empty, and so may an agent."""
    return str(int(entry)) if isinstance(entry, float) and entry.is_integer() else str(entry)


def percent(share: float, decimals: int = 0, signed: bool = False) -> str:
    """Write a share as a percentage. A `signed` one is a change, and keeps a digit more if it would read as none."""
    if not math.isfinite(share):
        return "n/a" if math.isnan(share) else "infinite"
    if signed and share:
        return f"{share:+,.{decimals + (abs(share) < 0.005 / 10**decimals)}%}"
    return f"{share:z,.{0 if signed else decimals}%}"


def money(amount: Decimal | float, currency: str, locale: "Locale | str" = "en") -> str:
    """Write an amount as the locale does. A Decimal keeps every digit, as a piece rate may be below one cent."""
    from babel.numbers import format_currency

    return format_currency(amount, currency, locale=locale, decimal_quantization=isinstance(amount, float))


def points(rate: float) -> str:
    """A rate in percentage points."""
    return number(100 * rate, 1)


def span(interval: tuple[float, float]) -> str:
    return f"{points(interval[0])} to {points(interval[1])}"


def p_text(p_value: float) -> str:
    """A fourth decimal near 0.05 shows which side of it the value is on."""
    return "< 0.001" if p_value < 0.001 else number(p_value, 4 if abs(p_value - 0.05) < 0.001 else 3)


def p_clause(p_value: float) -> str:
    return f"p {'' if p_value < 0.001 else '= '}{p_text(p_value)}"


def count(how_many: int, thing: str) -> str:
    return f"{how_many:,} {thing}{'' if how_many == 1 else 's'}"


def with_and(items: Iterable[str]) -> str:
    """Such as "a, b and c"."""
    *rest, last = list(items) or [""]
    return f"{', '.join(rest)} and {last}" if rest else last


def printable(text: str) -> str:
    """Users' text without the control characters that a terminal or TeX would act on."""
    return "".join(character if character.isprintable() else " " for character in text)


def escape_markdown(text: str) -> str:
    """On one line, and with nothing that Markdown would act on."""
    return re.sub(r"([\\`*_\[\]<>|&#$~])", r"\\\1", " ".join(text.split()))


def table(
    headings: Sequence[str],
    rows: Iterable[Iterable[str]],
    style: Literal["simple", "pipe", "latex_booktabs"] = "simple",
    words: Collection[str] = (),
) -> str:
    """Lay out cells for a terminal, as Markdown ("pipe") or as LaTeX.

    The first column and those named in `words` are set left, and the others right.
    """
    from tabulate import tabulate

    sides = ["left" if not place or heading in words else "right" for place, heading in enumerate(headings)]
    cells = [list(map(printable, row)) for row in rows]
    return tabulate(
        cells, list(map(printable, headings)), style, colalign=sides if cells else None, disable_numparse=True
    )


def markdown_table(headings: Sequence[str], rows: Iterable[Iterable[str]]) -> str:
    """Lay out cells that are Markdown already, all set left."""
    return table(headings, rows, "pipe", words=headings)
