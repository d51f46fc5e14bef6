"""What happens to one person online: a silent network, a small screen, an old tab, a slip of the finger."""

import re
import sqlite3
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.experiment import browsing
from tests.experiment.browsing import at_step, ending, open_task
from tests.experiment.people import Person, answer_to
from tests.experiment.real_server import Server, small_study

pytestmark = pytest.mark.slow

PHONE = {"width": 360, "has_touch": True, "is_mobile": True}


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    job = {"name": "job", "question": "Job?", "kind": "choice", "options": ["Yes", "No"], "required": False}
    study = small_study(format=2, matching="earlier", survey=[job])
    with Server(tmp_path_factory.mktemp("mishaps"), study) as server:
        yield server


def answer_into_silence(server, visit):
    """Answers rightly and in time. The line carries nothing until the returned list is emptied."""
    page, silent = visit("about:blank"), []

    def connect(line):
        upstream = line.connect_to_server()
        line.on_message(lambda message: silent or upstream.send(message))

    page.route_web_socket(re.compile("/live"), connect)
    page.clock.install()
    page.goto(Person(server, "a").go_to("practice").url)
    open_task(page, 1)
    silent.append(True)
    browsing.enter_answer(page, answer_to(server, page.url, 1)[1])
    page.clock.fast_forward(8100)
    banner = page.inner_text("#offline")
    assert ("may not have reached us" in banner, "saved" in banner) == (True, False)
    return page, silent


def test_an_answer_on_a_silent_line_is_not_called_saved_and_outlasts_a_reload(server, visit):
    page, silent = answer_into_silence(server, visit)
    page.goto("about:blank")
    silent.clear()
    page.go_back()
    expect(page.locator("#result")).to_have_text("Right!")


def test_an_answer_that_arrives_after_the_limit_is_explained(server, visit):
    page, silent = answer_into_silence(server, visit)
    with closing(sqlite3.connect(server.data / "db.sqlite3", isolation_level=None)) as database:
        database.execute(
            "UPDATE dpm_experiment_player SET task_started = task_started - 200 WHERE task_started < 1e9"
        )
    silent.clear()
    page.clock.fast_forward(8100)
    expect(page.locator("#late")).to_contain_text("reached us after its time limit, so it does not count")
    expect(page.locator("#start")).to_be_visible()


def test_another_tabs_reply_does_not_make_the_page_forget_its_answer(server, visit):
    person, page, answers = Person(server, "a").go_to("practice"), visit("about:blank"), []

    def lose_the_first_answer(line):
        upstream = line.connect_to_server()

        def carry(message):
            answers.extend([message] * ('"answer"' in message))
            upstream.send('{"type": "state"}' if answers == [message] else message)

        line.on_message(carry)

    page.route_web_socket(re.compile("/live"), lose_the_first_answer)
    page.goto(person.url)
    browsing.do_task(server, page, 1)
    expect(page.locator("#result")).to_have_text("Right!")


def test_scrolling_by_touch_is_activity(server, visit):
    page = visit("about:blank", **PHONE)
    page.clock.install()
    page.goto(Person(server, "a").go_to("instructions").url)
    page.clock.fast_forward(400_000)
    finger = page.context.new_cdp_session(page)
    with page.expect_request(re.compile("ask=stay")):
        for kind, places in (("Start", [500]), ("Move", [450]), ("Move", [300]), ("End", [])):
            points = [{"x": 8, "y": y} for y in places]
            finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})


def test_start_is_in_view_on_a_small_screen(server, visit):
    page = visit(Person(server, "a").go_to("practice").url, **PHONE)
    expect(page.locator("#example-picture")).to_be_visible()
    for width, height in ((320, 480), (360, 560), (640, 320)):
        page.set_viewport_size({"width": width, "height": height})
        expect(page.locator("#start")).to_be_in_viewport(ratio=1)


def test_an_old_tab_shows_the_present_tries_when_it_is_looked_at(server, visit):
    url = Person(server, "a").go_to("instructions").url
    old, new = visit(url), visit(url)
    browsing.answer_check(new, "wrong_a")
    old.evaluate("document.dispatchEvent(new Event('visibilitychange'))")  # a headless tab is always in view
    expect(old.locator("main")).to_contain_text("Tries left: 2")


def test_leave_works_in_an_old_tab(server, visit):
    person = Person(server, "a").go_to("instructions")
    old = visit(person.url)
    person.go_to("report")
    old.click("#leave summary")
    old.click("#leave button")
    assert ending(old) == "left"


def test_a_reload_keeps_a_half_written_comment(server, visit):
    page = visit(Person(server, "a").go_to("survey").url)
    page.fill("#comment", "Half writ")
    page.check('[name="fairness"][value="3"]')
    page.reload()
    assert (page.input_value("#comment"), page.input_value('[name="fairness"]:checked')) == ("Half writ", "3")
    for name in ("satisfaction", "strategic"):
        page.locator(f'[name="{name}"]').first.check()
    browsing.click(page)
    at_step(page, "end")
    assert "Half" not in page.evaluate("JSON.stringify(sessionStorage)")  # a lab's computer has a next user


def test_an_optional_choice_can_be_cleared(server, visit):
    page = visit(Person(server, "a").go_to("survey").url)
    for question in page.locator("fieldset").all():
        question.locator("input").first.check()
    page.get_by_role("button", name="Clear my answer").click()
    browsing.click(page)
    assert (ending(page), server.files()[1][0]["survey_job"]) == ("finished", "")
