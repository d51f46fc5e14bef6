"""Damaged files end in a result or in our own error. DPM_FUZZ_CASES sets how many are tried of each kind."""

import os
import random

import pytest

from dpm_engine import InputError
from dpm_engine.files import read_exports, read_log, read_market
from dpm_engine.files.abilities import read_abilities
from dpm_engine.files.reader import read_table
from tests.files.forms import FORMS, edited, workbook

CASES = int(os.environ.get("DPM_FUZZ_CASES", 120))
VALUES = [["worker", "a", "é"], ["Ann", 1.5, 2], ["007", 3, 4000]]
TASKS = [["task", "weight", "arrivals"], ["a", 1.5, 2], ["é", 3, 0]]
TRIALS = [["session", "participant", "stage", "task_type", "success"], ["s", "p", "work", "a", 1]]
REPORTS = [
    ["session", "group", "task_type", "bin", "value"],
    ["s", 1, "a", "x", 2.5],
    ["s", None, "é", "y", None],
]
CELLS = [None, "", " ", 0, -1, 1e308, 1e-320, 10**30, True, "1,234", "1.234", "NA", "Total", "task", "worker"]
CELLS += ["=A1", "'=x", "_xD800_", "5%", "a", "\u200b", "9" * 5000, '"', "sep=;", "value", "a\nb"]
BYTES = [
    b"",
    b",",
    b";",
    b"\t",
    b'"',
    b"\n",
    b"\r",
    b"\0",
    b"\xff\xfe",
    b"\xc3",
    b"-",
    b"e9",
    b"<",
    b"9999",
    b".",
]


def damage_bytes(data, rng):
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        place = rng.randrange(len(data) + 1)
        data[place : place + rng.choice([0, 1, 1, 3, 30])] = rng.choice([*BYTES, rng.randbytes(2)])
    return bytes(data)


def damage_cells(rows, rng):
    rows = [list(row) for row in rows]
    for _ in range(rng.randint(1, 5)):
        row = rng.choice(rows)
        place = rng.randrange(len(row) + 1)
        row[place : place + rng.choice([0, 1, 1, 1, 9])] = rng.choices(CELLS, k=rng.choice([0, 1, 1, 1]))
        if rng.random() < 0.2:
            rows.insert(rng.randrange(len(rows)), rng.choices(CELLS, k=rng.randrange(4)))
    return rows


def damaged(rows, rng):
    form = rng.choice(list(FORMS.values()))
    if (draw := rng.random()) < 0.05:
        part = rng.choice(["xl/worksheets/sheet1.xml"] * 3 + ["xl/workbook.xml", "xl/styles.xml"])
        return edited(workbook(Sheet1=rows), lambda xml: damage_bytes(xml, rng), part)
    if draw < 0.55:
        name = rng.choice(["clean", "untidy", "title, semicolons", "tabs, decimal commas"] * 2 + ["xlsx"])
        return FORMS[name](damage_cells(rows, rng))
    content = form(rows)
    return damage_bytes(content.encode() if isinstance(content, str) else content, rng)


READERS = {
    "values": (VALUES, lambda path, other: read_market(path, fill=1)),
    "tasks": (TASKS, lambda path, other: read_market(other["values"], path)),
    "log": (TASKS, lambda path, other: read_log(path, ["a", "é"], effort="weight")),
    "abilities": ([["a", "b"], [0.5, 1], [0, 0.25]], lambda path, other: read_abilities(path)),
    "exports": (REPORTS, lambda path, other: read_exports(other["trials"], path)),
    "any table": (VALUES, lambda path, other: read_table(path)),
}


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("kind", READERS)
def test_damaged_files(save, kind):
    rows, read = READERS[kind]
    other = {
        "values": save(FORMS["clean"](VALUES), "values"),
        "trials": save(FORMS["clean"](TRIALS), "trials"),
    }
    rng, messages = random.Random(kind), []
    for _ in range(CASES):
        try:
            read(save(damaged(rows, rng)), other)
        except InputError as error:
            messages.append(str(error))
    assert 0.05 < len(messages) / CASES < 0.95
    assert not [message for message in messages if "table.csv" not in message or len(message) > 2000]
