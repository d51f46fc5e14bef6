"""A program that follows the released manual keeps working. released.json lists what that manual shows."""

import inspect
import json
from pathlib import Path
from pkgutil import resolve_name

import pytest
import typer

from dpm_engine import analyze
from dpm_engine.analysis import Result
from dpm_engine.cli.main import app
from tests.analysis.exports import make_exports

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize(("name", "shown"), RELEASED["python"].items(), ids=RELEASED["python"])
def test_a_released_name_keeps_its_arguments_and_attributes(name, shown):
    thing = resolve_name(":".join(name.rsplit(".", 1)))
    if positional := shown.get("positional"):
        assert list(inspect.signature(thing).parameters)[: len(positional)] == positional
        inspect.signature(thing).bind(*positional, **dict.fromkeys(shown.get("keywords", ())))
    if keywords := shown.get("keywords"):
        assert set(keywords) <= set(inspect.signature(thing).parameters)
    if attributes := shown.get("attributes"):
        declared = (each for base in thing.__mro__ for each in inspect.get_annotations(base))
        assert set(attributes) <= {*dir(analyze(*make_exports(4)) if thing is Result else thing), *declared}


def test_every_released_command_keeps_its_flags():
    commands = typer.main.get_command(app).commands
    now = {(name, flag) for name, each in commands.items() for option in each.params for flag in option.opts}
    assert {(name, flag) for name, flags in RELEASED["commands"].items() for flag in flags} <= now
