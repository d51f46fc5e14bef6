"""The entrance in a lab and on Prolific, and the researcher's login."""

import html
import re

import pytest
import websocket

from dpm_engine.study.text import english
from tests.experiment.looking import Inspector
from tests.experiment.people import Person
from tests.experiment.real_server import new_http, small_study
from tests.experiment.researcher import Researcher, plain_text

ARRIVED = (
    "FROM dpm_experiment_player p JOIN otree_participant o ON o.id = p.participant_id "
    "JOIN otree_session s ON s.id = p.session_id WHERE visited AND NOT is_demo"
)


@pytest.fixture
def lab(serve):
    return serve(small_study(seats=3, seat_labels=["A1", "A2", "A3"], secret_links=True))


def cards(server):
    return re.findall(r"A\d-\w{8}", Researcher(server).get("/download/seats.csv").text)[::2]


@pytest.mark.slow
def test_the_address_on_a_card_asks_for_the_seat_even_when_all_are_taken(lab, visit):
    first, *_ = people = [Person(lab, card) for card in cards(lab)]
    assert [each.step for each in people] == ["consent"] * 3
    page, inspect = visit(lab.room, width=380), Inspector()
    Researcher(lab).do("close")
    page.reload()

    def type_in(text):
        page.get_by_label("Your seat label and key").fill(text)
        with page.expect_navigation():
            page.get_by_role("button", name="Begin").click()

    type_in("A1")
    assert page.inner_text(".fault") == english()["enter_no_key"]
    type_in("A1-abcd2345")  # as on a card from another data folder
    assert re.search(r"marked \w{4}\. .* another study or data folder", page.inner_text(".fault"))
    assert page.input_value("#label") == "A1-abcd2345"
    inspect(page, "entrance-wrong-key")
    type_in(first.label.upper().replace("-", " "))
    assert page.url == first.url


@pytest.mark.parametrize("restart", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_logging_out_ends_every_copy_of_the_cookie_for_good(lab, restart):
    leaving, other, copy = lab.admin(), lab.admin(), new_http()
    copy.cookies.update(leaving.cookies)
    assert copy.get(f"{lab.url}/monitor").url.endswith("/monitor")
    assert leaving.get(f"{lab.url}/logout").url.endswith("/login")
    if restart:
        lab.kill()
        lab.start()
    for path in ("/monitor", "/ExportWide"):
        assert copy.get(lab.url + path).url.endswith("/login")
    assert other.get(f"{lab.url}/monitor").url.endswith("/monitor")


@pytest.mark.slow
def test_the_login_page_names_the_study_and_says_where_the_password_is(lab, visit):
    page = visit(f"{lab.url}/monitor")
    for words in (lab.study.title, "secrets.json"):
        assert words in page.inner_text("body")
    page.get_by_label("Password").fill("wrong")
    page.click("button")
    assert "Login failed" in page.inner_text(".fault")
    Inspector()(page, "login")
    page.get_by_label("Password").fill(lab.secrets["admin_password"])
    page.click("button")
    page.wait_for_url("**/monitor")


def test_the_cookie_is_kept_to_https_and_only_the_researcher_can_test_a_socket(lab):
    for scheme in ("http", "https"):
        cookie = (
            new_http().get(f"{lab.url}/login", headers={"X-Forwarded-Proto": scheme}).headers["set-cookie"]
        )
        assert cookie.endswith("; secure") == (scheme == "https")
    address = lab.url.replace("http", "ws") + "/socket-test"
    with pytest.raises(websocket.WebSocketBadStatusException):
        websocket.create_connection(address, http_no_proxy=["*"])
    line = websocket.create_connection(
        address, cookie=f"session={lab.admin().cookies['session']}", http_no_proxy=["*"]
    )
    line.send("hello")
    assert line.recv() == "hello"
    line.close()


def test_a_closed_entrance_is_closed_by_every_route(serve):
    server = serve(small_study())
    [*_, (code,)] = server.query("SELECT _anonymous_code FROM otree_session ORDER BY id")
    [*_, (seat,)] = server.query("SELECT code FROM otree_participant ORDER BY id")
    join, console = f"{server.url}/join/{code}?participant_label=", Researcher(server)
    seated = (early := new_http()).get(join + "early").url
    ways_in = [
        join + "late",
        f"{server.url}/InitializeParticipant/{seat}",
        seated.replace(seated.split("/")[4], seat),
    ]

    def assert_closed():
        for address in ways_in:
            assert "This study is closed" in new_http().get(address).text
        assert server.query(f"SELECT o.label {ARRIVED}") == [("early",)]

    console.do("close")
    assert_closed()
    assert early.get(join + "early").url == seated
    console.do("next-session")
    assert_closed()  # the links of the session before


def test_prolifics_ids_are_kept_through_a_mistyped_id_and_the_next_session(serve):
    person, study, submission = "a" * 24, "b" * 24, "c" * 24
    server = serve(small_study(recruitment="prolific"))
    link = html.unescape(re.search(r'id="link">(.*?)<', Researcher(server).get().text)[1])
    link = link.replace("{{%STUDY_ID%}}", study).replace("{{%SESSION_ID%}}", submission)
    page = new_http().get(link.replace("{{%PROLIFIC_PID%}}", "<b>aaa")).text
    assert "24 letters and digits" in plain_text(page)
    form = {name: html.unescape(value) for name, value in re.findall(r'name="(\w+)" value="(.*?)"', page)}
    assert (form["participant_label"], "<b>" in page) == ("<b>aaa", False)
    consent_page = new_http().get(server.room, params=form | {"participant_label": person}).url
    new_http().get(server.room, params={"participant_label": person, "STUDY_ID": "d" * 24})
    new_http().get(server.room, params={"participant_label": "e" * 24, "STUDY_ID": "=1+1"})
    Researcher(server).do("next-session")
    new_http().get(consent_page)
    stored = server.query(f"SELECT prolific_study, prolific_session {ARRIVED} ORDER BY p.id")
    assert stored == [(study, submission), ("", ""), (study, submission)]
