"""The study's clock. It runs only while the server does, so that an outage costs nobody any time."""

from time import monotonic

from dpm_experiment.models import ClockReading
from dpm_experiment.otree_adapter.rows import db

RECONNECT_SECONDS = 2  # the clock holds after a restart, while browsers find the server again
BEAT_SECONDS = 1
LONGEST_STALL = 3  # without a beat for this long the server is stalled, and the clock stops


class Clock:
    def __init__(self) -> None:
        self.frozen = False  # for bots, who keep their own time
        self.paused = False
        self.stopped = False  # by an outage
        self._beaten_at = monotonic()
        self._seconds: float | None = None
        self._read_at = 0.0

    @property
    def _stands(self) -> bool:
        return self.frozen or self.paused or self.stopped

    def now(self) -> float:
        if self._seconds is None:
            stored = ClockReading.objects_first()
            self._seconds = float(stored.seconds) if stored else 0.0
            self._read_at = monotonic() + (RECONNECT_SECONDS if stored else 0)
        since_beat = 0 if self._stands else monotonic() - self._read_at
        return self._seconds + min(max(since_beat, 0), LONGEST_STALL)

    def seconds_until(self, reading: float) -> float:
        """Count the seconds until the clock runs and has reached `reading`, with what is left of a hold."""
        ahead = max(reading - self.now(), 0)
        return ahead if self._stands else ahead + max(self._read_at - monotonic(), 0)

    def set(self, seconds: float) -> None:
        """Set the frozen clock, for bots."""
        self._seconds = seconds

    def beat(self) -> None:
        """Store the time, for a restart to resume from."""
        seconds, read_at = self.now(), max(self._read_at, monotonic())
        (ClockReading.objects_first() or ClockReading.create()).seconds = seconds
        db.commit()
        self._seconds, self._read_at, self._beaten_at = seconds, read_at, monotonic()

    def seconds_since_beat(self) -> float:
        return monotonic() - self._beaten_at

    def set_paused(self, paused: bool) -> None:
        """Stop or start the clock. After a pause it holds as after a restart, while pages ask for their state."""
        if paused != self.paused:
            self._seconds, self._read_at = self.now(), monotonic() + (RECONNECT_SECONDS if self.paused else 0)
            self.paused = paused

    def stop(self) -> None:
        """Stop for an outage, which began before the next beat was due, however late it was noticed."""
        if self._seconds is not None:
            self._seconds = min(self.now(), self._seconds + BEAT_SECONDS)
        self.stopped = True

    def go_on(self) -> None:
        """End a stop, and hold as after a restart."""
        self.stopped, self._read_at = False, monotonic() + RECONNECT_SECONDS

    def turn_back(self, reading: float) -> None:
        """Turn the paused clock back over a time in which nobody could act."""
        self._seconds = min(reading, self.now())


clock = Clock()
