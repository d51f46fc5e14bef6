"""Reads and erases what the researcher's own oTree apps store. Their tables are found in the database."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import sqlalchemy as sql
from sqlalchemy.engine import Connection

AppRows = dict[str, list[dict[str, Any]]]  # by table, such as "risk", or "risk-draw" for its model Draw
_OF_OTREE = ("id", "id_in_group", "round_number", "_payoff", "_role")


def read_apps(connection: Connection, apps: Iterable[str], session_id: int) -> dict[int, AppRows]:
    """Read a session's rows, by oTree's number of each participant."""
    found: dict[int, AppRows] = defaultdict(lambda: defaultdict(list))
    for app in apps:
        player, linked = _tables(connection, app)
        here = player.select().where(player.c.session_id == session_id).order_by(player.c.round_number)
        owners = {row.id: row for row in connection.execute(here)}
        for row in owners.values():
            cells = _cells(row, player, _OF_OTREE) | {"payoff": row["_payoff"]}
            found[row.participant_id][app].append({"round_number": row.round_number} | cells)
        for link in linked:
            for row in connection.execute(link.table.select().order_by(link.table.c.id)):
                if owner := owners.get(row[link]):
                    cells = {"round_number": owner.round_number} | _cells(row, link.table, ["id"])
                    found[owner.participant_id][f"{app}-{link.table.name[len(app) + 1 :]}"].append(cells)
    return found


def erase_in_apps(connection: Connection, apps: Iterable[str], participant_id: int) -> None:
    for app in apps:
        player, linked = _tables(connection, app)
        theirs = player.c.participant_id == participant_id
        for link in linked:
            connection.execute(link.table.delete().where(link.in_(sql.select([player.c.id]).where(theirs))))
        emptied = dict.fromkeys(_fields(player, _OF_OTREE), sql.null()) | {"_payoff": "0"}
        connection.execute(player.update().where(theirs).values(emptied))


def _tables(connection: Connection, app: str) -> tuple[sql.Table, list[sql.Column]]:
    """Find an app's table of players, and the column that links each of its other tables to it."""
    tables = sql.MetaData()
    tables.reflect(connection, only=lambda name, _: name.startswith(f"{app}_"))
    player = tables.tables[f"{app}_player"]
    links = (column for table in tables.tables.values() for column in table.c)
    return player, list({each.table: each for each in links if each.references(player.c.id)}.values())


def _fields(table: sql.Table, without: Iterable[str]) -> Iterator[str]:
    return (column.name for column in table.c if not column.foreign_keys and column.name not in without)


def _cells(row: Any, table: sql.Table, without: Iterable[str]) -> dict[str, Any]:
    cells = {name: row[name] for name in _fields(table, without)}
    return {name: int(cell) if isinstance(cell, bool) else cell for name, cell in cells.items()}
