"""Conditions, through the real pages."""

import re
from decimal import Decimal

from dpm_engine.estimation.audit import check_draws
from dpm_engine.estimation.joining import join_exports
from dpm_engine.payments.owed import write_payments
from dpm_engine.publishing.tables import reports_table, trials_table
from dpm_engine.storage.partners import starters_needed
from dpm_engine.storage.records import read_sessions
from dpm_engine.study.text import english
from tests.experiment.app import db
from tests.experiment.real_server import read_rows, small_study

# isort: split
from dpm_experiment.otree_adapter.rows import connection

LOW = {"name": "low", "pay": {"per_success": 0.02}, "consent": "Apples", "debrief": "Apples"}
HIGH = {
    "name": "high",
    "pay": {"per_task": 0.03, "per_success": 0.17},
    "tasks": {"shapes": {"per_success": 0.29}},
    "practice_per_type": 2,
    "tasks_per_person": 6,
    "consent": "Pears",
    "debrief": "Pears",
}


def two(**settings):
    usual = {"matching": "earlier", "group_size": 2, "seats": 4, "conditions": [LOW, HIGH]}
    return small_study(**usual | settings)


def of(actors, name):
    return [actor for actor in actors if actor.player.condition == name]


def records(*actors):
    db.commit()
    return read_sessions(connection(), True, [actor.player.session.code for actor in actors])


def test_end_page_export_and_payment_file_agree_with_a_sum_by_hand(seat, tmp_path):
    actors = seat(two(arms=["rotation"]))
    pence = {}
    for name, (tasks, answer, addition, shapes) in {"low": (6, 1, 2, 2), "high": (10, 3, 17, 29)}.items():
        stays, leaves = of(actors, name)
        stays.begin().answer(right=False)
        stays.go_to("end")
        leaves.begin().answer(right=False)
        leaves.page(leave="yes")
        trials, _ = stays.exported()
        _, *right = trials.task_type[trials.participant.str.endswith(f"-{stays.player.seat}")]
        pence[stays] = (
            300 + answer * tasks + addition * right.count("addition") + shapes * right.count("shapes")
        )
        pence[leaves] = 300 // tasks + answer  # one task's share of the fee, and one wrong answer
    sessions = records(actors[0])
    exported = reports_table(sessions).drop_duplicates("participant").earnings.tolist()
    paid = [row["total"] for row in read_rows(write_payments(sessions, tmp_path)[0])]
    assert exported == paid == [f"{pence[actor] / 100:.2f}" for actor in actors]
    for actor, total in zip(actors, paid, strict=True):
        assert f"£{total}" in actor.read()
        assert actor.player.payoff == Decimal(total)


def test_a_person_sees_only_their_own_terms(seat):
    actors = seat(two())
    marks = {"low": {"Apples", "£0.02"}, "high": {"Pears", "£0.17", "£0.29"}}
    for name in marks:
        actor, pages = of(actors, name)[0], []
        while actor.player.step != "end":
            pages.append(actor.page())
            actor.do_step()
        before_end, seen = " ".join(pages), " ".join([*pages, actor.page()])
        assert {mark for each in marks.values() for mark in each if mark in before_end} == marks[name]
        assert len(set(re.findall("Apples|Pears", seen))) == 1
        assert "condition" not in seen


def test_partners_and_starters_stay_within_a_condition_over_sessions(seat):
    study = two(conditions=[{"name": "low"}, {"name": "high", "debrief": "Pears"}])
    assert starters_needed(connection(), study) == 2
    first = seat(study)
    for actor in first:
        actor.go_to("report").do_step()
    assert starters_needed(connection(), study) == 0
    second = seat(two(conditions=[{"name": "low"}, HIGH]))  # only low has the same settings
    for actor in second:
        actor.go_to("report").do_step()
    people = reports_table(records(first[0], second[0])).drop_duplicates("participant")
    low, high = (people[people.condition == name] for name in ("low", "high"))
    assert low.partners.tolist() == ["", *low.participant[:3]]
    assert high.partners.tolist() == ["", high.participant.iloc[0], "", high.participant.iloc[2]]
    assert low.group_in_condition.tolist() == ["", "1", "1", "2"]


def test_each_condition_has_its_own_lobby(seat):
    actors = seat(two(matching="live"))
    (low, other_low), high = of(actors, "low"), of(actors, "high")[0]
    for actor in (low, high):
        actor.to_lobby()
    assert [actor.call_in()["present"] for actor in (low, high, low, high)] == [1] * 4
    other_low.to_lobby()
    assert [actor.call_in()["state"] for actor in (other_low, high)] == ["done", "waiting"]


def test_practice_without_feedback_gives_no_sign_of_what_was_right(seat):
    study = two(conditions=[], practice_feedback=False, timing={"wrong_answer_seconds": 15})
    seen = []
    for right in (True, False):
        actor = seat(study)[0].begin()  # the same seed gives the same puzzles
        replies = [actor.answer(right), actor.answer(right)]
        seen.append((replies, actor.read()))
        assert (actor.player.step, actor.player.successes) == ("report", 2 * right)
    assert seen[0] == seen[1]
    at_work = actor.go_to("work").answer(right=False)
    assert (at_work["result"]["kind"], at_work["hold"]) == ("wrong", 15)
    assert "£0.03" in at_work["earned"]


def test_the_audit_follows_conditions_and_caps_and_finds_each_edit(seat):
    capped = {"name": "high", "cap": 1, "bound": 0.5, "tasks_per_person": 30}
    actors = seat(two(seats=10, arms=["bdpm", "rotation"], block_repeats=1, conditions=[LOW, capped]))
    for actor in actors:
        actor.go_to("report").do_step()
    trials, reports = trials_table(records(actors[0])), reports_table(records(actors[0]))

    def faults(**edits):
        audit, _ = check_draws(join_exports(trials, reports.assign(**edits)))
        return [each.problem for each in audit.mismatches]

    found, _ = check_draws(join_exports(trials, reports))
    assert (found.status, found.arms_replayed) == ("passed", 8)
    assert any("periods" in each for each in faults(cap=""))
    assert any("The treatment is" in each for each in faults(group_in_condition=reports.group))
    assert {"is in the condition" in each for each in faults(conditions="high low")} == {True}
    other = reports.participant[reports.condition == "high"].iloc[0]
    for number, fault in (("1", "of another condition"), ("3", "not those who last reported")):
        edited = (reports.condition == "low") & (reports.group_in_condition == number)
        assert any(fault in each for each in faults(partners=reports.partners.mask(edited, other)))


def test_consent_says_that_practice_has_no_wait_only_where_that_is_so(seat):
    actors = seat(two(conditions=[{"name": "told"}, {"name": "untold", "practice_feedback": False}]))
    told = [english()["consent_no_feedback"] in of(actors, name)[0].read() for name in ("told", "untold")]
    assert told == [False, True]


def test_the_paid_choice_of_a_crossover_is_drawn_paid_and_audited_within_each_condition(seat):
    choice = {"tasks": 4, "amounts": ["0.30"]}
    conditions = [LOW, HIGH | {"group_size": 3, "tasks": {}}]
    actors = seat(two(design="crossover", seats=8, choice=choice, conditions=conditions))
    for actor in actors:
        actor.go_to("end")
    sessions = records(actors[0])
    trials, reports = trials_table(sessions), reports_table(sessions)
    people = reports.drop_duplicates("participant")
    assert people.condition[people.chosen_rule != ""].value_counts().to_dict() == {"low": 3, "high": 2}
    for actor, person in zip(actors, people.itertuples(), strict=True):
        tasks = int((trials.participant == person.participant).sum())
        pence = (
            300 + tasks * {"low": 3, "high": 20}[person.condition] + 30 * (person.chosen_rule == "rotation")
        )
        assert person.earnings == f"{pence / 100:.2f}"
        assert f"Total £{person.earnings}" in actor.read()
    found, _ = check_draws(join_exports(trials, reports))
    assert (found.status, found.arms_replayed) == ("passed", 5)
