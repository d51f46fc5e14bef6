"""Real teams: loads and value through absences, and the solver beside OR-Tools.

python -m benchmarks.teams [days|speed]
"""

import sys
from itertools import product

import numpy as np

from benchmarks.harness import duration, print_table, timed
from dpm_engine import Market, solve
from dpm_engine.equilibrium import tiers
from dpm_engine.market import Floats, Mask
from dpm_engine.mechanisms import resume, start

RULES = {"rotation": None, "dpm": None, "bdpm": 3}
TEAMS, DAYS, TASKS = 40, 60, 60


def draw_qualified(rng: np.random.Generator, n: int, k: int, unqualified: float) -> Mask:
    """Each worker also gets one sure type."""
    qualified = rng.random((n, k)) >= unqualified
    qualified[np.arange(n), rng.integers(k, size=n)] = True
    return qualified


def run_team(seed: int, unqualified: float) -> list[tuple[float, float]]:
    """Each rule's highest excess after any task, and its total value. A desk is resumed each morning."""
    rng = np.random.default_rng(seed)
    values, weights = rng.uniform(1, 100, (12, 4)), rng.uniform(0.5, 1.5, 4)
    capacities, qualified = np.repeat([0.5, 1], [4, 8]), draw_qualified(rng, 12, 4, unqualified)
    market = Market(values, weights / weights.mean(), capacities=capacities, qualified=qualified)
    schedule = [(rng.integers(4, size=TASKS), np.flatnonzero(rng.random(12) < 0.1)) for _ in range(DAYS)]
    found = []
    for rule, bound in RULES.items():
        state, highest, value = start(market, rule, bound, seed).state(), 0.0, 0.0
        for tasks, away in schedule:
            desk = resume(market, state)
            for task in tasks:
                if (worker := desk.assign(task, away)) is not None:
                    highest, value = max(highest, desk.excess[worker]), value + values[worker, task]
            state = desk.state()
        found.append((highest, value))
    return found


def days() -> None:
    rows = []
    for unqualified in (0, 0.25):
        highest, value = np.array([run_team(seed, unqualified) for seed in range(TEAMS)]).T
        gains = value[1:] / value[0] - 1
        errors = gains.std(axis=1, ddof=1) / TEAMS**0.5
        shown = (f"{gain:+.0%} ({error:.1%})" for gain, error in zip(gains.mean(axis=1), errors, strict=True))
        rows.append([f"{unqualified:.0%}", *(f"{each:.1f}" for each in np.median(highest, axis=1)), *shown])
    header = [*(f"Highest excess, {rule}" for rule in RULES), "Value over Rotation, dpm", "bdpm"]
    print_table(["Unqualified", *header], rows)


def speed(n: int = 10_000, k: int = 20) -> None:
    rng = np.random.default_rng(0)
    tables = {
        "uniform": rng.uniform(1, 100, (n, k)),
        "four levels": 25.0 * rng.integers(1, 5, (n, k)),
        "nearly alike": rng.uniform(1, 100, k) * rng.uniform(1, 1.001, (n, k)),
        "one scale": np.exp(np.outer(rng.random(n), np.linspace(0, 4, k))),
    }
    masks = {
        "all": np.ones((n, k), bool),
        "75% of pairs": draw_qualified(rng, n, k, 0.25),
        "15% of pairs": draw_qualified(rng, n, k, 0.9),
        "up to a grade": np.arange(k) <= rng.integers(k + 10, size=(n, 1)),
        "3 scarce types": draw_qualified(rng, n, k, 0.25)
        & (rng.random((n, k)) < np.repeat([0.02, 1], [3, k - 3])),
        "4 departments": np.arange(k) % 4 == rng.integers(4, size=(n, 1)),
    }
    capacities, arrivals = rng.choice([5, 8, 10], n), rng.integers(5, 16, k)
    rows = [
        [kind, qualified, *race(tables[kind], arrivals * 1.0, capacities * 1.0, masks[qualified])]
        for kind, qualified in product(tables, masks)
    ]
    print_table(["Values", "Qualified for", "Tiers", "Ours", "OR-Tools", "Ratio"], rows)


def race(values: Floats, arrivals: Floats, capacities: Floats, qualified: Mask) -> list[object]:
    """Time both solvers, best of three. OR-Tools is given the tiers, and gets one problem for each."""
    from benchmarks.peers import or_tools_flow

    def build() -> Market:
        return Market(values, arrivals=arrivals, capacities=capacities, qualified=qualified)

    def theirs() -> Floats:
        shares = np.zeros(values.shape)
        for tier in found:
            pairs, sizes, work = (
                np.ix_(tier.workers, tier.types),
                capacities[tier.workers],
                arrivals[tier.types],
            )
            loads, work = (sizes * work.sum()).astype(int), (work * sizes.sum()).astype(int)
            shares[pairs] = or_tools_flow(market.values[pairs], loads, work) / work
        return shares

    market = build()
    found = tiers(market)
    runs = [[timed(call) for _ in range(3)] for call in (lambda: solve(build()).shares, theirs)]
    ours, peer = (min(seconds for seconds, _ in each) for each in runs)
    gap = ((runs[0][0][1] - runs[1][0][1]) * np.log(values)).sum(axis=0) @ arrivals / arrivals.sum()
    if abs(gap) > 1e-7:
        sys.exit(f"The objectives differ by {gap:.1e}.")
    return [len(found), duration(ours), duration(peer), f"{peer / ours:.1f}"]


if __name__ == "__main__":
    for name in sys.argv[1:] or ("days", "speed"):
        {"days": days, "speed": speed}[name]()
