"""An outage: the database takes no writes, or does not answer. The clock stands still, and everybody waits.

It begins with the first such error, and ends when the clock can be stored again.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from sqlalchemy.exc import DBAPIError

from dpm_engine.storage.connecting import is_outage
from dpm_experiment.runtime.clock import clock

CALM_SECONDS = 10  # a nearly full disk takes some writes and refuses others, which is all one outage

_log = logging.getLogger(__name__)


class DatabaseOut(Exception):
    """What raised this can be tried again when the outage is over."""


class Outage:
    def __init__(self) -> None:
        self.count = 0
        self._is_logged = False
        self._failed_at = 0.0

    @property
    def active(self) -> bool:
        return clock.stopped

    @contextmanager
    def noticed(self) -> Iterator[None]:
        """Begin an outage at an error that shows one, and raise `DatabaseOut` in its place."""
        try:
            yield
        except Exception as error:
            cause: BaseException | None = error
            while cause and not isinstance(cause, DBAPIError):  # oTree's templates wrap their errors
                cause = cause.__cause__
            if not isinstance(cause, DBAPIError) or not is_outage(cause):
                raise
            self._begin(str(cause.orig).strip().partition("\n")[0])
            raise DatabaseOut from None

    def _begin(self, cause: str) -> None:
        if not self.active:
            self.count += 1
            clock.stop()
        if not self._is_logged:
            _log.error("The study has stopped until the database works again: %s", cause)
        self._is_logged, self._failed_at = True, monotonic()

    def end(self) -> None:
        """Note that a write has succeeded."""
        if self.active:
            clock.go_on()
        if self._is_logged and monotonic() - self._failed_at > CALM_SECONDS:
            self._is_logged = False
            _log.warning("The database works again, and the study goes on.")


outage = Outage()
