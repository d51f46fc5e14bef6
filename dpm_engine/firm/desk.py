"""Give out one batch of tickets, and carry on from the last batch through a state file.

The file is an SQLite database. A call is one transaction, so calls take turns and a killed one leaves no trace.
It reads one row for the desk and one for each ticket of the batch, so its cost does not grow with the past.
"""

import json
import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from hashlib import sha256
from itertools import chain
from pathlib import Path
from typing import Any
from zlib import crc32

import numpy as np

from dpm_engine.errors import InputError
from dpm_engine.files import Layout, Log, check_output
from dpm_engine.files.names import nearest, split_names
from dpm_engine.files.notes import note
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, key
from dpm_engine.files.vocabulary import TICKET_HEADINGS
from dpm_engine.market import Indices, Market, Mask
from dpm_engine.mechanisms import Mechanism, resume, start
from dpm_engine.prose import Prose

say = Prose(__file__)

_TABLES = {
    "desk": "(name TEXT PRIMARY KEY, json TEXT NOT NULL)",
    "tickets": "(ticket TEXT PRIMARY KEY, task TEXT NOT NULL, worker TEXT NOT NULL) WITHOUT ROWID",
}
_WHOLE = re.compile(r"^(\d+)\.0$")  # how spreadsheets and JSON may write a whole number
_WAIT = 600  # seconds, for other calls to finish
_CHANGES_BEYOND_CHANCE = 10  # of type, from row to row; a batch with fewer may come again with new tasks


@dataclass(frozen=True, eq=False)
class Batch:
    """The arrays have an entry for each row of the log."""

    run: Mechanism  # as it stands after the batch
    tasks: Indices
    tickets: Cells | None
    names: Cells  # the workers, with None where nobody present can do the task
    repeated: Mask  # the ticket had its worker already
    workers: Indices  # with -1 for a task that this call did not give out
    redirections: int
    breaches: int


@contextmanager
def open_state(path: Path) -> Iterator[sqlite3.Connection]:
    """Lock the state until the block ends, and keep its changes only if it ends well."""
    if saved := _saved_json(path):  # its owner may still need that file
        note(say("beside", file=str(path)))
        path = path.with_name(f"{path.name}.db")
    check_output(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with closing(sqlite3.connect(path.absolute(), _WAIT)) as state, state:
            state.execute("BEGIN IMMEDIATE")
            tables = set(chain(*state.execute("SELECT name FROM sqlite_master WHERE type = 'table'")))
            if tables and tables != set(_TABLES):
                raise sqlite3.DatabaseError("it holds something else")
            for name, columns in _TABLES.items():
                state.execute(f"CREATE TABLE IF NOT EXISTS {name} {columns}")
            if saved and not tables:
                _store(state, run=saved, origin=saved)
            elif saved and _load(state).get("origin") != saved:
                raise InputError(say("other_origin", database=str(path)))
            yield state
    except sqlite3.Error as error:
        raise InputError(say("unusable", file=str(path), cause=str(error))) from None


def give_out(
    state: sqlite3.Connection | None,
    market: Market,
    log: Log,
    layout: Layout,
    away: Sequence[str],
    **rule: Any,
) -> Batch:
    """Assign the log's new tickets. `rule` holds those arguments of `start` that the user gave."""
    saved = _load(state) if state else {}
    if state and not (saved or log.forecast):
        note(say("equal_arrivals"))
    market = _with_forecast(market, log, saved)
    if earlier := saved.get("run"):
        spelt = {key(name): name for name in market.workers}  # capitals and spacing make no new worker
        earlier["workers"] = [spelt.get(key(name), name) for name in earlier.get("workers", ())]
        switched = rule.get("mechanism", earlier.get("mechanism")) != earlier.get("mechanism")
        run = resume(market, earlier | ({"bound": None, "cap": None} if switched else {}) | rule)
    else:
        run = start(market, **rule)
    tickets, types = read_tickets(log.sheet, layout), np.array(market.task_types, dtype=object)[log.tasks]
    keys = [_WHOLE.sub(r"\1", key(each)) for each in tickets] if state and tickets is not None else []
    rows, names = np.arange(len(types)), np.full(len(types), None)
    origins = rows.copy()  # the first row of each row's ticket
    if state and keys:
        origins, names = _look_up(state, keys, types, guessed=not layout.ticket)
    elif state and np.count_nonzero(np.diff(log.tasks)) >= _CHANGES_BEYOND_CHANCE:
        _record_batch(state, log.sheet, layout)
    new = (origins == rows) & ~names.astype(bool)

    workers, redirections, breaches = np.full(len(rows), -1), run.redirections, run.breaches
    workers[new] = run.assign_all(log.tasks[new], _absent(market, away))
    names[new] = np.array([*market.workers, None], dtype=object)[workers[new]]
    if state:
        given = ((ticket, types[row], names[row]) for row, ticket in enumerate(keys) if workers[row] >= 0)
        state.executemany("INSERT INTO tickets VALUES (?, ?, ?)", given)
        weights = dict(zip(market.task_types, market.weights.tolist(), strict=True))
        arrivals = dict(zip(market.task_types, market.arrivals.tolist(), strict=True))
        _store(state, run=run.state(), weights=weights, arrivals=arrivals)
    names, counts = names[origins], (run.redirections - redirections, run.breaches - breaches)
    return Batch(run, log.tasks, tickets, names, names.astype(bool) & ~new, workers, *counts)


def _look_up(
    state: sqlite3.Connection, keys: list[str], types: Cells, guessed: bool
) -> tuple[Indices, Cells]:
    """Find each ticket's first row in this batch, and its worker in an earlier one."""
    first: dict[str, int] = {}
    origins, names = np.empty(len(keys), np.intp), np.full(len(keys), None)
    for row, ticket in enumerate(keys):
        if not ticket:
            raise InputError(say("no_number", row=row + 1))
        origins[row] = first.setdefault(ticket, row)
        found = state.execute("SELECT task, worker FROM tickets WHERE ticket = ?", [ticket]).fetchone()
        task, names[row] = found or (types[origins[row]], None)
        if guessed and key(task) != key(types[row]):  # the numbers may start again each day
            raise InputError(say("other_type", ticket=ticket, before=task, now=types[row]))
    return origins, names


def _record_batch(state: sqlite3.Connection, sheet: Sheet, layout: Layout) -> None:
    """Know a batch without ticket numbers by its cells, and refuse it a second time."""
    name = f"Batch {sha256(sheet.to_frame().to_csv(header=False).encode()).hexdigest()}"  # no ticket has a capital
    known = not state.execute("INSERT OR IGNORE INTO tickets VALUES (?, '', '')", [name]).rowcount
    if known and not layout.keep_repeats:
        raise InputError(say("same_batch", file=sheet.source))


def seed_of(log: Log) -> int:
    """Draw a seed from a batch's own cells. With one seed for all, small batches would go to the same workers."""
    return crc32(log.rows.to_csv(lineterminator="\n").encode())


def _with_forecast(market: Market, log: Log, saved: dict[str, Any]) -> Market:
    """Take what the user did not give from the state, or else make it equal. A new type gets the others' mean."""
    forecast = {}
    for what, given in (("weights", log.weighted), ("arrivals", log.forecast)):
        if not given:
            known = saved.get(what, {})
            usual = float(np.mean(list(known.values()))) if known else 1.0
            forecast[what] = np.array([known.get(name, usual) for name in market.task_types])
    return market.changed(**forecast) if forecast else market


def read_tickets(sheet: Sheet, layout: Layout) -> Cells | None:
    """Read the column of tickets that the user named, or else one that plainly holds their numbers."""
    if layout.ticket:
        return sheet.text(sheet.named(layout.ticket))
    sure = [] if layout.keep_repeats else [each for each in TICKET_HEADINGS if each != "number"]  # or a count
    for column in sheet.headed([form for each in sure for form in (each, each.replace("_", ""))]):  # ticketId
        cells = list(map(key, sheet.sample(column)))
        digits = [any(map(str.isdigit, cell)) for cell in cells]
        # A random code may lack a digit by chance. Subjects have spaces.
        if all(digits) or (any(digits) and " " not in "".join(cells)):
            return sheet.text(column)
    return None


def _absent(market: Market, away: Sequence[str]) -> list[str]:
    known = {key(name): name for name in market.workers} if away else {}
    names = [key(name) for name in split_names(away, lambda name: key(name) in known) if key(name)]
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"--away {unknown[0]!r} is not in the values. {nearest(unknown[0], market.workers)}")
    return [known[name] for name in names]


def _saved_json(path: Path) -> dict[str, Any] | None:
    """Read the file if it holds what a mechanism's `state()` returned."""
    with suppress(OSError, ValueError), path.open(encoding="utf-8-sig") as file:
        if file.read(16).lstrip().startswith("{"):
            file.seek(0)
            return dict(json.load(file))
    return None


def _load(state: sqlite3.Connection) -> dict[str, Any]:
    return {name: json.loads(text) for name, text in state.execute("SELECT name, json FROM desk")}


def _store(state: sqlite3.Connection, **parts: Any) -> None:
    for name, part in parts.items():
        state.execute("REPLACE INTO desk VALUES (?, ?)", (name, json.dumps(part)))
