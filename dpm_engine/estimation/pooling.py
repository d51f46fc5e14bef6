"""Read one export, or pool those of several servers."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

from dpm_engine.errors import InputError, suggest
from dpm_engine.estimation.cleaning import clean_reports, clean_trials
from dpm_engine.estimation.exclusions import with_reasons
from dpm_engine.estimation.joining import Exports, join_clean
from dpm_engine.files import read_exports
from dpm_engine.schema import PARTNER, REPORT_COLUMNS


def files_in(folder: Path) -> tuple[Path, Path]:
    pair = folder / "trials.csv", folder / "reports.csv"
    if not all(path.is_file() for path in pair):
        raise InputError(
            f"{folder} is not a folder with trials.csv and reports.csv. Give one that `dpm export` wrote."
        )
    return pair


def load_exports(
    pairs: Sequence[tuple[Path, Path]],
    sessions: Sequence[str] = (),
    exclude: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Exports:
    """Read and join exports, each a pair of trials and reports. No session may be in two.

    With `sessions`, only those are kept, with their earlier partners. `exclude` is as in `join_exports`.
    """
    all_trials, all_reports = [], []
    homes: dict[str, Path] = {}
    for trials_path, reports_path in pairs:
        trials, reports = read_exports(trials_path, reports_path, encoding)
        with _naming(trials_path):
            all_trials.append(clean_trials(trials))
        with _naming(reports_path):
            all_reports.append(clean_reports(reports))
        for session in all_reports[-1].loc[lambda rows: rows["excluded"] != PARTNER, "session"].unique():
            if session in homes:
                raise InputError(
                    f"The session {session!r} is in both {homes[session]} and {reports_path}, so its people "
                    "would count twice. Give only the latest export of each server."
                )
            homes[session] = reports_path
    if absent := [session for session in sessions if session not in homes]:
        raise InputError(f"The exports have no session {absent[0]!r}. {suggest(absent[0], homes)}")
    trials, reports = pd.concat(all_trials, ignore_index=True), pd.concat(all_reports, ignore_index=True)
    texts = reports.columns.difference(list(REPORT_COLUMNS))  # one export may lack another's questions
    reports[texts] = reports[texts].fillna("")
    reports = with_reasons(reports, exclude)
    if sessions:
        borrowed = borrowed_partners(reports, sessions)
        reports.loc[borrowed, ["excluded", "reason"]] = [PARTNER, ""]
        trials = trials[trials["session"].isin(sessions)]
        reports = reports[reports["session"].isin(sessions) | borrowed]
    return join_clean(trials, reports)


def borrowed_partners(reports: pd.DataFrame, sessions: Collection[str]) -> pd.Series:
    """Mark the rows of the people from other sessions whom these sessions had as partners."""
    own = reports[reports["session"].isin(sessions)]
    named = {name.strip() for names in set(own.get("partners", ())) for name in names.split("|")}
    return reports["participant"].isin(named - set(own["participant"]))


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
