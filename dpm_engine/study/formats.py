"""The formats of the study file. A study of format 1 keeps the meaning that it had."""

from typing import Any

from pydantic import BaseModel

STUDY_FORMAT = 2
# What format 1 meant, where format 2 gives a choice. A section's keys have its name before them.
_IN_FORMAT_1: dict[tuple[str, ...], object] = {
    ("prediction",): "plain",
    ("matching",): "live",
    ("design",): "between",
    ("survey",): (),
    ("secret_links",): False,
    ("debrief",): "",
    ("contact",): "",
    ("allow_phones",): True,
    ("timing", "wrong_answer_seconds"): 0,
}


def format_of_file(settings: dict[str, Any]) -> object:
    """Format 1 did not need its `format` line, so a file without one has the lowest format that can hold it."""
    newer = any(path[-1] in _section(settings, path) for path in _IN_FORMAT_1)
    return settings.get("format", STUDY_FORMAT if newer else 1)


def keep_meaning(settings: dict[str, Any]) -> dict[str, Any]:
    """The settings, with format 1's values filled in if that is their format."""
    if str(settings.get("format")) not in ("1", "1.0"):
        return settings
    settings = {"timing": {}} | settings
    if isinstance(timing := settings["timing"], dict | BaseModel):
        settings["timing"] = (
            dict(timing) if isinstance(timing, dict) else timing.model_dump(exclude_unset=True)
        )
    for path, meant in _IN_FORMAT_1.items():
        given = _section(settings, path).setdefault(path[-1], meant)
        if (tuple(given) if isinstance(given, list) else given) != meant:
            raise ValueError(
                f"{'.'.join(path)} is a setting of format 2, and the study has format = 1. Set format = 2. "
                "The prediction is then centred and a wrong answer takes 15 seconds, unless you set them."
            )
    return settings


def _section(settings: dict[str, Any], path: tuple[str, ...]) -> dict[str, Any]:
    section = settings.get(path[0]) if len(path) > 1 else settings
    return section if isinstance(section, dict) else {}
