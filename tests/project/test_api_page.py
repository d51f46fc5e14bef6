"""docs/reference/api.md shows every released name, and each signature there is the code's."""

import inspect
import json
import re
from pathlib import Path
from pkgutil import resolve_name

import pytest

ROOT = Path(__file__).parents[2]


def names_shown():
    """Map each full name in a table's first column to its brackets, which may be absent."""
    shown = {}
    for section in (ROOT / "docs/reference/api.md").read_text(encoding="utf-8").split("\n## ")[1:]:
        module = section.split("`")[1]
        for cell in re.findall(r"^\| (`.+?`) \|", section, re.MULTILINE):
            for name, brackets in re.findall(r"`([\w.]+)(\(.*?\))?`", cell):
                shown[f"{module}.{name}"] = brackets
    return shown


def brackets_of(thing):
    """Write a signature without its types. `...` stands for a function, or for a list of keywords only."""
    parameters = inspect.signature(thing).parameters.values()
    if all(each.kind is each.KEYWORD_ONLY for each in parameters):
        return "(...)"
    plain = inspect.Signature([each.replace(annotation=each.empty) for each in parameters])
    return re.sub(r"<function .*? at \w+>", "...", str(plain)).replace("'", '"')


SHOWN = names_shown()


def test_every_released_name_is_shown():
    released = json.loads((ROOT / "tests/promises/released.json").read_text(encoding="utf-8"))
    assert set(released["python"]) <= set(SHOWN)


@pytest.mark.parametrize("name", SHOWN)
def test_a_signature_is_the_codes(name):
    thing = resolve_name(":".join(name.rsplit(".", 1)))
    if SHOWN[name] or not inspect.isclass(thing):
        assert SHOWN[name] == brackets_of(thing)
