"""A package's data: an export without what is private, as CSV and Stata files, with its codebook."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from dpm_engine.estimation.cleaning import WITHOUT_TRIALS, clean_reports
from dpm_engine.estimation.exclusions import with_reasons
from dpm_engine.estimation.registration import study_files
from dpm_engine.files import read_text, write_bytes, write_table
from dpm_engine.files.reader import read_table
from dpm_engine.prose import Prose
from dpm_engine.publishing.anonymity import Censor
from dpm_engine.publishing.demographics import Demographics
from dpm_engine.publishing.export import codebook, outcomes_table, write_json
from dpm_engine.publishing.stata import write_stata
from dpm_engine.publishing.tables import reports_of_sessions
from dpm_engine.schema import OUTCOME_COLUMNS, TRIAL_COLUMNS, UNVERIFIED, Column
from dpm_engine.study.config import Study
from dpm_engine.study.loading import load_study
from dpm_engine.study.survey import ratings_of, report_columns, survey_of

say = Prose(__file__)


def write_data(
    export: Path,
    sessions: Sequence[str],
    censor: Censor,
    demographics: Demographics | None,
    out: Path,
    exclude: Mapping[str, str] | None = None,
    encoding: str | None = None,
    app_data: bool = False,
) -> dict[str, Study]:
    """Write the data of the `sessions`, and return their published settings by the stem of their file's name."""
    studies = {file.stem: censor.study(load_study(file)) for file in study_files([export], sessions)}
    if not app_data:  # an app's folder may hold anything
        studies = {name: study.model_copy(update={"app_files": ()}) for name, study in studies.items()}
    for name, study in studies.items():
        write_json(out / f"{name}.json", study.model_dump(mode="json"))
    if (wordings := export / "wordings.json").is_file():
        write_json(out / wordings.name, censor.settings(json.loads(read_text(wordings))))
    trials, reports = (read_table(export / name, encoding) for name in ("trials.csv", "reports.csv"))
    trials = trials[trials["session"].isin(sessions)]
    reports = reports_of_sessions(_with_exclusions(reports, sessions, exclude, censor), sessions)
    title, columns = list(studies.values())[-1].title, report_columns(*studies.values())
    # The audit and others' markets need an unverified person's tasks and values, but nothing needs their survey.
    asked = [column for study in studies.values() for column in _survey_columns(study)]
    reports.loc[reports["excluded"] == UNVERIFIED, reports.columns.intersection(asked)] = ""
    _write_both(censor.trials(trials), TRIAL_COLUMNS, title, out / "trials")
    _write_both(censor.reports(reports, studies.values()), columns, title, out / "reports")
    _write_both(outcomes_table(trials, reports), OUTCOME_COLUMNS, title, out / "outcomes")
    published = reports.loc[reports["session"].isin(sessions) & (reports["excluded"] != UNVERIFIED)]
    for file in export.glob("app-*.csv") if app_data else ():
        rows = read_table(file, encoding)
        write_table(rows[rows["participant"].isin(published["participant"])], out / file.name)
    if demographics:
        _write_both(demographics.table, demographics.columns, title, out / "demographics")
    withheld = say("withheld", free_text=censor.keeps_free_text)
    write_bytes(out / "codebook.md", f"{codebook(studies.values(), demographics)}\n{withheld}\n".encode())
    return studies


def _with_exclusions(
    reports: pd.DataFrame, sessions: Sequence[str], exclude: Mapping[str, str] | None, censor: Censor
) -> pd.DataFrame:
    """Write the analyst's reasons in the column `excluded`, where every reader of the package finds them."""
    checked = with_reasons(clean_reports(reports), exclude).set_axis(reports.index)
    reasons = censor.typed(checked["reason"].where(checked["session"].isin(sessions), ""))
    # A reason such as "test" must not read as one of the study's own marks, nor "NA" as an empty cell.
    reasons = reasons.mask(
        reasons.str.lower().isin([*WITHOUT_TRIALS, UNVERIFIED, "na"]), reasons + " (analyst)"
    )
    return reports.assign(excluded=reasons.where(reasons != "", checked["excluded"]))


def _survey_columns(study: Study) -> list[str]:
    ratings = (each for part in (None, 1, 2) for each in ratings_of(study, part))
    return [each.column for each in (*ratings, *survey_of(study, True))]


def _write_both(table: pd.DataFrame, columns: Mapping[str, Column], title: str, stem: Path) -> None:
    """Write CSV and Stata files, without other sessions' questions or any column that was added by hand."""
    table = table[[name for name in table.columns if name in columns]]
    write_table(table, stem.with_suffix(".csv"))
    write_stata(table, columns, title, stem.with_suffix(".dta"))
