"""Reads a study file, and says what is wrong with it in the researcher's terms."""

from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from dpm_engine.errors import InputError, suggest
from dpm_engine.own_code import files_beside
from dpm_engine.study.apps import read_apps
from dpm_engine.study.config import Study
from dpm_engine.study.formats import STUDY_FORMAT
from dpm_engine.study.messages import say
from dpm_engine.study.parsing import read_settings, read_small_file
from dpm_engine.study.questions import Question
from dpm_engine.study.section import WITHHELD, Choice, Codes, Pay, TaskType, Timing

USUAL_STUDY_FILE = Path("study.toml")
PLAN_FILE = "plan.md"  # beside the study file, where the console's checklist looks for it
_STARTER = "`dpm init` writes a starter study file."
_SECTIONS: dict[str | int, type[BaseModel]] = {
    "pay": Pay,
    "timing": Timing,
    "codes": Codes,
    "choice": Choice,
    "tasks": TaskType,
    "survey": Question,
}
_FILE_KEYS = ("text_file", "file", "words_file")
_ECHOES = ("too_short", "default_factory_not_called")  # faults that only follow from another
_PATTERN_RULES = {
    "name": "a small letter followed by up to 29 small letters, digits or underscores",
    "apps": "a letter followed by up to 39 letters, digits or underscores",
    "currency": 'three capitals, such as "EUR"',
}


def load_study(path: str | Path) -> Study:
    """Read the study in a TOML file, or in the JSON that `dpm export` writes.

    Files that the study names are read into it, so that a stored study is complete without them.
    """
    path = Path(path)
    settings = read_settings(path, _STARTER)
    version = settings.get("format")
    if isinstance(version, int) and version > STUDY_FORMAT:
        raise InputError(say("later_format", path=path, version=version))
    _read_named_files(settings, path.parent)
    try:
        return Study.model_validate(settings)
    except ValidationError as error:
        faults = [fault for fault in error.errors() if fault["type"] not in _ECHOES] or error.errors()
        raise InputError("\n".join(f"{path}: {_explain(fault)}" for fault in faults[:10])) from None


def named_files(path: Path) -> list[Path]:
    """List every file that loading the study file reads besides itself."""
    return _read_named_files(read_settings(path, _STARTER), path.parent)


def load_study_to_run(path: str | Path) -> Study:
    study = load_study(path)
    if any(code == WITHHELD for _, code in study.codes):
        raise InputError(say("withheld_codes", path=path, withheld=WITHHELD))
    if study.apps and not study.app_files:
        raise InputError(say("no_app_files", path=path))
    return study


def _read_named_files(settings: dict[str, Any], folder: Path) -> list[Path]:
    read: list[Path] = []

    def take(table: dict[str, Any], key: str) -> Path:
        read.append(folder / str(table.pop(key)))
        return read[-1]

    tables = [settings, *_tables_in(settings.get("conditions"))]
    for table in tables:
        if "text_file" in table and isinstance(inline := table.get("text", {}), dict):
            table["text"] = read_settings(take(table, "text_file"), "It rewords the pages' texts.") | inline
    for task in (task for table in tables for task in _tables_in(table.get("tasks"))):
        if "file" in task:
            task["source"] = read_small_file(code := take(task, "file"))
            task["files"] = files_beside(code, task["source"], task.get("files", ()))
            read += [code.parent / name for name, _ in task["files"]]
        if "words_file" in task:
            task["words"] = [
                line for line in read_small_file(take(task, "words_file")).split("\n") if line.strip()
            ]
    if isinstance(apps := settings.get("apps"), list) and apps and "app_files" not in settings:
        settings["app_files"] = read_apps(folder, [str(name) for name in apps])
        read += [folder / name for name, _ in settings["app_files"]]
    return read


def _tables_in(entries: object) -> list[dict[str, Any]]:
    """List the tables in a list or a table. Anything else is refused later, by name."""
    entries = list(entries.values()) if isinstance(entries, dict) else entries
    return [each for each in entries if isinstance(each, dict)] if isinstance(entries, list) else []


def _explain(fault: ErrorDetails) -> str:
    place = fault["loc"]
    where = " ".join(f"number {key + 1}" if isinstance(key, int) else key for key in place)
    if fault["type"] == "value_error":
        return f"{where}{': ' if where else ''}{fault['ctx']['error']}"
    if fault["type"] == "extra_forbidden":
        key = str(place[-1])
        section = _SECTIONS[place[0]] if len(place) > 1 else Study
        if section is not Study and key in (*Study.model_fields, "text_file"):
            return f"{key} stands under [{place[0]}]. Move it above the first line in square brackets."
        return f"there is no setting called {where!r}. {suggest(key, [*section.model_fields, *_FILE_KEYS])}"
    if fault["type"] == "missing":
        return f"{where} is missing. Add it."
    if fault["type"] == "string_pattern_mismatch":
        key = [each for each in place if isinstance(each, str)][-1]
        rule = _PATTERN_RULES.get(key, "up to 40 letters, digits, hyphens or underscores")
        return f"{where} is {fault['input']!r}. It should be {rule}."
    advice = fault["msg"].replace("Input", "It").replace("a valid tuple", "a list in square brackets")
    return f"{where} is {str(fault['input'])[:60]!r}. {advice}."
