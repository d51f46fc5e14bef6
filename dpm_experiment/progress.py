"""Where a person is in the study. `player.step` decides which page they see, and only this module moves it."""

from dpm_engine.study.config import Ending
from dpm_engine.study.pay import Earnings, earnings
from dpm_engine.study.route import ending_when_time_is_up
from dpm_experiment.clock import clock
from dpm_experiment.models import NEVER, Player
from dpm_experiment.sessions import context_of

STEPS = ("consent", "practice", "instructions", "report", "lobby", "work", "survey", "end")


def earned(player: Player) -> Earnings:
    pay = context_of(player).study.pay
    return earnings(pay, player.consented, player.answered, player.successes, player.lobby_seconds)


def note_activity(player: Player, busy_until: float = 0) -> None:
    """The person has acted, so their idle time starts again, at `busy_until` if that is later."""
    if player.step in ("lobby", "end"):
        return
    player.acted_at = clock.now()
    player.joined_at = min(player.joined_at, player.acted_at)
    # In a lab the first page may be open long before anyone sits down.
    if player.step != "consent":
        leave_at = max(player.acted_at, busy_until) + context_of(player).study.timing.idle_seconds
        player.leave_at = leave_at if player.leave_at == NEVER else max(leave_at, player.leave_at)


def advance(player: Player) -> None:
    player.step = STEPS[STEPS.index(player.step) + 1]
    player.tasks_done = player.timeouts_in_row = 0
    player.task_started = player.leave_at = NEVER
    note_activity(player)
    if player.step == "lobby":
        player.acted_at = clock.now()
        player.leave_at = player.acted_at + context_of(player).study.timing.lobby_seconds


def leave(player: Player, ending: Ending) -> None:
    player.step, player.ending, player.leave_at = "end", ending, NEVER
    player.participant.payoff = earned(player).total


def settle(player: Player) -> None:
    """End the study for someone whose time in the lobby, or without acting, is up."""
    if player.leave_at <= clock.now():
        leave(player, ending_when_time_is_up(player.step))


def seconds_to_leave(player: Player) -> float | None:
    return None if player.leave_at == NEVER else round(player.leave_at - clock.now(), 2)
