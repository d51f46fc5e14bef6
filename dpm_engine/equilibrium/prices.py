"""One set of prices among the many that may support an optimal flow.

When the workers fall into groups that share no task type, each group's prices can slide within a range. We take
the middle: the mean, over every column, of the prices that make it as dear and as cheap as it can be. That point
ignores the order and scale of the input. It is also strictly inside the range, so a row is indifferent between
two columns only if some optimal flow uses both.

Qualifications can leave the range without an end. It is then cut off near the most even prices that it holds.
"""

import numpy as np

from dpm_engine.equilibrium.compiled import compiled, inlined
from dpm_engine.market import Floats, Indices

_NO_ROOM = 1e-12
_MOST_ROOM = 1.0  # on the log scale, where the range is cut off


@compiled
def centre_prices(gains: Floats, flow: Floats, prices: Floats, endless: bool) -> None:
    """Move `prices` to the middle of their range. It may be `endless` if some gains are minus infinity."""
    markets, rows, columns = gains.shape
    room = np.empty((columns, columns))  # how far the price of x may rise against that of y
    second_legs, order = np.empty(columns), np.empty(columns, np.intp)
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
        if _all_pinned(room, order):
            continue
        for via in range(columns):  # Floyd–Warshall
            for y in range(columns):
                second_legs[y] = room[via, y]
            for x in range(columns):
                first_leg = room[x, via]
                for y in range(columns):
                    room[x, y] = min(room[x, y], first_leg + second_legs[y])
        if endless:
            _cut_off(room, prices[market], second_legs)
        for x in range(columns):
            shift = 0.0
            for y in range(columns):
                shift += room[x, y] - room[y, x]
            prices[market, x] += shift / (2 * columns)


@inlined
def _cut_off(room: Floats, prices: Floats, shifts: Floats) -> None:
    """Move to the highest prices that are at most zero, and limit the room around them."""
    columns = len(prices)
    for x in range(columns):
        shifts[x] = np.inf
        for y in range(columns):
            shifts[x] = min(shifts[x], room[x, y] - prices[y])
    for x in range(columns):
        prices[x] += shifts[x]
        for y in range(columns):
            room[x, y] = min(room[x, y] - shifts[x] + shifts[y], _MOST_ROOM)


@inlined
def _all_pinned(room: Floats, order: Indices) -> bool:
    """Whether steps with no room lead from the first column to every other, and back. Then no price can slide."""
    columns = len(order)
    for back in range(2):
        for x in range(columns):
            order[x] = x
        done, found = 0, 1  # order[:found] are the columns reached
        while done < found:
            x = order[done]
            done += 1
            for place in range(found, columns):
                y = order[place]
                if (room[y, x] if back else room[x, y]) <= _NO_ROOM:
                    order[place], order[found] = order[found], y
                    found += 1
        if found < columns:
            return False
    return True
