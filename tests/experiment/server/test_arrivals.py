"""Who takes a seat: not a link scanner, and on Prolific not for good unless they consent."""

import time

import pytest

from tests.experiment.people import Person
from tests.experiment.real_server import Server, new_http, small_study

pytestmark = pytest.mark.slow


def test_scanners_and_people_who_never_consent_keep_no_seat(tmp_path):
    scanned, *others = (letter * 24 for letter in "abcd")
    idle = 3
    study = small_study(
        recruitment="prolific", seats=3, timing={"idle_seconds": idle}, language="de", text={"start": "Los"}
    )
    with Server(tmp_path, study) as server:
        assert ("In English:" in server.printed, " next," in server.printed, " start," in server.printed) == (
            True,
            True,
            False,
        )
        link = f"{server.room}?participant_label={scanned}"
        assert new_http().head(link, allow_redirects=True).ok
        [(code,), *_] = server.query("SELECT code FROM otree_participant")
        assert new_http().head(f"{server.url}/InitializeParticipant/{code}", allow_redirects=True).ok
        assert server.query("SELECT id FROM otree_participant WHERE visited") == []

        old_address = server.url + new_http().get(link, allow_redirects=False).headers["location"]
        time.sleep(idle + 1)
        assert [Person(server, label).step for label in others] == ["consent"] * 3
        seats = server.query("SELECT ending FROM dpm_experiment_player WHERE has_owner ORDER BY seat")
        assert seats[0] == ("no_consent",)
        came_back = new_http().post(old_address, {"consent": "yes"}, allow_redirects=False)
        assert server.url + came_back.headers["location"] == link


def test_the_tests_servers_leave_no_draw_to_chance(tmp_path):
    with Server(tmp_path, small_study()) as server:
        assert server.query("SELECT seed FROM dpm_experiment_setup") == [("fixed",)]
