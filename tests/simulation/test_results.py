"""A sweep's rows, against reference figures, closed forms and a separate simulation."""

import numpy as np
import pytest
from scipy.optimize import linprog

from dpm_engine import Market, allocate, predict_gain
from dpm_engine.mechanisms.registry import MECHANISMS
from dpm_engine.prediction.inputs import bin_records, paper_reversals
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation import random_markets
from dpm_engine.simulation.grid import expand_grid
from dpm_engine.simulation.scenario import Scenario


# From a separate prototype, with 4,000 markets a row.
@pytest.mark.parametrize(
    ("settings", "gain", "prediction"),
    [
        ({}, 0.194, 0.058),
        ({"common_shock": 0}, 0.256, 0.074),
        ({"workers": 12}, 0.273, 0.066),
        ({"types": 8}, 0.226, 0.048),
        ({"noise": 1}, 0.087, 0.023),
        ({"noise": 2}, 0.049, 0.013),
        ({"common_shock": 1}, 0, 0),
    ],
)
def test_the_reference_gains(row, settings, gain, prediction):
    result = row(markets=20_000, **settings)
    assert (result.gain, result.prediction) == pytest.approx((gain, prediction), abs=0.01)


def test_the_gain_is_that_of_an_independent_linear_program(row):
    settings = {"weight_ratio": 3, "arrival_ratio": 0.5, "markets": 40, "seed": 5}
    values, outcomes = random_markets.draw_workers(Scenario(**settings), 40, derive_seed(5, 0))
    weights, arrivals = np.array([3, 3, 1, 1]), np.array([1, 1, 2, 2]) / 6
    work = weights * arrivals
    totals = np.vstack([np.kron(np.eye(3), np.ones(4)), np.tile(np.eye(4), 3)])
    gains = []
    for value, outcome in zip(values, outcomes, strict=True):
        flow = linprog(-np.log(value).ravel(), A_eq=totals, b_eq=[*[work.sum() / 3] * 3, *work]).x
        gains.append(((flow.reshape(3, 4) / weights - arrivals / 3) * outcome).sum())
    result = row(**settings)
    assert (result.gain, result.gain_se) == pytest.approx(
        (np.mean(gains), np.std(gains, ddof=1) / 40**0.5), abs=1e-6
    )


def test_under_the_reduced_forms_assumptions_the_gain_is_its_formula(row):
    result = row(workers=4, types=2, noise=0, common_shock=0, correlation=0, weight_ratio=3, markets=30_000)
    exact = predict_gain(4, 0.5, 0.5, 0.25, w_x=3)
    assert (result.gain, result.prediction) == pytest.approx((exact, exact), abs=0.003)
    assert result.reversal_rate == 0


def test_standard_errors_match_the_spread_over_seeds(run):
    rows = run(expand_grid({"seed": range(200), "markets": 100}))
    for name in ("gain", "excess"):
        assert rows[f"{name}_se"].mean() == pytest.approx(rows[name].std(), rel=0.15)


@pytest.mark.parametrize("settings", [{}, {"arrival_swing": 1, "arrival_ratio": 3, "weight_ratio": 2}])
def test_a_stream_of_tasks_gives_the_expected_gain(row, settings):
    expected = row(markets=200, **settings | {"arrival_swing": 0})
    streamed = row(markets=200, tasks=2000, **settings)
    assert streamed.gain == pytest.approx(expected.gain, abs=0.01)
    assert streamed.imbalance < streamed.imbalance_bound
    assert np.isnan(expected.imbalance)


def test_real_rotation_gains_nothing_on_its_expectation(row):
    result = row(mechanism="rotation", tasks=400, weight_ratio=5, markets=300)
    assert abs(result.gain) < 3 * result.gain_se < 0.005


def test_dpms_imbalance_is_that_of_a_multinomial(row):
    result = row(workers=30, tasks=1150, markets=200)
    assert result.imbalance_bound == pytest.approx((1150 / 30) ** 0.5)
    assert result.imbalance == pytest.approx(
        (2 / np.pi * 1150 / 30 * 29 / 30) ** 0.5, abs=3 * result.imbalance_se
    )


def test_effort_imbalance_is_that_of_drawing_every_tasks_effort(row):
    rng, market, weights = np.random.default_rng(0), Market(np.ones((6, 2)), [1.5, 0.5]), np.array([1.5, 0.5])
    imbalances = []
    for seed in range(400):
        tasks = rng.integers(2, size=300)
        efforts = weights[tasks] * rng.gamma(4, 1 / 4, 300)
        loads = np.bincount(allocate(market, tasks, "rotation", seed=seed), efforts)
        imbalances.append(abs(loads - loads.mean()).mean())
    result = row(workers=6, weight_ratio=3, mechanism="rotation", tasks=300, effort_noise=0.5, markets=400)
    assert result.effort_imbalance == pytest.approx(np.mean(imbalances), rel=0.07)
    assert result.overload <= 1.5


def test_both_readings_of_bdpms_weights(run):
    grid = {
        "mechanism": "bdpm",
        "tasks": 5000,
        "markets": 100,
        "capped": [True, False],
        "mean_weight": [1, 0.25],
    }
    capped, capped_light, free, _ = run(expand_grid(grid)).itertuples()
    assert (capped.redirections, capped.cap_reached) == (np.ceil((5000 * 3) ** 0.5), 1)
    assert capped.imbalance == pytest.approx(21, abs=3)
    assert capped_light.imbalance == pytest.approx(1.55, abs=0.2)
    assert free.overload <= 3
    assert free.cap_reached == 0


def test_every_mechanism_runs_and_only_those_that_follow_each_workers_values_gain(run):
    rows = run(expand_grid({"mechanism": MECHANISMS, "tasks": 200, "markets": 120})).set_index("mechanism")
    assert set(rows.index[rows["gain"] < 0.05]) == {"cycle", "rotation", "shuffled"}
    assert (
        rows.loc["equal-budgets", "imbalance"]
        > rows.loc["dpm", "imbalance"]
        > rows.loc["guided", "imbalance"]
    )


def test_the_floor_has_a_bound_only_if_one_is_set(run):
    settings = {"mechanism": "floor", "tasks": 300, "markets": 40}
    free, bounded = run(expand_grid(settings, settings | {"bound": 2})).to_dict("records")
    assert free["redirections"] == 0 < bounded["redirections"]
    assert bounded["overload"] <= 2 < free["overload"]
    with pytest.raises(ValueError, match="floor's limit"):
        expand_grid(settings | {"workers": 30_000})


def test_a_row_does_not_depend_on_its_sweep(run, row):
    rows = run(expand_grid({"workers": [2, 5], "seed": [0, 1]}))
    assert rows.iloc[3].equals(row(workers=5, seed=1))
    assert rows["gain"].nunique() == 4


def test_a_tie_favours_bin_x_as_in_the_paper():
    values = [[80, 60, 10, 30], [0.1, 0.2, 0.15, 0.15], [0.1, 0.2, 0.15, 0.15], [10, 10, 90, 90]]
    successes = [[1, 0, 0, 0], [1, 0, 1, 1], [1, 1, 1, 0], [1, 0, 0, 1]]
    records = bin_records(values, successes, 1, [True, True, False, False])
    assert paper_reversals(records).tolist() == [0, 1, 0, 1]
