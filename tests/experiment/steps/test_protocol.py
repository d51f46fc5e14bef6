"""The rules at their edges, through the real pages and live methods, with the clock in the test's hand."""

import json

import pytest

from dpm_engine.publishing.tables import reports_table, trials_table
from dpm_engine.storage.records import read_sessions
from dpm_engine.study.config import Study
from tests.experiment.actors import pass_time
from tests.experiment.app import (
    create_session,
    db,
    models,
)
from tests.experiment.real_server import small_study

# isort: split
from dpm_experiment.runtime.placement import form_group
from dpm_experiment.steps import lobby
from dpm_experiment.steps.consent import agree
from dpm_experiment.steps.instructions import check_questions
from dpm_experiment.steps.turn import Turn


@pytest.mark.parametrize(
    "message",
    [
        None,
        "answer",
        [1],
        {"type": "answer"},
        {"type": ["answer"], "number": 1},
        {"type": "answer", "number": "1", "answer": "1"},
        {"type": "answer", "number": True, "answer": "1"},
        {"type": "answer", "number": 2, "answer": "1"},
        {"type": "answer", "number": 0, "answer": "1"},
        {"type": "answer", "number": 1, "answer": None},
        {"type": "answer", "number": 1, "answer": {"a": 1}},
        {"type": "answer", "number": 1, "answer": "1" * 101},
        {"type": "answer", "number": 1, "answer": "\ud800"},
        {"type": "timeout", "number": 1},
        {"type": "start", "number": 1},
    ],
    ids=ascii,
)
def test_a_bad_message_is_refused_and_writes_nothing(seat, message):
    actor = seat()[0].begin()
    pass_time(1)
    before, reply = actor.stored(), actor.send(message)
    assert (bool(reply["refused"]), reply["state"], reply["number"], reply["left"]) == (True, "task", 1, 19)
    assert actor.stored() == before


@pytest.mark.parametrize(("delay", "counts"), [(21.9, True), (22.1, False)])
def test_an_answer_counts_until_the_grace_is_over(seat, delay, counts):
    actor = seat()[0].begin()
    pass_time(delay)
    before, reply = actor.stored(), actor.answer()
    assert ("result" in reply, actor.stored() != before) == (counts, counts)
    if not counts:
        assert (reply["refused"], reply["left"]) == ("late", 0)
        assert actor.send(type="timeout", number=1)["result"]["kind"] == "timed_out"


def test_three_timeouts_in_a_row_pause_the_tasks(seat):
    actor, states = seat()[0].begin(), []
    for number in (1, 2, 3):
        pass_time(20)
        states.append(actor.send(type="timeout", number=number)["state"])
    assert states == ["task", "task", "gate"]
    assert actor.player.answered == 0


def test_a_fault_in_mid_message_leaves_nothing_half_written(seat, monkeypatch):
    actors = [actor.to_lobby() for actor in seat()[:3]]
    for actor in actors[:2]:
        actor.call_in()
    monkeypatch.setattr(lobby, "advance", lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        actors[2].call_in()
    db.commit()
    assert not models.WorkGroup.objects_exists(session_id=actors[0].player.session_id)
    assert [actor.player.group_number for actor in actors] == [0, 0, 0]


@pytest.mark.parametrize("lateness", [-0.01, 0, 0.01])
@pytest.mark.parametrize("order", [(0, 1, 2), (2, 1, 0), (2, 0, 1)])
def test_at_the_lobbys_limit_the_first_is_grouped_or_released_never_both(seat, lateness, order):
    first, second, third = actors = seat(small_study())[:3]
    first.to_lobby()
    pass_time(299)
    second.to_lobby().call_in()
    first.call_in()
    pass_time(1 + lateness)
    third.to_lobby()
    for index in order * 2:
        if actors[index].player.step == "lobby":
            actors[index].call_in()
    in_time = lateness < 0
    assert [actor.player.group_number for actor in actors] == [int(in_time)] * 3
    assert first.player.ending == ("" if in_time else "no_group")


def test_someone_who_vanishes_without_a_word_misses_the_roll_call(seat):
    gone, *others = [actor.to_lobby() for actor in seat(small_study())[:3]]
    gone.call_in()
    for _ in range(4):
        pass_time(2)
        states = [actor.call_in() for actor in others]
    assert [(state["state"], state["present"]) for state in states] == [("waiting", 2)] * 2
    assert (gone.player.lobby_seconds, others[0].player.lobby_seconds) == (0, pytest.approx(6))


@pytest.mark.parametrize("value", ["", "0", "101", "-5", "2.5", "1e1", "ten", "１" * 50])
def test_a_report_outside_1_to_100_is_refused_and_the_rest_is_kept(seat, value):
    actor = seat(small_study())[0].to_report()
    assert 'value="37"' in actor.page(value_addition=value, value_shapes="37")
    assert (actor.player.step, actor.player.reported) == ("report", "[]")


def test_a_forced_advance_invents_nothing(seat):
    actor = seat(small_study())[0].to_report()
    actor.player.participant._submit_current_page()
    assert 'data-step="report"' in actor.page()
    assert actor.player.reported == "[]"


def test_a_resent_check_uses_up_one_try(seat):
    actor = seat(small_study())[0].to_rules()
    wrong = {question.name: int(question.right) % 3 + 1 for question in check_questions(actor.player)}
    for _ in range(4):
        assert "Tries left: 2" in actor.page(attempt=1, **wrong)


def test_someone_who_skips_the_survey_has_finished(seat):
    actors = [actor.to_lobby() for actor in seat(small_study(arms=["rotation"]))[:3]]
    for actor in actors:
        actor.call_in()
    actors[0].finish_tasks()
    pass_time(601)
    assert "FINISHED" in actors[0].page()
    assert "IDLE" in actors[1].page()


@pytest.mark.parametrize("arm", ["dpm", "rotation", "cycle", "bdpm", "guided", "equal-budgets"])
def test_every_mechanism_can_be_an_arm_and_is_explained(seat, arm):
    actors = seat(small_study(arms=[arm], group_size=2, seats=2, tasks_per_person=10))
    for actor in [actors[0].to_lobby(90, 10), actors[1].to_lobby(10, 90)]:
        actor.call_in()
    end = actors[0].finish_tasks().page(satisfaction=1, fairness=1, strategic="no")
    assert "Why you got these tasks" in end
    assert ("values were not used" in end) == (arm in ("rotation", "cycle"))
    if arm in ("dpm", "equal-budgets"):
        assert set(json.loads(actors[0].player.work_queue)) == {0}


def test_seats_that_do_not_fill_groups_are_refused(seat):
    seat()
    sessions = models.Subsession.objects_filter().count()
    with pytest.raises(ValueError, match=r"not a multiple of group size \(3\)"):
        create_session("dpm_experiment", num_participants=7)
    assert models.Subsession.objects_filter().count() == sessions


def test_a_hidden_second_tab_does_not_make_someone_absent(seat):
    first, *others = [actor.to_lobby() for actor in seat(small_study())[:3]]
    for _ in range(3):
        first.call_in()
        pass_time(1)
        first.send({})
        pass_time(1)
    assert [actor.call_in()["state"] for actor in [*others, first]] == ["waiting", "waiting", "done"]
    assert first.player.lobby_seconds == pytest.approx(6)


def test_a_fault_in_a_researchers_task_traps_nobody(seat, monkeypatch):
    study = small_study(("addition", "zeros"), practice_per_type=5)
    actor = seat(study, seed="puzzles that no other test has cached")[0].begin()
    task = Turn(actor.player).task
    make, calls = task.make, iter(range(100))
    monkeypatch.setattr(task, "make", lambda rng: make(rng) if next(calls) % 2 else 1 / 0)
    monkeypatch.setattr(task, "check", lambda puzzle, answer: 1 / 0)
    assert [actor.answer()["result"]["kind"] for _ in range(5)] == ["right"] * 5


def test_someone_given_no_task_goes_to_the_survey_and_is_told_why(seat):
    actors = [actor.to_lobby() for actor in seat(small_study(arms=["dpm"], group_size=6, tasks_per_person=1))]
    for actor in actors:
        actor.call_in()
    spared = next(actor for actor in actors if actor.player.work_queue == "[]")
    assert "none of the group" in spared.page(satisfaction=1, fairness=1, strategic="no")


def test_six_hundred_people_export_whole(seat):
    players = [actor.player for actor in seat(Study(format=3, seats=600))]
    for player in players:
        player.participant.initialize(None)
        agree(player)
        player.step, player.reported = (
            "lobby",
            json.dumps([1 + player.seat * kind % 100 for kind in range(4)]),
        )
    for start in range(0, 600, 3):
        form_group(players[start : start + 3])
    db.commit()
    sessions = read_sessions(db._db.connection(), running=False, codes=[players[0].session.code])
    trials, reports = trials_table(sessions), reports_table(sessions)
    assert (len(trials), len(reports), trials.participant.nunique()) == (600 * 60, 600 * 4, 600)
    assert reports.drop_duplicates("group").treatment.value_counts().tolist() == [100, 100]


def test_a_task_that_was_not_seen_starts_again_but_a_forged_claim_gains_ten_seconds_at_most(seat):
    person = seat()[0].begin()
    person.answer()
    again = {"type": "answer", "number": 1, "answer": "1"}
    pass_time(3)
    assert [person.send(again)["left"], person.send(again | {"unseen": 1})["left"]] == [17, 17]
    assert person.send(again | {"unseen": 2})["left"] == 20
    for _ in range(4):
        pass_time(3)
        left = person.send(again | {"unseen": 2})["left"]
    assert (left, len(person.stored()[1])) == (20 - 15 + 10, 1)
