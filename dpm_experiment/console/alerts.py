"""What needs the researcher's attention, each with its remedy."""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass

from dpm_engine.payments.owed import hourly_pay
from dpm_engine.payments.prolific_cases import signs_shown
from dpm_engine.payments.submissions import return_warnings
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.stored import ERASED
from dpm_experiment.console.snapshot import Snapshot
from dpm_experiment.console.text import duration, head_count, money
from dpm_experiment.runtime.clock import clock
from dpm_experiment.server import sockets
from dpm_experiment.server.traffic import LOSS_WINDOW_SECONDS, traffic

MEGABYTE = 1_000_000
LOW_DISK, FULL_DISK = 500 * MEGABYTE, 10 * MEGABYTE
UNWRITTEN_SECONDS = 6  # the clock is stored every second
SLOW_REPLY_SECONDS = 1
FEWEST_LOST = 3
SUCCESS_RANGE = (0.4, 0.7)
FEWEST_TRIALS = 30  # a rate from fewer is mostly chance


@dataclass(frozen=True)
class Alert:
    kind: str
    text: str
    urgent: bool = False


def server_alerts(folder: DataFolder) -> Iterator[Alert]:
    """These need no database, so they show when it is down."""
    if alert := disk_alert(folder):
        yield alert
    if (unwritten := clock.seconds_since_beat()) > UNWRITTEN_SECONDS:
        yield Alert(
            "database",
            f"Nothing could be written to the database for {duration(unwritten)}. The study's clock stands still, "
            "and nothing accepted is lost. Free some disk space or restore the connection; the study then goes on.",
            urgent=True,
        )
    if (seconds := traffic.reply_seconds() or 0) > SLOW_REPLY_SECONDS:
        yield Alert(
            "slow",
            f"Replies are slow: one in twenty took over {seconds:.1f} s in the last minute. Close the entrance for a "
            "while, or stop other programs on the server.",
            urgent=True,
        )
    lost, connected = len(traffic.lost_lately()), len(sockets.connected())
    if lost >= max(FEWEST_LOST, connected / 4):
        yield Alert(
            "connections",
            f"{head_count(lost)} lost their connection in the last {LOSS_WINDOW_SECONDS} s, and {connected} have one. "
            "Check the network and the proxy, and keep the study paused if this lasts.",
            urgent=True,
        )


def disk_alert(folder: DataFolder) -> Alert | None:
    try:
        free = shutil.disk_usage(folder.path).free
    except OSError as error:
        return Alert(
            "disk", f"The data folder cannot be reached: {error.strerror}. Check its disk.", urgent=True
        )
    if free >= LOW_DISK:
        return None
    state = "is full" if free < FULL_DISK else "is nearly full"
    text = f"The disk of {folder.path} {state}: {free // MEGABYTE} MB are free. Make room on it."
    return Alert("disk", text, urgent=free < FULL_DISK)


def study_alerts(snapshot: Snapshot) -> Iterator[Alert]:
    session, (low, high) = snapshot.session, SUCCESS_RANGE
    study = session.study
    for name in study.task_names:
        rates = [(stage, *snapshot.successes.get((name, stage), (0, 0))) for stage in ("work", "practice")]
        stage, right, count = next((each for each in rates if each[2] >= FEWEST_TRIALS), rates[0])
        if count >= FEWEST_TRIALS and not low <= right / count <= high:
            yield Alert(
                "task",
                f"Success at {name} is {right / count:.0%} in {count} {stage} tasks, "
                f"outside {100 * low:.0f}–{high:.0%}. "
                f"In a pilot, make it {'easier' if right / count < low else 'harder'} for the next session.",
            )
    if (pay := hourly_pay(session)) and pay.is_too_low:
        yield Alert(
            "pay",
            f"The reward is {money(study, pay.reward)} per hour over a median of {pay.minutes:.0f} minutes, below "
            f"Prolific's minimum of {pay.minimum} {study.pay.currency}. Raise the reward on Prolific.",
        )
    if flagged := sum(bool(signs_shown(person)) for person in session.people if not person.row.excluded):
        yield Alert(
            "automation",
            f"Signs of automation: {head_count(flagged)}, marked under People. Nobody is rejected for them.",
        )
    for warning in study.warnings:
        yield Alert("study", warning)
    if any(person.row.prolific_status for person in session.people):
        yield from (Alert("returned", warning) for warning in return_warnings([session]))
    everyone = [person for each in snapshot.sessions for person in each.people]
    if unpaid := [person.id for person in everyone if person.row.excluded == ERASED and person.label]:
        yield Alert(
            "erased", f"Erased, but their ID is kept until they are approved and paid: {', '.join(unpaid)}."
        )
