"""Earlier partners, the crossover and the study's own survey, through the real pages."""

import json

import numpy as np
import pytest

from dpm_engine.publishing.export import codebook
from dpm_engine.study import placement
from dpm_engine.study.draws import draw_arm, draw_schedule
from tests.experiment.actors import pass_time
from tests.experiment.app import db, models
from tests.experiment.real_server import small_study

# isort: split
from dpm_experiment.steps.instructions import check_questions

SURVEY = {"satisfaction": 4, "fairness": 4, "strategic": "no"}
QUESTIONS = [
    {"name": "years", "question": "Years | <b>worked</b>?", "kind": "number", "min": 0, "max": 60},
    {"name": "job", "question": "Job?", "kind": "choice", "options": ["=1+1", "<script>"]},
    {"name": "fun", "question": "Fun?", "kind": "scale", "max": 5, "low": "dull", "high": "great"},
    {"name": "more", "question": "More?", "kind": "text", "required": False},
]


def report(actor, addition=50, shapes=50):
    return actor.to_report().page(value_addition=addition, value_shapes=shapes)


def test_partners_are_the_last_to_report_whatever_their_seats_and_endings(seat):
    actors = seat(small_study(matching="earlier", seats=5))
    for number in (3, 0, 4):
        report(actors[number], 10 + number, 50)
    pass_time(2000)
    assert 'data-ending="idle"' in actors[4].page()
    for number in (2, 1):
        report(actors[number], 10 + number, 50)
    trials, people = actors[0].exported()
    ids = list(people.index)
    assert people.partners.tolist() == [
        "",
        f"{ids[4]}|{ids[2]}",
        f"{ids[0]}|{ids[4]}",
        "",
        f"{ids[3]}|{ids[0]}",
    ]
    assert people.group.tolist() == ["", "3", "2", "", "1"]
    starters = trials[(trials.stage == "work") & trials.participant.isin([ids[0], ids[3]])]
    assert (len(starters), set(starters.group), set(starters.treatment)) == (8, {""}, {""})


@pytest.mark.parametrize("design", ["between", "crossover"])
def test_a_person_gets_their_own_part_of_a_schedule_that_the_export_replays(seat, design):
    study = small_study(matching="earlier", design=design, tasks_per_person=10)
    actors, values = seat(study, seed=""), [[90, 10], [10, 90], [60, 50], [5, 99], [70, 7], [1, 1]]
    for actor, own in zip(actors, values, strict=True):
        report(actor, *own)
    trials, people = actors[0].exported()
    assert people.arm_seed.iloc[0] != models.Setup.objects_get(session_id=actors[0].player.session_id).seed
    for index, (who, row) in enumerate(people.iloc[2:].iterrows()):
        assert (row.treatment, int(row.block)) == draw_arm(study.treatments, 2, index, row.arm_seed)
        market = values[index : index + 3]
        drawn = draw_schedule(market, [1, 1], [[1, 1]], 30, row.treatment, None, int(row.schedule_seed))
        own, mine = trials[(trials.participant == who) & (trials.stage == "work")], drawn.workers == 2
        assert own.period.astype(int).tolist() == (np.flatnonzero(mine) + 1).tolist()
        assert own.task_type.tolist() == [study.task_names[kind] for kind in drawn.tasks[mine]]
        if design == "crossover":
            assert own.part.astype(int).tolist() == drawn.parts[mine].tolist()
            assert own.treatment.tolist() == [row.treatment.split("|")[k - 1] for k in drawn.parts[mine]]
        else:
            assert (set(own.part), set(own.treatment)) == ({""}, {row.treatment})


def test_a_report_that_fails_halfway_places_nobody_and_can_be_sent_again(seat, monkeypatch):
    first, second = seat(small_study(matching="earlier", group_size=2, seats=2))
    report(first)
    second.to_report()
    with monkeypatch.context() as patch:
        patch.setattr(placement, "_hand_out", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            second.page(value_addition=1, value_shapes=2)
    db.new_session()
    second.player = models.Player.objects_get(id=second.player.id)
    assert (second.player.step, second.player.report_number, second.player.reported) == ("report", 0, "[]")
    for _ in range(2):
        second.page(value_addition=1, value_shapes=2)
    assert models.WorkGroup.objects_filter(session_id=second.player.session_id).count() == 1


@pytest.mark.parametrize(
    ("periods", "steps"),
    [
        ([2, 6, 7], ["work", "first_rating", "interval", "second_part", "second_rating", "survey"]),
        ([6], ["work", "first_rating", "survey"]),
        ([7], ["interval", "second_part", "second_rating", "survey"]),
        ([], ["survey"]),
    ],
)
def test_a_person_carries_on_past_an_empty_part(seat, monkeypatch, periods, steps):
    *starters, actor = seat(small_study(matching="earlier", design="crossover", seats=3))
    for starter in starters:
        report(starter)

    def hand_out(_schedule, _row, player):
        player.work_queue, player.work_periods = json.dumps([0] * len(periods)), json.dumps(periods)

    monkeypatch.setattr(placement, "_hand_out", hand_out)
    report(actor)
    assert actor.steps_to_end() == steps
    page = actor.page()
    assert "In the first part, the rule was" in page
    assert "In the second part, the rule was" in page
    trials, people = actor.exported()
    work = trials[(trials.participant == people.index[-1]) & (trials.stage == "work")]
    assert work.status.tolist() == ["answered"] * len(periods)
    assert people.iloc[-1][["preferred_part", "last_step"]].tolist() == ["2", "survey"]


def test_a_starter_in_a_crossover_works_one_part_and_is_told_why(seat):
    starter = seat(small_study(matching="earlier", design="crossover"))[0]
    report(starter)
    assert 'name="preferred_part"' not in starter.finish_tasks().page()
    assert "one of the first people" in starter.page(**SURVEY)
    assert starter.player.answered == 2 + 4


@pytest.mark.parametrize("matching", ["live", "earlier"])
@pytest.mark.parametrize("design", ["between", "crossover"])
def test_the_instructions_and_the_check_are_those_of_the_design(seat, matching, design):
    actor = seat(small_study(matching=matching, design=design))[0].to_rules()
    page, asked = actor.page(), {question.name for question in check_questions(actor.player)}
    assert {f"check_whose_{matching}", f"check_later_{matching}"} <= asked
    assert ("check_both" in asked, "check_3" in asked) == (design == "crossover", design == "between")
    assert ("Both of these rules will apply" in page) == (design == "crossover")
    assert ("Each is equally likely" in page) == (design == "between")
    for earlier_only in ("can change their tasks", "very first people"):
        assert (earlier_only in page) == (matching == "earlier")


def test_the_studys_own_questions_are_checked_stored_and_stay_text(seat):
    study = small_study(matching="earlier", survey=QUESTIONS)
    actor = seat(study)[0]
    report(actor)
    page = actor.finish_tasks().page()
    assert ("<b>" in page, "<script>" in page, "1 = dull, 5 = great" in page) == (False, False, True)
    answers = SURVEY | {
        "survey_years": "12,5",
        "survey_job": 1,
        "survey_fun": 5,
        "survey_more": '"><img src=x>',
    }
    for field, fault in [("survey_years", 61), ("survey_years", ""), ("survey_job", 3), ("survey_fun", 6)]:
        page = actor.page(**answers | {field: fault})
        assert (f'id="{field}-fault"' in page, "<img src=x>" in page) == (True, False)
        assert not models.Answer.objects_exists(player_id=actor.player.id)
    actor.page(**answers)
    _, people = actor.exported()
    assert people.filter(like="survey_").iloc[0].to_dict() == {
        "survey_years": "12.5",
        "survey_job": "=1+1",
        "survey_fun": "5",
        "survey_more": '"><img src=x>',
    }
    assert "Years &#124; &#60;b&#62;worked" in codebook([study])
