"""Actions on people: marking a test, and ending someone's study."""

from dataclasses import replace
from decimal import Decimal

from dpm_engine.errors import InputError
from dpm_engine.payments.settlement import add_up
from dpm_engine.storage.records import Person
from dpm_engine.storage.stored import EXTRA, LISTED, TEST
from dpm_engine.study.config import Study
from dpm_engine.study.pay import amount_at_stake, earned_by
from dpm_experiment.console.action import Action, ActionForm, label_and_id, player_of
from dpm_experiment.console.text import head_count, money, say
from dpm_experiment.models import Payment
from dpm_experiment.runtime.placement import was_passed_over
from dpm_experiment.runtime.progress import leave


def mark_as_test(form: ActionForm) -> Action:
    _, person = form.person()
    if state := person.row.excluded:
        raise InputError(f"{label_and_id(person)} is {'a test' if state == TEST else state} already.")
    if person.sum_of(LISTED):
        raise InputError(say("listed", who=label_and_id(person)))
    return _marking(person, TEST, f"Marked {person.id} as a test.")


def unmark(form: ActionForm) -> Action:
    _, person = form.person()
    if person.row.excluded != TEST:
        raise InputError(f"{label_and_id(person)} is not marked as a test.")
    if was_passed_over(player_of(person)):
        raise InputError(say("stays_a_test", who=label_and_id(person)))
    return _marking(person, "", f"Counted {person.id} as a participant again.")


def _marking(person: Person, excluded: str, text: str) -> Action:
    return Action(text, lambda: setattr(player_of(person), "excluded", excluded), person.id)


def end_one(form: ActionForm) -> Action:
    study, person = form.person()
    if person.row.ending:
        raise InputError(f"The study has ended already for {label_and_id(person)}.")
    return _ending(study, [once_stopped(study, person)], label_and_id(person), person.id, person.id)


def end_all(form: ActionForm) -> Action:
    session = form.session()
    busy = [person for person in session.people if person.row.consented and not person.row.ending]
    if not busy:
        raise InputError(f"Nobody is taking part in session {session.code}.")
    who = head_count(len(busy))
    stopped = [once_stopped(session.study_of(person), person) for person in busy]
    return _ending(session.study, stopped, who, f"{who} in session {session.code}", session.code)


def _ending(study: Study, people: list[Person], who: str, in_log: str, subject: str) -> Action:
    earned = money(study, add_up(study, (person.earnings.total for person in people)))

    def write() -> None:
        for person in people:
            stop(study, person)

    confirmation = say("ask_end", who=who, earned=earned)
    codes = [person.row.code for person in people]
    return Action(f"Ended the study for {in_log}.", write, subject, confirmation, refresh=codes)


def stop(study: Study, person: Person) -> None:
    """End someone's study. They cannot finish a further part now, so its amount becomes an extra payment."""
    player = player_of(person)
    if amount := amount_at_stake(study, person.row):
        Payment.create(player_id=player.id, kind=EXTRA, amount=str(amount), reason="Stopped after the draw")
        player.extra = str(Decimal(player.extra) + amount)
    leave(player, "stopped" if player.consented else "no_consent")


def once_stopped(study: Study, person: Person) -> Person:
    """Add what they will have earned: someone whom the researcher stops gets the whole fee and any drawn amount."""
    row = replace(person.row, extra=str(Decimal(person.row.extra) + amount_at_stake(study, person.row)))
    return person if row.ending else replace(person, earnings=earned_by(study, row, "stopped"))
