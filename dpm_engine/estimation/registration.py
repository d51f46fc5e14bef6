"""What a plan registers of a study, and where an export keeps the settings that its sessions ran with."""

from collections.abc import Collection, Iterable
from decimal import Decimal
from hashlib import sha256
from pathlib import Path

from pydantic import model_validator

from dpm_engine.errors import InputError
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
    return study.planned_groups_per_arm or (study.seats - study.starters) // study.people_in(1)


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
        name: getattr(study, name) for name in ("check_attempts", "rules_first", "part_survey", "returned")
    }
    choice = study.choice and f"{study.choice.tasks} tasks; {', '.join(map(_spell, study.choice.amounts))}"
    return {key: _spell(each) for key, each in settings.items()} | {
        "choice": choice or "none",
        "survey": ", ".join(question.name for question in study.survey) or "none",
        "wording": wording_name(study),
    }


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
    return f"{kind}, version {sha256(own.encode()).hexdigest()[:8]}" if own else kind
