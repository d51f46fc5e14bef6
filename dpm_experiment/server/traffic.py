"""What the server notices about its connections, for the console. It is kept in memory only."""

from collections import Counter, defaultdict, deque
from time import monotonic

REPLY_WINDOW_SECONDS = 60
LOSS_WINDOW_SECONDS = 15


class Traffic:
    def __init__(self) -> None:
        self._replies: deque[tuple[float, float]] = deque(maxlen=2000)
        self._lost: dict[str, float] = {}
        self._heard: dict[str, float] = {}
        self.frame_at = monotonic()  # when any socket last sent anything; an open page answers every ping
        self.turned_away: dict[str, Counter[str]] = defaultdict(Counter)  # by session, then by reason

    def note_reply(self, seconds: float) -> None:
        self._replies.append((monotonic(), seconds))

    def note_heard(self, code: str) -> None:
        self._heard[code] = monotonic()
        self._lost.pop(code, None)

    def note_lost(self, code: str) -> None:
        self._lost[code] = monotonic()

    def reply_seconds(self) -> float | None:
        """The last minute's 95th percentile, from a live message's arrival to its reply. None without messages."""
        since = monotonic() - REPLY_WINDOW_SECONDS
        waits = sorted(seconds for at, seconds in self._replies if at >= since)
        return waits[int(0.95 * len(waits))] if waits else None

    def lost_lately(self, seconds: float = LOSS_WINDOW_SECONDS) -> set[str]:
        """The codes of people whose last socket closed lately, not for a new page, and who have not come back."""
        since = monotonic() - seconds
        return {code for code, at in self._lost.items() if at >= since}

    def seconds_since_heard(self, code: str) -> float | None:
        """Since this person's last page or message. None if there was none since the server started."""
        return monotonic() - self._heard[code] if code in self._heard else None


traffic = Traffic()
