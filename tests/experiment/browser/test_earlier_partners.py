"""Five people take a crossover with earlier partners in Chromium, strictly one after another."""

import pytest
from playwright.sync_api import expect

from dpm_engine import analyze
from dpm_engine.files import read_exports
from tests.experiment import browsing
from tests.experiment.real_server import Server, small_study

pytestmark = pytest.mark.slow


def take_part(server, page, values):
    """Returns the steps that the person saw."""
    steps = []
    while (step := page.locator("body").get_attribute("data-step")) != "end":
        steps.append(step)
        if step == "consent":
            browsing.click(page, '[value="yes"]')
        elif step == "instructions":
            browsing.answer_check(page)
        elif step in ("practice", "work", "second_part"):
            expect(page.locator("#count")).not_to_be_empty()
            for number in range(1, int(page.locator("#progress").get_attribute("max")) + 1):
                browsing.do_task(server, page, number)
            expect(page.locator("body")).not_to_have_attribute("data-step", step)
        else:
            for name, value in zip(server.study.task_names, values, strict=True) if step == "report" else ():
                page.fill(f'[name="value_{name}"]', str(value))
            for question in page.locator("fieldset").all():
                question.locator("input").first.check()
            browsing.click(page)
        page.wait_for_load_state()
    return steps


def test_nobody_waits_and_the_audit_passes(tmp_path, visit):
    study = small_study(matching="earlier", design="crossover", group_size=3, seats=5, tasks_per_person=2)
    with Server(tmp_path, study) as server:
        server.open_session()
        seen = []
        for number in range(5):
            page = visit(f"{server.room}?participant_label=p{number}")
            seen.append(take_part(server, page, [10 + 9 * number, 60 - 13 * (number % 4)]))
            assert browsing.ending(page) == "finished"
            page.close()
        trials, reports, _ = server.files()
    assert seen[:2] == 2 * [["consent", "instructions", "practice", "report", "work", "survey"]]
    assert ["interval", "second_part", "second_rating"] in [steps[-4:-1] for steps in seen[2:]]
    assert not any("lobby" in steps for steps in seen)
    assert {row["lobby_seconds"] for row in reports} == {"0"}
    assert {row["status"] for row in trials} == {"answered"}
    out = tmp_path / f"out-{server.session}"
    assert analyze(*read_exports(out / "trials.csv", out / "reports.csv")).audit.status == "passed"
