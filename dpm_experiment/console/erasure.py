"""Erases a person who withdraws. Their place in the design stays, so the audit can say what is missing and why."""

import json
from decimal import Decimal

from sqlalchemy import select
from sqlalchemy.engine import Connection

from dpm_engine.errors import InputError
from dpm_engine.payments.prolific import AWAITING_REVIEW
from dpm_engine.payments.settlement import still_owed
from dpm_engine.storage.backup import kept_backups
from dpm_engine.storage.labels import fingerprint, shown_label
from dpm_engine.storage.records import Person, participant_id
from dpm_engine.storage.stored import (
    ERASED,
    PARTICIPANT,
    PAYMENT,
    PLAYER,
    RECORDS,
    SESSION,
    TEST,
    UNMATCHED_SUBMISSION,
)
from dpm_experiment.console.action import Action, ActionForm, Confirmation, label_and_id, page_of, player_of
from dpm_experiment.console.people_actions import once_stopped, stop
from dpm_experiment.console.text import money
from dpm_experiment.models import LogEntry, Payment, WorkGroup
from dpm_experiment.otree_adapter import connection, erase_otree_traces

# Every other field goes back to its initial value, so a field that is added later is erased too.
KEPT = {
    *("seat", "step", "last_step", "ending", "consented", "replaced"),
    *("group_number", "member", "report_number"),
    "prolific_status",  # what is owed rests on it
    "prolific_study",  # names the list that pays them, and goes with their ID
}


def erase(form: ActionForm) -> Action:
    study, person = form.person()
    if person.row.excluded == ERASED:
        raise InputError(f"{person.id} is erased already.")
    person = once_stopped(study, person)
    owed, markets = still_owed(study, person), _markets_with(person)
    downloads, backups = LogEntry.objects_filter(action="download").count(), kept_backups(form.site.folder)
    consequences = [
        "Their answers, values, survey and times are deleted for good, and their study ends. An anonymous row stays, "
        "with their group and how far they came.",
        f"They are still owed {money(study, owed)}. Their ID stays in the payment files until you record that as paid."
        if owed
        else "Their ID stays until Prolific's file shows that their submission has been reviewed."
        if person.row.prolific_status == AWAITING_REVIEW
        else "Their ID is deleted too.",
    ]
    consequences[-1] += " A one-way fingerprint of it stays, so that it cannot take a second seat."
    if others := seats_with_same_id(connection(), person):
        whose = "It may be someone else who sat there." if study.seat_labels else "Erase that too."
        consequences.append(
            f"The same {'ID' if study.on_prolific else 'label'} is also on {', '.join(others)}. {whose} "
            "The next page leads there."
        )
    if markets:
        consequences.append(
            f"Their values went into {len(markets)} of the schedules. The audit will say that it cannot replay those. "
            "Other people's data is unchanged."
        )
    consequences.append(
        f"Copies are not changed. Downloads in the log: {downloads}. Backups from before an upgrade: {len(backups)}. "
        "Delete or replace any copy that holds this person, those from dpm export too."
    )

    def write() -> None:
        _erase(person, markets)
        _drop_id(person, owed)

    confirmation = Confirmation(
        f"Erase {label_and_id(person)}?", consequences, "Erase for good", deletes=True
    )
    return Action(
        f"Erased {person.id}.", write, person.id, page_of(person), confirmation, refresh=[person.row.code]
    )


def seats_with_same_id(database: Connection, person: Person) -> list[str]:
    """Those that are not erased, such as a consent page that was left open in an earlier session."""
    player, own = PLAYER.table.c, person.row.label
    labelled = (
        select([SESSION.c.code, player.seat, PARTICIPANT.c.label])
        .where((player.participant_id == PARTICIPANT.c.id) & (player.session_id == SESSION.c.id))
        .where((player.id != person.row.id) & (player.excluded != ERASED) & (PARTICIPANT.c.label != ""))
        .order_by(player.id)
    )
    return [
        participant_id(code, seat)
        for code, seat, label in database.execute(labelled)
        if own == (label if shown_label(own) else fingerprint(label))
    ]


def _markets_with(person: Person) -> list[tuple[WorkGroup, int]]:
    """Each group whose market has the person's values, and their row in it."""
    row, found = person.row, []
    as_partner = WorkGroup.partners.like(f"%{row.seat}%")
    for group in WorkGroup.objects_filter(
        as_partner | (WorkGroup.number == row.group_number), session_id=row.session_id
    ):
        if group.number == row.group_number:
            found.append((group, row.member - 1))
        elif row.seat in (partners := json.loads(group.partners)):
            found.append((group, partners.index(row.seat)))
    return found


def _erase(person: Person, markets: list[tuple[WorkGroup, int]]) -> None:
    player, earned = player_of(person), person.earnings
    if not player.ending:
        stop(person)
    for group, row in markets:
        group.shares = json.dumps(
            [None if at == row else each for at, each in enumerate(json.loads(group.shares))]
        )
    for record in RECORDS:
        if record.owner == "player" and record is not PAYMENT:
            connection().execute(record.table.delete().where(record.table.c.player_id == player.id))
    Payment.objects_filter(player_id=player.id).update({Payment.reason: ""}, synchronize_session=False)
    unmatched = UNMATCHED_SUBMISSION.table  # a file may have been read before they came
    connection().execute(unmatched.delete().where(unmatched.c.prolific_id == person.label))
    for name in PLAYER.fields.keys() - KEPT:
        setattr(player, name, PLAYER.fields[name].initial)
    player.excluded = ERASED
    if person.row.excluded == TEST:
        player.consented = False  # so that erasing a test does not make it owed a fee
    else:
        player.fixed_show_up = str(earned.show_up)
        player.extra = str(earned.extra if person.is_repeat else earned.bonus)  # one sum, without the scores
    erase_otree_traces(player)


def drop_id_if_settled(person: Person, owed: Decimal) -> None:
    if person.row.excluded == ERASED:
        _drop_id(person, owed)


def _drop_id(person: Person, owed: Decimal) -> None:
    if person.label and owed <= 0 and person.row.prolific_status != AWAITING_REVIEW:
        player = player_of(person)
        player.participant.label, player.prolific_study = fingerprint(player.participant.label), ""
