"""What goes wrong in settling up, with files as Prolific writes them. A finisher earns 3.36, with a fee of 3.00."""

import pytest

from dpm_engine import analyze
from dpm_engine.errors import InputError
from dpm_engine.files import read_exports
from dpm_engine.payments.owed import summary
from dpm_engine.storage.stored import STORED_TABLES
from tests.experiment.console.desk import id_of, prolific_id, to_the_end

# isort: split
from dpm_experiment.console.action import ActionForm, session_with_only
from dpm_experiment.console.overview_page import people
from dpm_experiment.console.payments_page import payments
from dpm_experiment.console.person_page import person_page
from dpm_experiment.console.registry import ACTIONS, carry_out
from dpm_experiment.console.submission_actions import read_upload
from dpm_experiment.models import LogEntry
from dpm_experiment.otree_adapter.rows import connection
from dpm_experiment.server.forms import Upload

ONLINE = {"recruitment": "prolific", "matching": "earlier", "arms": ["rotation"]}
OURS, OTHER = "a" * 24, "b" * 24


def submission_id(number, study=OURS):
    return f"{study[:4]}{number:020x}"


def arrive(desk, number):
    actor = desk.admit(prolific_id(number))
    actor.player.prolific_study, actor.player.prolific_session = OURS, submission_id(number)
    return actor


def finishers(desk, *numbers):
    return [to_the_end(arrive(desk, number).to_lobby(), comment="my words") for number in numbers]


def give(desk, statuses, day=1, study=OURS, name=None):
    """Upload a file whose latest time is on that day. Returns what the page says."""
    lines = [
        f"{submission_id(number, study)},{prolific_id(number)},{status},2026-01-{day:02}T10:00:00.5Z,FINISHED\n"
        for number, status in statuses.items()
    ]
    text = "Submission id,Participant id,Status,Reviewed at,Completion code\n" + "".join(lines)
    upload = Upload(name=name or f"prolific_export_{study}.csv", content=text.encode())
    desk.records()
    form = ActionForm(desk.site, {"session": desk.session}, read_upload(upload))
    return LogEntry.objects_get(id=carry_out("submissions", form, ACTIONS["submissions"](form))).text


def take_back(desk, place):
    desk.do("take-back", file_number=payments(desk.snapshot())["files"][place]["number"])


def column(desk, name, file="payments.csv"):
    return list({row["participant"]: row[name] for row in desk.file(file)}.values())


def offered(desk):
    return {int(label, 16): amount for _, label, amount in payments(desk.snapshot())["amounts"]}


def in_case(desk, kind):
    page = payments(desk.snapshot())
    found = [case for case in page["to_do"] + page["to_know"] if case.kind == kind]
    return [int(line.prolific_id, 16) for case in found for line in case.lines]


def audit(desk):
    desk.file("reports.csv")
    return analyze(*read_exports(desk.home / "out/trials.csv", desk.home / "out/reports.csv")).audit.status


@pytest.mark.parametrize("name", [None, "renamed.csv"])
def test_another_studys_file_that_shares_a_participant_is_refused(desk, name):
    finishers(desk.open(**ONLINE), 700)
    with pytest.raises(InputError, match="another"):
        give(desk, {700: "REJECTED", 701: "APPROVED"}, study=OTHER, name=name)
    assert offered(desk) == {700: "£0.36"}


def test_a_file_can_be_taken_back(desk):
    finishers(desk.open(**ONLINE, returned="exclude"), 702)
    give(desk, {702: "AWAITING REVIEW"})
    give(desk, {702: "RETURNED"}, day=2)
    assert (offered(desk), column(desk, "excluded", "reports.csv")) == ({702: "£3.36"}, ["withdrawn"])
    take_back(desk, 1)
    assert (offered(desk), column(desk, "excluded", "reports.csv")) == ({702: "£0.36"}, [""])
    take_back(desk, 0)
    assert column(desk, "prolific_status") == [""]


@pytest.mark.parametrize("status", ["RETURNED", "REJECTED"])
def test_a_submission_can_go_back_to_awaiting_review(desk, status):
    finishers(desk.open(**ONLINE), 703)
    give(desk, {703: status})
    give(desk, {703: "AWAITING REVIEW"}, day=2)
    assert (in_case(desk, "approve"), offered(desk)) == ([703], {703: "£0.36"})


def test_files_that_are_equally_new_and_differ_hold_the_bonus(desk):
    finishers(desk.open(**ONLINE), 704, 705)
    give(desk, {704: "AWAITING REVIEW", 705: "APPROVED"})
    give(desk, {704: "RETURNED", 705: "APPROVED"})
    assert (offered(desk), in_case(desk, "conflict"), in_case(desk, "approve")) == ({705: "£0.36"}, [704], [])
    take_back(desk, 0)
    assert offered(desk) == {704: "£3.36", 705: "£0.36"}


def test_an_older_file_changes_nothing_and_the_page_says_why(desk):
    finishers(desk.open(**ONLINE), 706)
    give(desk, {706: "RETURNED"}, day=2)
    said = give(desk, {706: "REJECTED"})
    assert column(desk, "prolific_status") == ["returned"]
    assert "newer" in said
    give(desk, {706: "RETURNED"}, day=2)
    assert [file["counts"] for file in payments(desk.snapshot())["files"]] == [False, True]


def test_someone_of_a_second_session_who_is_in_no_file_is_held_back(desk):
    finishers(desk.open(**ONLINE), 707)
    give(desk, {707: "APPROVED"})
    desk.do("next-session")
    finishers(desk, 708)
    assert (offered(desk), in_case(desk, "missing")) == ({}, [708])


def test_someone_who_never_consented_and_awaits_review_is_asked_to_return(desk):
    arrive(desk.open(**ONLINE), 709)
    give(desk, {709: "AWAITING REVIEW"})
    assert in_case(desk, "return") == [709]


def test_a_made_up_id_is_unverified_until_a_file_lists_it(desk):
    _, made_up, *_ = finishers(desk.open(**ONLINE | {"arms": ["dpm", "rotation"]}), 710, 711, 712, 713)
    real = dict.fromkeys((710, 712, 713), "APPROVED")
    give(desk, real)
    assert column(desk, "excluded", "reports.csv") == ["", "unverified", "", ""]
    assert id_of(made_up) in {row["participant"] for row in desk.file("trials.csv")}
    assert id_of(made_up) not in (desk.home / "out/outcomes.csv").read_text()
    assert audit(desk) == "passed"
    assert any("unverified" in line and id_of(made_up) in line for line in summary(desk.records()))
    give(desk, real | {711: "APPROVED"}, day=2)
    assert column(desk, "excluded", "reports.csv") == [""] * 4


def test_by_default_a_return_withdraws_a_finisher_but_not_someone_whom_we_asked_to_return(desk):
    finishers(desk.open(**ONLINE), 714)
    arrive(desk, 715).go_to("report").page(leave="yes")
    give(desk, {714: "RETURNED", 715: "RETURNED"})
    assert column(desk, "excluded", "reports.csv") == ["withdrawn", ""]


def test_a_withdrawn_person_is_nobodys_partner_and_the_audit_passes_if_they_come_back(desk):
    *_, gone = finishers(desk.open(**ONLINE | {"arms": ["dpm", "rotation"], "returned": "exclude"}), 716, 717)
    give(desk, {716: "APPROVED", 717: "RETURNED"})
    finishers(desk, 718, 719)
    assert id_of(gone) not in column(desk, "partners", "reports.csv")
    give(desk, dict.fromkeys(range(716, 720), "APPROVED"), day=2)
    assert (column(desk, "excluded", "reports.csv"), audit(desk)) == ([""] * 4, "passed")


def test_the_reports_say_who_was_rejected(desk):
    finishers(desk.open(**ONLINE), 720, 721)
    give(desk, {720: "REJECTED", 721: "APPROVED"})
    assert [row.get("prolific_status") for row in desk.file("reports.csv")[::2]] == ["rejected", "approved"]


def test_an_erased_test_with_an_extra_payment_is_owed_nothing(desk):
    [tester] = finishers(desk.open(**ONLINE), 722)
    desk.do("extra", tester, amount="0.50", reason="A try"), desk.do("test", tester), desk.do("erase", tester)
    assert column(desk, "still_owed") == ["0.00"]


def test_an_erased_persons_pay_has_its_own_heading(desk):
    [gone] = finishers(desk.open(**ONLINE), 723)
    desk.do("extra", gone, amount="0.50", reason="A slow page"), desk.do("erase", gone)
    assert column(desk, "extra") == ["0.50"]
    assert (column(desk, "erased"), column(desk, "total")) == (["0.36"], ["3.86"])


def test_an_erasure_reaches_every_file_even_one_that_comes_later(desk):
    gone, _ = finishers(desk.open(**ONLINE), 724, 725)
    give(desk, {724: "AWAITING REVIEW", 725: "APPROVED"})
    give(desk, {724: "APPROVED", 725: "APPROVED"}, day=2)
    desk.do("list"), desk.do("paid", number=1), desk.do("erase", gone)
    for day in (3, 4):
        stored = str([list(connection().execute(record.table.select())) for record in STORED_TABLES])
        assert prolific_id(724) not in stored
        assert submission_id(724) not in stored
        assert column(desk, "prolific_status") == ["approved"] * 2
        give(desk, {724: "APPROVED", 725: "APPROVED"}, day=day)


def test_a_held_back_bonus_is_not_offered_on_the_persons_page(desk):
    early = arrive(desk.open(**ONLINE), 726).go_to("report")
    early.page(leave="yes")
    give(desk, {726: "AWAITING REVIEW"})
    page = person_page(session_with_only(connection(), id_of(early)))
    assert page["to_record"] == ""
    assert page["held"]
    assert column(desk, "held") == column(desk, "still_owed") == ["1.12"]


def test_a_search_for_an_erased_id_finds_the_erased_seat(desk):
    [gone] = finishers(desk.open(**ONLINE), 727)
    desk.do("list"), desk.do("paid", number=1), desk.do("erase", gone)
    found = people(desk.snapshot(), prolific_id(727).upper(), "")["people"]
    assert [(each["id"], each["excluded"]) for each in found] == [(id_of(gone), "erased")]


@pytest.mark.parametrize("typed", [".50", ",5"])
def test_an_amount_may_start_with_its_decimal_mark(desk, typed):
    [person] = finishers(desk.open(**ONLINE), 728)
    assert "£0.50" in desk.do("extra", person, amount=typed, reason="A slow page")
