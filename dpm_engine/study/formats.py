"""The defaults that changed between formats of the study file. A study keeps those of the format that it names."""

from typing import Any

from pydantic import BaseModel

STUDY_FORMAT = 4
RETIRED_PREDICTIONS = ("plain", "centred")  # a study that registered one is tested with "ranked"

# Each default holds up to and including its format. A setting in a table is named as "table.setting".
EARLIER_DEFAULTS: dict[int, dict[str, object]] = {
    1: {"prediction": "plain", "timing.wrong_answer_seconds": 0, "record_device": False},
    2: {
        "prediction": "centred",
        "rules_first": False,
        "part_survey": False,
        "pay.early_exit": "full",
        "pay.platform_fee": 0,
        "record_automation": False,
        "consent_covers_returns": False,
    },
    3: {
        "returned": "keep",
        "matching": "live",
        "group_size": 3,
        "seats": 60,
        "secret_links": False,
        "practice_per_type": 5,
        "tasks": (
            {"name": "addition", "bin": "x"},
            {"name": "zeros", "bin": "x"},
            {"name": "shapes", "bin": "y"},
            {"name": "words", "bin": "y"},
        ),
    },
}


def with_earlier_defaults(settings: dict[str, Any]) -> dict[str, Any]:
    """Copy a study's settings, and add the defaults of its format for those that it leaves out."""
    stated = str(settings.get("format")).removesuffix(".0")
    version = {str(number): number for number in EARLIER_DEFAULTS}.get(stated, STUDY_FORMAT)
    settings = settings | {name: _copy(settings.get(name, {})) for name in ("pay", "timing")}
    for number in range(version, STUDY_FORMAT):
        for path, default in EARLIER_DEFAULTS[number].items():
            name, _, key = path.rpartition(".")
            if isinstance(table := settings[name] if name else settings, dict):
                table.setdefault(key, default)
    if version < STUDY_FORMAT and settings.get("prediction") in RETIRED_PREDICTIONS:
        settings |= {"prediction": "ranked", "retired_prediction": settings["prediction"]}
    return settings


def _copy(table: object) -> object:
    if isinstance(table, BaseModel):
        return table.model_dump(exclude_unset=True)
    return dict(table) if isinstance(table, dict) else table
