"""Three people take a study with live groups in Chromium, on a screen 360 px wide, by keyboard alone."""

from decimal import Decimal

import pytest
from playwright.sync_api import expect

from dpm_engine.study.text import english
from tests.experiment import browsing
from tests.experiment.browsing import at_step, choose_by_keyboard, press
from tests.experiment.looking import Inspector
from tests.experiment.people import answer_to, check_answers
from tests.experiment.real_server import Server, small_study

pytestmark = pytest.mark.slow

KINDS = ("addition", "shapes", "encoding", "zeros")


@pytest.fixture
def server(tmp_path):
    study = small_study(KINDS, practice_per_type=2, seats=3, arms=["dpm"], timing={"feedback_seconds": 0.2})
    with Server(tmp_path, study) as running:
        yield running


def do_stage(server, page, stage, inspect):
    at_step(page, stage)
    expect(page.locator("#count")).not_to_be_empty()
    given = []
    for number in range(1, int(page.locator("#progress").get_attribute("max")) + 1):
        browsing.open_task(page, number, at_gate=lambda: inspect(page, f"{stage}-gate"))
        kind, answer = answer_to(server, page.url, number, right=number % 2)
        browsing.enter_answer(page, answer)
        plain = answer.replace(" ", "") if kind == "encoding" else answer
        given.append((stage, str(number), kind, plain, str(number % 2)))
    return given


def up_to_the_lobby(server, page, values, inspect):
    inspect(page, "entrance")
    press(page, "form button")
    inspect(page, "consent")
    press(page, '[value="yes"]')

    at_step(page, "instructions")
    for name, value in check_answers(page.content()).items():
        choose_by_keyboard(page, name, value)
    inspect(page, "instructions")
    press(page)
    given = do_stage(server, page, "practice", inspect)

    at_step(page, "report")
    assert page.locator("#form input").evaluate_all("all => all.map(each => each.value)") == [""] * len(KINDS)
    expect(page.get_by_text("In practice: 1 of 2 right")).to_have_count(len(KINDS))
    inspect(page, "report")
    press(page)
    inspect(page, "report-faults")
    for field in page.locator("#form input").all():
        page.keyboard.type(str(values[field.get_attribute("name").removeprefix("value_")]))
        page.keyboard.press("Tab")
    press(page)
    return given


def test_three_people_finish_and_the_export_holds_their_answers(server, visit):
    inspect, pages = Inspector(), [visit(server.room, width=360) for _ in range(3)]
    liked = [{"addition"}, {"shapes"}, {"encoding", "zeros"}]
    values = [{kind: 90 if kind in own else 10 + index for index, kind in enumerate(KINDS)} for own in liked]
    given = []
    for seat, page in enumerate(pages):
        given.append(up_to_the_lobby(server, page, values[seat], inspect))
        if seat == 0:
            expect(page.locator("#present")).to_have_text("1 of 3 people are here")
            inspect(page, "lobby")
    for seat, page in enumerate(pages):
        expect(page.locator("body")).not_to_have_attribute("data-step", "lobby")
        if "/Work/" in page.url:  # by chance a person may get no task
            given[seat] += do_stage(server, page, "work", inspect)
        at_step(page, "survey")
        for name, value in {"satisfaction": 3 + seat, "fairness": 7, "strategic": 2}.items():
            choose_by_keyboard(page, name, value)
        inspect(page, "survey")
        press(page)
        assert browsing.ending(page) == "finished"
        inspect(page, "end")

    trials, reports, _ = server.files()
    assert inspect.seen > {"work-gate", "lobby", "end"}
    assert sum(row["stage"] == "work" for row in trials) == 12
    for seat, page in enumerate(pages):
        who = f"{server.session}-{seat + 1}"
        columns = ("stage", "position", "task_type", "answer", "success")
        assert [tuple(row[name] for name in columns) for row in trials if row["participant"] == who] == given[
            seat
        ]
        assert {(kind, success) for *_, kind, _, success in given[seat]} == {
            (k, s) for k in KINDS for s in "01"
        }
        own = [row for row in reports if row["participant"] == who]
        assert {row["task_type"]: int(row["value"]) for row in own} == values[seat]
        assert (own[0]["satisfaction"], own[0]["strategic"], own[0]["is_bot"]) == (str(3 + seat), "0", "0")
        right = sum(success == "1" for *_, success in given[seat])
        for_tasks = Decimal(300 + len(given[seat]) + 5 * right) / 100
        for_waiting = Decimal(-(-int(own[0]["lobby_seconds"]) // 6)) / 100
        assert page.inner_text("#total") == f"£{own[0]['earnings']}" == f"£{for_tasks + for_waiting:.2f}"
        assert page.inner_text("#code") == "FINISHED"
        shares = {row["task_type"] for row in own if float(row["share"]) > 0}
        told = page.inner_text("#why").partition("a share of these kinds: ")[2].partition(".")[0]
        assert shares & liked[seat]
        assert {kind for kind in KINDS if english()[f"task_{kind}_title"] in told} == shares
    assert server.errors == ""
