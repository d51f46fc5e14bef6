"""Each connection is an open file, and macOS allows a program 256 unless it asks for more."""

import sys
from contextlib import suppress
from functools import cache

from dpm_engine.errors import InputError

WANTED = (65_536, 10_240)  # macOS refuses more than the second, whatever its hard limit says
FOR_THE_SERVER = 48  # the database, templates, and connections on their way in or out
FOR_PAGES = 32  # beside one socket for each person
MOST_AT_ONCE = 900  # more seats than this are taken one after another
WINDOWS_SOCKETS = 512  # the most that select() takes


@cache
def connection_limit() -> int:
    """Raises the limit of open files as far as the system allows, the first time."""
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
        remedy = (
            "Run larger sessions on Linux or macOS"
            if sys.platform == "win32"
            else "Raise its hard limit of open files to 10240 (ulimit -Hn, or LimitNOFILE in a systemd unit)"
        )
        raise InputError(
            f"This system lets the server keep only {max(most, 0)} people connected, and the session has "
            f"{seats} seats. {remedy}, or lower `seats` and run several sessions."
        )
