"""One name means one thing: no two modules or classes share a name, unless they are two sides of that thing."""

import ast
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parents[2]
FILES = [
    file.relative_to(ROOT)
    for package in ("dpm_engine", "dpm_experiment")
    for file in (ROOT / package).rglob("*.py")
]

COMMANDS = "dpm_engine/cli/"  # a command, or its view, may be named after what it runs
SAME_THING = {
    "demo",  # the parent process, and the child that it starts
    "survey",  # the questions, and the step that asks them
}


def clashes(places):
    found = defaultdict(list)
    for name, file in places:
        found[name].append(file.as_posix())
    return {name: files for name, files in found.items() if len(files) > 1}


def test_no_two_modules_share_a_name():
    modules = [(file.parent.name if file.stem == "__init__" else file.stem, file) for file in FILES]
    behind = [(name, file) for name, file in modules if not file.as_posix().startswith(COMMANDS)]
    assert clashes((name, file) for name, file in behind if name not in SAME_THING) == {}


def test_no_two_classes_share_a_name():
    classes = [
        (node.name, file)
        for file in FILES
        for node in ast.parse((ROOT / file).read_text(encoding="utf-8")).body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    ]
    assert len(classes) > 100
    assert clashes(classes) == {}
