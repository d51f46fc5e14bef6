"""What the console stores from Prolific's file, and what follows for the data and the lists."""

import pytest

from dpm_engine import analyze
from dpm_engine.files import read_exports
from tests.experiment.app import models
from tests.experiment.console.desk import id_of, prolific_id, to_the_end

# isort: split
from dpm_experiment.console.alerts import study_alerts
from dpm_experiment.console.payments_page import payments

ONLINE = {"recruitment": "prolific", "matching": "earlier", "arms": ["rotation"]}  # six tasks each, at 0.06


def finishers(desk, *numbers):
    return [to_the_end(desk.admit(prolific_id(n)).to_lobby(), comment="my words") for n in numbers]


def test_a_returned_submission_is_left_out_of_the_exports_where_the_study_says_so_and_is_still_paid(desk):
    desk.open(**ONLINE | {"arms": ["dpm", "rotation"], "returned": "exclude"})
    _, gone, *_ = finishers(desk, 600, 601, 602, 603)
    desk.upload({600: "approved", 601: "returned", 602: "approved", 603: "approved"})
    row = next(row for row in desk.file("reports.csv") if row["participant"] == id_of(gone))
    assert [row[name] for name in ("excluded", "value", "share", "comment")] == ["withdrawn", "", "", ""]
    assert id_of(gone) not in {row["participant"] for row in desk.file("trials.csv")}
    paid = desk.file("payments.csv")[1]
    assert (paid["prolific_status"], paid["reward"], paid["still_owed"]) == (
        "returned",
        "0.00",
        paid["total"],
    )
    tables = read_exports(desk.home / "out" / "trials.csv", desk.home / "out" / "reports.csv")
    assert analyze(*tables).audit.status != "failed"


def test_an_earlier_format_keeps_the_data_with_a_warning(desk):
    finishers(desk.open(**ONLINE, format=2), 610)
    desk.upload({610: "returned"})
    assert desk.file("reports.csv")[0]["comment"] == "my words"
    assert [alert.kind for alert in study_alerts(desk.snapshot()) if "did not say" in alert.text] == [
        "returned"
    ]


def test_an_erased_person_is_known_again_for_as_long_as_there_is_more_to_do(desk):
    late, approved = finishers(desk.open(**ONLINE), 620, 621)
    desk.do("list"), desk.do("paid", number=1), desk.do("erase", late), desk.do("erase", approved)

    def labels_and_debts():
        return [(row["label"], row["still_owed"]) for row in desk.file("payments.csv")]

    assert labels_and_debts() == [("", "0.00")] * 2
    desk.upload({620: "timed_out", 621: "awaiting_review"})
    assert labels_and_debts() == [(prolific_id(620), "3.00"), (prolific_id(621), "0.00")]
    assert list(payments(desk.snapshot())["to_approve"].values()) == [prolific_id(621)]
    desk.do("list"), desk.do("paid", number=2)
    desk.upload({620: "timed_out", 621: "approved"})
    assert labels_and_debts() == [("", "0.00")] * 2
    assert {each.player.prolific_study for each in (late, approved)} == {""}
    assert prolific_id(620) not in str(models.SubmissionsFile.values_dicts())


@pytest.mark.parametrize(("status", "outdated"), [("timed_out", False), ("approved", True)])
def test_an_open_list_says_when_a_newer_file_has_put_it_out_of_date(desk, status, outdated):
    finishers(desk.open(**ONLINE), number := 630 + outdated)
    desk.upload({number: "timed_out"})
    assert "£3.36 for 1 person" in desk.do("list")
    desk.upload({number: status})
    assert bool(payments(desk.snapshot())["outdated"]) == outdated


def test_each_prolific_study_gets_a_list_of_its_own(desk):
    for person, study in zip(finishers(desk.open(**ONLINE), 640, 641, 642), "aba", strict=True):
        person.player.prolific_study = study * 24
    desk.records()
    assert "for 2 people" in desk.do("list")
    assert (payments(desk.snapshot())["later"], payments(desk.snapshot())["prolific_study"]) == (1, "a" * 24)
    desk.do("paid", number=1)
    assert "for 1 person" in desk.do("list")


def test_an_id_with_no_seat_is_shown_until_it_takes_one_or_is_deleted(desk):
    finishers(desk.open(**ONLINE), 650)
    desk.upload({650: "approved", 651: "active", 652: "returned"})
    desk.admit(prolific_id(651))
    assert [each.prolific_id for each in desk.snapshot().session.listing.unmatched] == [prolific_id(652)]
    desk.do("forget")
    assert prolific_id(652) not in str(models.SubmissionsFile.values_dicts())
