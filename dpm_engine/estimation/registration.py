"""What a plan registers of a study, and where an export keeps the settings that its sessions ran with."""

import math
from collections.abc import Collection, Iterable
from decimal import Decimal
from hashlib import sha256
from pathlib import Path

from pydantic import model_validator

from dpm_engine.errors import InputError
from dpm_engine.study.conditions import Condition
from dpm_engine.study.config import Study, TaskType
from dpm_engine.study.loading import load_study
from dpm_engine.study.versions import wording_name

METHOD = 2  # numbers the test that a plan registers, so that a plan for another test shows as a departure


class Registration(Study):
    """What a plan registered: the design, and the `terms_of` the study. Its other settings are defaults."""

    method: int = 1
    terms: dict[str, str] = {}  # a stored plan may have none

    @model_validator(mode="before")
    @classmethod
    def _migrate(cls, settings: object) -> object:
        """Read the terms of a stored plan that has them as a table named "conditions"."""
        if isinstance(settings, dict) and isinstance(settings.get("conditions"), dict):
            return {"terms" if name == "conditions" else name: each for name, each in settings.items()}
        return settings


def planned_groups(study: Study) -> int:
    """Give the units per treatment: the study's own target, or else what its seats hold."""
    return study.planned_groups_per_arm or (study.seats - study.total_starters) // study.people_in(1)


def planned_units(study: Study) -> int:
    """Give the units per treatment that the planned people form, as conditions may differ in their group size."""
    people, conditions = planned_groups(study) * study.people_per_unit, study.by_condition.values()
    return math.floor(sum(people / len(conditions) / each.people_per_unit for each in conditions) + 1e-9)


def terms_of(study: Study) -> dict[str, str]:
    """List what participants meet but the two tables do not show, by its place in the study file."""
    settings: dict[str, object] = {}
    for task in study.tasks:
        own = {name: getattr(task, name) for name in ("seconds", "difficulty", "per_success")}
        settings |= {
            f"tasks.{task.name}.{name}": each for name, each in (own | {"kind": _puzzle(task)}).items()
        }
    settings |= {f"timing.{name}": seconds for name, seconds in study.timing}
    # A platform's fee and its tax change nothing for participants.
    settings |= {f"pay.{name}": each for name, each in study.pay if name not in ("platform_fee", "tax")}
    settings |= {
        name: getattr(study, name)
        for name in ("check_attempts", "rules_first", "part_survey", "returned", "practice_feedback")
    }
    choice = study.choice and f"{study.choice.tasks} tasks; {', '.join(map(_spell, study.choice.amounts))}"
    return {key: _spell(each) for key, each in settings.items()} | {
        "choice": choice or "none",
        "conditions": ", ".join(each.name for each in study.conditions) or "none",
        **{f"conditions.{each.name}": changes_in(each) for each in study.conditions},
        "survey": ", ".join(question.name for question in study.survey) or "none",
        "wording": wording_name(study),
    }


def changes_in(condition: Condition) -> str:
    """List what a condition sets. A text or a list of words stands as its fingerprint."""
    shown = {
        key: f"version {_fingerprint(str(each))}" if is_wording(key) else _spell(each)
        for key, each in condition.changes.items()
    }
    return "; ".join(f"{key} = {each}" for key, each in sorted(shown.items())) or "nothing"


def is_wording(key: str) -> bool:
    """Tell whether a condition's setting is text. A plan is public, and a text may hold a completion code."""
    return key.split(".")[0] in ("consent", "debrief", "text") or key.endswith(".words")


def _fingerprint(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:8]


def _spell(setting: object) -> str:
    if isinstance(setting, Decimal):
        return f"{setting.normalize():f}"
    return (
        "the default" if setting is None else f"{setting:g}" if isinstance(setting, float) else str(setting)
    )


def study_files(folders: Iterable[Path], sessions: Collection[str]) -> list[Path]:
    """Find where the exports in these folders keep the settings that these sessions ran with."""
    folders = list(folders)
    own = {path.stem.removeprefix("study-"): path for each in folders for path in each.glob("study-*.json")}
    files = [own[session] for session in sorted(sessions) if session in own]
    if len(files) < len(sessions) or not files:
        files += [folder / "study.json" for folder in folders]
    return files


def studies_in(folders: Iterable[Path], sessions: Collection[str]) -> list[Study]:
    """Load the settings in `study_files`, or none if any are unknown."""
    try:
        return [load_study(file) for file in study_files(folders, sessions)]
    except InputError:  # the tables are enough for the test, and the check of the plan says what it lacked
        return []


def _puzzle(task: TaskType) -> str:
    kind = "own puzzle" if task.source else task.kind or task.name
    own = "\n".join([task.source, *task.words, *(part for file in task.files for part in file)])
    return f"{kind}, version {_fingerprint(own)}" if own else kind
