"""A whole study in Firefox, with all six tasks, from the entrance to the last page."""

from decimal import Decimal
from random import Random

import pytest

from dpm_engine.study.config import Study
from tests.experiment.firefox import ENTER, FIREFOX, PAGE_UP, RIGHT, TAB, firefox_tab
from tests.experiment.people import Person, answer_to, usual_form
from tests.experiment.real_server import Server

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not FIREFOX, reason="Firefox is not installed")]

STUDY = Study(
    tasks=[task.model_copy(update={"seconds": 120}) for task in Study().tasks],
    group_size=2,
    practice_per_type=1,
    tasks_per_person=3,
    timing={"feedback_seconds": 0},
    pay={"show_up": "1.00", "per_task": "0.01", "per_success": "0.10"},
)


def send_form(tab, step, **entries):
    tab.wait_until_shown(f'[data-step="{step}"] #form')
    usual = usual_form(tab.read("document.documentElement.outerHTML"), STUDY, Random(0))
    for name, value in (usual | entries).items():
        field = f'#form [name="{name}"]'
        kind = tab.read(f"document.querySelector('{field}')?.type")
        if kind == "radio":
            tab.click(f'{field}[value="{value}"]')
        elif kind not in (None, "submit"):
            tab.click(field)
            tab.type(str(value))
    tab.click('#form [value="yes"]' if step == "consent" else "#form button:not([type=button])")


def do_tasks(server, tab, step):
    """Gets every task right, and returns their number."""
    tab.wait_until_shown(f'[data-step="{step}"] #start')
    count = tab.read("progress.max")
    for number in range(1, count + 1):
        if step == "practice" or number == 1:
            tab.click(f'[data-step="{step}"] #start')
        tab.wait_until_shown(f'#task[data-number="{number}"]:not(.over)')
        assert tab.read("picture.naturalWidth > 0 || !picture.complete")
        kind, answer = answer_to(server, tab.read("location.href"), number)
        if kind == "sliders":
            answer = "".join(
                PAGE_UP * (at // 10) + RIGHT * (at % 10) + TAB for at in map(int, answer.split())
            )
        tab.type(answer if kind == "shapes" else answer + ENTER)
    return count


def test_a_person_finishes_with_their_entries_and_their_pay(tmp_path):
    values = {name: str(10 + 15 * place) for place, name in enumerate(STUDY.task_names)}
    with Server(tmp_path, STUDY) as server, firefox_tab(tmp_path / "profile") as tab:
        server.open_session()  # with a fixed seed, as by chance a person could get no task
        for starter in range(STUDY.starters):
            Person(server, f"starter{starter}").go_to("work")
        tab.go_to(server.room)
        tab.click("form button")
        send_form(tab, "consent")
        send_form(tab, "instructions")
        count = do_tasks(server, tab, "practice")
        send_form(tab, "report", **{f"value_{name}": value for name, value in values.items()})
        count += do_tasks(server, tab, "work")
        earned = Decimal("1.00") + count * Decimal("0.11")
        send_form(tab, "survey", comment="Très bien")
        tab.wait_until_shown('#ending[data-ending="finished"]')
        assert (str(earned) in tab.read("document.body.innerText"), tab.script_errors) == (True, [])
        trials, reports, payments = server.files()
    who = reports[-1]["participant"]
    assert {row["task_type"]: row["value"] for row in reports if row["participant"] == who} == values
    own = [(row["success"], row["input"]) for row in trials if row["participant"] == who]
    assert (own, reports[-1]["comment"], server.errors) == ([("1", "direct")] * count, "Très bien", "")
    assert [Decimal(row["total"]) for row in payments if row["participant"] == who] == [earned]
