"""One set of prices among the many that may support an optimal flow.

When the workers fall into groups that share no task type, each group's prices can slide within a range. We take
the middle: the mean, over every column, of the prices that make it as dear and as cheap as it can be. That point
ignores the order and scale of the input. It is also strictly inside the range, so a row is indifferent between
two columns only if some optimal flow uses both.
"""

import numpy as np

from dpm_engine.equilibrium.compiled import compiled
from dpm_engine.market import Floats


@compiled
def centre_prices(gains: Floats, flow: Floats, prices: Floats) -> None:
    """Move `prices` to the middle of their range."""
    markets, rows, columns = gains.shape
    room = np.empty((columns, columns))  # how far the price of x may rise against that of y
    for market in range(markets):
        for x in range(columns):
            for y in range(columns):
                room[x, y] = np.inf
        for row in range(rows):
            for x in range(columns):
                if flow[market, row, x] > 0:
                    held = gains[market, row, x] - prices[market, x]
                    for y in range(columns):
                        loss = held - (gains[market, row, y] - prices[market, y])
                        room[x, y] = min(room[x, y], max(loss, 0.0))
        for via in range(columns):  # Floyd–Warshall
            for x in range(columns):
                if x != via:
                    first_leg = room[x, via]
                    for y in range(columns):
                        room[x, y] = min(room[x, y], first_leg + room[via, y])
        for x in range(columns):
            shift = 0.0
            for y in range(columns):
                shift += room[x, y] - room[y, x]
            prices[market, x] += shift / (2 * columns)
