"""Once a second: notices that every connection is lost, and tells open pages when a pause begins or ends."""

import asyncio
import logging
import sqlite3
from contextlib import closing, suppress
from time import monotonic

from dpm_experiment.console.alerts import disk_alert
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.connections import PING_SECONDS
from dpm_experiment.otree_adapter.rows import Participant
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.outage import DatabaseOut, outage
from dpm_experiment.runtime.pause import pausing
from dpm_experiment.server import sockets
from dpm_experiment.server.database_lock import Rank, turn
from dpm_experiment.server.starting import Site
from dpm_experiment.server.traffic import traffic

FEWEST_IN_OUTAGE = 3  # one or two may just have closed their tabs
AT_ONCE_SECONDS = 5
SILENT_SECONDS = 2 * PING_SECONDS + 2  # a dead line closes no socket, but its pings go unanswered
DISK_EVERY_SECONDS = 60
REFRESH: dict[str, object] = {"state": "refresh"}

_log = logging.getLogger(__name__)


class OutageWatcher:
    def __init__(self, site: Site) -> None:
        self._site = site
        self.has_deleted = True  # a crash may have come between an erasure and the clearing up
        self._told = (REFRESH, outage.count)  # an outage may begin and end between two looks
        self._heard_at: float | None = None  # the clock's reading when a socket last sent anything
        self._looked_at = self._calm_since = monotonic()
        self._disk_due = 0.0

    async def run(self) -> None:
        while True:
            await asyncio.sleep(1)
            try:
                await self._look()
            except Exception:
                _log.exception("The watch for outages failed, and will try again.")

    async def _look(self) -> None:
        if monotonic() >= self._disk_due:
            self._disk_due = monotonic() + DISK_EVERY_SECONDS
            if alert := disk_alert(self._site.folder):
                _log.warning(alert.text)
        if self._cut_off() or pausing.automatic or self.has_deleted:
            with suppress(DatabaseOut):
                async with turn(Rank.PAGE):
                    if self.has_deleted:
                        self.has_deleted = not self._empty_write_ahead_log()
                    pausing.note_return()
                    self._pause_if_cut_off()
        await self.tell_pages()

    def _empty_write_ahead_log(self) -> bool:
        """Empty SQLite's log, where deleted rows linger. Return False if a reader or a full disk is in the way."""
        if self._site.folder.in_postgresql:
            return True
        with closing(sqlite3.connect(self._site.folder.sqlite_file, timeout=0)) as database:
            try:
                return not database.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]
            except sqlite3.OperationalError:
                return False

    def _pause_if_cut_off(self) -> None:
        cut_off = _still_taking_part(self._cut_off())
        if len(cut_off) >= FEWEST_IN_OUTAGE and self._heard_at is not None:
            pausing.begin_for_outage(cut_off, self._heard_at)
            self._calm_since = monotonic()  # the pause may end before the next look

    def _cut_off(self) -> set[str]:
        """Find the people who lost their connection, if that is everyone who had one."""
        now, connected = monotonic(), sockets.connected()
        if clock.paused or outage.active:
            self._calm_since = now
        if self._heard_at is None or clock.paused or traffic.frame_at >= self._looked_at:
            self._heard_at = clock.now()
        self._looked_at = now
        if connected:
            cut_off = connected if clock.now() - self._heard_at >= SILENT_SECONDS else set()
        else:
            cut_off = traffic.lost_lately(min(AT_ONCE_SECONDS, now - self._calm_since))
            if not cut_off:
                self._heard_at = clock.now()
        return cut_off if len(cut_off) >= FEWEST_IN_OUTAGE and not clock.paused else set()

    async def tell_pages(self) -> None:
        message = pausing.message() if clock.paused or outage.active else REFRESH
        if (message, outage.count) != self._told:
            self._told = message, outage.count
            await sockets.push(message)


def _still_taking_part(codes: set[str]) -> set[str]:
    """Someone whose study has ended has left, and has lost nothing."""
    busy = Player.objects_filter(Player.participant_id == Participant.id, consented=True, ending="")
    return codes and codes & {code for (code,) in busy.with_entities(Participant.code)}
