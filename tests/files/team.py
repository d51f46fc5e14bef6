"""One team's table of values, which the tests lay out in many ways."""

import re
import shlex

import pytest

from dpm_engine import InputError
from dpm_engine.files import read_market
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


def contents(market):
    return market.workers, market.task_types, market.values.tolist()


def offered(path, read=read_market):
    """The options that a refusal prints, as keywords, for each reading."""
    with pytest.raises(InputError) as refusal:
        read(path)
    readings = []
    for line in re.findall(r"add (--.*)", str(refusal.value)):
        flags = [shlex.split(each) for each in line.split("--")[1:]]
        options = {flag.replace("-", "_"): next(iter(value), True) for flag, *value in flags}
        readings.append({name: float(value) if name == "fill" else value for name, value in options.items()})
    return readings
