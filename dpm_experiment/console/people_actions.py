"""Actions on people: marking a test, and ending someone's study."""

import json
from dataclasses import replace

from dpm_engine.errors import InputError
from dpm_engine.payments.settlement import add_up
from dpm_engine.storage.records import Person
from dpm_engine.storage.stored import LISTED, TEST
from dpm_engine.study.config import Study
from dpm_engine.study.pay import earned_by
from dpm_experiment.console.action import Action, ActionForm, Confirmation, label_and_id, page_of, player_of
from dpm_experiment.console.addresses import HOME
from dpm_experiment.console.text import head_count, money
from dpm_experiment.models import Player, WorkGroup
from dpm_experiment.runtime.progress import leave


def mark_as_test(form: ActionForm) -> Action:
    _, person = form.person()
    if person.row.excluded:
        raise InputError(
            f"{label_and_id(person)} is {'a test' if person.row.excluded == TEST else person.row.excluded} already."
        )
    if person.sum_of(LISTED):
        raise InputError(
            f"{label_and_id(person)} is on a payment list. Record that list as paid, or discard it, first."
        )
    return _marking(person, TEST, f"Marked {person.id} as a test.")


def unmark(form: ActionForm) -> Action:
    study, person = form.person()
    if person.row.excluded != TEST:
        raise InputError(f"{label_and_id(person)} is not marked as a test.")
    if _was_passed_over(study, person):
        raise InputError(
            f"{label_and_id(person)} must stay a test: a later person was given other partners because of the mark."
        )
    return _marking(person, "", f"Counted {person.id} as a participant again.")


def _was_passed_over(study: Study, person: Person) -> bool:
    """As an earlier partner. Without the mark, the audit would find that the partners do not follow the rule."""
    row = person.row
    if not row.report_number:
        return False
    reported = Player.objects_filter(Player.report_number > 0, session_id=row.session_id)
    order = {
        each.seat: each
        for each in reported.with_entities(Player.seat, Player.report_number, Player.group_number)
    }
    groups = WorkGroup.objects_filter(session_id=row.session_id).with_entities(
        WorkGroup.number, WorkGroup.partners
    )
    partners = {number: json.loads(seats) for number, seats in groups}
    for later in (each for each in order.values() if each.report_number > row.report_number):
        seats = partners.get(later.group_number)
        if not seats and later.report_number > study.starters:  # a starter only for want of partners
            return True
        if seats and row.seat not in seats and order[seats[0]].report_number < row.report_number:
            return True
    return False


def _marking(person: Person, excluded: str, text: str) -> Action:
    return Action(text, lambda: setattr(player_of(person), "excluded", excluded), person.id, page_of(person))


def end_one(form: ActionForm) -> Action:
    study, person = form.person()
    if person.row.ending:
        raise InputError(f"The study has ended already for {label_and_id(person)}.")
    return _ending(study, [person], label_and_id(person), person.id, person.id, page_of(person))


def end_all(form: ActionForm) -> Action:
    session = form.session()
    busy = [person for person in session.people if person.row.consented and not person.row.ending]
    if not busy:
        raise InputError(f"Nobody is taking part in session {session.code}.")
    who = head_count(len(busy))
    return _ending(session.study, busy, who, f"{who} in session {session.code}", session.code, HOME)


def _ending(study: Study, people: list[Person], who: str, in_log: str, subject: str, back: str) -> Action:
    earned = money(study, add_up(study, (once_stopped(study, person).earnings.total for person in people)))
    consequences = [
        f"They go to the last page and keep what they have earned, {earned} so far.",
        "They cannot go on afterwards. Their remaining tasks count as abandoned in the data.",
    ]

    def write() -> None:
        for person in people:
            stop(person)

    confirmation = Confirmation(f"End the study for {who}?", consequences, "End their study")
    codes = [person.row.code for person in people]
    return Action(f"Ended the study for {in_log}.", write, subject, back, confirmation, refresh=codes)


def stop(person: Person) -> None:
    leave(player_of(person), "stopped" if person.row.consented else "no_consent")


def once_stopped(study: Study, person: Person) -> Person:
    """With what they will have earned: someone whom the researcher stops gets the whole fee."""
    return person if person.row.ending else replace(person, earnings=earned_by(study, person.row, "stopped"))
