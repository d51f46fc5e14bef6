"""Writes a study's data for publication: the three tables, their codebook and the study's configuration."""

import json
import math
import re
from collections.abc import Collection, Sequence
from pathlib import Path

import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.estimation.joining import join_exports
from dpm_engine.estimation.outcomes.by_rule import outcomes_by_rule
from dpm_engine.files import write_bytes, write_table
from dpm_engine.files.output import replacing_together
from dpm_engine.files.reader import read_table
from dpm_engine.prose import Prose
from dpm_engine.publishing.anonymity import Censor, without_codes
from dpm_engine.publishing.demographics import Demographics
from dpm_engine.publishing.tables import Row, reports_table, text_table, trials_table
from dpm_engine.schema import OUTCOME_COLUMNS, TRIAL_COLUMNS
from dpm_engine.storage.records import SessionRecord
from dpm_engine.study.config import Study
from dpm_engine.study.survey import report_columns
from dpm_engine.study.versions import texts_of, wording_name
from dpm_engine.text import markdown_table

say = Prose(__file__)


def write_export(
    sessions: Sequence[SessionRecord], out: Path, demographics: Demographics | None = None
) -> None:
    protect_earlier_export(out, {session.code for session in sessions})
    out.mkdir(parents=True, exist_ok=True)
    trials, reports = trials_table(sessions), reports_table(sessions)
    tables = {"trials.csv": trials, "reports.csv": reports, "outcomes.csv": outcomes_table(trials, reports)}
    with replacing_together(*(out / name for name in tables)) as drafts:
        for table, draft in zip(tables.values(), drafts, strict=True):
            write_table(table, draft)
    _write_apps(sessions, out)
    if demographics:
        write_table(demographics.table, out / "demographics.csv")
    write_bytes(out / "codebook.md", codebook([each.study for each in sessions], demographics).encode())
    latest = sessions[-1]
    for session in sessions:
        if session is latest or session.study != latest.study:
            name = "study.json" if session is latest else f"study-{session.code}.json"
            write_json(out / name, without_codes(session.study).model_dump(mode="json"))
    wordings: dict[str, object] = {}
    for session in sessions:
        wordings |= session.earlier_wordings | {wording_name(session.study): texts_of(session.study)}
    if len(wordings) > 1:
        write_json(out / "wordings.json", wordings)


def write_json(path: Path, data: object) -> None:
    write_bytes(path, f"{json.dumps(data, ensure_ascii=False, indent=2)}\n".encode())


def _write_apps(sessions: Sequence[SessionRecord], out: Path) -> None:
    """Write each table of the own apps. Earlier files go first, as they may hold someone who was erased since."""
    tables: dict[str, list[Row]] = {app: [] for session in sessions for app in session.study.apps}
    for earlier in [file for app in tables for file in out.glob(f"app-{app}-*.csv")]:
        earlier.unlink()
    for session in sessions:
        for person in (each for each in session.people if not each.row.excluded):
            who: Row = {"session": session.code, "participant": person.id}
            for name, rows in person.app_rows.items():
                tables.setdefault(name, []).extend(who | row for row in rows)
    censor = Censor(sessions, keep_free_text=True)
    for name, rows in tables.items():
        columns = dict.fromkeys(["session", "participant", *(column for row in rows for column in row)])
        table = text_table(columns, rows)
        for column in table.columns[2:]:  # a number stays, even if it is also a seat's label
            table[column] = table[column].mask(table[column].str.contains(r"[^\d.-]"), censor.typed)
        write_table(table, out / f"app-{name}.csv")


def outcomes_table(trials: pd.DataFrame, reports: pd.DataFrame) -> pd.DataFrame:
    """Make outcomes.csv from the two other tables. Each session is read alone, as their designs may differ."""
    rows = []
    for session, own in trials.groupby("session", sort=False):
        # No outcome depends on a partner's report.
        people = reports[reports["session"] == session]
        outcomes = outcomes_by_rule(join_exports(own, people))
        rows += outcomes.sort_values("group", key=pd.to_numeric, kind="stable").to_dict("records")
    return text_table(
        OUTCOME_COLUMNS, ({str(name): _spelt(cell) for name, cell in row.items()} for row in rows)
    )


def _spelt(cell: object) -> object:
    """Write a figure to twelve digits, so that three successes at 0.10 read 0.3."""
    return cell if not isinstance(cell, float) else None if math.isnan(cell) else f"{cell:.12g}"


def protect_earlier_export(out: Path, codes: set[str]) -> None:
    """Refuse to write over people's data, unless the new export holds the same sessions."""
    files = [out / name for name in ("reports.csv", "trials.csv") if (out / name).exists()]
    if not files:
        return
    try:
        earlier = read_table(out / "reports.csv")
        people = earlier[(earlier["is_bot"] != "1") & (earlier.get("excluded", "") == "")]
        sessions = set(people["session"])
    except (InputError, KeyError):
        sessions = {"unknown"} if files[0].stat().st_size else set()
    if sessions - codes:
        raise InputError(
            f"{files[0]} holds other data, which would be lost. Choose another folder with --out."
        )


def codebook(studies: Collection[Study], demographics: Demographics | None = None) -> str:
    tables = {
        "reports.csv": (say("reports"), report_columns(*studies)),
        "trials.csv": (say("trials"), TRIAL_COLUMNS),
        "outcomes.csv": (say("outcomes"), OUTCOME_COLUMNS),
    }
    if demographics:
        tables["demographics.csv"] = say("demographics"), demographics.columns
    parts = [say("codebook", apps=any(study.apps for study in studies)) + "\n"]
    for name, (rows, columns) in tables.items():
        meanings = [(f"`{each.name}`", _as_markdown(each.meaning)) for each in columns.values()]
        parts.append(f"## {name}\n\n{rows}\n\n{markdown_table(['Column', 'Meaning'], meanings)}\n")
    return "\n".join(parts)


def _as_markdown(text: str) -> str:
    """Escape a meaning, so that a researcher's question stays text in a table's cell."""
    return re.sub(r"[|<>&\[\]*`\\]", lambda found: f"&#{ord(found[0])};", text)
