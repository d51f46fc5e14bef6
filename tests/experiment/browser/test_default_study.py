"""The default design in Chromium, 360 px wide: all six tasks by touch alone, and by keyboard alone."""

import pytest
from playwright.sync_api import expect

from dpm_engine.study.config import Study
from tests.experiment import browsing
from tests.experiment.browsing import at_step, choose_by_keyboard, open_task, press
from tests.experiment.looking import Inspector, assert_task_fits
from tests.experiment.people import Person, answer_to, check_answers
from tests.experiment.real_server import Server

# Only shorter than the default, and with time for a busy computer.
STUDY = Study(
    tasks=[task.model_copy(update={"seconds": 120}) for task in Study().tasks],
    practice_per_type=1,
    tasks_per_person=3,
    timing={"feedback_seconds": 0},
)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("default"), STUDY) as running:
        running.open_session()
        for number in range(STUDY.starters):
            Person(running, f"starter{number}").go_to("work")
        yield running
    assert running.errors == ""


def tap(page, selector="#form button"):
    with page.expect_navigation():
        page.tap(selector)


def set_by_finger(row, target):
    """A finger lands a few pixels off, and the buttons make up for it."""
    track = row.locator("input")
    box = track.bounding_box()
    assert min(box["height"], row.locator("button").first.bounding_box()["height"]) >= 40
    track.tap(position={"x": 13 + (box["width"] - 26) * target / 100 + 4, "y": box["height"] / 2})
    error = int(row.locator("output").inner_text()) - target
    assert 0 < error <= 4
    for _ in range(error + 1):
        row.locator("button").first.tap()
    row.locator("button").last.tap()


def answer_by_touch(page, kind, answer):
    if kind == "sliders":
        for row, target in zip(page.locator(".slider").all(), answer.split(), strict=True):
            set_by_finger(row, int(target))
    elif kind != "shapes":
        expect(page.locator("#answer")).to_be_focused()
        expect(page.locator("#answer")).to_have_attribute(
            "inputmode", "text" if kind == "words" else "numeric"
        )
        page.keyboard.insert_text(answer.replace(" ", ""))  # a number pad has no space
    page.tap(f'.choice[value="{answer}"]' if kind == "shapes" else "#answer-form > button")


def assert_all_right_and_in_the_test(server, page, device):
    assert browsing.ending(page) == "finished"
    trials, reports, _ = server.files()
    last = reports[-1]
    own = [row for row in trials if row["participant"] == last["participant"]]
    assert {(row["task_type"], row["success"]) for row in own} == {(kind, "1") for kind in STUDY.task_names}
    assert (last["device"], last["treatment"] in STUDY.arms, own[-1]["input"]) == (device, True, "direct")


def test_by_touch(server, visit):
    inspect, page = Inspector(), visit(Person(server, "phone").url, width=360, has_touch=True, is_mobile=True)
    tap(page, '[value="yes"]')
    expect(page.locator("#worked-example")).to_contain_text("group of 12")
    for name, value in check_answers(page.content()).items():
        page.tap(f'[name="{name}"][value="{value}"]')
    tap(page)

    at_step(page, "practice")
    for number in range(1, 7):
        page.tap("#start")
        expect(page.locator(f'#task[data-number="{number}"]')).to_be_visible()
        kind, answer = answer_to(server, page.url, number)
        if kind == "sliders":
            inspect(page, "phone-sliders")
        answer_by_touch(page, kind, answer)

    at_step(page, "report")
    for place, field in enumerate(page.locator("#form input").all()):
        expect(field).to_be_in_viewport(ratio=1)  # all six at once, to compare
        field.tap()
        page.keyboard.insert_text(str(10 + 15 * place))
    inspect(page, "phone-report")
    tap(page)
    browsing.do_tasks(server, page, "work")
    at_step(page, "survey")
    for question in page.locator("fieldset").all():
        question.locator("input").first.tap()
    tap(page)
    assert_all_right_and_in_the_test(server, page, "phone")


@pytest.mark.slow
def test_by_keyboard(server, visit):
    inspect, page = Inspector(), visit(Person(server, "keys").url, width=360)
    press(page, '[value="yes"]')
    for name, value in check_answers(page.content()).items():
        choose_by_keyboard(page, name, value)
    inspect(page, "default-instructions")
    press(page)

    at_step(page, "practice")
    for number in range(1, 7):
        expect(page.locator("#start")).to_be_focused()
        page.keyboard.down("Enter")
        expect(page.locator(f'#task[data-number="{number}"]')).to_be_visible()
        page.keyboard.down("Enter")  # it is still held, which must not send an answer
        page.keyboard.up("Enter")
        kind, answer = answer_to(server, page.url, number)
        assert_task_fits(page, kind)
        inspect(page, kind)
        open_task(page, number)
        browsing.enter_answer(page, answer)

    at_step(page, "report")
    browsing.tab_to(page, "#form input")
    for place in range(6):
        page.keyboard.type(str(90 - 15 * place))
        page.keyboard.press("Tab")
    press(page)
    browsing.do_tasks(server, page, "work")
    at_step(page, "survey")
    for name in ("satisfaction", "fairness", "strategic"):
        choose_by_keyboard(page, name, 2)
    press(page)
    assert_all_right_and_in_the_test(server, page, "computer")
