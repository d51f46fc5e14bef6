"""What a solve returns."""

from dataclasses import dataclass

from dpm_engine.market import Floats, read_only


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """Read-only arrays. From `solve_batch`, each has one more axis in front, for the market."""

    shares: Floats  # workers × types: the chance that a task of the type goes to the worker
    prices: Floats  # of one task of each type
    budgets: Floats  # what each worker's expected bundle costs; their mean is 1

    def __post_init__(self) -> None:
        for array in (self.shares, self.prices, self.budgets):
            read_only(array)
