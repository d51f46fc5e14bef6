"""Tests and erased people leave the data, and the audit stays honest."""

import json

import pytest

from dpm_engine import analyze
from dpm_engine.errors import InputError
from dpm_engine.files import read_exports
from dpm_engine.storage.stored import PLAYER, STORED_TABLES
from tests.experiment.app import db, models
from tests.experiment.console.desk import DESIGNS, id_of, prolific_id, through_lobby, to_the_end

# isort: split
from dpm_experiment.console.alerts import study_alerts
from dpm_experiment.console.erasure import KEPT, seats_with_same_id
from dpm_experiment.otree_adapter.rows import connection


def audit(desk):
    desk.file("reports.csv")
    return analyze(*read_exports(desk.home / "out" / "trials.csv", desk.home / "out" / "reports.csv")).audit


def rows_about(desk, name, actor):
    return [row for row in desk.file(name) if row["participant"] == id_of(actor)]


def partners_of(desk, actor):
    return rows_about(desk, "reports.csv", actor)[0]["partners"]


@pytest.mark.parametrize(("matching", "design"), DESIGNS)
def test_in_every_design_a_test_keeps_the_audit_whole_and_an_erasure_shows_in_it(desk, matching, design):
    desk.open(matching=matching, design=design, seats=4, tasks_per_person=2)
    people = [desk.admit(f"p{number}").to_lobby(10 + 20 * number, 45) for number in range(4)]
    through_lobby(people)
    for person in people:
        to_the_end(person, comment="my own words")
    before = rows_about(desk, "reports.csv", people[3]), rows_about(desk, "trials.csv", people[3])

    desk.do("test", people[1])
    assert rows_about(desk, "trials.csv", people[1]) == rows_about(desk, "payments.csv", people[1]) == []
    row = rows_about(desk, "reports.csv", people[1])[0]
    assert (row["excluded"], row["value"], row["comment"], row["earnings"]) == ("test", "30", "", "")
    assert audit(desk).status == "passed"

    desk.do("erase", people[2])
    assert rows_about(desk, "trials.csv", people[2]) == []
    row = rows_about(desk, "reports.csv", people[2])[0]
    assert (row["excluded"], row["ending"], bool(row["group"]), bool(row["treatment"])) == (
        "erased",
        "finished",
        True,
        True,
    )
    assert {row[name] for name in ("value", "share", "comment", "satisfaction", "minutes", "earnings")} == {
        ""
    }
    assert (rows_about(desk, "reports.csv", people[3]), rows_about(desk, "trials.csv", people[3])) == before
    assert (found := audit(desk)).status in ("incomplete", "not run")
    assert "erased" in str(found)
    assert people[3].page().count('id="why"') == 1


def test_an_erasure_leaves_nothing_of_the_person_but_their_place_and_what_they_are_owed(desk):
    desk.open(matching="earlier", recruitment="prolific")
    first, gone, later = (desk.admit(prolific_id(300 + number)).to_lobby(77, 12) for number in range(3))
    to_the_end(gone, comment="call me Sam")
    desk.do("extra", gone, amount="1", reason="Sam was ill")
    [before] = rows_about(desk, "payments.csv", gone)
    assert "still owed £1.36" in desk.plan("erase", gone)[1].confirmation
    desk.do("erase", gone)

    player = gone.player
    changed = {
        name for name, field in PLAYER.fields.items() if player.field_maybe_none(name) != field.initial
    }
    assert changed - KEPT == {"excluded", "extra", "fixed_show_up"}
    assert (
        models.Trial.values_dicts(player_id=player.id)
        == models.Answer.values_dicts(player_id=player.id)
        == []
    )
    shares = [
        json.loads(group.shares) for group in models.WorkGroup.objects_filter(session_id=player.session_id)
    ]
    assert [[row is None for row in each] for each in shares] == [[False, True], [True, False]]
    assert "Sam" not in str([list(connection().execute(record.table.select())) for record in STORED_TABLES])
    assert player.participant.code not in str(
        list(connection().execute("SELECT text FROM otree_pagetimebatch"))
    )

    [after] = rows_about(desk, "payments.csv", gone)
    assert [after[name] for name in ("label", "total", "still_owed")] == [
        prolific_id(301),
        before["total"],
        "1.36",
    ]
    assert [alert.kind for alert in study_alerts(desk.snapshot())].count("erased") == 1
    desk.do("list"), desk.do("paid", number=1)
    assert rows_about(desk, "payments.csv", gone)[0]["label"] == ""
    assert prolific_id(301) not in str(list(connection().execute("SELECT * FROM otree_participant")))
    assert prolific_id(301) not in str(models.LogEntry.values_dicts())
    assert desk.admit(prolific_id(301)).player is player
    assert "FINISHED" in gone.page()
    assert (first.player.reported, later.player.reported) == ("[77, 12]",) * 2


def test_an_erasure_clears_when_a_timed_page_of_an_own_app_was_opened(desk):
    gone = desk.open().admit("a").begin()
    gone.player.participant._timeout_expiration_time = 1.8e9  # as oTree stores it
    db.commit()
    assert gone.player.participant._timeout_expiration_time
    desk.do("erase", gone)
    assert gone.player.participant._timeout_expiration_time is None


def test_an_erasure_names_another_seat_with_the_same_prolific_id(desk):
    left_open = desk.open(recruitment="prolific").admit(prolific_id(310))
    desk.do("next-session")
    question = desk.plan("erase", desk.admit(prolific_id(310)).begin())[1].confirmation
    assert f"also on {id_of(left_open)}." in question


def test_every_stored_field_is_erased_or_is_listed_here_as_kept(desk):
    """A new field or record fails this until someone has decided which it is."""
    kept = {
        "Player": "condition seat step last_step ending consented replaced group_number member report_number",
        "Payment": "kind amount list_number reason",  # the reason is emptied
        # Without their shares.
        "WorkGroup": "condition number_in_condition number arm block seed shares prices partners",
        "SubmissionsFile": "name study_id latest lines",  # their own lines keep only the status
        "LogEntry": "at action subject text once",
        "Setup": "study seed arm_seed spare_seats",
        "EarlierWording": "name texts",
        "Pause": "began notice automatic counted",
        "ClockReading": "seconds",
        "Format": "version",
    }
    gone = desk.open(recruitment="prolific").admit(prolific_id(320))
    player = gone.player
    assert {
        each.name: set(each.fields) for each in STORED_TABLES if each.name in kept.keys() - {"Player"}
    } == {name: set(fields.split()) for name, fields in kept.items() if name != "Player"}
    own = [record for record in STORED_TABLES if record.name not in kept]
    for record in own:
        connection().execute(record.table.insert().values(player_id=player.id))
    for name, field in PLAYER.fields.items():  # nothing stays as it began, and nothing is owed
        filled = {"[]": "[1]", "{}": '{"addition": 0}', "0": "0.0", "": "0"}.get(field.initial, 1)
        if name not in ("seat", "step", "excluded", "condition"):
            setattr(player, name, True if field.initial is False else filled)
    player.ending = "finished"
    db.commit()
    desk.upload({320: "rejected"})
    desk.do("erase", gone)

    changed = {
        name for name, field in PLAYER.fields.items() if player.field_maybe_none(name) != field.initial
    }
    sums = {"excluded", "extra", "fixed_show_up"}
    assert changed - sums == set(kept["Player"].split()) - {"step", "condition"}
    for record in own:
        assert not list(
            connection().execute(record.table.select().where(record.table.c.player_id == player.id))
        )
    assert prolific_id(320) not in str(models.SubmissionsFile.values_dicts())


def test_outside_prolific_an_erasure_names_another_seat_and_can_still_find_it_afterwards(desk):
    first = desk.open().admit("student 17").begin()
    desk.do("end", first), desk.do("paid", first, amount="3.00"), desk.do("next-session")
    second = desk.admit("student 17").begin()
    assert f"also on {id_of(second)}." in desk.plan("erase", first)[1].confirmation
    desk.do("erase", first)
    [erased] = desk.records()[0].people
    assert (erased.label, seats_with_same_id(connection(), erased)) == ("", [id_of(second)])


def test_erasing_someone_at_work_ends_their_study_and_erasing_a_test_owes_nothing(desk):
    desk.open()
    working, test = desk.admit("a").begin(), desk.admit("b").begin()
    desk.do("test", test)
    for person in (working, test):
        desk.do("erase", person)
        with pytest.raises(InputError, match="erased already"):
            desk.do("erase", person)
    assert [(row["label"], row["ending"], row["still_owed"]) for row in desk.file("payments.csv")] == [
        ("a", "stopped", "3.00"),
        ("", "stopped", "0.00"),
    ]


@pytest.mark.parametrize("action", ["test", "erase"])
def test_an_excluded_person_stops_being_an_earlier_partner(desk, action):
    desk.open(matching="earlier")
    first, second = desk.admit("a").to_lobby(), desk.admit("b").to_lobby()
    desk.do(action, second)
    third = desk.admit("c").to_lobby()
    assert (partners_of(desk, third), third.player.report_number) == (
        id_of(first),
        first.player.report_number + 2,
    )
    assert audit(desk).status != "failed"


def test_an_erasure_reaches_the_markets_of_later_sessions(desk):
    early = desk.open(matching="earlier").admit("a").to_lobby()
    desk.do("end", early), desk.do("next-session")
    late = desk.admit("b").to_lobby()
    assert partners_of(desk, late) == id_of(early)
    desk.do("erase", early)
    [group] = models.WorkGroup.objects_filter(session_id=late.player.session_id)
    assert [row is None for row in json.loads(group.shares)] == [True, False]


def test_a_mark_comes_off_unless_it_has_changed_someones_partners(desk):
    desk.open(matching="earlier")
    first, second = desk.admit("a").to_lobby(), desk.admit("b").to_lobby()
    desk.do("test", first), desk.do("test", second)
    desk.do("no-test", first)
    desk.admit("c").to_lobby()
    with pytest.raises(InputError, match="must stay a test"):
        desk.do("no-test", second)
    desk.do("test", first), desk.do("no-test", first)
    assert audit(desk).status == "passed"


def test_a_test_in_the_lobby_is_not_grouped_with_participants(desk):
    desk.open()
    people = [desk.admit(label).to_lobby() for label in "abc"]
    desk.do("test", people[0])
    assert [person.player.step for person in through_lobby(people)] == ["lobby", "work", "work"]


def test_backups_from_before_an_upgrade_are_named_and_can_be_deleted(desk):
    person = desk.open().admit("a")
    desk.site.folder.backups.mkdir()
    ours, theirs = (desk.site.folder.backups / name for name in ("format-1-20260101.sqlite3", "mine.zip"))
    ours.touch(), theirs.touch()
    assert "Backups from before an upgrade: 1" in desk.plan("erase", person)[1].confirmation
    desk.do("delete-backups")
    assert (ours.exists(), theirs.exists()) == (False, True)
