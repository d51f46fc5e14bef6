from collections import Counter
from decimal import Decimal

import pytest

from dpm_engine.agents import Population
from dpm_engine.agents.individual import Individual
from dpm_engine.errors import InputError
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study
from dpm_engine.study.draws import draw_arm, draw_condition, draw_group_schedule, schedule_seed
from dpm_engine.study.loading import load_study
from dpm_engine.study.versions import design_changes, settings_name, wording_name

TWO = """
[[conditions]]
name = "low"
pay.per_success = 0.02

[[conditions]]
name = "high"
"""


@pytest.fixture
def load(tmp_path):
    def load(text):
        (tmp_path / "study.toml").write_text(text)
        return load_study(tmp_path / "study.toml")

    return load


def test_a_condition_is_the_study_with_its_own_settings_and_survives_storing(load, tmp_path):
    (tmp_path / "high.toml").write_text('lobby_title = "Wait"')
    own = 'pay.per_success = 0.10\npractice_feedback = false\ntasks.words.difficulty = 6\ntext_file = "high.toml"'
    study = load(f"[pay]\nper_task = 0.03\n{TWO}{own}")
    low, high = study.by_condition.values()
    assert list(study.by_condition) == ["low", "high"]
    assert (low.pay.per_success, high.pay.per_success) == (Decimal("0.02"), Decimal("0.10"))
    assert low.pay.per_task == high.pay.per_task == Decimal("0.03")
    assert design_changes(low, high) == ["practice_feedback", "tasks", "pay"]
    assert [task.difficulty for task in high.tasks] == [None, None, None, None, 6, None]
    assert (low.text, high.text) == ({}, {"lobby_title": "Wait"})
    assert Study.model_validate_json(study.model_dump_json()) == study
    assert low.by_condition == {"": low}


def test_default_seats_allow_for_each_condition(load):
    study = load(TWO + "group_size = 4")
    assert (study.seats, study.total_starters) == (72 + 11 + 3, 11 + 3)
    assert load(f'matching = "live"\ngroup_size = 4\n{TWO}group_size = 5').seats == 80
    with pytest.raises(InputError, match="Set seats to 6 or 12"):
        load(f'matching = "live"\ngroup_size = 3\nseats = 9\n{TWO}')


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        *(
            (f"{key} = {given}", f"'high', {key} must be the same")
            for key, given in {
                "pay.show_up": "4",
                "pay.currency": '"USD"',
                "arms": '["dpm"]',
                "design": '"crossover"',
                "tasks.words.bin": '"x"',
                "tasks.words.kind": '"zeros"',
                "seats": "10",
            }.items()
        ),
        ('tasks = [{name = "words", bin = "x"}]', "tasks.NAME.SETTING"),
        ("tasks.word.difficulty = 6", "tasks.words.difficulty"),
        ("per_success = 0.1", "pay.per_success"),
        ("tasks.words.seconds = 0", "'high', tasks.words.seconds is 0"),
        ("pay.per_success = 0.001", "'high', The smallest unit"),
        ('text.lobby_titel = "Wait"', "lobby_title"),
        ("group_size = 1", "group_size is '1'"),
        ("cap = 3", "Add that to arms"),
        ('[[conditions]]\nname = "low"', "'low' appears 2 times"),
        ('[[conditions]]\nname = "null"', "empty cell"),
        ('[[conditions]]\nname = "true"', "truth value"),
        ("[[conditions]]\nbound = 2", "name is missing"),
    ],
)
def test_a_faulty_condition_is_refused_with_its_remedy(load, line, fault):
    with pytest.raises(InputError, match=fault):
        load(TWO + line)


def test_a_conditions_words_are_wording_and_its_other_settings_are_design(load):
    study, reworded = load(TWO), load(TWO + 'debrief = "Thanks"')
    assert design_changes(study, reworded) == []
    assert wording_name(study) != wording_name(reworded)
    assert design_changes(study, load(TWO + "bound = 2")) == ["conditions"]
    assert settings_name(Study()) != settings_name(Study(practice_feedback=False))


def test_each_block_of_arrivals_has_each_condition_once_in_a_fair_order():
    blocks = Counter(tuple(draw_condition("abc", 3 * n + k, "seed") for k in range(3)) for n in range(1200))
    assert len(blocks) == 6
    assert all(sorted(block) == list("abc") for block in blocks)
    assert all(abs(count - 200) < 4 * 12.9 for count in blocks.values())  # the binomial's deviation


def test_each_condition_has_draws_of_its_own():
    arms = {name: [draw_arm("ab", 2, n, 7, name) for n in range(40)] for name in ("", "low", "high")}
    assert arms[""] != arms["low"] != arms["high"]
    assert schedule_seed(7, 3) == derive_seed(7, "schedule", 3) != schedule_seed(7, 3, "low")


def test_without_feedback_an_agents_report_does_not_follow_its_practice():
    def report(feedback, right):
        return Individual(Population(), Study(practice_feedback=feedback), 0, 1).report(right, [0] * 6)

    assert report(True, [3, 0] * 3) != report(True, [0, 3] * 3)
    assert report(False, [3, 0] * 3) == report(False, [0, 3] * 3)


def test_a_cap_limits_how_many_tasks_bdpm_redirects():
    def workers(arm, cap):
        study = Study(group_size=2, tasks_per_person=200, arms=("dpm", "bdpm"), bound=1, cap=cap)
        return draw_group_schedule(study, [[1, 2, 3, 4, 5, 6], [6, 5, 4, 3, 2, 1]], arm, 3).workers

    moved = {cap: (workers("bdpm", cap) != workers("dpm", cap)).sum() for cap in (0, 5, None)}
    assert moved[0] == 0 < moved[5] <= 5 < moved[None]
