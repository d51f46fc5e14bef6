"""Each page says what is true for this person, once, and in their language."""

import re

import pytest

from dpm_engine.study.text import english
from tests.experiment.actors import pass_time
from tests.experiment.console.conftest import desk  # noqa: F401
from tests.experiment.researcher import plain_text
from tests.experiment.steps.test_choice import at, online
from tests.experiment.steps.test_terms import alone

# isort: split
from dpm_experiment.runtime.sessions import context_of


@pytest.mark.parametrize(("matching", "has_starters"), [("earlier", True), ("live", False)])
def test_consent_promises_a_starter_no_extra_part(seat, matching, has_starters):
    page = seat(online(matching=matching))[0].read()
    assert ("get no extra part" in page) == has_starters


@pytest.mark.parametrize("form", [{"consent": "no"}, {"leave": "yes"}])
def test_someone_who_declines_or_stops_has_one_next_action(seat, form):
    actor = alone(seat, recruitment="prolific")
    if "leave" in form:
        actor.begin().answer()
    page = actor.page(**form)
    [(before, button)] = re.findall(
        r'(?s)<section[^>]*>((?:(?!<section).)*)<a class="button".*?>(.*?)</a>', page
    )
    assert "return" in plain_text(before).lower()
    assert "return" not in plain_text(button + page.partition(button)[2]).lower()


@pytest.mark.parametrize("idles", [False, True])
def test_someone_in_the_further_part_is_warned_of_the_drawn_amount_and_told_that_it_is_lost(seat, idles):
    actor = at("choice", seat, choice={"tasks": 4, "amounts": ["0.37"]})
    actor.page(row_1=re.search(r'value="(\d)">[^/]*plus', actor.page())[1])
    page = actor.go_to("chosen").page()
    for warning in ('<p id="idle".*?</p>', '<details id="leave">.*?</details>'):
        assert "£0.37" in re.search(warning, page, re.DOTALL)[0]
    pass_time(3600 if idles else 0)
    opening = re.search(r'(?s)<p id="ending".*?</p>', actor.page() if idles else actor.page(leave="yes"))[0]
    assert (english()["end_finished"] in opening, "£0.37" in opening) == (False, True)


def test_the_example_of_the_paid_choice_says_that_it_is_made_up(seat):
    assert "made-up" in re.search(r'(?s)id="choice-example".*?</section>', at("choice", seat).page())[0]


def test_the_rules_do_not_repeat_the_consent_page(seat):
    actor = alone(seat)
    consent, rules = actor.read(), actor.read(consent="yes")
    terms = context_of(actor.player).say.pay_terms()
    assert (terms in consent, terms in rules) == (True, False)


def test_a_guest_is_named_by_no_english_word(desk):  # noqa: F811
    page = desk.open().admit("guest_0a1b2c3d4e5f").begin()
    page.answer()
    assert "as 0a1b2c3d4e5f." in page.read(leave="yes")
