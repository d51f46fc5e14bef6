"""Each connection is an open file, and macOS allows a program 256 unless it asks for more."""

import sys
from contextlib import suppress
from functools import cache

from dpm_engine.errors import InputError
from dpm_experiment.server.text import say

WANTED = (65_536, 10_240)  # macOS refuses more than the second, whatever its hard limit says
FOR_THE_SERVER = 48  # the database, templates, and connections on their way in or out
FOR_PAGES = 32  # beside one socket for each person
MOST_AT_ONCE = 900  # more seats than this are taken one after another
WINDOWS_SOCKETS = 512  # the most that select() takes


@cache
def connection_limit() -> int:
    """Return how many connections may be open, after raising the system's limit as far as it allows."""
    if sys.platform == "win32":
        return WINDOWS_SOCKETS - FOR_THE_SERVER
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY:
        return WANTED[0]
    for wanted in WANTED:
        allowed = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(allowed, soft), hard))
            return max(allowed, soft) - FOR_THE_SERVER
    return soft - FOR_THE_SERVER


def check_room_for(seats: int) -> None:
    most = connection_limit() - FOR_PAGES
    if min(seats, MOST_AT_ONCE) > most:
        raise InputError(
            say("too_few_files", most=max(most, 0), seats=seats, windows=sys.platform == "win32")
        )
