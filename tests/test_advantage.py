"""Records, centring and ties, against figures worked out from the definitions."""

from itertools import product

import numpy as np
import pytest

from dpm_engine.prediction.formula import predict_gains
from dpm_engine.prediction.inputs import bin_records, centre, input_terms


def predicted(records, **design):
    g_x, g_y, g_both, reversal = np.nanmean(input_terms(records), axis=0)
    return predict_gains(3, g_x, g_y, g_both, reversal=reversal, **design)


def test_a_record_pools_the_tasks_of_a_bin_and_needs_both_bins():
    records = bin_records(
        [[10, 30, 5], [1, 1, 1]], [[1, 2, 1], [1, 1, 0]], [[1, 3, 4], [2, 2, 0]], [True, True, False]
    )
    np.testing.assert_allclose(records, [[0.75, 0.25, np.log(4)], [np.nan] * 3])
    np.testing.assert_allclose(input_terms(records), [[0.75, 0.25, 0.25, 0], [np.nan] * 4])


@pytest.mark.parametrize(("r", "d"), list(product([-0.2, 0, 0.2], repeat=2)))
def test_a_tie_is_half_a_reversal(r, d):
    expected = (((r >= 0) != (d >= 0)) + ((r <= 0) != (d <= 0))) / 2
    assert input_terms(np.array([[0.1 + 0.2 + d, 0.3, r]]))[0, 3] == expected


def test_centring_leaves_alike_workers_no_advantage():
    alike = np.array([[0.7, 0.4, 0.5]] * 7 + [[np.nan] * 3])
    np.testing.assert_allclose(centre(alike)[:7], [[0.55, 0.55, 0]] * 7, atol=1e-15)
    assert predicted(alike) > 0.08
    assert predicted(centre(alike)) == pytest.approx(0, abs=1e-12)


def test_centring_overstates_when_abilities_are_all_or_nothing():
    abilities = np.repeat([[1, 1], [1, 0], [0, 1], [0, 0]], [3, 4, 1, 2], axis=0)
    records = bin_records(1 + abilities, abilities, 1, [True, False])
    assert predicted(records) == pytest.approx(0.165, abs=5e-4)
    assert predicted(centre(records)) == pytest.approx(0.202, abs=5e-4)
