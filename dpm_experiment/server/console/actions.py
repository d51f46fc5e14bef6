"""Every action of the console, and the one way in which each is carried out and logged."""

from collections.abc import Callable

from dpm_experiment.models import LogEntry
from dpm_experiment.runtime.internals import db
from dpm_experiment.runtime.logbook import log
from dpm_experiment.server.console import copies, erasure, paying, people, steering
from dpm_experiment.server.console.orders import Deed, Order

ACTIONS: dict[str, Callable[[Order], Deed]] = {
    "pause": steering.pause,
    "resume": steering.resume,
    "close": steering.close_entrance,
    "open": steering.open_entrance,
    "next-session": steering.next_session,
    "reword": steering.reword,
    "test": people.mark_as_test,
    "no-test": people.unmark,
    "end": people.end_one,
    "end-all": people.end_all,
    "extra": paying.add_extra,
    "list": paying.make_list,
    "paid": paying.record_paid,
    "discard": paying.discard_list,
    "erase": erasure.erase,
    "delete-backups": copies.delete_backups,
}


def done_before(order: Order) -> int | None:
    """The log entry of this very form, if it comes again after a double click or a lost reply."""
    once = order.words("once")
    entry = LogEntry.objects_first(once=once) if once else None
    return entry.id if entry else None


def carry_out(name: str, order: Order, deed: Deed) -> int:
    """The deed and its log entry are stored together. Returns the entry's number."""
    entry = log(name, deed.write() or deed.text, deed.subject, order.words("once"))
    db.commit()
    deed.once_stored()
    return int(entry.id)
