"""Markets for the property tests."""

import numpy as np
from hypothesis import strategies as st

from dpm_engine import Market
from dpm_engine.mechanisms.registry import BOUNDED_MECHANISMS

seeds = st.integers(0, 2**32)


@st.composite
def tied_markets(draw, max_workers=9, max_types=6):
    """Round reports and small whole weights: most have ties, and many have prices that can slide."""
    n, k = draw(st.integers(1, max_workers)), draw(st.integers(1, max_types))
    levels = draw(st.sampled_from([(25, 50, 75, 100), (1, 2), (1, 2, 4), range(1, 101)]))
    weight_top, arrival_top = draw(st.integers(1, 4)), draw(st.integers(1, 4))
    rng = np.random.default_rng(draw(seeds))
    weights, arrivals = rng.integers(1, [[weight_top + 1], [arrival_top + 1]], (2, k))
    return Market(rng.choice(levels, (n, k)), weights / draw(st.sampled_from([1, 10])), arrivals)


def awkward_market(seed):
    """Extreme scales, near ties of every size, and types that never arrive."""
    rng = np.random.default_rng(seed)
    shape = _, k = rng.integers(1, rng.choice([5, 15, 60]), 2)
    tied = rng.integers(1, 5, shape)
    values = [
        tied,
        10 ** rng.uniform(-9, 9, shape),
        10 ** rng.uniform(-99, 99, shape),
        10.0 ** (9 * rng.integers(-1, 2, shape)),
        tied * (1 + 10 ** rng.uniform(-14, -6) * rng.normal(size=shape)),
        rng.uniform(1, 100, k) * (1 + 10 ** rng.uniform(-14, -3) * rng.normal(size=shape)),
        (tied * rng.uniform(0.1, 9, (shape[0], 1))).astype(np.float32),
    ]
    amounts = [
        np.ones(k),
        rng.uniform(0.1, 3, k),
        10 ** rng.uniform(-9, 9, k),
        rng.integers(1, 4, k) * (1 + 10 ** rng.uniform(-15, -6) * rng.normal(size=k)),
    ]
    weights, arrivals = rng.choice(amounts, 2)
    arrivals[1:] *= rng.random(k - 1) > rng.choice([0, 0, 0.3])
    return Market(values[rng.integers(len(values))], weights, arrivals)


def disguise(market, seed):
    """The same market in another order and in other units, and the orders of its workers and types."""
    rng = np.random.default_rng(seed)
    workers, types = rng.permutation(market.n_workers), rng.permutation(market.n_types)
    values = market.values[workers][:, types] * 10 ** rng.uniform(-6, 6, (market.n_workers, 1))
    return Market(values, market.weights[types] * 0.37, market.arrivals[types] * 113), workers, types


def draw_tasks(market, count, seed=0):
    chances = market.arrivals / market.arrivals.sum()
    return np.random.default_rng(seed).choice(market.n_types, count, p=chances)


def bound_for(mechanism, bound=2.0):
    return bound if mechanism in BOUNDED_MECHANISMS else None
