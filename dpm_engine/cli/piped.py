"""Tickets on standard input, as another program sends them."""

import json
import re
import sys

import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import Layout, limits
from dpm_engine.files.decoding import decode
from dpm_engine.files.reader import PIPE
from dpm_engine.files.spelling import heading_key
from dpm_engine.files.vocabulary import TYPE_HEADINGS


def read_piped(layout: Layout) -> bytes | pd.DataFrame:
    """Read standard input: a table, a type on each line, or JSON objects, alone, in a list or one per line."""
    if sys.stdin.isatty():
        raise InputError("Give a log after the values, or send tickets to standard input.")
    limits.check(PIPE, len(data := sys.stdin.buffer.read(limits.BYTES + 1)), limits.BYTES, "bytes")
    text = decode(data, PIPE, layout.encoding).strip()
    if text and not text.startswith(("{", "[")):
        first = text.partition("\n")[0]
        headed = layout.log_type or heading_key(first) in TYPE_HEADINGS or re.search("[,;\t|]", text)
        return (text if headed else f"task\n{text}").encode()
    try:
        listed = text if text.startswith("[") else "[" + re.sub(r"}\s*\n\s*{", "},{", text) + "]"
        sent = json.loads(listed, parse_float=str)  # the tickets 1.1 and 1.10 are two
    except ValueError as error:
        raise InputError(f"{PIPE} is not JSON: {error}. Give objects that each have a 'task'.") from None
    tickets = [each if isinstance(each, dict) else {"task": each} for each in sent]
    cells = [{name: "" if cell is None else str(cell) for name, cell in each.items()} for each in tickets]
    named = filter(None, [layout.ticket, layout.log_type or "task", layout.effort])
    frame = pd.DataFrame(cells or {name: [] for name in named}, dtype=object)
    frame.attrs["piped"] = True
    return frame
