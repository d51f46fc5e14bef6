"""The test of the hypothesis: exports → sample → estimates → result → report."""

from os import PathLike
from pathlib import Path

import pandas as pd

from dpm_engine.estimation.result import Result, analyze, words
from dpm_engine.study.config import Study

__all__ = ["Result", "analyze", "write_report"]


def write_report(
    trials: pd.DataFrame,
    reports: pd.DataFrame,
    path: str | PathLike[str],
    study: Study | None = None,
    prediction: str | None = None,
    by: str | None = None,
) -> Result:
    """Analyse the exports and write one self-contained HTML page, with any departures from `study`."""
    result = analyze(trials, reports, prediction, by)
    words("document").build_report(result, study).write_html(Path(path))
    return result
