"""Simulated conditions and further arms: their samples, budgets and power."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.worlds import conditions
from dpm_engine import InputError, Study, power_curve
from dpm_engine.agents import Agent
from dpm_engine.estimation.subgroups import p_equal
from dpm_engine.planning.budget import expected_costs
from dpm_engine.planning.power import each_condition
from dpm_engine.planning.sizing import size_study
from dpm_engine.planning.truth import find_truth
from dpm_engine.planning.worlds import World

TWO = Study(conditions=[{"name": "a", "pay": {"per_success": 0.02}}, {"name": "b", "tasks_per_person": 20}])


@pytest.mark.parametrize(("matching", "groups"), [("earlier", [18, 18]), ("live", [18, 12])])
def test_conditions_share_the_people_equally_and_no_market(matching, groups):
    entries = [{"name": "a"}, {"name": "b", "group_size": 3}]
    world = World(Study(matching=matching, group_size=2, conditions=entries))
    for sample in (world.simulate(18, 0, 2), world.cut(world.simulate(40, 0, 2), 18)):
        assert np.bincount(sample.condition).tolist() == groups
        assert (
            set(sample.seats[sample.condition == 0].flat) & set(sample.seats[sample.condition == 1].flat)
            == set()
        )
        assert sample.market_sizes.tolist() == (2 + sample.condition[sample.group]).tolist()


def test_the_budget_is_the_sum_of_the_conditions_with_the_starters_of_each():
    whole, alone = (
        expected_costs(TWO).of_size(36),
        [expected_costs(each).of_size(18) for each in TWO.by_condition.values()],
    )
    assert whole.participants == 72 + 22
    assert whole.total == pytest.approx(sum(each.total for each in alone), abs=0.03)


def test_the_truth_weighs_the_conditions_as_the_gain_does():
    study = Study(conditions=[{"name": "a", "group_size": 2, "tasks_per_person": 10}, {"name": "b"}])
    truth, curve = find_truth(World(study), 36, 400), power_curve(study, 36, 400)
    assert (curve.gain, curve.prediction) == pytest.approx(
        (truth.gain, truth.prediction), abs=0.006
    )  # 3 errors


@pytest.mark.parametrize("count", [2, 4])
def test_the_detectable_difference_is_found_in_four_of_five_studies(count):
    study = Study(conditions=[{"name": f"c{at}"} for at in range(count)])
    (point,) = power_curve(study, 60, 400).points
    sample = World(study).simulate(60, 1, 400)
    helped = (sample.condition == 0) & (sample.arm == "dpm")
    sample = replace(
        sample, successes=sample.successes + point.detectable_difference * sample.tasks * helped[..., None]
    )
    assert np.mean(p_equal(sample, each_condition(sample), "gain") < 0.05) == pytest.approx(0.8, abs=0.06)
    assert point.power_between_conditions < 0.05 + 3 * 0.011


@pytest.mark.slow
def test_conditions_with_equal_gains_keep_every_test_at_its_level():
    assert conditions(300) < 0.05 + 4 * np.sqrt(0.05 * 0.95 / 300)  # the highest of 64 shares


def test_a_further_arm_has_its_power_against_both_rules():
    """Cycle is as good as Rotation, and BDPM with no redirection left is DPM."""
    study = Study(arms=("dpm", "rotation", "cycle", "bdpm"), cap=0)
    (point,) = power_curve(study, 20, 100, agents=Agent(specific=1.5)).points
    assert min(point.power_over_rotation["bdpm"], point.power_against_dpm["cycle"]) > 0.9
    assert max(point.power_over_rotation["cycle"], point.power_against_dpm["bdpm"]) < 0.05 + 3 * 0.022
    assert power_curve(study, 20, 5, every_arm=False).points[0].power_over_rotation == {}


def compare_designs(**changes):
    conditions = [{"name": "a"}, {"name": "b", **changes}]
    study = Study(
        group_size=4, tasks_per_person=4, arms=("dpm", "rotation", "bdpm"), cap=5, conditions=conditions
    )
    study = study.model_copy(update={"seat_labels": tuple(f"pc{seat}" for seat in range(study.seats))})
    return size_study(World(study), lambda _: [8], cautious=False, designs=True, studies=2).designs


def test_a_study_with_conditions_is_compared_in_all_four_designs():
    assert len({(each.matching, each.design) for each in compare_designs(group_size=3, cap=2)}) == 4
    with pytest.raises(InputError, match="cannot be 5"):
        compare_designs(tasks_per_person=5)
