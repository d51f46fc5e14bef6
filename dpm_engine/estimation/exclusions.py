"""An analyst's own exclusions. Someone who is set aside stays in the audit, and in others' markets as a partner."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from dpm_engine.errors import InputError, suggest
from dpm_engine.estimation.cleaning import WITHOUT_TRIALS
from dpm_engine.files.reader import open_table, require_rows
from dpm_engine.prose import Prose
from dpm_engine.schema import UNVERIFIED

say = Prose(__file__)


def read_exclusions(path: Path, encoding: str | None = None) -> dict[str, str]:
    """Read a table of `participant` and `reason`. Several reasons for one person are joined."""
    sheet = open_table(path, encoding=encoding)
    if len(sheet.rows):
        require_rows(sheet)  # a comma without quotes would cut a reason short
    table = sheet.to_frame().rename(columns=lambda name: str(name).strip().lower())
    if not {"participant", "reason"} <= set(table.columns):
        raise InputError(say("columns", path=str(path), columns=list(table.columns[:12])))
    rows = table[["participant", "reason"]].fillna("").map(lambda cell: str(cell).strip()).drop_duplicates()
    return {
        str(name): "; ".join(filter(None, own["reason"]))
        for name, own in rows.groupby("participant", sort=False)
    }


def with_reasons(reports: pd.DataFrame, exclude: Mapping[str, str] | None) -> pd.DataFrame:
    """Add the column `reason` to clean reports: from `exclude`, or from an analyst's own text in `excluded`."""
    if exclude is not None and not isinstance(exclude, Mapping):
        raise InputError(say("no_dictionary"))
    given = {
        str(name).strip(): "" if pd.isna(why) else str(why).strip() for name, why in (exclude or {}).items()
    }
    _check(given, reports)
    marked = reports["excluded"].isin([*WITHOUT_TRIALS, UNVERIFIED])
    reasons = reports["participant"].map(given).fillna(reports["excluded"]) if given else reports["excluded"]
    return reports.assign(excluded=reports["excluded"].where(marked, ""), reason=reasons.mask(marked, ""))


def _check(given: dict[str, str], reports: pd.DataFrame) -> None:
    sessions = reports.groupby("participant")["session"].nunique() if given else pd.Series()
    if unknown := [name for name in given if name not in sessions]:
        hint = suggest(unknown[0], sessions.index)
        raise InputError(say("unknown", people=len(unknown), first=repr(unknown[0]), hint=hint))
    for name, reason in given.items():
        if not reason:
            raise InputError(f"The exclusion of {name!r} has no reason. Give one: the report shows it.")
        if sessions[name] > 1:
            raise InputError(say("ambiguous", sessions=int(sessions[name]), name=repr(name)))
