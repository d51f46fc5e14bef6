"""Reads a file of agents, and says what is wrong with it in the researcher's terms."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from dpm_engine.agents.agent import RANGES, Agent
from dpm_engine.agents.own_class import class_in_source
from dpm_engine.agents.population import Population
from dpm_engine.errors import InputError
from dpm_engine.files.abilities import read_abilities
from dpm_engine.study.parsing import read_settings, read_small_file

Agents = Agent | Sequence[Agent] | Population | str | Path  # a path is that of an agents file
MAX_AGENTS = 100
_EXAMPLE = (
    "Start each kind of agent with a line [[agents]], and put its traits below, such as learning = 0.3."
)


def read_agents(path: str | Path, **defaults: Any) -> Population:
    """The mixture in a TOML file, or the one class in a Python file. `defaults` are traits that it may change."""
    path = Path(path)
    entries = [{"file": path.name}] if path.suffix.lower() == ".py" else _entries(path)
    agents = []
    for number, entry in enumerate(entries, 1):
        try:
            agents.append(_agent(entry, path.parent, defaults))
        except InputError as error:
            if path.suffix.lower() == ".py":
                raise
            raise InputError(f"{path}, agent {number}: {error}") from error.__cause__
    return Population(tuple(agents), _shares([entry.get("share") for entry in entries], path))


def population_of(agents: Agents | None) -> Population:
    """Make the population of a simulation without pages. The agents in a list have equal shares."""
    if isinstance(agents, str | Path):
        agents = read_agents(agents)
    if not isinstance(agents, Population):
        listed: Any = (
            tuple(agents) if isinstance(agents, Sequence) else (Agent() if agents is None else agents,)
        )
        if not listed or not all(isinstance(each, Agent) for each in listed):
            raise InputError(
                f"agents is {agents!r:.60}. Give an agent such as Agent(learning=0.3), a list of them, or a file."
            )
        agents = Population(listed, (1 / len(listed),) * len(listed))
    if reader := next((each for each in agents.agents if each.reads), None):
        raise InputError(
            f"{type(reader).__name__} has `answer`, and only `dpm demo` has pages to read. Use an agent without it."
        )
    return agents


def read_population(
    agents: Path | None, abilities: Path | None, encoding: str | None = None, **defaults: Any
) -> Population:
    """From the files that a command was given. With neither, everyone is the reference agent."""
    population = read_agents(agents, **defaults) if agents else Population.of(**defaults)
    return replace(population, abilities=read_abilities(abilities, encoding)) if abilities else population


def _entries(path: Path) -> list[dict[str, Any]]:
    settings = read_settings(path, _EXAMPLE)
    entries = settings.pop("agents", [])
    entries = [entries] if isinstance(entries, dict) else entries
    if settings:
        raise InputError(f"{path}: {next(iter(settings))!r} stands outside [[agents]]. {_EXAMPLE}")
    if not entries or not isinstance(entries, list) or not all(isinstance(each, dict) for each in entries):
        raise InputError(f"{path} has no agents. {_EXAMPLE}")
    if len(entries) > MAX_AGENTS:
        raise InputError(
            f"{path} has {len(entries):,} kinds of agent, and the limit is {MAX_AGENTS}. Merge some."
        )
    return [{name: _tidy(name, given) for name, given in entry.items()} for entry in entries]


def _tidy(name: str, given: Any) -> Any:
    """A figure may be in quotes, with a decimal comma or a per cent sign, and a choice may have capitals."""
    if isinstance(given, dict):
        return {key: _tidy(name, each) for key, each in given.items()}
    if not isinstance(given, str) or name not in ("share", "reports", *RANGES):
        return given
    text = unicodedata.normalize("NFKC", given).strip().lower()
    if figure := re.fullmatch(r"(-?\d+(?:\.\d+|,\d\d?)?) ?(%?)", text):
        return float(figure[1].replace(",", ".")) / (100 if figure[2] else 1)
    return text


def _agent(entry: dict[str, Any], folder: Path, defaults: dict[str, Any]) -> Agent:
    kind = Agent
    if "file" in entry:
        file = folder / str(entry["file"]).replace("\\", "/")
        source = read_small_file(file, "A Python file is named relative to the agents file's folder.")
        kind = class_in_source(source, str(file))
    traits = {name: given for name, given in entry.items() if name not in ("share", "file")}
    for name, meant in (("shares", "share"), ("files", "file"), ("weight", "share"), ("class", "file")):
        if name in traits and name not in kind.trait_names():
            raise InputError(f"there is no trait called {name!r}. Did you mean {meant!r}?")
    return kind(**defaults | traits)


def _shares(given: list[Any], path: Path) -> tuple[float, ...]:
    """Agents with no share divide the rest equally."""
    for number, share in enumerate(given, 1):
        if share is not None and (
            isinstance(share, bool) or not isinstance(share, int | float) or not 0 <= share <= 1
        ):
            raise InputError(
                f"{path}, agent {number}: share is {share!r:.60}. Give a number from 0 to 1, such as 0.7 for 70%."
            )
    total, unstated = sum(share or 0 for share in given), given.count(None)
    if unstated and total >= 1 - 1e-9:
        raise InputError(f"{path}: the shares leave nothing for agent {given.index(None) + 1}. Lower one.")
    if not unstated and abs(total - 1) > 0.0101:  # thirds may be written as 0.33
        raise InputError(f"{path}: the shares add up to {total:g}. Make them add up to 1.")
    shares = [(1 - total) / unstated if share is None else share for share in given]
    return tuple(share / sum(shares) for share in shares)
