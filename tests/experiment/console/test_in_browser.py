"""A researcher runs two lab sessions from opening to paying, in a real browser, with no terminal."""

import re
import sqlite3
import time
from contextlib import closing
from decimal import Decimal

import pytest
from playwright.sync_api import expect

from tests.experiment import browsing
from tests.experiment.console.screen import Screen
from tests.experiment.people import Person, grouped, wait_for
from tests.experiment.real_server import Server, new_http, small_study
from tests.experiment.researcher import Researcher, plain_text, rows_in, unzip

SECRET = "an unusual remark by Sam"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    seats = {"seats": 4, "seat_labels": ["A1", "A2", "B1", "B2"], "secret_links": True}
    study = small_study(group_size=2, tasks_per_person=2, planned_groups_per_arm=4, **seats)
    with Server(tmp_path_factory.mktemp("lab"), study) as server:
        yield server
        assert server.errors == ""


def told(person):
    """The total on their last page."""
    return re.search(r'id="total"[^>]*>£([\d.]+)<', person.text)[1]


def test_two_sessions_from_opening_to_paying(server, visit):
    screen = Screen(server, visit)
    page = screen.page
    screen.shows("The entrance is open", "0 of 4")
    screen.press("Seat links to print")
    keys = dict(zip(server.study.seat_labels, page.locator("code.large").all_inner_texts(), strict=True))
    [card] = set(page.locator("[data-study]").all_inner_texts())
    assert re.fullmatch(rf"{server.study.title} · \w{{4}}", card)
    screen.picture("seats")
    links = {row["seat"]: row["link"] for row in rows_in(screen.download("download the links"))}
    assert links == {seat: f"{server.room}?participant_label={key}" for seat, key in keys.items()}
    screen.press("Overview")

    # The first session: a try-out, two who finish, and one who is left waiting.
    Person(server, keys["B2"]).go_to("practice")
    pair = grouped([Person(server, keys[label]) for label in ("A1", "A2")])
    tab = visit(Person(server, keys["B1"]).go_to("practice").url)
    browsing.open_task(tab, 1)
    screen.shows("4 of 4", "Work, task 1 of")  # with no reload
    page.fill('[name="notice"]', "Fire drill <now>")
    screen.press("Pause the study")
    expect(tab.get_by_text("Fire drill <now>")).to_be_visible()
    expect(tab.locator("#task")).to_be_hidden()
    screen.picture("paused")
    screen.press("Resume")
    browsing.do_task(server, tab, 1)
    pair[0].go_to("end")
    pair[1].go_to("survey").submit(**pair[1].form(), comment=SECRET)

    screen.person("B2")
    screen.press("Mark as a test")
    screen.press("End their study", confirm="End their study")
    screen.person("B1")
    page.fill('[name="amount"]', "2 pounds")
    page.fill('[name="reason"]', "No partner came <b>")
    screen.press("Add")
    screen.shows("That was not done", "'2 pounds' is not an amount")
    expect(page.locator('[name="amount"]')).to_have_value("2 pounds")
    assert "/monitor/person/" in page.url  # so that a reload sends nothing
    screen.picture("refused")
    page.fill('[name="amount"]', "2")
    screen.press("Add")
    screen.shows("Extra: No partner came <b>", "£2.81")  # one task of four earns a quarter of the fee
    screen.picture("person")
    screen.press("Overview")
    screen.press("Start the next session")
    screen.shows("That was not done", "1 person still taking part")
    screen.press("End the study for everyone", confirm="End their study")
    assert (browsing.ending(tab), tab.inner_text("#total")) == ("stopped", "£5.06")

    screen.press("Payments")
    screen.press("Make a payment list")
    screen.picture("payments")
    listed = [(row["label"], row["amount"]) for row in rows_in(screen.download("Download the list"))]
    assert listed == [("A1", told(pair[0])), ("A2", told(pair[1])), ("B1", "5.06")]
    screen.press("Record as paid", confirm="Record as paid")
    screen.shows("Nothing is owed", "£11.54")

    screen.person("A1")
    screen.press("Mark as a test")
    screen.shows(f"The £{told(pair[0])} that was paid before the mark stays")
    screen.press("Payments")
    screen.shows(f"was paid £{told(pair[0])} before being marked as a test")
    screen.person("A1")
    screen.press("Count as a participant")

    screen.person("A2")
    screen.press("Erase", confirm="Erase for good")
    wait_for(
        lambda: not any(SECRET.encode() in file.read_bytes() for file in server.data.glob("db.sqlite3*"))
    )

    # The second session, with the same cards at the seats.
    screen.press("Overview")
    page.fill('[name="seats"]', "2")
    screen.press("Start the next session", confirm="Start the session")
    screen.shows("0 of 2")
    for person in (second_pair := grouped([Person(server, keys[label]) for label in ("A1", "A2")])):
        person.go_to("end", right=False)
    screen.press("Close the entrance")
    screen.shows("The entrance is closed", "£17.82 in all sessions")
    screen.picture("overview")
    screen.press("Payments")
    screen.press("Make a payment list")
    screen.press("Overview")
    notes = unzip(screen.download("Payments"))["READ-FIRST.txt"].decode()
    assert notes.startswith(f"Still to pay: £{sum(Decimal(told(each)) for each in second_pair)}")
    assert "Do not pay it twice" in notes
    screen.press("Payments")
    screen.press("Record as paid", confirm="Record as paid")

    screen.press("Overview")
    paid = rows_in(unzip(screen.download("Payments"))["payments.csv"])
    assert [row["label"] for row in paid] == ["A1", "", "B1", "A1", "A2"]
    assert [row["paid"] for row in paid] == [*map(told, pair), "5.06", *map(told, second_pair)]
    assert {row["still_owed"] for row in paid} == {"0.00"}
    reports = rows_in(unzip(screen.download("Exports"))["reports.csv"])[::2]
    assert [row["excluded"] for row in reports] == ["test", "", "erased", "", "", ""]
    (backup := server.home / "restored.sqlite3").write_bytes(unzip(screen.download("Backup"))["db.sqlite3"])
    trials = "SELECT * FROM dpm_experiment_trial"
    with closing(sqlite3.connect(backup)) as restored:
        assert restored.execute(trials).fetchall() == [tuple(row) for row in server.query(trials)] != []

    screen.press("Log")
    screen.shows("Paused the study", "as a test", "extra payment of £2.00", "Erased", "Downloaded a backup")
    screen.picture("log")


def test_an_action_needs_the_password_the_token_and_a_post_and_is_done_once(server):
    researcher = Researcher(server)
    address, entries = f"{server.url}/monitor/do/pause", "SELECT count(*) FROM dpm_experiment_logentry"
    [(before,)] = server.query(entries)
    assert new_http().post(address, {"token": researcher.token}).url.endswith("/login")
    assert researcher.http.get(address).status_code == 405
    for token in ("", "é", Researcher(server).token):
        assert researcher.post("pause", token=token).status_code == 403
    elsewhere = {"Sec-Fetch-Site": "same-site"}
    assert researcher.http.post(address, {"token": researcher.token}, headers=elsewhere).status_code == 403
    assert "frame-ancestors 'none'" in researcher.get().headers["content-security-policy"]
    assert server.query(entries) == [(before,)]
    for action in ("pause", "resume", "pause"):
        researcher.do(action, once=action)
    assert server.query(entries) == [(before + 2,)]
    assert new_http().get(f"{server.url}/paused").json() == {"paused": False, "notice": ""}


def test_a_form_that_is_sent_again_says_so_and_one_with_other_entries_comes_back_as_it_was(server):
    researcher = Researcher(server.open_session())
    Person(server, rows_in(researcher.get("/download/seats.csv").content)[0]["label"]).go_to("practice")
    seat = {"person": f"{server.session}-1"}
    question = researcher.post("end", once="asked", confirmed="", **seat).text
    researcher.do("end", once=re.search(r'name="once" value="(\w+)"', question)[1], **seat)
    back_and_resent = researcher.do("end", once="asked", confirmed="", **seat).headers["location"]
    assert "nothing was done twice" in researcher.http.get(server.url + back_and_resent).text

    researcher.do("extra", once="key", amount="2", reason="late", **seat)
    changed = researcher.post("extra", once="key", amount="3", reason="very late", **seat)
    assert (changed.status_code, 'value="very late"' in changed.text) == (409, True)
    assert "sent before, with other entries: Added an extra payment of £2.00" in changed.text
    bad = researcher.post("next-session", seats="many")
    assert "'many' is not a number of seats" in plain_text(bad.text)
    assert 'value="many"' in bad.text


def test_a_download_is_made_in_the_background_and_is_gone_after_a_change(server):
    researcher = Researcher(server)
    with server.frozen_helpers():
        page = researcher.get("/prepare/backup")
        assert "is being made" in page.text
        assert researcher.get("/prepare/backup").url == page.url  # asking again starts no second copy
    wait_for(lambda: "The file is ready" in researcher.http.get(page.url).text)
    assert list(unzip(researcher.http.get(f"{page.url}/file").content)) == ["db.sqlite3"]
    researcher.do("close"), researcher.do("open")
    assert "Ask for it again" in researcher.http.get(f"{page.url}/file").text


@pytest.mark.parametrize("tab", ["AdminReport", "SessionMonitor", "SessionPayments", "SessionEditProperties"])
def test_otrees_monitor_and_fee_editor_lead_to_the_console(server, tab):
    http, address = server.admin(), f"{server.url}/{tab}/{server.session}"
    for response in (http.get(address), http.post(address, {"participation_fee": "9"})):
        assert response.url.startswith(f"{server.url}/monitor")
        assert f"ession {server.session}</h1>" in response.text


@pytest.mark.slow
def test_the_study_pauses_itself_when_every_socket_drops_and_resumes_when_people_are_back(server, visit):
    researcher = Researcher(server.open_session())
    reader, *people = (
        Person(server, row["label"]).go_to("practice")
        for row in rows_in(researcher.get("/download/seats.csv").content)
    )
    form = visit("about:blank")
    form.clock.install(time=0)
    form.clock.pause_at(3600)  # so that it asks about a pause only when the test lets it
    form.goto(reader.go_to("report").url)

    def is_paused():
        return new_http().get(f"{server.url}/paused").json()["paused"]

    def cut_off():
        for person in people:
            person.send({"type": "start", "number": 1})
        for person in people:
            person.hang_up()
        wait_for(is_paused)

    cut_off()
    assert "It paused itself" in researcher.read()
    assert [person.send({"type": "state"})["state"] for person in people] == ["paused", "task", "task"]
    assert "resumed by itself" in researcher.read("/log")

    cut_off()  # nobody comes back, but a page that only waits shows that the network is there
    wait_for(lambda: form.clock.run_for(5000) or not is_paused())


@pytest.mark.parametrize("how", ["sent away", "closing the tab"])
@pytest.mark.slow
def test_three_who_leave_the_lobby_together_do_not_pause_the_study(server, how):
    Researcher(server).post("end-all")  # an unfinished seat would lead back to the last test's session
    researcher = Researcher(server.open_session())
    labels = [row["label"] for row in rows_in(researcher.get("/download/seats.csv").content)]
    people = [Person(server, label).go_to("lobby") for label in labels[:3]]
    assert "3 of 4" in researcher.read()
    pauses = researcher.read("/log").count("paused itself")
    for person in people:
        person.send({"visible": False})
    if how == "sent away":
        researcher.do("end-all")
    for person in people:
        if how == "sent away":
            person.hang_up()
        else:
            person.socket.close(status=1001)
    time.sleep(2.5)  # the server looks once a second
    assert researcher.read("/log").count("paused itself") == pauses


def test_the_link_has_the_address_at_which_the_console_was_reached(server):
    http = server.admin()
    headers = {"Host": "lab.example.org", "Cookie": "; ".join(map("=".join, http.cookies.items()))}
    seats = http.get(f"{server.url}/monitor/seats", headers=headers).text
    assert "http://lab.example.org/room/study" in plain_text(seats)
    assert "on this computer only" not in http.get(f"{server.url}/monitor", headers=headers).text
    assert "on this computer only" in http.get(f"{server.url}/monitor").text
