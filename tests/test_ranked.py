"""The ranked prediction against the solver on every team, its definition, and the reduced form."""

from itertools import combinations, product

import numpy as np
import pytest
from scipy.stats import hypergeom

from dpm_engine import Market, predict_gain, solve
from dpm_engine.prediction.ranking import ranked_gain

MARKETS = [(2, 0.5, 1, 1), (3, 0.5, 1, 1), (4, 0.3, 3, 1), (3, 0.8, 1, 2.5), (5, 0.05, 1, 1), (4, 0.95, 2, 1)]


def some_records(rng, shape, levels):
    return np.stack([rng.random(shape), rng.random(shape), np.log(rng.integers(1, levels + 1, shape))], -1)


@pytest.mark.parametrize("levels", [1, 3, 1000])
@pytest.mark.parametrize(("n", "share_x", "w_x", "w_y"), MARKETS)
def test_it_is_the_mean_of_the_solvers_gain_over_every_team(n, share_x, w_x, w_y, levels):
    records, arrivals = some_records(np.random.default_rng(n), 7, levels), np.array([share_x, 1 - share_x])
    gains = []
    for team in map(np.array, combinations(records, n)):
        values = np.column_stack([np.exp(team[:, 2]), np.ones(n)])
        shares = np.asarray(solve(Market(values, [w_x, w_y], arrivals)).shares)
        gains.append(((shares - 1 / n) * arrivals * team[:, :2]).sum())
    assert ranked_gain(records, n, share_x, w_x, w_y) == pytest.approx(np.mean(gains), abs=1e-12)


def test_reports_that_differ_only_by_rounding_error_are_tied():
    records = np.array([[1, 0, np.log(0.1 * 3)], [0, 1, np.log(0.3)]])
    assert records[0, 2] != records[1, 2]
    assert ranked_gain(records, 2) == pytest.approx(0, abs=1e-12)


def test_a_large_sample_with_large_teams_follows_the_hypergeometric_definition():
    records, n = some_records(np.random.default_rng(0), 400, 10**12), 61
    a, b, _ = records[np.argsort(-records[:, 2])].T
    kappa, mates = n * 0.4 * 2 / 1.4, np.arange(n)
    tilts = (
        hypergeom.pmf(mates, 399, np.arange(400)[:, None], n - 1) @ np.clip(kappa - mates, 0, 1) - kappa / n
    )
    assert ranked_gain(records, n, 0.4, 2, 1) == pytest.approx(np.mean(tilts * 1.4 * (a / 2 - b)), abs=1e-12)


@pytest.mark.parametrize(("only_x", "only_y", "reversal"), [(0.4, 0.1, 0), (0.25, 0.25, 0.2)])
def test_in_the_papers_model_its_expectation_is_the_reduced_form(only_x, only_y, reversal):
    """With reversals the reduced form is exact only if as many are good at x alone as at y alone."""
    kinds = {(1, 1, 0): 0.3, (0, 0, 0): 0.2}
    for lean, chance in ((1, 1 - reversal), (-1, reversal)):
        kinds |= {(1, 0, lean): only_x * chance, (0, 1, -lean): only_y * chance}
    expected = sum(
        np.prod([kinds[each] for each in people]) * ranked_gain(np.array(people, dtype=float), 3, 0.4, 2, 1)
        for people in product(filter(kinds.get, kinds), repeat=4)
    )
    formula = predict_gain(3, only_x + 0.3, only_y + 0.3, 0.3, 0.4, 2, 1, reversal)
    assert expected == pytest.approx(formula, abs=1e-12)


def test_there_is_no_prediction_without_a_whole_team():
    records = some_records(np.random.default_rng(0), (2, 2), 9)
    assert not np.isnan(ranked_gain(records.reshape(-1, 3), 3))
    assert np.isnan(ranked_gain(records[0], 3))
