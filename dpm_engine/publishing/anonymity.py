"""What a package leaves out: recruitment IDs, completion codes, seat labels, people's own words and their aids."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import pandas as pd

from dpm_engine.payments.prolific import PROLIFIC_ID
from dpm_engine.storage.records import SessionRecord
from dpm_engine.study.automation import ASSISTED, DIRECT
from dpm_engine.study.config import Codes, Study
from dpm_engine.study.section import WITHHELD
from dpm_engine.study.survey import survey_of

_SHORTEST = 4  # a shorter code or label cannot be told from an ordinary word or number
_UNMISTAKABLE = re.compile(r"(?=.*\d).{8,}")  # so it is withheld even inside a longer word
_IN_A_LINK = r"(?<=[?&]cc=)[\w-]+"
_PROSE = ("title", "consent", "debrief", "contact", "text", "question", "low", "high")  # keys of settings


class Censor:
    """The exports hold no ID or code of their own, but people and researchers may have typed one."""

    def __init__(self, sessions: Sequence[SessionRecord], keep_free_text: bool) -> None:
        codes = {code for session in sessions for _, code in session.study.codes}
        people = [person for session in sessions for person in session.people]
        codes |= {
            each for person in people for each in (person.row.prolific_study, person.row.prolific_session)
        }
        self._by_researcher = _finder(codes, re.NOFLAG)
        self._by_participant = _finder(codes | {person.label for person in people}, re.IGNORECASE)
        self.keeps_free_text = keep_free_text

    def prose(self, text: str) -> str:
        return self._by_researcher.sub(WITHHELD, text)

    def settings(self, settings: Any, is_prose: bool = False) -> Any:
        """Names and choices stay, as they must be valid even if a code is spelt like one."""
        if isinstance(settings, dict):
            return {  # a condition may have a dotted key, such as "text.next"
                key: self.settings(each, is_prose or key.partition(".")[0] in _PROSE)
                for key, each in settings.items()
            }
        if isinstance(settings, list):
            return [self.settings(each, is_prose) for each in settings]
        return self.prose(settings) if is_prose and isinstance(settings, str) else settings

    def study(self, study: Study) -> Study:
        """Seat labels go, as their order gives away who sat where."""
        settings = self.settings(without_codes(study).model_dump(mode="json"))
        return Study.model_validate(settings | {"seat_labels": (), "secret_links": False})

    def reports(self, reports: pd.DataFrame, studies: Collection[Study]) -> pd.DataFrame:
        free = {each.column for study in studies for each in survey_of(study, False) if each.kind == "text"}
        columns = free.intersection(reports.columns)
        return reports.assign(
            **{column: self.typed(reports[column]) if self.keeps_free_text else "" for column in columns}
        )

    def trials(self, trials: pd.DataFrame) -> pd.DataFrame:
        if "input" in trials:  # the use of an aid can reveal a disability, and no result depends on it
            trials = trials.assign(input=trials["input"].replace(ASSISTED, DIRECT))
        return self.answers(trials) if "answer" in trials else trials

    def answers(self, trials: pd.DataFrame) -> pd.DataFrame:
        """Censor wrong answers, which may be anything. Equal ones stay equal, as a quality flag counts them."""
        wrong = self.typed(trials.loc[trials["success"] != "1", "answer"])
        if not self.keeps_free_text:
            worded = [answer for answer in wrong.unique() if any(map(str.isalpha, answer))]
            numbered = {answer: f"text {number}" for number, answer in enumerate(worded, 1)}
            wrong = wrong.map(lambda answer: numbered.get(answer, answer))
        return trials.assign(answer=wrong.reindex(trials.index).fillna(trials["answer"]))

    def typed(self, cells: pd.Series) -> pd.Series:
        """Withhold the IDs, labels and codes in what someone typed."""
        censored = {cell: self._by_participant.sub(WITHHELD, cell) for cell in cells.unique()}
        return cells.map(censored).astype(object)


def without_codes(study: Study) -> Study:
    """Withhold the completion codes, which are as good as money while a study is open."""
    withheld = Codes(**{ending: WITHHELD for ending, code in study.codes if code})
    return study.model_copy(update={"codes": withheld})


def _finder(secrets: Iterable[str], flags: re.RegexFlag) -> re.Pattern[str]:
    """Prolific's IDs are found by their form, which also catches those of people in other studies."""
    others = [each for each in secrets if len(each) >= _SHORTEST and not PROLIFIC_ID.fullmatch(each)]
    words = [
        re.escape(each) if _UNMISTAKABLE.fullmatch(each) else rf"(?<![^\W_]){re.escape(each)}(?![^\W_])"
        for each in sorted(others, key=len, reverse=True)
    ]
    return re.compile("|".join([f"(?i:{PROLIFIC_ID.pattern})", _IN_A_LINK, *words]), flags)
