"""What a survey says beside the values: each worker's capacity, and the types that they can never do."""

import re
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from dpm_engine.files.layout import Layout
from dpm_engine.files.notes import say
from dpm_engine.files.numbers import read_numbers
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import key
from dpm_engine.files.vocabulary import is_capacity
from dpm_engine.market import Floats, Market

NEVER = "0e-00"  # a zero that nobody types, so that a column full of `never` still counts as numbers


class Survey(NamedTuple):
    values: pd.DataFrame  # workers × task types, with 0 where a worker is not qualified
    capacities: Floats | None

    def market(self, **by_type: Floats) -> Market:
        return Market(self.values, **by_type, capacities=self.capacities, qualified=self.values > 0)


def with_never(sheet: Sheet, layout: Layout) -> Sheet:
    """Put NEVER for `never`, unless it is one of several answers in words."""
    never = sheet.where(lambda cell: key(cell) == "never")
    if not never.any() or "never" in re.split(" ?[,=] ?", key(",".join(layout.scale))):
        return sheet
    for column in np.flatnonzero(never.any(axis=0)).tolist():
        others = "".join(map(str, sheet.only_rows(~never[:, column]).entries(column)))
        never[:, column] &= bool(not others or re.search(r"\d", others) or (column and layout.scale))
    return replace(sheet, cells=np.where(never, NEVER, sheet.cells))


def capacity_columns(sheet: Sheet, layout: Layout, types: Collection[str]) -> list[int]:
    """Find the one column of capacities, if there is any. `types` holds the `key` of each known task type."""
    if layout.capacity:
        return [] if key(layout.capacity) == "none" else [sheet.named(layout.capacity)]
    found = [at for at, each in enumerate(sheet.headings) if is_capacity(each) and key(each) not in types]
    if len(found) > 1:
        raise sheet.error("several_capacities", columns=found)
    return found


def read_capacities(column: Sheet, layout: Layout) -> Floats:
    remedy = say("cell_capacity")
    capacities = read_numbers(column, layout.decimal, True, remedy)[:, 0]
    column.refuse(~((capacities >= 1e-6) & (capacities <= 1e9)), f"Give a number above 0. {remedy}")
    column.note("capacities")
    return capacities
