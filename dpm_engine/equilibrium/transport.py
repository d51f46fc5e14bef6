"""An exact solver for transport problems with many rows and few columns.

Each row sends its supply to the columns, and each column must get its demand, for the largest total gain.
Every row starts at its best column under some guessed prices. Then, in rounds, a search finds shortest paths from
the overfull columns to the underfull ones, prices move so that those paths cost nothing, and surplus moves along
them. Every row stays at a best column throughout.

A step from column x to column y moves the row that loses least by it. Those losses do not depend on prices,
so they are kept in a tournament tree over blocks of rows, and a search never looks at the rows themselves.

All the arithmetic is exact: amounts are whole numbers below 2**53, and gains are multiples of 2**-42. Among equally
short paths the one of fewest steps is taken, as in Edmonds and Karp's method. Any other choice, even one caused by
rounding, can send a large surplus through a tiny flow, a crumb at a time.
"""

import numpy as np

from dpm_engine.equilibrium.compiled import compiled, inlined
from dpm_engine.market import Floats, Indices

TOTAL = 2**52
_GRID = 1536.0  # floats near this are 2**-42 apart
_SAMPLE = 8  # prices are guessed from one row in this many
_STEPS_A_NODE = 4  # beyond this many steps for each row and column, a better guess pays


def transport(gains: Floats, supply: Floats, demand: Floats) -> tuple[Floats, Floats]:
    """Optimal flows (markets × rows × columns) and the columns' duals (markets × columns).

    `gains` lie within ±256, and are rounded in place.
    """
    gains += _GRID
    gains -= _GRID
    prices, flow = _guess_prices(gains, supply, demand), np.zeros(gains.shape)
    patience = float(1000 + _STEPS_A_NODE * sum(gains.shape[1:]))
    if not _route(gains, supply, demand, prices, flow, patience):
        prices, flow = _refine_prices(gains, supply, demand), np.zeros(gains.shape)
        _route(gains, supply, demand, prices, flow, np.inf)
    return flow, prices


def apportion(amounts: Floats, total: int) -> Floats:
    """Whole numbers in proportion to each row of `amounts`, adding up to exactly `total`."""
    whole = np.rint(amounts * (total / amounts.sum(axis=1, keepdims=True)))
    whole[np.arange(len(whole)), whole.argmax(axis=1)] += total - whole.sum(axis=1)
    return whole


def rounding_error(rows: int) -> float:
    """Bound the flow, out of TOTAL, that comes only from rounding unequal supplies to whole numbers."""
    return 1024.0 + 2 * rows


def _guess_prices(gains: Floats, supply: Floats, demand: Floats) -> Floats:
    """The guess changes only the time that a solve takes."""
    _, rows, columns = gains.shape
    if rows < 4 * _SAMPLE * max(columns, 8):
        return _against_best(gains).max(axis=1)
    sample = np.sort(np.random.default_rng(0).integers(rows, size=rows // _SAMPLE))
    sampled_supply = apportion(supply.take(sample, axis=1), TOTAL)
    return transport(gains.take(sample, axis=1), sampled_supply, apportion(demand, TOTAL))[1]


def _refine_prices(gains: Floats, supply: Floats, demand: Floats) -> Floats:
    """A slower and better guess, from solving with the gains rounded ever less coarsely.

    Where rows and columns both lie along a scale, as with skill and difficulty, a shortest path visits every column
    between its ends. Coarse gains tie neighbours together, so that paths take long strides.
    """
    shortfall = _against_best(gains)
    base = shortfall.max(axis=1)
    shortfall -= base[:, None]
    prices, typical = np.zeros(base.shape), -np.median(shortfall[shortfall < 0]) if shortfall.any() else 1
    for level in range(4):
        unit = 2.0 ** max(np.floor(np.log2(typical)) - 4 * level, -42)
        _route(np.rint(shortfall / unit) * unit, supply, demand, prices, np.zeros(gains.shape), np.inf)
        prices -= prices.max(axis=1, keepdims=True)
    return base + prices


def _against_best(gains: Floats) -> Floats:
    return gains - gains.max(axis=2, keepdims=True)


@compiled
def _route(
    all_gains: Floats, supplies: Floats, demands: Floats, all_prices: Floats, flows: Floats, patience: float
) -> bool:
    """Fill `flows` and correct the prices. Gives up, returning False, if a market takes over `patience` steps."""
    markets, rows, columns = all_gains.shape
    block = 32 + 2 * columns
    leaves = (rows + block - 1) // block
    # losses[x, node, y]: the least that a row at x, among the rows under the node, loses by moving to y.
    losses = np.empty((columns, 2 * leaves, columns))
    surplus, distance, waiting = np.empty(columns), np.empty(columns), np.empty(columns)
    parent, mover, queue = np.empty(columns, np.intp), np.empty(columns, np.intp), np.empty(columns, np.intp)

    for market in range(markets):
        gains, prices, flow = all_gains[market], all_prices[market], flows[market]
        _start(gains, supplies[market], demands[market], prices, flow, surplus)
        for x in range(columns):
            for leaf in range(leaves):
                _scan_block(losses, gains, flow, x, leaf, block)
            for node in range(leaves - 1, 0, -1):
                _play_match(losses, x, node)

        steps, found = 0, 1
        while found:
            if steps > patience:
                return False
            found = _search(losses, prices, surplus, distance, waiting, parent, queue)
            for place in range(found):
                target = queue[place]
                if surplus[target] < 0 and _is_open(losses, prices, surplus, parent, target):
                    steps += _push(losses, gains, flow, surplus, parent, mover, target, block)
    return True


@inlined
def _start(
    gains: Floats, supply: Floats, demand: Floats, prices: Floats, flow: Floats, surplus: Floats
) -> None:
    """Send each row to its best column, and among equals to the emptiest."""
    rows, columns = gains.shape
    for x in range(columns):
        surplus[x] = -demand[x]
    for row in range(rows):
        best = -np.inf
        for x in range(columns):
            best = max(best, gains[row, x] - prices[x])
        choice = -1
        for x in range(columns):
            if gains[row, x] - prices[x] == best and (
                choice < 0 or surplus[x] * demand[choice] < surplus[choice] * demand[x]
            ):
                choice = x
        flow[row, choice] = supply[row]
        surplus[choice] += supply[row]


@inlined
def _search(
    losses: Floats,
    prices: Floats,
    surplus: Floats,
    distance: Floats,
    waiting: Floats,
    parent: Indices,
    queue: Indices,
) -> int:
    """Dijkstra's search from all overfull columns to all underfull ones. Moves prices so that its paths are free.

    Returns how many columns it reached. They are in `queue`, nearest first.
    """
    columns = len(prices)
    head = tail = wanted = 0
    for y in range(columns):
        distance[y], waiting[y], parent[y] = np.inf, 0.0, -1  # waiting is infinite once in the queue
        if surplus[y] > 0:
            queue[tail], distance[y], waiting[y] = y, 0.0, np.inf
            tail += 1
        wanted += surplus[y] < 0
    reached = 0.0
    while wanted:
        x = queue[head]
        head += 1
        price, least_bits = prices[x], np.int64(2**63 - 1)
        for y in range(columns):
            through = reached + (losses[x, 1, y] + prices[y] - price)
            parent[y] = x if through < distance[y] else parent[y]
            distance[y] = min(through, distance[y])
            # Distances sort as their bits do, and only a minimum of integers compiles to vector instructions.
            least_bits = min(least_bits, np.float64(distance[y] + waiting[y]).view(np.int64))
        nearest = np.int64(least_bits).view(np.float64)
        if head == tail or nearest == reached:
            reached = nearest
            for y in range(columns):
                if distance[y] + waiting[y] == reached:
                    queue[tail], waiting[y] = y, np.inf
                    tail += 1
                    wanted -= surplus[y] < 0
    for y in range(columns):
        prices[y] -= min(distance[y], reached)
    return tail


@inlined
def _is_open(losses: Floats, prices: Floats, surplus: Floats, parent: Indices, y: int) -> bool:
    """Whether the path to `y` can still be used. An earlier one may have taken its surplus, or one of its rows."""
    while parent[y] >= 0 and losses[parent[y], 1, y] + prices[y] == prices[parent[y]]:
        y = parent[y]
    return parent[y] < 0 and surplus[y] > 0


@inlined
def _push(
    losses: Floats,
    gains: Floats,
    flow: Floats,
    surplus: Floats,
    parent: Indices,
    mover: Indices,
    target: int,
    block: int,
) -> int:
    """Move as much as possible along the path to `target`. Returns the path's length."""
    source, amount, length = target, -surplus[target], 0
    while parent[source] >= 0:
        y, source = source, parent[source]
        mover[y] = _cheapest_row(losses, gains, flow, source, y, block)
        amount = min(amount, flow[mover[y], source])
        length += 1
    amount = min(amount, surplus[source])
    surplus[source] -= amount
    surplus[target] += amount
    y = target
    while y != source:
        _add_flow(losses, gains, flow, mover[y], y, amount, block)
        _add_flow(losses, gains, flow, mover[y], parent[y], -amount, block)
        y = parent[y]
    return length


@inlined
def _cheapest_row(losses: Floats, gains: Floats, flow: Floats, x: int, y: int, block: int) -> int:
    leaves = losses.shape[1] // 2
    loss, node = losses[x, 1, y], 1
    while node < leaves:
        node = 2 * node + (losses[x, 2 * node, y] != loss)
    row = (node - leaves) * block
    while flow[row, x] == 0 or gains[row, x] - gains[row, y] != loss:
        row += 1
    return row


@inlined
def _add_flow(
    losses: Floats, gains: Floats, flow: Floats, row: int, x: int, amount: float, block: int
) -> None:
    before = flow[row, x]
    flow[row, x] += amount
    if before == 0 or flow[row, x] == 0:
        _scan_block(losses, gains, flow, x, row // block, block)
        node = (losses.shape[1] // 2 + row // block) // 2
        while node:
            _play_match(losses, x, node)
            node //= 2


@inlined
def _scan_block(losses: Floats, gains: Floats, flow: Floats, x: int, leaf: int, block: int) -> None:
    rows, columns = gains.shape
    node = losses.shape[1] // 2 + leaf
    for y in range(columns):
        losses[x, node, y] = np.inf
    for row in range(leaf * block, min(leaf * block + block, rows)):
        if flow[row, x] > 0:
            for y in range(columns):
                losses[x, node, y] = min(losses[x, node, y], gains[row, x] - gains[row, y])


@inlined
def _play_match(losses: Floats, x: int, node: int) -> None:
    for y in range(losses.shape[2]):
        losses[x, node, y] = min(losses[x, 2 * node, y], losses[x, 2 * node + 1, y])
