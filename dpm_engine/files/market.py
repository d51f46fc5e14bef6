"""A market from a file of values and, if there are any, a file of task types and a log.

The further `options` of each function are the fields of `Layout`, such as `ranks=True`.
"""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from dpm_engine.files.layout import Layout
from dpm_engine.files.log import Log, Logs, open_log, read_logged_tasks
from dpm_engine.files.tasks import open_tasks, read_tasks
from dpm_engine.files.type_column import mentioned_types
from dpm_engine.files.values import read_values
from dpm_engine.market import Market


def read_market(
    values: str | Path,
    tasks: str | Path | None = None,
    *,
    fill: float | str | None = None,
    shift: float = 0,
    decimal: str | None = None,
    **options: Any,
) -> Market:
    """Read a market. Empty values become `fill`, and then `shift` is added to all."""
    layout = Layout(fill=fill, shift=shift, decimal=decimal, **options)
    listing = open_tasks(tasks, layout.encoding) if tasks else None
    survey = read_values(values, layout, mentioned_types(listing))
    return survey.market(**(read_tasks(listing, list(survey.values.columns), layout) if listing else {}))


def read_market_and_log(
    values: str | Path,
    log: Logs,
    tasks: str | Path | None = None,
    *,
    effort: str | None = None,
    fill: float | str | None = None,
    shift: float = 0,
    decimal: str | None = None,
    **options: Any,
) -> tuple[Market, Log]:
    """Do as `read_market` and `read_log`. Where no arrivals are given, they are the log's own counts."""
    layout = Layout(effort=effort, fill=fill, shift=shift, decimal=decimal, **options)
    listing, sheet = open_tasks(tasks, layout.encoding) if tasks else None, open_log(log, layout)
    survey = read_values(values, layout, mentioned_types(listing) | mentioned_types(sheet, layout.log_type))
    given = read_tasks(listing, list(survey.values.columns), layout) if listing else {}
    logged = read_logged_tasks(sheet, list(survey.values.columns), layout)
    logged = replace(logged, weighted="weights" in given, forecast="arrivals" in given)
    counts = np.bincount(logged.tasks, minlength=survey.values.shape[1]).astype(float)
    given.setdefault("arrivals", counts if counts.any() else np.ones_like(counts))
    return survey.market(**given), logged
