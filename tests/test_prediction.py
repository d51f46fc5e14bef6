from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binom

from dpm_engine import InputError, Market, predict_gain, solve
from dpm_engine.prediction.formula import bin_tasks, predict_gains

# The arguments of predict_gain, the gain, and the gain with a rounded cutoff.
CASES = [
    ((2, 0.5, 0.5, 0.25, 0.5, 1, 1, 0), 0.1875, 0.1875),
    ((4, 0.5, 0.5, 0.3125, 0.5, 1, 1, 0), 0.1755523682, 0.1755523682),
    ((4, 0.5, 0.5, 0.3125, 0.5, 1, 1, 0.2), 0.1053314209, 0.1053314209),
    ((6, 0.6, 0.4, 0.3, 0.5, 1, 1, 0), 0.18609, 0.18609),
    ((3, 0.7, 0.4, 0.3, 0.5, 1, 1, 0), 0.165, 0.219),
    ((3, 0.4, 0.7, 0.3, 0.5, 1, 1, 0), 0.165, 0.111),
    ((5, 0.7, 0.4, 0.3, 0.3, 3, 2, 0), 0.19017, 0.1939126667),
    ((4, 0.6, 0.5, 0.35, 0.5, 3, 1, 0), 0.1890875, 0.1890875),
    ((3, 0.9, 0.6, 0.55, 0.2, 3, 7, 0), 0.04525, -0.1285714286),
    ((6, 0.8, 0.4, 0.35, 0.5, 1, 1, 0.5), 0.0, 0.0),
    ((4, 0.5, 0.5, 0, 0.5, 1, 1, 0), 0.3125, 0.3125),
    ((10000, 0.5, 0.5, 0.3125, 0.5, 1, 1, 0.1), 0.15, 0.15),
]


@pytest.mark.parametrize(("arguments", "gain", "rounded"), CASES)
def test_known_predictions(arguments, gain, rounded):
    assert predict_gain(*arguments) == pytest.approx(gain, abs=1e-9)
    assert predict_gain(*arguments, round_kappa=True) == pytest.approx(rounded, abs=1e-9)


def test_arrays_give_every_known_prediction_at_once():
    arguments, gains, _ = zip(*CASES, strict=True)
    np.testing.assert_allclose(predict_gains(*np.transpose(arguments)), gains, atol=1e-9)


@pytest.mark.parametrize("arguments", [case[0] for case in CASES if case[0][0] <= 5 and case[0][7] == 0])
def test_equals_enumerating_every_outcome_through_the_solver(arguments):
    n, g_x, g_y, g_both, share_x, w_x, w_y, _ = arguments
    kinds = {(1, 1): g_both, (1, 0): g_x - g_both, (0, 1): g_y - g_both, (0, 0): 1 - g_x - g_y + g_both}
    arrivals, gain = np.array([share_x, 1 - share_x]), 0
    for workers in product(kinds, repeat=n):
        outcomes = np.array(workers)
        shares = np.asarray(solve(Market(1 + outcomes, [w_x, w_y], arrivals)).shares)
        gain += np.prod([kinds[kind] for kind in workers]) * ((shares - 1 / n) * outcomes * arrivals).sum()
    assert predict_gain(*arguments) == pytest.approx(gain, abs=1e-10)


@given(
    n=st.integers(1, 40),
    kinds=st.tuples(*[st.integers(0, 5)] * 4).filter(any),
    f=st.sampled_from([0, 0.1, 0.5, 0.73, 1]),
    weights=st.tuples(st.floats(0.1, 10), st.floats(0.1, 10)),
    reversal=st.floats(0, 1),
)
def test_equals_the_papers_sum_over_ranks(n, kinds, f, weights, reversal):
    only_x, only_y, both, neither = np.array(kinds) / sum(kinds)
    (w_x, w_y), tau = weights, both / (both + neither) if both else 0
    mean_weight, ranks = f * w_x + (1 - f) * w_y, np.arange(1, n + 1)
    up, down = binom.sf(ranks - 1, n, only_x), binom.sf(n - ranks, n, only_y)
    level, s = tau * (1 - up - down), np.clip(n * f * w_x / mean_weight - (ranks - 1), 0, 1)
    at_x = s * ((1 - reversal) * up + reversal * down + level) / w_x
    at_y = (1 - s) * (reversal * up + (1 - reversal) * down + level) / w_y
    g_x, g_y = min(only_x + both, 1), min(only_y + both, 1)
    expected = mean_weight / n * (at_x + at_y).sum() - f * g_x - (1 - f) * g_y
    assert predict_gain(n, g_x, g_y, both, f, w_x, w_y, reversal) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"n_workers": 0}, "whole number"),
        ({"n_workers": 2.5}, "whole number"),
        ({"g_x": 50}, "from 0 to 1"),
        ({"g_y": float("nan")}, "g_y is nan"),
        ({"g_x": "0.5"}, "Give a number"),
        ({"g_both": 0.6}, "from 0 to 0.5"),
        ({"g_x": 0.9, "g_y": 0.9}, "from 0.8 to 0.9"),
        ({"w_y": 0}, "above 0"),
        ({"reversal": -0.1}, "reversal"),
    ],
)
def test_impossible_inputs_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        predict_gain(**{"n_workers": 3, "g_x": 0.5, "g_y": 0.5, "g_both": 0.25} | change)


def test_bins_by_hand():
    in_x = [True, True, False, False]
    weights, arrivals = [1, 5, 2, 2], [3, 1, 2, 4]
    assert bin_tasks(in_x, weights, arrivals) == pytest.approx((0.4, 2, 2))
