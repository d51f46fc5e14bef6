"""The pages of a crossover in Chromium, on a phone, in an old Safari and by keyboard."""

import re

import pytest
from playwright.sync_api import expect

from tests.experiment import browsing
from tests.experiment.browsing import at_step, choose_by_keyboard, ending, open_task, press, tab_to
from tests.experiment.looking import Inspector, assert_task_fits, keep_picture
from tests.experiment.people import Person, answer_to, check_answers
from tests.experiment.real_server import Server, small_study
from tests.experiment.researcher import Researcher

pytestmark = pytest.mark.slow

QUESTIONS = [
    {"name": "years", "question": "How many years have you worked?", "kind": "number", "min": 0, "max": 60},
    {"name": "job", "question": "Do you have a job?", "kind": "choice", "options": ["Yes, paid", "No"]},
    {
        "name": "fun",
        "question": "Was it fun?",
        "kind": "scale",
        "min": 0,
        "max": 10,
        "low": "dull",
        "high": "great",
    },
    {"name": "more", "question": "What was hardest?", "kind": "text", "required": False},
]
BEFORE_SAFARI_16 = "delete HTMLFormElement.prototype.requestSubmit; delete SubmitEvent.prototype.submitter;"


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    study = small_study(
        tasks=[{"name": name, "kind": "shapes", "bin": name, "seconds": 120} for name in "xy"],
        matching="earlier",
        design="crossover",
        group_size=2,
        survey=QUESTIONS,
        allow_phones=False,
        consent="# Purpose\nWe study **teams**.\n\n- It is voluntary.\n- Read [our notice](https://example.org).",
        contact="The Work Lab, <lab@example.org>",
        timing={"wrong_answer_seconds": 100},
    )
    with Server(tmp_path_factory.mktemp("online"), study) as server:
        yield server


def rate_by_keyboard(page, step, part):
    at_step(page, step)
    for name in ("satisfaction", "fairness"):
        choose_by_keyboard(page, f"{name}_{part}", 2)
    press(page)


def test_a_crossover_by_keyboard(server, visit):
    Person(server, "starter").go_to("work")
    inspect, page = Inspector(), visit(Person(server, "a").url, width=360)
    inspect(page, "online-consent")
    press(page, '[value="yes"]')

    at_step(page, "instructions")
    tab_to(page, "#example-value-1")
    # Against 50 for the other kind; the partners' ratios are 3/5 and 3/2.
    for keys, packing in [([], 10), (["Home"], 0), (["ArrowRight"] * 29, 5), (["End"], 20)]:
        for key in keys:
            page.keyboard.press(key)
        expect(page.locator("#example-outcome")).to_contain_text(
            f"{packing} tasks of Packing and {20 - packing} of"
        )
    for which in ("wrong_c", "right"):
        page.reload()
        for name, value in check_answers(page.content().replace('=""', ""), which).items():
            choose_by_keyboard(page, name, value)
        inspect(page, f"online-instructions-{which}")
        press(page)

    browsing.do_tasks(server, page, "practice")
    at_step(page, "report")
    for name in server.study.task_names:
        tab_to(page, f'[name="value_{name}"]')
        page.keyboard.type("40")
    press(page)
    browsing.do_tasks(server, page, "work")
    rate_by_keyboard(page, "first_rating", 1)
    at_step(page, "interval")
    inspect(page, "interval")
    press(page)
    browsing.do_tasks(server, page, "second_part")
    rate_by_keyboard(page, "second_rating", 2)

    at_step(page, "survey")
    press(page)
    inspect(page, "online-survey")
    for name in ("preferred_part", "strategic", "survey_job", "survey_fun"):
        choose_by_keyboard(page, name, 2)
    tab_to(page, "#survey_years")
    page.keyboard.type("7")
    press(page)
    assert ending(page) == "finished"
    inspect(page, "online-end")
    row = server.files()[1][-1]
    columns = ("survey_years", "survey_job", "survey_fun", "device", "screen", "touch")
    assert [row[name] for name in columns] == ["7", "No", "1", "computer", "400x700", "0"]


def test_an_old_tablet_taps_shapes_waits_beside_its_mistake_and_leaves(server, visit):
    inspect, page = Inspector(), visit("about:blank", width=768, has_touch=True, is_mobile=True)
    page.add_init_script(BEFORE_SAFARI_16)
    page.goto(Person(server, "a").url)
    browsing.click(page, '#form [value="yes"]')
    browsing.answer_check(page)
    at_step(page, "practice")
    page.set_viewport_size({"width": 1280, "height": 585})
    expect(page.locator("#start")).to_be_in_viewport(ratio=1)
    keep_picture(page, "gate-1280x585")
    for number, right in ((1, True), (2, False)):
        open_task(page, number)
        row, column = divmod(int(answer_to(server, page.url, number, right)[1]) - 1, 3)
        box = page.locator("#picture").bounding_box()
        page.tap("#picture", position={"x": box["width"] / 2, "y": 20})  # the top shape is no choice
        page.tap(
            "#picture",
            position={"x": box["width"] * (column + 0.5) / 3, "y": box["height"] * (row + 1.5) / 3},
        )
    expect(page.locator("#result")).to_contain_text("Not right")
    expect(page.locator("#hold")).to_contain_text("has lasted 100 seconds")
    expect(page.locator("#time")).to_have_text(re.compile(r"Wait \d+ s"))
    assert_task_fits(page, "wait", also="#result, #hold")
    page.click("#leave summary")
    inspect(page, "wait")
    page.click("#leave button")
    assert ending(page) == "left"
    inspect(page, "left")
    trials, reports, payments = server.files()
    assert [row["success"] for row in trials] == ["1", "0"]
    assert [reports[0][name] for name in ("device", "touch", "earnings")] == ["tablet", "1", "1.07"]
    assert payments[0]["completion_code"] == "IDLE"


def test_a_phone_takes_no_seat_and_one_that_hides_its_name_cannot_consent(server, visit):
    link, phone = f"{server.room}?participant_label=a", {"width": 360, "has_touch": True, "is_mobile": True}
    page = visit(link, user_agent="Mozilla/5.0 (Linux; Android 10; K) Mobile Safari/537.36", **phone)
    expect(page.locator("h1")).to_have_text("Please use a larger screen")
    expect(page.locator("#contact")).to_contain_text("The Work Lab")
    Inspector()(page, "phone")
    assert server.files()[1] == []
    page = visit(link, **phone)
    expect(page.locator("#no-phones")).to_be_visible()
    expect(page.locator('[value="yes"]')).to_be_hidden()


def test_a_pause_hides_the_puzzle_and_a_reload_does_not_end_the_wait(server, visit):
    inspect, researcher = Inspector(), Researcher(server)
    page = visit(Person(server, "a").go_to("practice").url, width=360)
    reader = visit(Person(server, "b").go_to("report").url, width=360)
    open_task(page, 1)
    researcher.do("pause", notice="<b>Fire drill</b>")
    try:
        for name, each in {"paused-task": page, "paused-form": reader}.items():
            expect(each.locator("#pause")).to_contain_text("<b>Fire drill</b>")
            inspect(each, name)
        expect(page.locator("#picture")).to_be_hidden()
    finally:
        researcher.do("resume")
    browsing.do_task(server, page, 1, right=False)
    expect(page.locator("#pause")).to_be_hidden()
    expect(page.locator("#hold")).to_be_visible()
    page.reload()
    expect(page.locator("#hold")).to_be_visible()
    expect(page.locator("#start")).to_be_hidden()


def test_a_reload_after_the_last_wrong_answer_counts_the_wait_down(server, visit):
    person = Person(server, "a").go_to("practice")
    for right in (True, False):
        person.do_task(right)
    page = visit(person.url, width=360)
    expect(page.locator("#held")).to_have_text(re.compile(r"Wait \d+ s"))
    Inspector()(page, "held")


def test_the_early_endings_refusals_and_warnings_can_be_read(server, visit):
    """The endings that take time to reach are looked at with the rest of Prolific."""
    inspect, researcher = Inspector(), Researcher(server.open_session(seats=2))
    page = visit(Person(server, "a").go_to("instructions").url, width=360)
    for _ in range(server.study.check_attempts):
        browsing.answer_check(page, "wrong_a")
    assert ending(page) == "failed_check"
    inspect(page, "failed-check")

    page.goto(Person(server, "b").go_to("report").url)
    page.evaluate("for (const id of ['idle', 'offline']) byId(id).hidden = false")
    inspect(page, "warnings")
    for action, words in {"end": "The researcher has ended", "erase": "have been erased"}.items():
        researcher.do(action, person=f"{server.session}-2")
        page.reload()
        expect(page.locator("#ending")).to_contain_text(words)
        inspect(page, f"after-{action}")

    for reason in ("full", "closed"):
        if reason == "closed":
            researcher.do("close")
        page.goto(f"{server.room}?participant_label=late")
        expect(page.locator("h1")).to_have_text(f"This study is {reason}")
        inspect(page, reason)
