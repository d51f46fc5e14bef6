"""Reads a file of settings, and refuses what would stall Python's parsers or break its numbers."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from dpm_engine.errors import InputError
from dpm_engine.files import read_text

MAX_BYTES = 2_000_000
MAX_JSON_BYTES = 40_000_000  # an exported study holds all of its files
MAX_KEY_PARTS = 32  # the parser's time and memory grow with the square of this
MAX_NUMBER = 10**100
_KEY_PART = r"""(?<![\w-])[\w-]++|(?<!\\)"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'"""  # bare, or in either quotes
_LONG_KEY = re.compile(rf"(?:(?:{_KEY_PART})[ \t]*+\.[ \t]*+){{{MAX_KEY_PARTS}}}")
# Lines pasted from a web page bring no-break spaces, which TOML takes only within text or a comment.
_TEXT = (
    r"""\"{3}(?:\\?[\s\S])*?(?:"{3,5}|\Z)|'{3}[\s\S]*?(?:'{3,5}|\Z)|"(?:[^"\\\n]|\\.)*+"?|'[^'\n]*+'?|#.*"""
)
_TEXT_OR_PASTED_SPACE = re.compile(rf"({_TEXT})|\xa0")
_TOO_LARGE = "a number has too many digits"


def read_small_file(path: Path, advice: str = "") -> str:
    if not path.is_file():
        raise InputError(f"There is no file {path}. Check the name. {advice}".strip())
    if path.stat().st_size > (limit := MAX_JSON_BYTES if path.suffix == ".json" else MAX_BYTES):
        raise InputError(f"{path} is larger than {limit:,} bytes, the limit for such a file. Shorten it.")
    return read_text(path)


def read_settings(path: Path, advice: str) -> dict[str, Any]:
    """Read TOML, or a JSON object. `advice` says what the file should hold, should it be missing or empty."""
    if not (text := read_small_file(path, advice)).strip():
        raise InputError(f"{path} is empty. {advice}")
    text = _TEXT_OR_PASTED_SPACE.sub(lambda found: found[1] or " ", text)
    try:
        return _parse(text)
    except (ValueError, RecursionError) as error:
        place = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1].strip()[:100] if place else ""
        raise InputError(
            f"{path} cannot be read: {error}{f': {line}' if line else ''}\n"
            'Write each setting once, as name = value, with text in straight "quotes", a point in decimals, '
            "and / in file names."
        ) from None


def _parse(text: str) -> dict[str, Any]:
    is_json = text.lstrip().startswith("{")
    if not is_json and (key := _LONG_KEY.search(text)):
        line = text.count("\n", 0, key.start()) + 1
        raise ValueError(f"a name has too many dots (at line {line})")
    try:
        settings: dict[str, Any] = json.loads(text) if is_json else tomllib.loads(text)
    except (tomllib.TOMLDecodeError, json.JSONDecodeError):
        raise
    except ValueError:  # from `int`
        raise ValueError(_TOO_LARGE) from None
    _check_numbers(settings)
    return settings


def _check_numbers(value: object) -> None:
    if isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            _check_numbers(each)
    elif isinstance(value, int) and abs(value) > MAX_NUMBER:
        raise ValueError(_TOO_LARGE)
