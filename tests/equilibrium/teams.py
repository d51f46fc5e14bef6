"""Random teams with capacities and qualifications, and the slow way to find their tiers."""

from fractions import Fraction
from itertools import combinations

import numpy as np

from dpm_engine import Market


def random_team(seed, max_workers=9, max_types=6):
    """Half of the teams have round numbers, so that values, and the loads of tiers, often tie."""
    rng = np.random.default_rng(seed)
    n, k = rng.integers(1, max_workers + 1), rng.integers(1, max_types + 1)
    if seed % 2:
        values, capacities = rng.integers(1, 4, (n, k)), rng.choice([0.5, 1, 1], n)
        weights, arrivals = rng.integers(1, 3, k), rng.choice([0, 1, 1, 1, 2], k)
        arrivals[0] = 1
    else:
        values, capacities = rng.uniform(1, 100, (n, k)), rng.uniform(0.2, 2, n)
        weights, arrivals = rng.uniform(0.3, 3, (2, k))
    qualified = rng.random((n, k)) >= rng.choice([0, 0.25, 0.5, 0.7])
    return Market(values, weights, arrivals, capacities=capacities, qualified=qualified)


def tiers_by_trying(market):
    """Each tier's workers, types and load per capacity, from trying every set of types in exact arithmetic."""
    able = [set(np.flatnonzero(column).tolist()) for column in market.qualified.T]
    work = [Fraction(each) for each in (market.weights * market.arrivals).tolist()]
    types, taken, found = [x for x in range(market.n_types) if able[x]], set(), []
    while types:
        options = []
        for size in range(1, len(types) + 1):
            for chosen in combinations(types, size):
                workers = sorted(set().union(*(able[x] for x in chosen)) - taken)
                capacity = sum(map(Fraction, market.capacities[workers].tolist()))
                options.append((sum(work[x] for x in chosen) / capacity, size, workers, list(chosen)))
        load, _, workers, chosen = max(options)
        found.append((workers, chosen, float(load)))
        types, taken = [x for x in types if x not in chosen], taken | set(workers)
    return found
