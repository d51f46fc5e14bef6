"""What a bound on loads costs. Prints the table in docs/methods/theory.md:  python -m benchmarks.balance"""

import numpy as np

from benchmarks.harness import print_table
from dpm_engine import Market, allocate
from dpm_engine.mechanisms.registry import BOUNDED_MECHANISMS
from dpm_engine.metrics.balance import imbalance, imbalance_bound

MARKETS, TYPES, TASKS, BOUND = 250, 4, 1150, 3
COMPARED = ("rotation", "dpm", "bdpm", "guided")


def compare_at_bound(
    n_workers: int, unequal_weights: bool = False
) -> tuple[dict[str, float], dict[str, float]]:
    """By mechanism: the part of DPM's gain in total value over Rotation that it keeps, and its imbalance."""
    rng = np.random.default_rng(n_workers)
    value, uneven = dict.fromkeys(COMPARED, 0.0), dict.fromkeys(COMPARED, 0.0)
    for seed in range(MARKETS):
        weights = rng.uniform(0.5, 1.5, TYPES) if unequal_weights else np.ones(TYPES)
        market = Market(rng.uniform(1, 100, (n_workers, TYPES)), weights / weights.mean())
        tasks = rng.integers(TYPES, size=TASKS)
        for name in COMPARED:
            workers = allocate(market, tasks, name, BOUND if name in BOUNDED_MECHANISMS else None, seed)
            value[name] += market.values[workers, tasks].sum()
            uneven[name] += imbalance(np.bincount(workers, market.weights[tasks], n_workers)) / MARKETS
    gain = {name: total - value["rotation"] for name, total in value.items()}
    return {name: gain[name] / gain["dpm"] for name in COMPARED}, uneven


def main() -> None:
    rows = []
    for unequal_weights in (False, True):
        for n_workers in (3, 12, 30):
            kept, uneven = compare_at_bound(n_workers, unequal_weights)
            rows.append(
                ["unequal" if unequal_weights else "equal", n_workers]
                + [f"{kept[name]:.1%}" for name in COMPARED[2:]]
                + [f"{uneven[name]:.1f}" for name in COMPARED]
                + ["" if unequal_weights else f"{imbalance_bound(1, TASKS, n_workers):.1f}"]
            )
    header = [f"Kept by `{name}`" for name in COMPARED[2:]] + [f"Imbalance, `{name}`" for name in COMPARED]
    print_table(["Weights", "Workers", *header, "The paper's bound for `dpm`"], rows)


if __name__ == "__main__":
    main()
