"""What a package leaves out: recruitment IDs, completion codes, seat labels and people's own words."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import pandas as pd

from dpm_engine.files.prolific import PROLIFIC_ID
from dpm_engine.hosting.export import WITHHELD
from dpm_engine.hosting.records import SessionRecord
from dpm_engine.study.config import Study
from dpm_engine.study.survey import survey_of

_SHORTEST = 4  # a shorter code or label cannot be told from an ordinary word or number
_IN_A_LINK = r"(?<=[?&]cc=)[\w-]+"


class Censor:
    """The exports hold no ID or code of their own, but people and researchers may have typed one."""

    def __init__(self, sessions: Sequence[SessionRecord]) -> None:
        codes = {code for session in sessions for _, code in session.study.codes}
        labels = {person.label for session in sessions for person in session.people}
        self._by_researcher = _finder(codes, re.NOFLAG)
        self._by_participant = _finder(codes | labels, re.IGNORECASE)

    def prose(self, text: str) -> str:
        return self._by_researcher.sub(WITHHELD, text)

    def study(self, study: Study) -> Study:
        """Seat labels go, as their order gives away who sat where."""
        return Study.model_validate(self._settings(study.model_dump(mode="json")) | {"seat_labels": ()})

    def reports(self, reports: pd.DataFrame, free_columns: Collection[str], keep: bool) -> pd.DataFrame:
        return reports.assign(
            **{
                column: self._typed(reports[column]) if keep else ""
                for column in free_columns
                if column in reports
            }
        )

    def trials(self, trials: pd.DataFrame, keep: bool) -> pd.DataFrame:
        """A wrong answer with letters in it may be anything, so it counts as free text."""
        if "answer" not in trials:
            return trials
        wrong = self._typed(trials.loc[trials["success"] != "1", "answer"])
        if not keep:
            wrong = wrong.mask(wrong.map(lambda answer: any(map(str.isalpha, answer))).astype(bool), "")
        return trials.assign(answer=wrong.reindex(trials.index).fillna(trials["answer"]))

    def _typed(self, cells: pd.Series) -> pd.Series:
        return cells.map({cell: self._by_participant.sub(WITHHELD, cell) for cell in cells.unique()})

    def _settings(self, settings: Any) -> Any:
        if isinstance(settings, dict):
            return {name: self._settings(each) for name, each in settings.items()}
        if isinstance(settings, list):
            return list(map(self._settings, settings))
        # A single word is a name or a choice, which must stay valid even if a code is spelt like it.
        is_prose = isinstance(settings, str) and not re.fullmatch(r"[\w.-]*", settings)
        return self.prose(settings) if is_prose else settings


def free_text_columns(studies: Iterable[Study]) -> set[str]:
    return {each.column for study in studies for each in survey_of(study, False) if each.kind == "text"}


def _finder(secrets: Iterable[str], flags: re.RegexFlag) -> re.Pattern[str]:
    """Prolific's IDs are found by their form, which also catches those of people in other studies."""
    others = [each for each in secrets if len(each) >= _SHORTEST and not PROLIFIC_ID.fullmatch(each)]
    words = [rf"(?<![^\W_]){re.escape(each)}(?![^\W_])" for each in sorted(others, key=len, reverse=True)]
    return re.compile("|".join([f"(?i:{PROLIFIC_ID.pattern})", _IN_A_LINK, *words]), flags)
