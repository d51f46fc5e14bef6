"""Best responses against enumeration, and the measures of strategic play against worked markets."""

from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from dpm_engine.equilibrium import solve_batch
from dpm_engine.simulation.best_response import best_response, play_in_turn
from dpm_engine.simulation.replication.strategy import measure_reports


def random_values(markets, types):
    return np.random.default_rng(types).integers(1, 101, (markets, 3, types)).astype(float)


def worth(reports, true, worker, tries):
    markets = np.repeat(reports[None], len(tries), axis=0)
    markets[:, worker] = tries
    return solve_batch(markets).shares[:, worker] @ true


@pytest.mark.parametrize(("types", "levels"), [(2, range(1, 101)), (4, (1, 2, 4, 9, 20, 45, 99, 100))])
def test_no_report_beats_a_best_response_and_a_settled_market_is_an_equilibrium(types, levels):
    values, everything = random_values(6, types), list(product(levels, repeat=types))
    play = play_in_turn(values, range(3))
    assert play.settled.sum() >= 4
    assert set(play.reports.ravel()) <= set(range(1, 101))
    responses = best_response(values[:, 1], values, 1)
    for market, true in enumerate(values):
        first, *others = worth(true, true[1], 1, [responses[market], *everything])
        assert first >= max(others) - 1e-9
        reports, worker = play.reports[market], market % 3
        kept, *others = worth(reports, true[worker], worker, [reports[worker], *everything])
        assert kept >= max(others) - 1e-9 or not play.settled[market]


def test_rivals_outbid_each_other_and_a_worker_with_no_rival_stays_honest():
    values = np.array([[[60.0, 40], [80, 20], [30, 70]]])
    play = play_in_turn(values, range(3))
    assert (play.reports.tolist(), play.settled[0], play.rounds[0]) == (
        [[[100, 1], [100, 1], [30, 70]]],
        True,
        1,
    )
    assert_array_equal(play_in_turn(values, range(1)).reports[0, 1:], values[0, 1:])


def test_a_market_that_still_changes_at_the_last_round_has_not_settled():
    values = random_values(30, 4)
    whole, cut = play_in_turn(values, range(3)), play_in_turn(values, range(3), max_rounds=2)
    assert (whole.rounds > 2).any()
    assert not cut.settled[whole.rounds > 2].any()
    assert cut.settled[whole.rounds < 2].all()


def test_the_measures_of_a_market_worked_by_hand():
    chances = np.array([[[0.9, 0.1], [0.5, 0.5], [0.2, 0.6]]])
    # The first and the last swap reports. So the first does only y, and the last only x.
    found = measure_reports(100 * chances[:, ::-1], 100 * chances, chances)
    expected = {
        "gain": (-0.4 + 0 - 0.2) / 3,
        "watched_gain": -0.2,
        "reversal_rate": 2 / 3,
        "reversed_outright": 2 / 3,
        "watched_below_rotation": 1,
    }
    for measure, figure in expected.items():
        assert_allclose(found[measure], [figure], atol=1e-12)
