"""Pauses the whole study: its clock stands still, and no live message is acted on.

The stored row is the truth, so a pause outlasts a restart. `follow` copies it into memory once it is committed.
"""

from time import monotonic, time

from dpm_engine.storage.stored import NEVER
from dpm_experiment.models import Pause, Player, log
from dpm_experiment.otree_adapter.rows import commit_and_keep_rows
from dpm_experiment.runtime.clock import clock

STRAGGLER_SECONDS = 8  # after an outage, the first who is back waits this long at most for the others


class Pausing:
    def __init__(self) -> None:
        self.notice = ""
        self.automatic = False
        self._began = 0.0  # by the monotonic clock, which does not jump
        self._cut_off: set[str] = set()  # participants' codes
        self._back: dict[str, float] = {}

    def begin(self, notice: str = "", automatic: bool = False) -> None:
        """Store a pause, or take over the one that there is."""
        row = Pause.objects_first() or Pause.create(began=time(), counted=0)
        row.notice, row.automatic = notice, automatic

    def end(self) -> int:
        """End the pause, and return the seconds that it lasted."""
        self.count_time_held()
        seconds = Pause.objects_first().counted
        Pause.objects_filter().delete(synchronize_session=False)
        forget_who_waits()
        return round(seconds)

    def count_time_held(self) -> None:
        """Add the pause so far to everyone who is taking part. Call it before someone joins them or leaves."""
        if not clock.paused or not (row := Pause.objects_first()):
            return
        seconds = max(monotonic() - self._began - row.counted, 0)
        row.counted += seconds
        Player.objects_filter(consented=True, ending="").update(
            {Player.paused_seconds: Player.paused_seconds + seconds}, synchronize_session=False
        )

    def follow(self) -> None:
        row = Pause.objects_first()
        self.notice, self.automatic = (row.notice, row.automatic) if row else ("", False)
        if row and not clock.paused:  # only the wall clock can tell how long a server was down
            self._began = monotonic() - max(time() - row.began, row.counted)
        clock.set_paused(row is not None)

    def follow_wall_clock(self) -> None:
        """Store when the pause began as the wall clock now has it, for a restart to count from."""
        if clock.paused and (row := Pause.objects_first()):
            row.began = time() - (monotonic() - self._began)

    def begin_for_outage(self, cut_off: set[str], since: float) -> None:
        """Pause, and turn the clock back to its reading `since`, when these people were last heard."""
        self.begin(automatic=True)
        log("pause", f"The study paused itself, as all {len(cut_off)} connections were lost at once.")
        commit_and_keep_rows()
        self.follow()
        clock.turn_back(since)
        self._cut_off, self._back = cut_off, {}

    def note_return(self, code: str | None = None) -> None:
        """End a pause for an outage when half are back, or anyone else gets through, or the wait is over."""
        if not self.automatic:
            return
        if code:
            self._back.setdefault(code, monotonic())
        if not self._back:
            return
        waited = monotonic() - min(self._back.values()) >= STRAGGLER_SECONDS
        if waited or self._back.keys() - self._cut_off or 2 * len(self._back) >= len(self._cut_off):
            log("resume", f"The study resumed by itself after {self.end()} s, as people were back.")
            commit_and_keep_rows()
            self.follow()

    def message(self) -> dict[str, object]:
        return {"state": "paused", "notice": self.notice}


def forget_who_waits() -> None:
    """Make everyone in the lobby call in again, as they may have left while the clock stood still."""
    Player.objects_filter(Player.polled_at > -NEVER).update(
        {Player.polled_at: -NEVER}, synchronize_session=False
    )


pausing = Pausing()
