"""An online study with unequal piece rates and the paid choice, in Chromium on a phone."""

import re
from decimal import Decimal

import pytest
from playwright.sync_api import expect

from dpm_engine import analyze
from dpm_engine.files import read_exports
from tests.experiment import browsing
from tests.experiment.browsing import at_step, click, open_task
from tests.experiment.looking import Inspector, assert_task_fits
from tests.experiment.people import Person, answer_to, wait_for
from tests.experiment.real_server import Server, small_study

pytestmark = pytest.mark.slow

RATES = {"addition": Decimal("0.11"), "shapes": Decimal("0.03")}
NEW_STEPS = ("first_rating", "second_rating", "choice", "draw", "chosen")


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    study = small_study(
        tasks=[
            {"name": name, "bin": side, "seconds": 120, "per_success": RATES[name]}
            for name, side in zip(RATES, "xy", strict=True)
        ],
        recruitment="prolific",
        matching="earlier",
        design="crossover",
        group_size=2,
        choice={"tasks": 3, "amounts": ["-0.20", "-0.05", "0.05", "0.30"]},
    )
    with Server(tmp_path_factory.mktemp("choice"), study) as server:
        yield server


def with_id(server, number):
    return Person(server, f"{number:024x}")


def work(server, page, step, inspect):
    """Gets the second task wrong. Returns what the tasks should pay."""
    at_step(page, step)
    expect(page.locator("#count")).not_to_be_empty()
    owed = Decimal(0)
    for number in range(1, int(page.locator("#progress").get_attribute("max")) + 1):
        open_task(
            page,
            number,
            at_gate=lambda: inspect(page, f"rates-{step}") if step in ("practice", "chosen") else None,
        )
        kind, answer = answer_to(server, page.url, number, right=number != 2)
        expect(page.locator("#task-rate")).to_have_text(f"£{RATES[kind]} more if right")
        if step == "practice":
            assert_task_fits(page, f"rates-{kind}", also="#task-rate")
        browsing.enter_answer(page, answer)
        owed += Decimal("0.01") + RATES[kind] * (number != 2)
    return owed


def answer_questions(page, step):
    at_step(page, step)
    for question in page.locator("fieldset").all():
        question.locator("input").first.tap()
    click(page)


def test_the_end_page_the_export_and_the_payment_file_agree_with_a_sum_by_hand(server, visit):
    with_id(server, 1).go_to("report").submit(value_addition=10, value_shapes=90)
    inspect, page = Inspector(), visit(with_id(server, 2).url, width=360, has_touch=True, is_mobile=True)
    inspect(page, "rates-consent")
    click(page, '#form [value="yes"]')
    browsing.answer_check(page)
    bonus = work(server, page, "practice", inspect)
    at_step(page, "report")
    for name, value in {"addition": "90", "shapes": "10"}.items():
        page.fill(f'[name="value_{name}"]', value)
    inspect(page, "rates-report")
    click(page)
    bonus += work(server, page, "work", inspect)
    at_step(page, "first_rating")
    inspect(page, "rating")
    answer_questions(page, "first_rating")
    answer_questions(page, "interval")
    bonus += work(server, page, "second_part", inspect)
    answer_questions(page, "second_rating")
    answer_questions(page, "survey")

    # Takes the money in every row. The two middle rows settle the others.
    at_step(page, "choice")
    paid = page.locator(".row label", has_text="plus")
    for place in (1, 2):
        paid.nth(place).tap()
    assert [each.locator("input").is_checked() for each in paid.all()] == [True] * 4
    amounts = [Decimal(words.partition("£")[2]) for words in paid.all_inner_texts()]
    inspect(page, "choice")
    click(page)
    amount = amounts[int(re.fullmatch(r"Row (\d) was drawn", page.inner_text("h1"))[1]) - 1]
    inspect(page, "draw")
    click(page)
    bonus += work(server, page, "chosen", inspect) + amount

    assert browsing.ending(page) == "finished"
    inspect(page, "rates-end")
    assert page.inner_text("#total") == f"£{3 + bonus}"
    assert (
        sum(Decimal(cell[1:]) for cell in page.locator("tr:not(.total) td", has_text="£").all_inner_texts())
        == 3 + bonus
    )
    assert f"The other £{bonus} is a bonus" in page.inner_text("#how-paid")
    _, reports, payments = server.files()
    assert [reports[-1][name] for name in ("earnings", "wtp_low", "wtp_high")] == [
        str(3 + bonus),
        "-0.05",
        "0.05",
    ]
    assert [Decimal(payments[-1][name]) for name in ("total", "bonus", "choice")] == [
        3 + bonus,
        bonus,
        amount,
    ]
    out = server.home / f"out-{server.session}"
    assert analyze(*read_exports(out / "trials.csv", out / "reports.csv")).audit.status == "passed"


def test_a_restart_in_each_new_step_loses_nothing(running):
    running.execute("UPDATE otree_session SET is_demo = true")  # so that it has no partners from other tests
    server = running.open_session()
    with_id(server, 10).go_to("work")
    people = [with_id(server, number).go_to(step) for number, step in enumerate(NEW_STEPS, 11)]
    task = people[-1].do_task()
    assert task["state"] == "task"

    def everything():
        pages = [re.sub(r'data-idle=".*?"', "", person.reload().text) for person in people]
        # The clock resumes at its last beat, which may be just before the task's start.
        return pages, server.files()[0], wait_for(lambda: people[-1].send({"type": "state"}).get("picture"))

    before = everything()
    server.kill()
    server.start()
    assert everything() == before
    for person in people:
        person.go_to("end")
    trials, reports, _ = server.files()
    assert {row["status"] for row in trials if not row["participant"].endswith("-1")} == {"answered"}
    columns = ("fairness_1", "fairness_2", "choice_row", "choice_pay")
    assert all(row[name] for row in reports[2:] for name in columns)
    assert server.errors == ""
