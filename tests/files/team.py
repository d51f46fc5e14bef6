"""One team's table of values, which the tests lay out in many ways."""

from tests.files.forms import delimited

WORKERS, TYPES = ("Ann", "Bob", "Cy", "Di"), ("audit", "claims", "phone")
VALUES = [[72, 18, 41], [33, 64, 9], [12, 27, 88], [56, 49, 30]]


def rows(before=None, after=None, headings=TYPES, values=VALUES, below=()):
    """`before` and `after` map the headings of further columns to their cells."""
    before, after = {"worker": WORKERS} if before is None else before, after or {}
    columns = [*before.values(), *zip(*values, strict=True), *after.values()]
    return [[*before, *headings, *after], *map(list, zip(*columns, strict=True)), *below]


def text(*arguments, **named):
    return delimited(rows(*arguments, **named))
