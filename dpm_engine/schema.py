"""The columns of the exports, from schema.toml. The writer, the reader, the checks and the codebook all read this.

A new column gets its value in `dpm_engine.publishing.tables`.
"""

import tomllib
from dataclasses import dataclass
from pathlib import Path

SURVEY_PREFIX = "survey_"  # of the columns of a study's own questions
PARTNER = "partner"  # in `excluded`, for someone of a session that was left out
UNVERIFIED = "unverified"  # in `excluded`, for someone without a submission, who keeps their trials
_TABLES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
_KINDS = {kind.__name__: kind for kind in (str, int, float)}


@dataclass(frozen=True)
class Column:
    name: str
    kind: type[str] | type[int] | type[float]
    meaning: str
    required: bool = False  # the analysis cannot do without it


def _columns(table: str) -> dict[str, Column]:
    return {
        name: Column(
            name, _KINDS[each["kind"]], " ".join(each["meaning"].split()), each.get("required", False)
        )
        for name, each in (_TABLES["who"] | _TABLES[table]).items()
    }


REPORT_COLUMNS = _columns("reports")
TRIAL_COLUMNS = _columns("trials")
OUTCOME_COLUMNS = _columns("outcomes")
