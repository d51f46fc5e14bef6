"""The test of the hypothesis: exports → sample → estimates → result → report."""

from os import PathLike
from pathlib import Path

import pandas as pd

from dpm_engine.analysis.exports import join_exports
from dpm_engine.analysis.result import Result, analyze
from dpm_engine.study.config import Study

__all__ = ["Result", "analyze", "write_report"]


def write_report(
    trials: pd.DataFrame, reports: pd.DataFrame, path: str | PathLike[str], study: Study | None = None
) -> Result:
    """Analyse the exports and write one self-contained HTML page, with any departures from `study`."""
    from dpm_engine.analysis.report.document import build_report  # only a report needs Matplotlib

    report = build_report(join_exports(trials, reports), study)
    report.write_html(Path(path))
    return report.result
