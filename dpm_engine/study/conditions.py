"""The entries of [[conditions]]: what may differ between them, and how one is laid over the study's settings."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from pydantic import ConfigDict, Field, field_validator, model_validator
from pydantic_core import to_jsonable_python

from dpm_engine.errors import suggest
from dpm_engine.study.messages import say
from dpm_engine.study.section import Name, StudySection, Timing

MAX_CONDITIONS = 16
GroupSize = Annotated[int, Field(ge=2, le=30)]

_MAY_DIFFER = (
    *("pay.per_task", "pay.per_success", "pay.per_lobby_minute"),
    *(f"timing.{name}" for name in Timing.model_fields),
    *("consent", "debrief", "tasks_per_person", "practice_per_type", "practice_feedback"),
    *("group_size", "bound", "cap"),
)
_OF_A_TASK = ("difficulty", "seconds", "per_success", "weight", "arrivals", "words")


class Condition(StudySection):
    """A name, and the settings that differ. Their values are checked when the condition's study is made."""

    model_config = ConfigDict(extra="allow")

    name: Name
    group_size: GroupSize | None = None  # checked first, as the number of seats rests on it

    @model_validator(mode="before")
    @classmethod
    def _as_stored(cls, settings: object) -> object:
        return to_jsonable_python(settings)  # so that a study equals itself after it is stored and read

    @field_validator("name")
    @classmethod
    def _refuse_misread(cls, name: str) -> str:
        if name in ("null", "nan", "true", "false"):
            taken_for = "an empty cell" if name in ("null", "nan") else "a truth value"
            raise ValueError(f'pandas reads {name!r} as {taken_for}. Use another name, such as "control".')
        return name

    @property
    def changes(self) -> dict[str, Any]:
        """The settings that differ, by their dotted keys, such as "tasks.words.difficulty"."""
        return dict(_flatten(self.model_dump(exclude={"name"}, exclude_none=True)))

    def laid_over(self, settings: dict[str, Any]) -> dict[str, Any]:
        """Put the changes into a study's dumped settings. Raise a ValueError for one that may not differ."""
        tasks = {task["name"]: task for task in settings["tasks"]}
        allowed = [*_MAY_DIFFER, *(f"tasks.{name}.{key}" for name in tasks for key in _OF_A_TASK)]
        for path, setting in self.changes.items():
            *tables, key = path.split(".")
            if path not in allowed and tables != ["text"]:
                raise ValueError(_refusal(path, settings | {"tasks": tasks}, allowed))
            table = tasks[tables[1]] if len(tables) == 2 else settings[tables[0]] if tables else settings
            table[key] = setting
        return settings


def _flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, setting in table.items():
        if isinstance(setting, dict):
            yield from _flatten(setting, f"{prefix}{key}.")
        else:
            yield prefix + key, setting


def _refusal(path: str, settings: dict[str, Any], allowed: list[str]) -> str:
    if path == "tasks":
        return "the task types must be the same in all conditions. Change one with tasks.NAME.SETTING = ..."
    if path in dict(_flatten(settings)) or path.split(".")[0] == "choice":
        return say("may_not_differ", path=path)
    return f"there is no setting called {path!r}. {suggest(path, allowed)}"
