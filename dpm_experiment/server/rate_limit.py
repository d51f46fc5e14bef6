"""How much one participant may send. A person sends about one short message a second at most."""

from time import monotonic

PER_SECOND = 20
BURST = 200
HASTY_AFTER = 20  # someone this far into their burst waits behind everyone else


class RateLimit:
    """A token bucket: `burst` at once, then `per_second`.

    The package `limits` has none. Its windows follow the wall clock, and it sweeps every key in a new thread.
    """

    def __init__(self, per_second: float = PER_SECOND, burst: float = BURST) -> None:
        self._per_second, self._burst = per_second, burst
        self._used, self._at = 0.0, monotonic()

    @property
    def used(self) -> float:
        return max(self._used - (monotonic() - self._at) * self._per_second, 0)

    def take(self) -> bool:
        used = self.used
        if used + 1 > self._burst:
            return False
        self._used, self._at = used + 1, monotonic()
        return True


_by_code: dict[str, RateLimit] = {}
_swept_at = 0.0


def rate_limit_of(code: str) -> RateLimit:
    """Return a participant's limit. It covers all their tabs, sockets and pages, so reconnecting gains nothing."""
    global _swept_at
    if monotonic() - _swept_at > BURST / PER_SECOND:
        _swept_at = monotonic()
        for rested in [each for each, limit in _by_code.items() if not limit.used]:
            del _by_code[rested]
    return _by_code.setdefault(code[:32], RateLimit())
