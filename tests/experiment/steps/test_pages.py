"""What the pages say and record: consent, the check, the worked example, leaving, and the end."""

import html
import json
import re
from fractions import Fraction
from math import prod

import numpy as np
import pytest
from scipy.optimize import linprog

from dpm_engine.mechanisms.registry import ARMS
from dpm_engine.study.text import english
from tests.experiment.actors import pass_time
from tests.experiment.real_server import CODES, small_study

# isort: split
from dpm_experiment.runtime.rendering import markdown_html
from dpm_experiment.steps.check import check_questions

IPHONE = (
    "Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) AppleWebKit/605.1.15 Mobile/15E148 Safari/604.1"
)
IPAD = IPHONE.replace("iPhone", "iPad")
DEVICE = {"device": "phone", "screen": "393x852", "touch": "0"}


def one(seat, **settings):
    return seat(small_study(**{"seats": 2, "group_size": 2} | settings))[0]


def exported(actor):
    trials, people = actor.exported()
    return trials, people.iloc[0]


def wrong_answers(actor, shift=0):
    questions = check_questions(actor.player)
    return {each.name: (int(each.right) + shift) % len(each.options) + 1 for each in questions}


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script> <img src=x> <a href='https://example.org'>x</a>",
        "[x](javascript:alert(1)) [x](JaVaScRiPt&#58;alert(1)) <javascript:alert(1)>",
        "[x](data:text/html,x) [x](/monitor) [x](//example.org) [x](ftp://example.org) [x](file:///x)",
        "[x][1]\n\n[1]: vbscript:x",
    ],
)
def test_markdown_makes_no_markup_of_raw_html_or_other_links(text):
    assert set(re.findall(r"<(\w+)", markdown_html(text))) == {"p"}


def test_markdown_keeps_web_and_mail_links_but_loads_no_picture():
    shown = markdown_html(
        "# Aim\n\n    **Read** [this](HTTP://a.org) <b@a.org> ![](https://a.org/x.png)\n### More"
    )
    assert re.findall(r"<(\w+)", shown) == ["h2", "p", "strong", "a", "a", "a", "h3"]
    assert 'href="mailto:b@a.org" target="_blank" rel="noopener noreferrer"' in shown


def test_consent_debrief_and_contact_are_shown_where_they_belong(seat):
    texts = {"consent": "**Agree**", "debrief": "# Aim\n*why*", "contact": "<i>Lab</i>, <lab@example.org>"}
    actor, other = seat(small_study(seats=2, group_size=2, **texts))
    pages = [actor.page(), actor.to_rules().page(), actor.pass_check().page(), actor.page(leave="yes")]
    assert all('&lt;i&gt;Lab&lt;/i&gt;, <a href="mailto:lab@example.org"' in page for page in pages)
    assert "<strong>Agree</strong>" in pages[0]
    assert [english()["no_aids"] in page for page in pages] == [True, False, False, False]
    assert ["<em>why</em>" in page for page in pages] == [False, False, False, True]
    assert "<em>why</em>" not in other.page(consent="no")


def test_a_study_of_format_1_has_todays_pages_and_records_only_what_it_said(seat):
    actor = one(seat, format=1, consent="**Agree**")
    consent = actor.read()
    assert ("**Agree**" in consent, english()["consent_device"] in consent) == (True, False)
    actor.page(consent="yes", **DEVICE)
    actor.finish_tasks().page(leave="yes")
    assert exported(actor)[1][["device", "screen", "touch", "ending"]].tolist() == ["", "", "", "left"]


@pytest.mark.parametrize(
    ("form", "kept"),
    [
        (DEVICE | {"consent": "yes"}, ["phone", "400x900", "0"]),
        (DEVICE | {"consent": "no"}, ["", "", ""]),
        ({"consent": "yes", "device": "=1+1", "screen": "1x<b>", "touch": "2"}, ["", "", ""]),
    ],
)
def test_the_device_is_recorded_roughly_and_only_with_consent(seat, form, kept):
    actor = one(seat)
    actor.page(**form)
    assert exported(actor)[1][["device", "screen", "touch"]].tolist() == kept


def test_a_phone_is_turned_away_and_its_person_can_go_on_elsewhere(seat):
    actor = one(seat, allow_phones=False)
    assert "cannot be done on a phone" in actor.page(consent="yes", **DEVICE)
    actor.client.headers["user-agent"] = IPHONE
    assert "I agree" not in actor.page(consent="yes")
    assert not actor.player.consented
    actor.client.headers["user-agent"] = IPAD
    assert 'data-step="instructions"' in actor.page(consent="yes")


@pytest.mark.parametrize(
    ("design", "one_in"),
    [({"matching": m, "design": d}, 32) for m in ("live", "earlier") for d in ("between", "crossover")]
    + [({"arms": ["dpm", "rotation", "shuffled"]}, 32), ({"arms": ["rotation", "cycle"]}, 16)]
    + [({"arms": [arm]}, 16) for arm in ("dpm", "rotation", "shuffled")],
    ids=str,
)
def test_a_guesser_who_rules_out_wrong_options_passes_under_one_time_in_ten(seat, design, one_in):
    actor = one(seat, check_attempts=2, **design).to_rules()
    questions = check_questions(actor.player)
    assert prod(Fraction(2, len(question.options)) for question in questions) == Fraction(1, one_in)
    page = html.unescape(actor.page(**wrong_answers(actor)))
    assert all(english()[question.reason] in page for question in questions)


def test_the_check_warns_explains_only_what_was_wrong_and_gives_the_reason_at_the_end(seat):
    actor = one(seat, check_attempts=2).to_rules()
    text, right = english(), {question.name: question.right for question in check_questions(actor.player)}
    assert [text[key] in actor.page() for key in ("check_warning_unpaid", "check_last_try")] == [True, False]
    answers = right | {"check_1": wrong_answers(actor)["check_1"]}
    for page in (actor.page(attempt=1, **answers), actor.page(), actor.page(attempt=2, **answers)):
        assert (text["check_1_reason"] in page, text["check_3_reason"] in page) == (True, False)
    assert actor.player.ending == "failed_check"


@pytest.mark.parametrize("format", [1, 2])
@pytest.mark.parametrize("attempt", [{}, {"attempt": 9}])
def test_the_server_counts_the_tries_whatever_the_form_says(seat, format, attempt):
    actor = one(seat, format=format, check_attempts=2).to_rules()
    for _ in range(2):
        actor.page(**wrong_answers(actor), **attempt)
    assert (actor.player.check_attempts, actor.player.ending) == (2, "failed_check")


def test_a_try_from_an_old_tab_is_neither_counted_nor_marked(seat):
    actor = one(seat, check_attempts=2).to_rules()
    actor.page(**wrong_answers(actor), attempt=1)
    for answers in (
        wrong_answers(actor, 1),
        {each.name: each.right for each in check_questions(actor.player)},
    ):
        assert "Tries left: 1" in actor.page(**answers, attempt=1)


def test_the_worked_example_shows_the_optimum_that_highs_finds(seat):
    page = one(seat).to_rules().page()
    cases = json.loads(re.search(r"data-cases='(.*?)'", page)[1])
    each_kind, each_member = np.tile(np.eye(2), 3), np.repeat(np.eye(3), 2, axis=1)
    for own, case in [((7, 12), 0), ((9, 15), 1), ((61, 100), 2), ((89, 60), 2), ((3, 2), 3), ((100, 66), 4)]:
        gains, mix = np.log([own, *cases["partners"]]).ravel(), np.ravel(cases["mixes"][case])
        best = linprog(-gains, A_eq=np.vstack([each_kind, each_member]), b_eq=[30, 30, 20, 20, 20])
        assert (list(each_kind @ mix), list(each_member @ mix)) == ([30, 30], [20, 20, 20])
        assert gains @ mix == pytest.approx(-best.fun)
    example = re.search(r'id="worked-example".*?</section>', page, re.DOTALL)[0]
    assert not any(words in example for key, words in english().items() if re.match(r"task_.*_title", key))
    assert "worked-example" not in one(seat, arms=["rotation"]).to_rules().page()


def test_leaving_pays_what_is_earned_and_abandons_the_rest(seat):
    actor = one(seat, practice_per_type=2, pay={"early_exit": "full"})
    assert "Leave the study" not in actor.page(leave="yes")
    actor.begin().answer()
    for _ in range(2):
        page = actor.page(leave="yes")
        assert ('id="total">£3.06<' in page, ">IDLE<" in page, "Leave the study" in page) == (
            True,
            True,
            False,
        )
    trials, person = exported(actor)
    assert trials.status.tolist() == ["answered"] + ["abandoned"] * 3
    assert person[["ending", "last_step", "earnings"]].tolist() == ["left", "practice", "3.06"]


def test_leaving_holds_as_a_group_forms_and_at_the_survey_counts_as_finishing(seat):
    study = small_study(seats=2, group_size=2, arms=["rotation"], codes=CODES | {"left": "LEFT"})
    first, second = (actor.to_lobby() for actor in seat(study))
    lobby = first.client.get(first.player.participant._url_i_should_be_on()).url
    assert [first.call_in()["state"], second.call_in()["state"]] == ["waiting", "done"]
    assert ">LEFT<" in first.client.post(lobby, {"leave": "yes"}, allow_redirects=True).text
    assert ">FINISHED<" in second.finish_tasks().page(leave="yes")


def test_hidden_tabs_are_called_back_only_once_a_group_could_form(seat):
    first, second, third = (actor.to_lobby() for actor in seat(small_study())[:3])
    assert [first.send({})["wanted"], second.send({})["wanted"]] == [False, False]
    third.call_in()
    assert [first.send({})["wanted"], second.send({})["wanted"], third.send({})["wanted"]] == [
        True,
        True,
        False,
    ]
    pass_time(6)
    assert not first.send({})["wanted"]
    assert first.player.group_number == 0


def test_the_end_page_speaks_of_a_price_only_where_the_rule_did():
    text = english()
    assert all("price" in text[f"rule_{arm}"] or "price" not in text[f"why_{arm}"] for arm in ARMS)


@pytest.mark.parametrize("matching", ["live", "earlier"])
def test_the_shuffled_arm_is_announced_and_never_says_that_own_values_were_used(seat, matching):
    first, second = seat(small_study(seats=2, group_size=2, arms=["shuffled"], matching=matching))
    first.to_lobby(90, 10)
    page = html.unescape(second.to_rules().page())
    assert ("may follow another member's values" in page, "worked-example" in page) == (True, False)
    questions = {question.name: question.right for question in check_questions(second.player)}
    assert "check_2" not in questions  # "you get what you value most" would be untrue
    second.page(**questions)
    second.finish_tasks().page(value_addition=10, value_shapes=90)
    if matching == "live":
        first.call_in()
        second.call_in()
    page = html.unescape(second.finish_tasks().page(satisfaction=4, fairness=4, strategic="no"))
    assert ("may have been another member's" in page, "Your values were used" in page) == (True, False)
