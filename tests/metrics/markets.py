"""Small markets with many ties, for the property tests."""

import numpy as np
from hypothesis import strategies as st

from dpm_engine import Market


def table(cells, rows, columns):
    row = st.lists(cells, min_size=columns, max_size=columns)
    return st.lists(row, min_size=rows, max_size=rows).map(np.array)


@st.composite
def markets(draw, most_workers=5, most_types=4):
    n, k = draw(st.integers(1, most_workers)), draw(st.integers(1, most_types))
    values = draw(table(st.sampled_from([25, 50, 75, 100]) | st.integers(1, 100), n, k))
    weights, arrivals = draw(table(st.integers(1, 4), 1, k))[0], draw(table(st.integers(0, 4), 1, k))[0]
    return Market(values, weights, arrivals if arrivals.any() else None)


@st.composite
def allocations(draw, most_workers=5, most_types=4, most_tasks=2):
    market = draw(markets(most_workers, most_types))
    return market, draw(table(st.integers(0, most_tasks), market.n_workers, market.n_types))
