"""Guessing saves no time: the wait after a wrong answer, and answers and pictures that would come early."""

import pytest

from tests.experiment.actors import pass_time
from tests.experiment.app import clock
from tests.experiment.real_server import small_study

# isort: split
from dpm_experiment.runtime import clock as clock_module


def paced(seconds=20, wrong=15, practice_per_type=3, **settings):
    timing = {"feedback_seconds": 1, "wrong_answer_seconds": wrong}
    return small_study(seconds=seconds, practice_per_type=practice_per_type, timing=timing, **settings)


@pytest.mark.parametrize(
    ("limit", "right", "after", "wait"),
    [(20, False, 2, 14), (20, False, 17, 1), (20, True, 2, 1), (10, False, 2, 9)],
)
def test_a_wrong_answer_lasts_the_least_time_up_to_the_limit(seat, limit, right, after, wait):
    actor = seat(paced(limit))[0].begin()
    reply = actor.answer(right, after)
    assert (reply["wait"], reply.get("hold", 0)) == (wait, wait - 1)
    assert actor.stored()[1][0]["seconds"] == after


def test_a_picture_leaves_no_earlier_than_the_feedback_before_its_clock(seat):
    actor = seat(paced())[0].begin()
    assert "picture" not in actor.answer(right=False)
    pass_time(14.9)
    for kind in ("state", "start", "answer", "timeout"):
        reply = actor.send(type=kind, number=2, answer="1")
        assert (reply["state"], "picture" in reply) == ("held", False)
    pass_time(0.1)
    reply = actor.send(type="state")
    assert ("picture" in reply, reply["wait"], reply["left"]) == (True, 1, 20)


@pytest.mark.parametrize("format", [1, 2])
def test_an_answer_before_the_clock_starts_is_refused_in_every_study(seat, format):
    actor = seat(paced(wrong=0, format=format))[0].begin()
    assert actor.answer(right=False)["wait"] == 1
    pass_time(0.99)
    before = actor.stored()
    assert actor.send(type="answer", number=2, answer="1")["refused"] == "early"
    assert actor.stored() == before
    pass_time(0.01)
    assert "result" in actor.send(type="answer", number=2, answer="1")


def test_a_start_button_does_not_cut_the_wait_short(seat):
    actor = seat(paced(practice_per_type=1))[0].begin()
    reply = actor.answer(right=False, after=1)
    assert (reply["state"], reply["hold"]) == ("gate", 14)
    reply = actor.send(type="start", number=2)
    assert (reply["state"], reply["wait"]) == ("held", 14)


@pytest.mark.parametrize(("limit", "wrong", "told"), [(20, 15, 15), (10, 15, 10), (20, 0, None)])
def test_consent_announces_the_true_wait(seat, limit, wrong, told):
    page = seat(paced(limit, wrong, practice_per_type=1))[0].page()
    assert f"has lasted {told} seconds." in page if told else "has lasted" not in page


def test_a_reload_does_not_skip_the_wait_after_a_steps_last_wrong_answer(seat):
    actor = seat(paced(practice_per_type=1, format=2))[0].begin()
    actor.answer()
    actor.answer(right=False, after=1)
    for seconds, is_held in [(0, True), (13, True), (1, False)]:
        pass_time(seconds)
        assert ("A quick check" not in actor.page()) == is_held
        assert actor.player.check_attempts == 0


def test_after_a_restart_at_a_tasks_start_the_wait_is_true_and_the_answer_has_its_real_time(
    seat, monkeypatch
):
    actor, machine = seat(paced())[0].begin(), [100.0]
    actor.answer()  # the next task starts in a second
    clock.beat()
    monkeypatch.setattr(clock_module, "monotonic", lambda: machine[0])
    monkeypatch.setattr("dpm_experiment.steps.step.keep_time", lambda: None)
    for name, value in vars(clock_module.Clock()).items():
        monkeypatch.setattr(clock, name, value)
    machine[0] += actor.send(type="state")["wait"] + 0.5
    assert "result" in actor.send(type="answer", number=2, answer="1")
    assert actor.stored()[1][1]["seconds"] == 0.5
