"""The server dies in mid-study. Nothing accepted is lost, nothing counts twice, and nobody loses time."""

import re
import time

import pytest
from playwright.sync_api import expect

from tests.experiment import browsing
from tests.experiment.kills import KINDS, survive_kills
from tests.experiment.people import Person
from tests.experiment.real_server import Server, small_study

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(("database", "matching"), [("sqlite", "earlier"), ("postgresql", "live")])
def test_a_kill_after_each_kind_of_request_loses_nothing(database, matching, tmp_path, request):
    url = request.getfixturevalue("postgres_url") if database == "postgresql" else ""
    _, cut_off = survive_kills(tmp_path, url, matching, kills=len(KINDS), wave=3)
    assert cut_off.total() > 0


def test_an_outage_in_mid_task_is_not_held_against_anyone(tmp_path, visit):
    limit = 10
    study = small_study(
        seconds=limit, practice_per_type=3, timing={"grace_seconds": 0, "idle_seconds": 2 * limit}
    )
    with Server(tmp_path, study) as server:
        page = visit("about:blank")
        page.goto(Person(server, "a").go_to("practice").url)
        browsing.do_task(server, page, 1)
        browsing.open_task(page, 2)
        picture = page.get_attribute("#picture", "src")
        server.kill()
        expect(page.locator("#offline")).to_be_visible()
        expect(page.locator("#picture")).to_be_hidden()
        time.sleep(limit)
        server.start()
        browsing.open_task(page, 2)
        assert page.get_attribute("#picture", "src") == picture
        assert int(re.search(r"\d+", page.inner_text("#time"))[0]) >= limit / 2
        browsing.do_task(server, page, 2)
        expect(page.locator("#earned")).to_contain_text("£0.12")
