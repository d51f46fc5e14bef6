"""Every action of the console, and the one way in which each is carried out and logged."""

from collections.abc import Callable
from hashlib import sha256

from dpm_engine.errors import InputError
from dpm_experiment.console import erasure, payment_actions, people_actions, study_actions, submission_actions
from dpm_experiment.console.action import Action, ActionForm
from dpm_experiment.console.text import say
from dpm_experiment.models import LogEntry, log
from dpm_experiment.otree_adapter.rows import db

ACTIONS: dict[str, Callable[[ActionForm], Action]] = {
    "pause": study_actions.pause,
    "resume": study_actions.resume,
    "close": study_actions.close_entrance,
    "open": study_actions.open_entrance,
    "next-session": study_actions.next_session,
    "reword": study_actions.reword,
    "test": people_actions.mark_as_test,
    "no-test": people_actions.unmark,
    "end": people_actions.end_one,
    "end-all": people_actions.end_all,
    "extra": payment_actions.add_extra,
    "list": payment_actions.make_list,
    "paid": payment_actions.record_paid,
    "discard": payment_actions.discard_list,
    "submissions": submission_actions.take_submissions,
    "take-back": submission_actions.take_back,
    "forget": submission_actions.forget_unmatched,
    "erase": erasure.erase,
    "delete-backups": erasure.delete_old_backups,
}


def done_before(form: ActionForm) -> int | None:
    """Find the log entry of this very form, if it comes again after a double click or a lost reply."""
    key, _, _ = (once := _once(form)).partition(" ")
    entry = key and LogEntry.objects_filter(LogEntry.once.startswith(f"{key} ", autoescape=True)).first()
    if entry and entry.once != once:
        raise InputError(say("sent_before", done=entry.text))
    return entry.id if entry else None


def carry_out(name: str, form: ActionForm, action: Action) -> int:
    """Store the change and its log entry together, and return the entry's number."""
    entry = log(name, action.write() or action.text, action.subject, _once(form))
    db.commit()
    action.once_stored()
    return int(entry.id)


def _once(form: ActionForm) -> str:
    """Join the form's key and a short digest of its entries."""
    entries = sorted(each for each in form.fields.items() if each[0] not in ("token", "confirmed"))
    digest = sha256(repr((entries, form.submissions)).encode(errors="replace")).hexdigest()[:6]
    return f"{form.words('once').replace(' ', '')} {digest}"
