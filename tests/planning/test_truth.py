"""A world's truth against the paper's formula, and against plain counts of successes."""

import pytest

from dpm_engine import predict_gain
from dpm_engine.agents import Population
from dpm_engine.planning.scenarios import LEAVING, PaperAgent
from dpm_engine.planning.truth import find_truth
from dpm_engine.planning.worlds import World
from tests.analysis.exports import study_with


@pytest.mark.parametrize(("reversal", "w_x"), [(0, 1), (0.2, 1), (0, 3)])
def test_in_the_papers_model_the_gain_is_the_papers_formula(reversal, w_x):
    people = Population((PaperAgent(g_x=0.7, g_y=0.4, g_both=0.3, reversal=reversal, off_by=0),))
    truth = find_truth(World(study_with((w_x, w_x, 1, 1), tasks_per_person=2), people), 20, 500)
    formula = predict_gain(3, 0.7, 0.4, 0.3, w_x=w_x, reversal=reversal)
    assert truth.prediction == pytest.approx(formula, abs=0.005)  # three standard errors
    assert (truth.gain, truth.hypothesis) == (pytest.approx(truth.prediction, abs=1e-9), "edge")


@pytest.mark.parametrize("design", ["between", "crossover"])
def test_the_gain_is_what_a_huge_study_counts_before_any_switch_if_nobody_leaves(design):
    world = World(study_with(design=design), Population.of(learning=0.6, junk=0.1))
    sample = world.simulate(4000, 0)
    dpm, rotation = (
        sample.successes[arm].sum() / sample.tasks[arm].sum()
        for arm in map(sample.in_arm, ("dpm", "rotation"))
    )
    truth = find_truth(world.with_traits(quitting={"rotation": 0.5}, slackening=0.5), 20, 200)
    assert (truth.gain, truth.productivity) == pytest.approx((dpm - rotation, dpm), abs=0.009)
    assert truth.gain - truth.sorting > 0.02


@pytest.mark.parametrize("leaving", LEAVING)
def test_a_fifth_leave_and_that_changes_no_truth(leaving):
    world = World().with_traits(**LEAVING[leaving])
    assert world.simulate(2000, 0).left.mean() == pytest.approx(0.2, abs=0.025)
    assert find_truth(world, 36, 1) == find_truth(World(), 36, 1)
