"""The exports' tables on oTree's data page, built by the same code as `dpm export`."""

from collections.abc import Callable, Sequence

import pandas as pd

from dpm_engine.files.spelling import as_text
from dpm_engine.publishing.export import outcomes_table
from dpm_engine.publishing.tables import reports_table, trials_table
from dpm_engine.storage.records import SessionRecord, read_sessions
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import connection


def custom_export(players: Sequence[Player]) -> list[list[str]]:
    """trials.csv. It has the plain name because `otree test --export` writes no other."""
    return _rows(players, trials_table)


def custom_export_reports(players: Sequence[Player]) -> list[list[str]]:
    return _rows(players, reports_table)


def custom_export_outcomes(players: Sequence[Player]) -> list[list[str]]:
    return _rows(players, lambda sessions: outcomes_table(trials_table(sessions), reports_table(sessions)))


def _rows(players: Sequence[Player], build: Callable[[list[SessionRecord]], pd.DataFrame]) -> list[list[str]]:
    codes = {player.session.code for player in players}
    table = build(read_sessions(connection(), running=True, codes=codes))
    return [list(table.columns), *([as_text(cell) for cell in row] for row in table.to_numpy().tolist())]
