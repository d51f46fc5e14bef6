"""What the pages promise is what is paid and recorded."""

import pytest

from dpm_engine.study.text import english
from tests.experiment.actors import pass_time
from tests.experiment.people import check_answers
from tests.experiment.real_server import small_study

RATES = [
    {"name": "addition", "bin": "x", "per_success": "0.11"},
    {"name": "shapes", "bin": "y", "per_success": "0.03"},
]


def alone(seat, **settings):
    """A starter, with 2 tasks of practice and 4 of work."""
    return seat(small_study(matching="earlier", group_size=2, seats=2, **settings))[0]


def fail_check(actor):
    while actor.player.step == "instructions":
        actor.page(**check_answers(actor.page(), "wrong_a"))
    return actor.read()


def test_unequal_piece_rates_are_on_every_screen_from_consent_on(seat):
    actor, rates = alone(seat, tasks=RATES), {"Adding": "£0.11", "Turned shapes": "£0.03"}
    assert "£0.11 for Adding and £0.03 for Turned shapes" in actor.read()
    state = actor.to_rules().pass_check().send(type="state")
    assert state["rate"] == f"{rates[state['title']]} more if right"
    page = actor.finish_tasks().read()
    assert all(
        f"{kind} In practice: 1 of 1 right {rate} more if right" in page for kind, rate in rates.items()
    )
    state = actor.go_to("work").send(type="start", number=1)
    assert (state["rate"][:5], state["earned"]) == (rates[state["title"]], "Earned from tasks: £0.16")


@pytest.mark.parametrize(
    ("early_exit", "done", "total"),
    [
        ("pro-rata", 0, "0.00"),
        ("pro-rata", 1, "0.56"),
        ("pro-rata", 3, "1.68"),
        ("full", 0, "3.00"),
        ("full", 3, "3.18"),
    ],
)
def test_someone_who_leaves_gets_what_consent_and_the_leave_button_said(seat, early_exit, done, total):
    actor, is_share = alone(seat, pay={"early_exit": early_exit}), early_exit == "pro-rata"
    assert ("for half of your tasks, half of it" in actor.read()) == is_share
    actor.go_to("practice")
    for number in range(done):
        actor.go_to("work" if number == 2 else "practice").answer()
    assert (english()["leave_share"] in actor.read()) == is_share
    assert f"Total £{total}" in actor.read(leave="yes")
    assert actor.exported()[1].earnings.tolist() == [total]


@pytest.mark.parametrize(
    ("settings", "promise", "total"),
    [
        ({}, "you earn nothing", "0.00"),
        ({"rules_first": False}, "the share for your practice tasks", "1.12"),
        ({"pay": {"early_exit": "full"}}, "You get £3.00 for taking part", "3.00"),
    ],
)
def test_someone_who_fails_the_check_gets_what_consent_said(seat, settings, promise, total):
    actor = alone(seat, **settings)
    assert promise in actor.read()
    assert ("you earn nothing" in actor.to_rules().read()) == (total == "0.00")
    page = fail_check(actor)
    assert (f"Total £{total}" in page, "You keep what you have earned" in page) == (True, total != "0.00")
    assert ("will now arrange your payment" in page) == (total != "0.00")


def test_someone_for_whom_no_group_forms_gets_the_whole_fee(seat):
    actor = seat(small_study())[0].to_lobby()
    pass_time(300)
    assert "Total £3.12" in actor.read()


@pytest.mark.parametrize(
    ("returned", "words"), [("keep", "we keep the answers"), ("exclude", "we leave your answers out")]
)
def test_consent_says_what_a_return_does_how_to_be_erased_and_what_is_recorded(seat, returned, words):
    page = alone(seat, recruitment="prolific", returned=returned).read()
    assert (words in page, page.count("If you return your submission")) == (True, 1)
    assert "To have your answers erased, send us a message on Prolific" in page
    assert "whether your browser says that a program controls it" in page


def test_consent_in_a_lab_does_not_speak_of_prolific(seat):
    page = alone(seat).read()
    assert ("Prolific" in page, "erased, ask the researcher" in page) == (False, True)


def test_the_end_page_on_prolific_tells_the_reward_from_the_bonus(seat):
    actor = alone(seat, recruitment="prolific").to_lobby().finish_tasks()
    page = actor.read(satisfaction=1, fairness=1, strategic="no")
    assert "£3.00 as the study's reward when your submission is approved" in page
    assert "The other £0.36 is a bonus. We send it as a separate payment when" in page


def test_a_part_of_the_reward_is_promised_as_a_bonus(seat):
    actor = alone(seat, recruitment="prolific")
    assert "pay all that you earned as a bonus" in actor.read()
    actor.begin().answer()
    page = actor.read(leave="yes")
    assert ("We then pay you £0.56 as a bonus" in page, "reward" in page) == (True, False)


@pytest.mark.parametrize("format", [1, 2])
def test_a_released_format_keeps_its_route_its_terms_and_its_pay(seat, format):
    actor = seat(small_study(format=format, recruitment="prolific"))[0]
    consent = actor.read()
    assert not any(words in consent for words in ("share of it", "return your", "program controls"))
    actor.page(consent="yes", webdriver="1")
    actor.send(type="start", number=1)
    reply = actor.send(type="answer", number=1, answer="1", webdriver=True, touch=True)
    assert (actor.player.step, reply["earned"][:11]) == ("practice", "Earned: £3.")
    assert (actor.player.webdriver, actor.player.scripted, actor.stored()[1][0]["input"]) == (None, 0, "")
    assert "kinds that you practised" in actor.finish_tasks().read()
    assert "Taking part £3.00" in fail_check(actor)


def test_a_crossover_of_format_2_asks_its_questions_at_the_end(seat):
    starter, actor = seat(
        small_study(format=2, matching="earlier", design="crossover", group_size=2, seats=2)
    )
    starter.to_lobby()
    assert "How satisfied" in actor.go_to("work").go_to("survey").read()
    assert actor.exported()[1].iloc[-1].satisfaction_1 == ""


@pytest.mark.parametrize(
    ("inputs", "scripted"),
    [(["direct", "assisted", "assisted"], 0), (["scripted", None, ["direct"]], 3)],
)
def test_how_answers_are_entered_is_recorded_and_rejects_nobody(seat, inputs, scripted):
    actor = alone(seat, practice_per_type=4).begin()
    for number, entered in enumerate(inputs, 1):
        assert "result" in actor.send(type="answer", number=number, answer="1", input=entered)
    assert (actor.player.scripted, actor.player.answered, actor.player.step) == (scripted, 3, "practice")
