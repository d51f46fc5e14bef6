"""A full disk that only one test's server meets."""

from contextlib import contextmanager, suppress

import psutil
import pytest

ROOM_BYTES = 4000  # less than a page of the database, and enough for the server's few lines of errors


@contextmanager
def full_disk(server):
    """The system refuses the server's writes, and its helpers', beyond the start of any file."""
    if not hasattr(psutil, "RLIMIT_FSIZE"):
        pytest.skip("this system cannot limit a running process")
    process = psutil.Process(server.process.pid)
    usual = process.rlimit(psutil.RLIMIT_FSIZE)

    def limit(limits):
        for each in (process, *process.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                each.rlimit(psutil.RLIMIT_FSIZE, limits)

    limit((ROOM_BYTES, usual[1]))
    try:
        yield
    finally:
        limit(usual)
