"""A package's data: an export without what is private, as CSV and Stata files, with its codebook."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from dpm_engine.estimation.registration import study_files
from dpm_engine.files import read_table, read_text, write_bytes, write_table
from dpm_engine.publishing.anonymity import Censor
from dpm_engine.publishing.demographics import Demographics
from dpm_engine.publishing.export import codebook, outcomes_table
from dpm_engine.publishing.stata import write_stata
from dpm_engine.schema import OUTCOME_COLUMNS, TRIAL_COLUMNS, Column
from dpm_engine.study.config import Study
from dpm_engine.study.loading import load_study
from dpm_engine.study.survey import report_columns

_WITHHELD = """
## Withheld

In `input`, assisted reads direct, because the use of an aid can reveal a disability. No result depends on it.

{free_text}
"""
_WITHOUT_FREE_TEXT = """\
Free text is withheld: `comment`, and any other survey column of free text, is empty. In `answer`, each wrong answer
with a letter in it reads "text" and a number, and equal answers have the same number."""
_WITH_FREE_TEXT = (
    "Free text is included. Where someone typed a recruitment ID or a completion code, it reads WITHHELD."
)


def write_data(
    export: Path, sessions: Sequence[str], censor: Censor, demographics: Demographics | None, out: Path
) -> dict[str, Study]:
    """Returns the published settings of the `sessions`, by their file's name without its suffix."""
    studies = {file.stem: censor.study(load_study(file)) for file in study_files([export], sessions)}
    for name, study in studies.items():
        write_bytes(out / f"{name}.json", f"{study.model_dump_json(indent=2)}\n".encode())
    if (wordings := export / "wordings.json").is_file():
        texts = censor.settings(json.loads(read_text(wordings)))
        write_bytes(out / wordings.name, f"{json.dumps(texts, ensure_ascii=False, indent=2)}\n".encode())

    trials, reports = (_rows_of(sessions, export / name) for name in ("trials.csv", "reports.csv"))
    title, columns = list(studies.values())[-1].title, report_columns(*studies.values())
    _write_both(censor.trials(trials), TRIAL_COLUMNS, title, out / "trials")
    _write_both(censor.reports(reports, studies.values()), columns, title, out / "reports")
    _write_both(outcomes_table(trials, reports), OUTCOME_COLUMNS, title, out / "outcomes")
    others = {}
    if demographics:
        _write_both(demographics.table, demographics.columns, title, out / "demographics")
        others = demographics.codebook_entry
    withheld = _WITHHELD.format(free_text=_WITH_FREE_TEXT if censor.keeps_free_text else _WITHOUT_FREE_TEXT)
    write_bytes(out / "codebook.md", (codebook(*studies.values(), further=others) + withheld).encode())
    return studies


def _rows_of(sessions: Sequence[str], path: Path) -> pd.DataFrame:
    table = read_table(path)
    return table[table["session"].isin(sessions)]


def _write_both(table: pd.DataFrame, columns: Mapping[str, Column], title: str, stem: Path) -> None:
    """Other sessions' questions are left out, and so is any column that was added by hand."""
    table = table[[name for name in table.columns if name in columns]]
    write_table(table, stem.with_suffix(".csv"))
    write_stata(table, columns, title, stem.with_suffix(".dta"))
