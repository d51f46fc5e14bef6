"""What a reload, a mended form, the Back button and a translation must not spoil, on a phone."""

import pytest
from playwright.sync_api import expect

from tests.experiment import browsing
from tests.experiment.console.screen import Screen
from tests.experiment.looking import Inspector
from tests.experiment.people import Person
from tests.experiment.real_server import Server, small_study

pytestmark = pytest.mark.slow

PHONE = {"width": 360, "has_touch": True, "is_mobile": True}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    study = small_study(
        **{"matching": "earlier", "design": "crossover", "group_size": 2, "language": "de"},
        choice={"tasks": 2, "amounts": ["-0.20", "0.05", "0.30"]},
        timing={"wrong_answer_seconds": 100},
        text={"enter_title": "Willkommen", "enter_button": "Anfangen"},
    )
    with Server(tmp_path_factory.mktemp("small"), study) as server:
        yield server.open_session()


def test_errors_in_the_paid_choice_clear_once_they_are_mended(server, visit):
    Person(server, "starter").go_to("work")
    page = visit(Person(server, "chooser").go_to("choice").url, **PHONE)
    browsing.click(page)
    expect(page.locator(".fault")).to_have_count(3)
    for row in page.locator(".row").all():
        row.locator("input").first.tap()
    assert page.locator(".fault, [data-faulty]").count() == 0
    Inspector()(page, "choice-mended")


@pytest.mark.parametrize("wrong", [1, 2])
def test_a_reload_in_the_wait_keeps_the_result_and_the_count(server, visit, wrong):
    """The second task is the last of practice."""
    page = visit(Person(server, f"slip{wrong}").go_to("practice").url, **PHONE)
    for number in range(1, wrong + 1):
        browsing.do_task(server, page, number, right=number != wrong)
    expect(page.locator("#hold")).to_be_visible()
    before = [page.inner_text(each) for each in ("#result", "#count")]
    page.reload()
    expect(page.locator("main")).to_contain_text("a quick guess")
    for words in before:
        expect(page.get_by_text(words)).to_be_visible(timeout=5000)
    Inspector()(page, f"reloaded-{wrong}")


def test_the_bare_address_greets_in_the_studys_language(server, visit):
    page = visit(server.url, **PHONE)
    assert (page.inner_text("h1"), page.get_attribute("html", "lang")) == ("Willkommen", "de")
    Inspector()(page, "bare-address")
    page.get_by_role("link", name="Anfangen").click()
    expect(page.locator('[name="participant_label"]')).to_be_attached()


def test_back_after_an_action_shows_a_page(server, visit):
    Person(server, "leaver").go_to("practice")
    screen = Screen(server, visit)
    screen.person("leaver")
    screen.press("End their study", confirm="End their study")
    screen.page.go_back()
    screen.shows("Ended by you")
