"""What needs the researcher's attention, each with its remedy."""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass

from dpm_engine.payments.owed import hourly_pay
from dpm_engine.payments.prolific_cases import signs_shown
from dpm_engine.payments.submissions import data_warnings
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.stored import ERASED
from dpm_experiment.console.snapshot import Snapshot, task_labels
from dpm_experiment.console.text import duration, head_count, money, say
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.outage import outage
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
    """Find the alerts that need no database, and so show when it is down."""
    if alert := disk_alert(folder):
        yield alert
    if (unwritten := clock.seconds_since_beat()) > UNWRITTEN_SECONDS or outage.active:
        yield _alert("database", True, duration=duration(unwritten))
    if (seconds := traffic.reply_seconds() or 0) > SLOW_REPLY_SECONDS:
        yield _alert("slow", True, seconds=seconds)
    lost, connected = len(traffic.lost_lately()), len(sockets.connected())
    if lost >= max(FEWEST_LOST, connected / 4):
        yield _alert("connections", True, lost=lost, connected=connected, seconds=LOSS_WINDOW_SECONDS)


def disk_alert(folder: DataFolder) -> Alert | None:
    try:
        free = shutil.disk_usage(folder.path).free
    except OSError as error:
        return Alert("disk", f"The data folder cannot be reached: {error.strerror}. Check its disk.", True)
    if free >= LOW_DISK:
        return None
    is_full = free < FULL_DISK
    return _alert("disk", is_full, is_full=is_full, folder=folder.path, megabytes=free // MEGABYTE)


def study_alerts(snapshot: Snapshot) -> Iterator[Alert]:
    session, (low, high) = snapshot.session, SUCCESS_RANGE
    study = session.study
    for reason, count in list(traffic.turned_away[session.code].items()):
        yield _alert("turned_away", reason == "full", reason=reason, count=count)
    for name in task_labels(session):
        rates = [(stage, *snapshot.successes.get((name, stage), (0, 0))) for stage in ("work", "practice")]
        stage, right, count = next((each for each in rates if each[2] >= FEWEST_TRIALS), rates[0])
        if count >= FEWEST_TRIALS and not low <= right / count <= high:
            yield _alert("task", task=name, rate=right / count, count=count, stage=stage, low=low, high=high)
    if (pay := hourly_pay(session)) and pay.is_too_low:
        reward, minimum = money(study, pay.reward), money(study, pay.minimum or 0)
        yield _alert("pay", reward=reward, minutes=pay.minutes, minimum=minimum)
    if flagged := sum(bool(signs_shown(person)) for person in session.people if not person.row.excluded):
        yield _alert("automation", people=head_count(flagged))
    for warning in study.warnings:
        yield Alert("study", warning)
    if session.listing.files:
        yield from (Alert("returned", warning) for warning in data_warnings([session]))
    everyone = [person for each in snapshot.sessions for person in each.people]
    if unpaid := [person.id for person in everyone if person.row.excluded == ERASED and person.label]:
        yield _alert("erased", ids=unpaid)


def _alert(kind: str, urgent: bool = False, /, **facts: object) -> Alert:
    return Alert(kind, say(f"{kind}_alert", **facts), urgent)
