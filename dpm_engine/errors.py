"""The errors that we raise on purpose. Each message names the cause and the remedy."""

import sys
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from io import TextIOWrapper


class DpmError(Exception):
    """The base of all our errors. Commands print it without a traceback and exit with status 1."""


class InputError(DpmError, ValueError):
    """A mistake in what the user gave us. Commands exit with status 2."""


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or lists the first few when none is near."""
    names = [str(each) for each in known]
    nearest = get_close_matches(str(name), names, n=1)
    if nearest:
        return f"Did you mean {nearest[0]!r}?"
    return f"Choose from: {', '.join(names[:12])}{', ...' if len(names) > 12 else ''}."


def run_politely(job: Callable[[], object]) -> None:
    """Run `job`, and end the process with a message instead of a traceback if the user can fix the fault."""
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a character in a name
    try:
        job()
    except (DpmError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError | OSError) else 1)
