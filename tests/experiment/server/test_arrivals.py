"""Who takes a seat: not a link scanner, and on Prolific not for good unless they consent."""

import time

import pytest

from tests.experiment.people import Person
from tests.experiment.real_server import Server, new_http, small_study

pytestmark = pytest.mark.slow


def test_scanners_and_people_who_never_consent_keep_no_seat(tmp_path):
    scanned, reader, worker, late, later = (letter * 24 for letter in "abcde")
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
        server.open_session()  # oTree's API adds no spare seats, which would replace the idle worker
        link = f"{server.room}?participant_label={scanned}"
        assert new_http().head(link, allow_redirects=True).ok
        [(code,), *_] = server.query("SELECT code FROM otree_participant")
        assert new_http().head(f"{server.url}/InitializeParticipant/{code}", allow_redirects=True).ok
        assert server.query("SELECT id FROM otree_participant WHERE visited") == []

        Person(server, worker).go_to("practice")
        old_address = server.url + new_http().get(link, allow_redirects=False).headers["location"]
        reading = Person(server, reader)
        [(since,)] = server.query("SELECT acted_at FROM dpm_experiment_player WHERE seat = 2 AND has_owner")
        refused = Person(server, late)
        [(now,)] = server.query("SELECT seconds FROM dpm_experiment_clockreading")
        assert refused.step == "" or now >= since + idle - 1  # unless this machine is very slow
        time.sleep(idle + 1)
        reading.reload()
        assert Person(server, late).go_to("practice").step == "practice"
        labels = server.query("SELECT label FROM otree_participant WHERE visited ORDER BY id")
        assert [label for (label,) in labels] == [worker, late, reader]
        assert new_http().post(old_address, {"consent": "yes"}).url == server.room
        reading.go_to("practice")
        time.sleep(idle + 1)
        assert Person(server, later).step == ""  # those who consented keep their seats
