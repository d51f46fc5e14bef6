"""An online study with short limits: one seat an ID, and the right code and pay for each ending."""

from decimal import Decimal

import pytest
from playwright.sync_api import expect

from dpm_engine.payments.owed import hourly_pay
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.records import read_folder
from tests.experiment import browsing
from tests.experiment.browsing import at_step, ending, open_task
from tests.experiment.looking import Inspector
from tests.experiment.people import Person, grouped, wait_for
from tests.experiment.real_server import Server, small_study

pytestmark = pytest.mark.slow
LIMIT = 16
inspect = Inspector()


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    timing = {"lobby_seconds": LIMIT, "idle_seconds": LIMIT, "grace_seconds": 1}
    study = small_study(
        seconds=7, recruitment="prolific", arms=["rotation"], timing=timing, pay={"per_lobby_minute": "0.60"}
    )
    with Server(tmp_path_factory.mktemp("online"), study) as server:
        yield server


def new_id(server, number):
    return f"{server.session}{number:016x}"


def test_the_printed_link_has_prolifics_placeholder(running):
    filled_in = "participant_label={{%PROLIFIC_PID%}}&STUDY_ID={{%STUDY_ID%}}&SESSION_ID={{%SESSION_ID%}}"
    assert f"{running.room}?{filled_in}\n" in running.printed


def test_one_id_in_two_browsers_has_one_seat_and_one_payment(server, visit):
    who = new_id(server, 10)
    first = visit(link := f"{server.room}?participant_label={who}&SESSION_ID={'5' * 24}")
    assert (
        visit(f"{server.room}?PROLIFIC_PID=+{who.upper()}&STUDY_ID=1&SESSION_ID={'5' * 24}").url == first.url
    )
    first.click('[value="no"]')
    assert ending(first) == "no_consent"
    inspect(first, "no-consent")
    assert (
        first.get_attribute("a.button", "href")
        == "https://app.prolific.com/submissions/complete?cc=NO_CONSENT"
    )
    trials, reports, payments = server.files()
    assert [(row["label"], row["total"], row["completion_code"]) for row in payments] == [
        (who, "0.00", "NO_CONSENT")
    ]
    assert who not in str(trials + reports)

    server.open_session()
    assert visit(link).url == first.url


@pytest.mark.parametrize("label", ["", "{{%PROLIFIC_PID%}}"])
def test_people_without_an_id_are_asked_for_it_and_never_merged(server, visit, label):
    pages = [visit(f"{server.room}?participant_label={label}") for _ in range(2)]
    for number, page in enumerate(pages):
        page.fill("#label", "too short")
        page.keyboard.press("Enter")
        expect(page.locator(".fault")).to_contain_text("24 letters and digits")
        inspect(page, "no-id")
        page.fill("#label", new_id(server, number))
        page.keyboard.press("Enter")
        at_step(page, "consent")
    assert [row["label"] for row in server.files()[2]] == [new_id(server, 0), new_id(server, 1)]


def test_two_who_wait_in_vain_leave_with_pay_for_practice_and_waiting(server, visit):
    pages = [visit("about:blank") for _ in range(2)]
    for number, page in enumerate(pages):
        page.goto(Person(server, new_id(server, number)).go_to("lobby").url)
    assert [ending(page) for page in pages] == ["no_group"] * 2
    inspect(pages[0], "no-group")
    _, reports, payments = server.files()
    for page, report, paid in zip(pages, reports[::2], payments, strict=True):
        assert LIMIT / 3 <= int(report["lobby_seconds"]) <= LIMIT
        assert Decimal(paid["bonus"]) == Decimal("0.12") + Decimal(report["lobby_seconds"]) / 100
        assert (page.inner_text("#code"), page.inner_text("#total")) == ("NO_GROUP", f"£{paid['total']}")
    bonuses = server.home / f"out-{server.session}" / f"prolific-bonuses-{server.session}.csv"
    assert bonuses.read_text() == "".join(f"{row['label']},{row['bonus']}\n" for row in payments)


def test_someone_idle_on_the_report_page_is_warned_then_leaves_with_no_value(server, visit):
    page = visit("about:blank")
    page.goto(Person(server, new_id(server, 1)).go_to("report").url)
    page.fill('[name="value_addition"]', "40")
    page.click("#stay")
    expect(page.locator("#idle")).to_be_hidden()
    expect(page.locator("#idle")).to_be_visible()
    assert ending(page) == "idle"
    inspect(page, "idle")
    _, reports, payments = server.files()
    assert [(row["value"], row["group"], row["treatment"]) for row in reports] == [("", "", "")] * 2
    assert (payments[0]["completion_code"], payments[0]["total"]) == ("IDLE", "1.12")  # two tasks of six


def test_a_task_left_alone_times_out(server, visit):
    page = visit("about:blank")
    page.goto(Person(server, new_id(server, 1)).go_to("practice").url)
    open_task(page, 1)
    expect(page.locator("#result")).to_contain_text("Time ran out")
    first = server.files()[0][0]
    assert (first["status"], first["success"], first["seconds"]) == ("timed_out", "0", "7.0")


def test_someone_who_leaves_during_work_disturbs_nobody_and_is_still_paid(server, visit):
    page = visit("about:blank")
    leaver, *others = grouped([Person(server, new_id(server, number)) for number in range(3)])
    page.goto(leaver.url)
    browsing.do_task(server, page, 1)
    open_task(page, 2)
    page.close()
    assert [person.go_to("end").step for person in others] == ["end"] * 2

    wait_for(lambda: server.query("SELECT count(*) FROM dpm_experiment_player WHERE step = 'work'") == [(0,)])
    trials, _, payments = server.files()
    assert [row["ending"] for row in payments] == ["idle", "finished", "finished"]
    own = [row["status"] for row in trials if row["participant"].endswith("-1") and row["stage"] == "work"]
    assert own == ["answered"] + ["abandoned"] * 3
    assert Decimal(payments[0]["bonus"]) - Decimal(payments[0]["waiting"]) == Decimal("0.18")

    [session] = read_folder(DataFolder(server.data, ""), server.session)
    rate = float(hourly_pay(session).total)
    rates = sorted(float(row["hourly_rate"]) for row in payments[1:])
    assert rates[0] <= rate <= rates[1]
