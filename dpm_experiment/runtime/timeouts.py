"""Once a second: beat the clock, and release people whose time is up even if their browser has gone.

This does the job of oTree's timeout worker inside the server, so there is no second process to outlive it.
"""

import asyncio
import logging

from sqlalchemy import bindparam

from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import db, otree_lock, prepared, session_scope
from dpm_experiment.runtime.clock import BEAT_SECONDS, clock
from dpm_experiment.runtime.outage import DatabaseOut, outage
from dpm_experiment.runtime.pause import forget_who_waits, pausing
from dpm_experiment.runtime.progress import settle

_running: list[asyncio.Task[None]] = []
_anyone_overdue = prepared(lambda: db.query(Player.id).filter(Player.leave_at <= bindparam("now")))


def keep_time() -> None:
    """Start the keeper, unless it runs already. Call this from the server's event loop."""
    if not _running and not clock.frozen:
        _running.append(asyncio.get_running_loop().create_task(_keep()))


async def _keep() -> None:
    while True:
        try:
            async with otree_lock:
                with outage.noticed():
                    if outage.active:  # the database may not answer, and the server must
                        await asyncio.to_thread(_beat)
                    else:
                        _beat()
                outage.end()
        except DatabaseOut:
            pass
        except Exception:
            logging.getLogger(__name__).exception("The study's clock failed, and will try again.")
        await asyncio.sleep(BEAT_SECONDS)


def _beat() -> None:
    with session_scope():
        if outage.active:
            forget_who_waits()
            pausing.follow()  # a commit that got no answer may have been stored
        pausing.follow_wall_clock()
        clock.beat()
        if _anyone_overdue(now=clock.now()):
            for player in Player.objects_filter(Player.leave_at <= clock.now()).all():
                settle(player)
