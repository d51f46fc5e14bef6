"""The test of the hypothesis, as a program calls it: the numbers of `estimation` with the words of `report`."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

import pandas as pd

from dpm_engine.analysis.result import Result
from dpm_engine.estimation.joining import join_exports
from dpm_engine.study.config import Study

__all__ = ["Result", "analyze", "write_report"]


def analyze(
    trials: pd.DataFrame,
    reports: pd.DataFrame,
    prediction: str | None = None,
    by: str | None = None,
    exclude: Mapping[str, str] | None = None,
) -> Result:
    """Test whether DPM's gain in productivity over Rotation exceeds the prediction.

    `trials` and `reports` are the two exports. `prediction` is "ranked" or "paper"; by default it is the one that
    the study registered, or else "ranked". With `by`, a column of the reports, the main estimates are also given for
    each of its levels. `exclude` gives the reason for leaving someone out, by their participant ID.
    """
    return Result(join_exports(trials, reports, exclude), prediction, by)


def write_report(
    trials: pd.DataFrame,
    reports: pd.DataFrame,
    path: str | PathLike[str],
    study: Study | None = None,
    prediction: str | None = None,
    by: str | None = None,
    exclude: Mapping[str, str] | None = None,
) -> Result:
    """Analyse the exports and write one self-contained HTML page, with any departures from `study`."""
    from dpm_engine.report.study.document import build_report  # late, as it loads Matplotlib

    result = analyze(trials, reports, prediction, by, exclude)
    build_report(result, study).write_html(Path(path))
    return result
