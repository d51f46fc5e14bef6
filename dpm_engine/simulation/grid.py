"""A grid of scenarios: every combination of the listed settings."""

import math
import re
from collections.abc import Iterable, Mapping
from itertools import islice, product
from pathlib import Path
from typing import cast

from dpm_engine.errors import InputError
from dpm_engine.mechanisms.registry import BOUNDED_MECHANISMS, CAPPED_MECHANISMS
from dpm_engine.simulation.scenario import Scenario
from dpm_engine.study.parsing import read_settings

Settings = Mapping[str, object]

DEFAULT_GRID: Settings = {"workers": [3, 6, 12], "noise": [0.25, 1, 2]}
MAX_SCENARIOS = 100_000


def expand_grid(*blocks: Settings) -> list[Scenario]:
    """List the scenarios: the combinations within each block, block after block and without repeats.

    A setting is one value or a list. The last one named varies fastest.
    """
    axes = [{name: _listed(name, setting) for name, setting in block.items()} for block in blocks]
    count = sum(math.prod(map(len, block.values())) for block in axes)
    if count > MAX_SCENARIOS:
        raise InputError(f"the grid has more than {MAX_SCENARIOS:,} scenarios, the limit. Split it.")
    points = (dict(zip(block, point, strict=True)) for block in axes for point in product(*block.values()))
    scenarios = list(dict.fromkeys(Scenario(**point) for point in points))
    mechanisms = {scenario.mechanism for scenario in scenarios}
    for name, users in (("bound", BOUNDED_MECHANISMS), ("capped", CAPPED_MECHANISMS)):
        if any(name in block for block in blocks) and mechanisms.isdisjoint(users):
            raise InputError(f"{name} would do nothing. Remove it, or set mechanism to {' or '.join(users)}.")
    return scenarios


def load_grid(path: Path | None, assignments: Iterable[str] = (), **options: int | None) -> list[Scenario]:
    """Read the scenarios of a TOML file, with NAME=VALUE,VALUE `assignments` and `options` laid over it."""
    overrides = _parse_assignments(assignments)
    blocks = _read_blocks(path) if path else [{} if overrides else DEFAULT_GRID]
    for name, option in options.items():
        if option is not None and overrides.setdefault(name, option) is not option:
            raise InputError(f"{name} is given both by --{name} and by --set. Keep one.")
    try:
        return expand_grid(*({**block, **overrides} for block in blocks))
    except InputError as error:
        source = f"{path} with the options" if path and overrides else path or "the options"
        raise InputError(f"In {source}, {error}") from None


def _listed(name: str, setting: object) -> list[object]:
    several = isinstance(setting, Iterable) and not isinstance(setting, str | Mapping)
    values = list(islice(cast(Iterable[object], setting), MAX_SCENARIOS + 1)) if several else [setting]
    if not values:
        raise InputError(f"{name} is an empty list. Give it a value, or remove it.")
    return values


def _parse_assignments(assignments: Iterable[str]) -> dict[str, object]:
    settings: dict[str, object] = {}
    for assignment in assignments:
        name, equals, values = assignment.partition("=")
        name = name.strip().lower().replace("-", "_")
        if not equals:
            raise InputError(f"--set {assignment[:60]!r} has no '='. Write it like --set workers=3,6,12.")
        if name in settings:
            raise InputError(f"--set gives {name} twice. List its values once, like {name}=A,B.")
        if re.search(r"\d,0\d", values):
            raise InputError(
                f"--set {assignment[:60]!r} seems to have a comma inside a number. Commas separate values: "
                "write 10000 and 0.05."
            )
        settings[name] = [value.strip(" \"'") for value in values.strip("[] ").split(",")]
    return settings


def _read_blocks(path: Path) -> list[Settings]:
    """Each [[block]] of the file, over the settings above the first of them."""
    if not (shared := read_settings(path, advice := "A grid file has lines such as workers = [3, 6].")):
        raise InputError(f"{path} has no settings. {advice}")
    blocks = shared.pop("block", [{}])
    if not (isinstance(blocks, list) and blocks and all(isinstance(block, dict) for block in blocks)):
        raise InputError(f"In {path}, start each block with the line [[block]], in double brackets.")
    return [shared | block for block in blocks]
