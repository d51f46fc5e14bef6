"""A study's wording may change while people take part. Its design may not."""

import json
from hashlib import sha256
from typing import Any

from dpm_engine.study.config import Study

_QUESTION_WORDS = {"question", "low", "high"}  # not the options, which are stored as the answers
_STUDY_WORDS = {"title", "consent", "debrief", "contact", "language", "text"}


def texts_of(study: Study) -> dict[str, Any]:
    survey = {question.name: question.model_dump(include=_QUESTION_WORDS) for question in study.survey}
    texts = study.model_dump(include=_STUDY_WORDS) | {"survey": survey}
    if study.conditions:
        texts["conditions"] = {each.name: each.model_dump(include=_STUDY_WORDS) for each in study.conditions}
    return texts


def wording_name(study: Study) -> str:
    """Name a study's wording by its hash. The letter keeps a spreadsheet from reading a number."""
    return "w" + sha256(json.dumps(texts_of(study), sort_keys=True).encode()).hexdigest()[:6]


def settings_name(study: Study) -> str:
    """Name the work that participants meet by its hash, so that like sessions get one name."""
    met = study.model_dump(
        mode="json", include={"tasks", "group_size", "tasks_per_person", "practice_per_type"}
    )
    if not study.practice_feedback:  # only then, as exports hold the names of studies with feedback
        met["practice_feedback"] = False
    rates = [float(rate) for rate in (study.pay.per_task, *study.piece_rates)]
    pace = [study.timing.feedback_seconds, study.timing.wrong_answer_seconds]
    return "s" + sha256(json.dumps([met, rates, pace], sort_keys=True).encode()).hexdigest()[:8]


def design_changes(old: Study, new: Study) -> list[str]:
    """List the settings that differ in more than their wording."""
    words: dict[str, Any] = dict.fromkeys(_STUDY_WORDS, True) | {"survey": {"__all__": _QUESTION_WORDS}}
    words["conditions"] = {"__all__": _STUDY_WORDS}
    before, after = (study.model_dump(exclude=words) for study in (old, new))
    return [name for name in before if before[name] != after[name]]


def same_apps(one: Study, other: Study) -> bool:
    """Say whether one server can run the own apps of both studies."""
    return all(getattr(one, name) == getattr(other, name) for name in ("apps", "app_files", "pay_per_point"))
