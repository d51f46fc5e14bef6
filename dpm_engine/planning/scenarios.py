"""Decide who to simulate: people like a pilot's, people from a file of abilities, or assumed ones."""

from pathlib import Path

from dpm_engine.analysis.pooling import files_in, load_exports
from dpm_engine.errors import InputError
from dpm_engine.files import read_abilities
from dpm_engine.planning.people import Assumed
from dpm_engine.planning.pilot import fit_pilot
from dpm_engine.planning.studies import Scenario
from dpm_engine.study.config import Study


def choose_scenario(
    study: Study,
    pilot: Path | None,
    abilities: Path | None,
    assumed: dict[str, float | None],
    dropouts: float | None,
) -> Scenario:
    """`assumed` holds `Assumed`'s figures, with None for those not given. None given may go unused."""
    given = {name: figure for name, figure in assumed.items() if figure is not None}
    if pilot:
        _refuse("--pilot", [*given, *(["abilities"] if abilities else [])])
        fitted = fit_pilot(load_exports([files_in(pilot)]), study)
        return Scenario(study, fitted, fitted.dropouts if dropouts is None else dropouts)
    if abilities:
        _refuse("--abilities", [name for name in given if name != "report_noise"])
    return Scenario(
        study, Assumed(**given, abilities=read_abilities(abilities) if abilities else None), dropouts or 0
    )


def _refuse(option: str, unused: list[str]) -> None:
    if unused:
        raise InputError(
            f"With {option}, --{unused[0].replace('_', '-')} would do nothing. Give one of the two."
        )
