"""Where a person is in the study. `player.step` decides which page they see, and only this module moves it."""

from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from dpm_engine.storage.stored import NEVER
from dpm_engine.study.config import Ending
from dpm_engine.study.pay import Earnings, earned_by
from dpm_engine.study.route import LAST_STEP, ending_when_time_is_up, steps_of
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import IS_OUR_PROJECT
from dpm_experiment.otree_adapter.sequence import add_to_payoff
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.pause import pausing
from dpm_experiment.runtime.sessions import context_of

JUST_NOW_SECONDS = 0.5


PAGES: dict[str, Any] = {}  # each step's class, in the order of oTree's page numbers; `steps` fills it


def page_number(player: Player) -> int:
    return 1 + list(PAGES).index(player.step)


def earned(player: Player) -> Earnings:
    return earned_by(context_of(player).study, player)


def note_activity(player: Player, busy_until: float = 0) -> None:
    """Start the person's idle time again: now, or at `busy_until` if that is later."""
    page = PAGES[player.step]
    if page.passive:
        return
    player.acted_at = clock.now()
    player.joined_at = min(player.joined_at, player.acted_at)
    if page.has_idle_limit:
        leave_at = max(player.acted_at, busy_until) + context_of(player).study.timing.idle_seconds
        player.leave_at = leave_at if player.leave_at == NEVER else max(leave_at, player.leave_at)


def has_just_acted(player: Player) -> bool:
    """Say whether the idle time began so lately, as with the form that led here, that no write is worth it."""
    return player.leave_at != NEVER and 0 <= clock.now() - player.acted_at < JUST_NOW_SECONDS


def advance(player: Player) -> None:
    """Move the person to the next step that has anything in it for them, or finish the study."""
    steps = steps_of(context_of(player).study)
    step = next(step for step in steps[steps.index(player.step) + 1 :] if PAGES[step].applies_to(player))
    if step == LAST_STEP:
        leave(player, "finished")
        return
    player.step = step
    player.tasks_done = player.timeouts_in_row = 0
    player.task_started = player.leave_at = NEVER
    note_activity(player)
    PAGES[step].on_entering(player)


def leave(player: Player, ending: Ending) -> None:
    pausing.count_time_held()
    player.last_step = player.step
    player.step, player.ending, player.leave_at = LAST_STEP, ending, NEVER
    owed = earned(player)
    worth = add_to_payoff(player, owed.total - owed.apps)  # the apps have added their own
    if not IS_OUR_PROJECT:  # there the payoff is what gets paid, and it may have been rounded up to a point
        player.extra = str(worth.quantize(owed.total, ROUND_HALF_UP) - owed.total + Decimal(player.extra))


def settle(player: Player) -> None:
    """End the study for someone whose time in the lobby, or without acting, is up."""
    if player.leave_at <= clock.now():
        leave(player, ending_when_time_is_up(player.step))


def seconds_to_leave(player: Player) -> float | None:
    return None if player.leave_at == NEVER else round(player.leave_at - clock.now(), 2)
