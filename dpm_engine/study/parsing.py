"""Parses a file of settings, and refuses what would stall Python's parsers or break its numbers."""

import json
import re
import tomllib
from typing import Any

MAX_KEY_PARTS = 32  # the parser's time and memory grow with the square of this
MAX_NUMBER = 10**100
_KEY_PART = r"""(?<![\w-])[\w-]++|(?<!\\)"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'"""  # bare, or in either quotes
_LONG_KEY = re.compile(rf"(?:(?:{_KEY_PART})[ \t]*+\.[ \t]*+){{{MAX_KEY_PARTS}}}")
_TOO_LARGE = "a number has too many digits"


def parse_settings(text: str) -> dict[str, Any]:
    """Parse TOML, or a JSON object. A fault raises `ValueError` or `RecursionError`."""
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
