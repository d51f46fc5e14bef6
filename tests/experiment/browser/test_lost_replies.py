"""A reply that never reaches the page costs the person none of the next task's time."""

import re

import pytest
from playwright.sync_api import expect

from tests.experiment import browsing
from tests.experiment.people import Person
from tests.experiment.real_server import small_study

pytestmark = pytest.mark.slow


def test_the_page_says_sending_tries_again_and_shows_the_next_task_with_its_whole_time(serve, visit):
    server = serve(small_study(matching="earlier", practice_per_type=2))
    page, lost = visit("about:blank"), []

    def connect(line):
        def carry(reply):
            if '"result"' in reply and not lost:
                lost.append(reply)
            else:
                line.send(reply)

        line.connect_to_server().on_message(carry)

    page.route_web_socket(re.compile("/live"), connect)
    page.clock.install()
    page.goto(Person(server, "a").go_to("practice").url)
    browsing.open_task(page, 1)
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 5)
    browsing.do_task(server, page, 1)
    while not lost:
        page.wait_for_timeout(20)
    server.execute("UPDATE dpm_experiment_player SET task_started = task_started - 4 WHERE tasks_done = 1")
    page.clock.run_for(900)
    expect(page.locator("#sending")).to_be_visible(timeout=2000)
    page.clock.run_for(1100)
    expect(page.locator('#task[data-number="2"]')).to_be_visible()
    assert "120" in page.inner_text("#time")
    expect(page.locator("#sending")).to_be_hidden()

    page.clock.resume()
    server.execute("UPDATE dpm_experiment_player SET task_started = task_started - 5 WHERE tasks_done = 1")
    page.reload()
    browsing.open_task(page, 2)
    assert int(re.search(r"\d+", page.inner_text("#time"))[0]) <= 115
