"""One person sends every form of a study, and an answer, while the database is out."""

import json
from decimal import Decimal
from functools import partial

import pytest
from playwright.sync_api import expect

from tests.experiment import browsing
from tests.experiment.browsing import at_step
from tests.experiment.looking import Inspector
from tests.experiment.outages import full_disk
from tests.experiment.people import Person, answer_to
from tests.experiment.real_server import Server, small_study

pytestmark = pytest.mark.slow

COMMENT = 'He said "<é>" & left'
STUDY = small_study(
    matching="earlier",
    design="crossover",
    group_size=2,
    choice={"tasks": 2, "amounts": ["0.05", "0.30"]},
    pay={"show_up": "1.00", "per_task": "0.01", "per_success": "0.10"},
)


@pytest.fixture(params=["full disk", "restart of PostgreSQL"])
def failing(request, tmp_path):
    """A server, and what puts its database out of action for a block."""
    url = "" if request.param == "full disk" else request.getfixturevalue("postgres_url")
    with Server(tmp_path, STUDY, url) as server:
        server.open_session()  # with a fixed seed, as by chance a part could have no task
        yield server, url.stopped if url else partial(full_disk, server)
    assert "Traceback" not in server.errors


def fill_in(page, person):
    """Makes the entries of the page's form, and returns its button."""
    for name, value in person.form().items():
        if page.locator(option := f'[type=radio][name="{name}"][value="{value}"]').count():
            page.check(option)
    if person.step == "report":
        page.fill("[name=value_addition]", "37")
        page.fill("[name=value_shapes]", "82")
    if person.step == "survey":
        page.fill("#comment", COMMENT)
    return page.locator('#form [value="yes"]' if person.step == "consent" else "#form button").last


def test_every_form_waits_and_the_person_finishes_with_their_entries_and_their_pay(failing, visit):
    server, outage = failing
    for starter in range(STUDY.starters):
        person = Person(server, f"starter{starter}").go_to("work")
    with outage():
        page = visit(f"{server.room}?participant_label=a", width=360)
        expect(page.locator("#waiting")).to_be_visible()
    at_step(page, "consent")
    person.url, sent = page.url, []  # this is quicker at the tasks, and knows what to enter
    person.reload()
    while person.step != "end":
        step = person.step
        if step == "practice":
            browsing.open_task(page, 1)
            answer = answer_to(server, page.url, 1)[1]
            with outage():
                browsing.enter_answer(page, answer)
                expect(page.locator("#pause")).to_be_visible()
                expect(page.locator("#picture")).to_be_hidden()
            expect(page.locator("#result")).to_have_text("Right!")
        if 'id="tasks"' in person.text:
            page.goto("about:blank")
            page.goto(person.do_step().url)
            continue
        button = fill_in(page, person)
        with outage():
            button.click()
            expect(page.locator("#waiting")).to_be_visible()
            if step == "survey":
                Inspector()(page, "waiting")
                page.reload()
        expect(page.locator(f'body[data-step]:not([data-step=""], [data-step="{step}"])')).to_be_attached()
        page.wait_for_load_state()
        sent.append(step)
        person.reload()
    assert {"consent", "instructions", "report", "first_rating", "interval", "survey", "choice"} < set(sent)

    trials, reports, payments = server.files()
    who = reports[-1]["participant"]
    own = {row["task_type"]: row for row in reports if row["participant"] == who}
    assert (own["addition"]["value"], own["shapes"]["value"]) == ("37", "82")
    last = own["shapes"]
    assert (last["ending"], last["comment"], last["strategic"]) == ("finished", COMMENT, "0")
    [stored] = server.query("SELECT * FROM dpm_experiment_player WHERE ending = 'finished'")
    count = sum(len(json.loads(stored[f"{stage}_queue"])) for stage in ("practice", "work", "chosen"))
    assert [row["success"] for row in trials if row["participant"] == who] == ["1"] * count
    [paid] = [row for row in payments if row["participant"] == who]
    assert Decimal(paid["total"]) - Decimal(paid["choice"]) == Decimal("1.00") + count * Decimal("0.11")
    assert paid["total"] in page.inner_text("main")

    leaver = visit(Person(server, "b").go_to("instructions").url)
    leaver.click("#leave summary")
    with outage():
        leaver.click("#leave button")
        expect(leaver.locator("#waiting")).to_be_visible()
    assert browsing.ending(leaver) == "left"

    console = visit(f"{server.url}/login")
    console.fill("[name=password]", server.secrets["admin_password"])
    browsing.click(console, "form button")
    with outage():
        console.get_by_role("button", name="Pause").click()
        expect(console.locator('[data-alert="database"]')).to_be_visible()
        Inspector()(console, "console-outage")
    expect(console.locator("#done")).to_contain_text("Paused")
