"""Among the optimal flows, the one of maximum entropy.

An optimal flow may use any tight edge: a column that is best for its row at the equilibrium prices. The flow of
maximum entropy splits each row over its tight columns in proportion to one `pull` a column. Rows with the same
tight columns are merged, and the pulls are found by rescaling (Sinkhorn), or by Newton's method when that is slow.
"""

import numpy as np
from numpy.typing import NDArray

from dpm_engine.equilibrium.compiled import compiled, inlined
from dpm_engine.market import Floats, Indices

Columns = NDArray[np.uint16]  # columns are the market's shorter side

TIE = 1e-10  # values for money whose logarithms differ by less than this are equal
_PRECISION = 1e-14
_MAX_STEPS = 300


@compiled
def spread_ties(gains: Floats, prices: Floats, flows: Floats) -> None:
    """Replace each flow with the maximum-entropy flow on the tight edges that has the same totals."""
    markets, rows, columns = gains.shape
    # Class c of tied rows has the tight columns edges[starts[c]:starts[c + 1]].
    class_of, starts = np.empty(rows, np.intp), np.empty(rows + 1, np.intp)
    edges = np.empty(rows * columns, np.uint16)
    table = np.empty(2 * rows + 1, np.intp)
    supply, demand, pull = np.empty(rows), np.empty(columns), np.empty(columns)

    for market in range(markets):
        flow = flows[market]
        classes = _merge_rows(gains[market], prices[market], class_of, starts, edges, table)
        for each in range(classes):
            supply[each] = 0.0
        for x in range(columns):
            demand[x] = 0.0
        for row in range(rows):
            each = class_of[row]
            if each >= 0:
                for edge in range(starts[each], starts[each + 1]):
                    supply[each] += flow[row, edges[edge]]
                    demand[edges[edge]] += flow[row, edges[edge]]

        _find_pulls(classes, starts, edges, supply, demand, pull)

        for row in range(rows):
            each = class_of[row]
            if each >= 0:
                held = pulled = 0.0
                for edge in range(starts[each], starts[each + 1]):
                    held += flow[row, edges[edge]]
                    pulled += pull[edges[edge]]
                for edge in range(starts[each], starts[each + 1]):
                    flow[row, edges[edge]] = held * (pull[edges[edge]] / pulled)


@inlined
def _merge_rows(
    gains: Floats, prices: Floats, class_of: Indices, starts: Indices, edges: Columns, table: Indices
) -> int:
    """Put rows with the same tight columns in one class, by a hash table. A row with no tie gets -1."""
    rows, columns = gains.shape
    for slot in range(len(table)):
        table[slot] = -1
    classes = starts[0] = 0
    for row in range(rows):
        best = -np.inf
        for x in range(columns):
            best = max(best, gains[row, x] - prices[x])
        first = end = starts[classes]
        for x in range(columns):
            edges[end] = x
            end += gains[row, x] - prices[x] >= best - TIE
        class_of[row] = -1
        if end - first == 1:
            continue
        key = 0
        for edge in range(first, end):
            key = (key + edges[edge] + 1) * 1_000_003 & 0xFFFFFFFFFF
        slot = key % len(table)
        while table[slot] >= 0:
            other = starts[table[slot]]
            same = starts[table[slot] + 1] - other == end - first
            for offset in range(end - first):
                same = same and edges[other + offset] == edges[first + offset]
            if same:
                break
            slot = (slot + 1) % len(table)
        if table[slot] < 0:
            table[slot] = classes
            classes += 1
            starts[classes] = end
        class_of[row] = table[slot]
    return classes


@inlined
def _find_pulls(
    classes: int, starts: Indices, edges: Columns, supply: Floats, demand: Floats, pull: Floats
) -> None:
    columns = len(demand)
    received, step, anchors = np.empty(columns), np.empty(columns), np.empty(columns)
    links = np.empty((columns, columns))
    for x in range(columns):
        pull[x] = demand[x]
    previous_error, newton = np.inf, False
    for steps in range(_MAX_STEPS):
        for x in range(columns):
            received[x] = 0.0
            for y in range(columns if newton else 0):
                links[x, y] = 0.0
        for each in range(classes):
            first, end = starts[each], starts[each + 1]
            pulled = 0.0
            for edge in range(first, end):
                pulled += pull[edges[edge]]
            per_pull = supply[each] / pulled
            for edge in range(first, end):
                received[edges[edge]] += per_pull * pull[edges[edge]]
            for edge in range(first, end if newton else first):
                x = edges[edge]
                amount = per_pull * (pull[x] / pulled)
                for other in range(edge + 1, end):
                    links[x, edges[other]] += amount * pull[edges[other]]

        error = 0.0
        for x in range(columns):
            if demand[x] > 0:
                error = max(error, abs(received[x] / demand[x] - 1))
        if error <= _PRECISION or previous_error <= error <= 100 * _PRECISION:
            return
        if newton:
            for x in range(columns):
                step[x] = demand[x] - received[x]
                anchors[x] = 1e-3 * abs(step[x]) + 1e-15 * demand[x] + 1e-300
            solve_laplacian(links, anchors, step)
            # Over so short a step the curvature changes too little for Newton's method to overshoot.
            longest = 1.0
            for x in range(columns):
                longest = max(longest, abs(step[x]))
            for x in range(columns):
                pull[x] *= np.exp(step[x] / longest)
        else:
            for x in range(columns):
                if demand[x] > 0:
                    pull[x] *= demand[x] / received[x]
            newton = previous_error / 4 < error < 0.5 or steps > 10
        previous_error = error


@compiled
def solve_laplacian(links: Floats, anchors: Floats, vector: Floats) -> None:
    """Solve (Laplacian of `links` + diagonal of `anchors`) · answer = `vector`, in place.

    Only `links[x, y]` with x < y is read. The elimination never subtracts, so it stays accurate when the links
    differ by many orders of magnitude.
    """
    size = len(vector)
    for x in range(size):
        pivot = anchors[x]
        for y in range(x + 1, size):
            pivot += links[x, y]
        links[x, x] = pivot
        for y in range(x + 1, size):
            factor = links[x, y] / pivot
            if factor > 0:
                anchors[y] += factor * anchors[x]
                vector[y] += factor * vector[x]
                for z in range(np.uintp(y + 1), np.uintp(size)):  # unsigned, so that the loop is vectorised
                    links[y, z] += factor * links[x, z]
    for x in range(size - 1, -1, -1):
        for y in range(x + 1, size):
            vector[x] += links[x, y] * vector[y]
        vector[x] /= links[x, x]
