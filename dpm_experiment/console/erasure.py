"""Erases a person who withdraws. Their place in the design stays, so the audit can say what is missing and why."""

import json
from decimal import Decimal

from sqlalchemy.engine import Connection
from sqlalchemy.orm import object_session

from dpm_engine.errors import InputError
from dpm_engine.payments.settlement import still_needs_id, still_owed
from dpm_engine.storage import stored
from dpm_engine.storage.app_tables import erase_in_apps
from dpm_engine.storage.backup import delete_backups, kept_backups
from dpm_engine.storage.labels import fingerprint, shown_label
from dpm_engine.storage.records import Person, participant_id
from dpm_engine.storage.stored import ERASED, PLAYER, TEST
from dpm_engine.storage.submissions import AWAITING_REVIEW, read_listing, read_seats, store_files
from dpm_experiment.console.action import Action, ActionForm, label_and_id, player_of
from dpm_experiment.console.people_actions import once_stopped, stop
from dpm_experiment.console.text import money, say
from dpm_experiment.models import LogEntry, Payment, WorkGroup
from dpm_experiment.otree_adapter.rows import connection, erase_otree_traces
from dpm_experiment.runtime.placement import markets_with

# Every other field goes back to its initial value, so a field that is added later is erased too.
KEPT = {
    *("seat", "step", "last_step", "ending", "consented", "replaced"),
    *("condition", "group_number", "member", "report_number"),
    "prolific_study",  # names the list that pays them, and goes with their ID
}


def erase(form: ActionForm) -> Action:
    study, person = form.person()
    if person.row.excluded == ERASED:
        raise InputError(f"{person.id} is erased already.")
    person = once_stopped(study, person)
    owed, markets = still_owed(study, person), markets_with(player_of(person))
    confirmation = say(
        "ask_erase",
        who=label_and_id(person),
        study=study,
        owed=money(study, owed) if owed else "",
        awaits_review=person.row.prolific_status == AWAITING_REVIEW,
        others=seats_with_same_id(connection(), person),
        markets=len(markets),
        downloads=LogEntry.objects_filter(action="download").count(),
        backups=len(kept_backups(form.site.folder)),
    )

    def write() -> None:
        if not person.row.ending:
            stop(study, person)
        _erase(person, markets)
        erase_in_apps(connection(), study.apps, person.row.participant_id)
        drop_id_if_settled(person, owed)

    return Action(f"Erased {person.id}.", write, person.id, confirmation, refresh=[person.row.code])


def delete_old_backups(form: ActionForm) -> Action:
    """Delete the copies from before an upgrade, which would outlive an erasure."""
    if not (names := ", ".join(kept_backups(form.site.folder))):
        raise InputError("No backup from before an upgrade is kept.")
    text = f"Deleted the backups from before an upgrade: {names}."
    confirmation = say("ask_delete_backups", names=names)
    return Action(text, lambda: delete_backups(form.site.folder), confirmation=confirmation)


def seats_with_same_id(database: Connection, person: Person) -> list[str]:
    """List their other seats that are not erased, such as a consent page that was left open in an earlier session."""
    own = person.row.label
    others = (each for each in read_seats(database) if each.id != person.row.id and each.excluded != ERASED)
    return [
        participant_id(each.session, each.seat)
        for each in others
        if own == (each.label if shown_label(own) else fingerprint(each.label))
    ]


def _erase(person: Person, markets: list[tuple[WorkGroup, int]]) -> None:
    player, earned = player_of(person), person.earnings
    for group, row in markets:
        shares = json.loads(group.shares)
        shares[row] = None
        group.shares = json.dumps(shares)
    for record in stored.STORED_TABLES:
        if record.owner == "player" and record is not stored.PAYMENT:
            connection().execute(record.table.delete().where(record.table.c.player_id == player.id))
    Payment.objects_filter(player_id=player.id).update({Payment.reason: ""}, synchronize_session=False)
    for name in PLAYER.fields.keys() - KEPT:
        setattr(player, name, PLAYER.fields[name].initial)
    player.excluded = ERASED
    if person.row.excluded == TEST:
        player.consented = False  # so that erasing a test does not make it owed a fee
    else:
        player.fixed_show_up = str(earned.show_up)
        player.extra = str(earned.extra if person.is_repeat else earned.bonus)  # one sum, without the scores
    erase_otree_traces(player)
    object_session(player).flush()
    store_files(connection(), read_listing(connection()).files)  # which leaves out the IDs of the erased


def drop_id_if_settled(person: Person, owed: Decimal) -> None:
    if person.label and not still_needs_id(person, owed) and (player := player_of(person)).excluded == ERASED:
        player.participant.label, player.prolific_study = fingerprint(player.participant.label), ""
