"""Only its owner opens a seat."""

import html
import re

import pytest

from tests.experiment.people import Person
from tests.experiment.real_server import new_http, small_study
from tests.experiment.researcher import Researcher

WHO, SUBMISSION, OTHER = "a" * 24, "b" * 24, "c" * 24
LABS = {"labels": {"seats": 3, "seat_labels": ["A1", "A2", "A3"], "format": 3}, "names": {}}


def page_for(server, label, http=None, **more):
    """The address of the page that a browser gets, or None if it is kept at the entrance."""
    url = (http or new_http()).get(server.room, params={"participant_label": label} | more).url
    return url if "/p/" in url else None


@pytest.fixture
def online(serve):
    return serve(small_study(recruitment="prolific"))


def test_a_prolific_id_opens_its_seat_only_with_the_cookie_or_the_submission(online):
    owner = new_http()
    seat = page_for(online, WHO, owner, SESSION_ID=SUBMISSION)
    assert [page_for(online, WHO), page_for(online, WHO, SESSION_ID=OTHER)] == [None, None]
    assert page_for(online, WHO, owner) == seat
    assert page_for(online, WHO, second := new_http(), SESSION_ID=SUBMISSION.upper()) == seat
    assert page_for(online, WHO, second) == seat


def test_a_stranger_cannot_give_a_seat_a_submission_and_the_console_lets_the_owner_back(online):
    seat = Person(online, WHO).go_to("practice").url
    assert [page_for(online, WHO, SESSION_ID=OTHER) for _ in range(2)] == [None, None]
    page = Researcher(online).get(f"/person/{online.session}-1").text
    link, other_browser = html.unescape(re.search(r'id="own-link">(.*?)<', page)[1]), new_http()
    assert other_browser.get(link).url == page_for(online, WHO, other_browser) == seat


def test_an_erased_person_who_is_still_owed_and_comes_back_leaves_no_submission_id(online):
    Person(online, WHO, SESSION_ID=SUBMISSION).go_to("report")
    Researcher(online).do("erase", person=f"{online.session}-1")
    assert Person(online, WHO, SESSION_ID=SUBMISSION).step == "end"
    own = (
        f"session_id = (SELECT id FROM otree_session WHERE code = '{online.session}')"  # the server is shared
    )
    assert online.query(f"SELECT DISTINCT prolific_session FROM dpm_experiment_player WHERE {own}") == [("",)]


def test_a_stored_seat_with_no_cookie_or_submission_goes_to_the_first_browser(online):
    seats = [page_for(online, WHO), page_for(online, OTHER, SESSION_ID=SUBMISSION)]
    online.execute("UPDATE dpm_experiment_player SET has_owner = false")
    assert [page_for(online, WHO), page_for(online, WHO), page_for(online, OTHER)] == [seats[0], None, None]


def test_after_a_lost_first_reply_the_seat_opens_at_a_new_address(online):
    lost = new_http().get(online.room, params={"participant_label": WHO}, allow_redirects=False)
    assert page_for(online, WHO)
    assert "/p/" not in new_http().get(online.url + lost.headers["location"]).url
    assert len(online.files()[2]) == 1


@pytest.mark.parametrize("lab", LABS)
def test_a_neighbour_cannot_open_a_seat_that_has_no_key(serve, lab):
    server, owner = serve(small_study(**LABS[lab])), new_http()
    seat = page_for(server, "A1", owner)
    assert seat
    assert (page_for(server, "A1"), page_for(server, "A1", owner)) == (None, seat)


def test_labelled_seats_have_keys_by_default(serve):
    server = serve(small_study(seats=3, seat_labels=["A1", "A2", "A3"]))
    assert page_for(server, "A1") is None
    card = re.search(r"A1-\w{8}", Researcher(server).get("/download/seats.csv").text)[0]
    assert (seat := page_for(server, card))
    assert page_for(server, card) == seat
