"""What the reader tells the user: notes on what it set aside or assumed, and refusals. The texts are in notes.toml."""

import logging

from dpm_engine.errors import InputError
from dpm_engine.files.spelling import listed, quote, quoted
from dpm_engine.prose import Prose

_PROSE = Prose(__file__)

# With no logging set up, Python prints a warning's bare message on standard error.
note = logging.getLogger("dpm_engine.files").warning


def say(name: str, /, **facts: object) -> str:
    """Fill a text. Each paragraph after the first, such as one of several readings, gets a line of its own."""
    return _PROSE(name, quote=quote, quoted=quoted, listed=listed, **facts).replace("\n\n", "\n  ")


def refusal(name: str, /, **facts: object) -> InputError:
    return InputError(say(name, **facts))
