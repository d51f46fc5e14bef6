from itertools import product

import numpy as np
import pytest
from hypothesis import given
from scipy.optimize import linprog

from dpm_engine import InputError, Market, solve
from dpm_engine.equilibrium import solve_batch
from dpm_engine.metrics import best_misreports
from tests.metrics.markets import markets


def true_values(market, worker, reports):
    lies = np.repeat(market.values[None], len(reports), axis=0)
    lies[:, worker] = reports
    shares = solve_batch(lies, market.weights, market.arrivals).shares[:, worker]
    return shares @ (market.values[worker] * market.arrivals)


@given(markets())
def test_a_free_report_gets_the_best_of_all_balanced_bundles(market):
    found = best_misreports(market)
    work = market.weights * market.arrivals
    assert found.exact.all()
    for worker, values in enumerate(market.values):
        best = linprog(
            -values * market.arrivals, A_eq=[work], b_eq=[work.sum() / market.n_workers], bounds=(0, 1)
        )
        assert found.values[worker] == pytest.approx(-best.fun)
        assert true_values(market, worker, found.reports[[worker]]) == pytest.approx(-best.fun)


@given(markets(most_types=3))
def test_a_confined_report_gets_what_is_claimed(market):
    found = best_misreports(market, [0], within=(1, 100))
    assert 1 <= found.reports.min() <= found.reports.max() <= 100
    assert true_values(market, 0, found.reports) == pytest.approx(found.values)
    grid = true_values(market, 0, list(product([1, 3, 10, 30, 100], repeat=market.n_types)))
    assert grid.max() <= (found.values if found.exact[0] else found.ceilings)[0] * (1 + 1e-7)
    assert found.gains[0] >= 0


def test_a_range_too_narrow_to_outbid_gives_a_lower_bound():
    market = Market([[3, 1], [4, 1], [1, 2]])
    found = best_misreports(market, within=(1, 4))
    assert found.values[0] == pytest.approx(5 / 3)  # tied with the second worker, so they share alike
    assert found.exact.tolist() == [False, True, True]


def test_values_too_far_apart_for_three_tiers():
    market = Market([[2, 1, 1.5], [1e90, 1e-90, 1], [1e90, 1, 1e-90]])
    found = best_misreports(market, [0], equilibrium=solve(market))
    assert found.values[0] == pytest.approx(2)
    assert true_values(market, 0, found.reports) == pytest.approx(2)


@pytest.mark.parametrize("within", [(0, 1), (5, 1), (1, np.nan)])
def test_a_bad_range(within):
    with pytest.raises(InputError, match="rising range"):
        best_misreports(Market([[1, 2]]), within=within)
