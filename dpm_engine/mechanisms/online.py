"""What every mechanism shares: the loads, the seeded draws, and saving.

Stored studies are audited by replay, so a seed must give the same allocation for ever. All chance therefore comes
from the raw bits of PCG64, which NumPy promises not to change: one number per worker for the order that breaks
ties, then one number per task for the mechanisms that draw.
"""

from abc import ABC, abstractmethod
from functools import cached_property
from hashlib import sha256
from typing import Any, ClassVar, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.equilibrium import Equilibrium, solve, solve_equal_budgets
from dpm_engine.equilibrium.verification import require_equilibrium
from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Indices, Market, as_indices

STATE_FORMAT = 1
_CHUNK = 1 << 15  # tasks handled at a time, so that their working arrays stay in the processor's cache

# What a mechanism keeps within a known limit.
Promise = Literal[
    "gap_in_tasks",  # the largest count of tasks minus the smallest: at most 1
    "gap",  # the largest load minus the smallest: at most the largest weight
    "overload",  # the largest load minus the mean: at most the bound
    "imbalance",  # the mean distance of a load from the mean: in expectation, at most the paper's bound
]


class TextKeys(NamedTuple):
    """Where the participants' text names a rule, states it, and explains its result."""

    title: str
    rule: str
    why: str


class Mechanism(ABC):
    """A mechanism at work on one market. Get one from `start` or `resume`.

    The class attributes are the mechanism's traits. The study file, the commands, the report and the figures
    read them through `traits(name)`, and keep no lists of their own.
    """

    name: ClassVar[str]  # in files and options
    label: ClassVar[str]  # in reports and figures
    summary: ClassVar[str]  # the rule, for a manager
    colour: ClassVar[str] = "#555555"
    marker: ClassVar[str] = "o"  # Matplotlib's code
    promise: ClassVar[Promise | None] = None  # what the report checks
    uses_values: ClassVar[bool] = True
    takes_bound: ClassVar[bool] = False  # an option that it does not take is refused
    bound_optional: ClassVar[bool] = False  # it also runs without one
    takes_cap: ClassVar[bool] = False
    equal_budgets: ClassVar[bool] = False  # which equilibrium it follows, if it uses values
    can_be_arm: ClassVar[bool] = True  # of a study
    texts: ClassVar[tuple[str, str, str] | None] = None  # an arm's own title, rule and explanation
    placebo: ClassVar[bool] = False  # a control for experiments
    on_request: ClassVar[bool] = False  # `compare` runs it only when it is named

    def __init__(
        self,
        market: Market,
        bound: float | None,
        seed: int,
        cap: float | None,
        equilibrium: Equilibrium | None,
    ) -> None:
        self.market, self.bound, self.seed, self.cap = market, bound, seed, cap
        self.assigned = 0  # tasks so far
        self.redirections = 0  # tasks that did not go to the worker drawn for them
        self._given_equilibrium = equilibrium
        self._loads = np.zeros(market.n_workers)
        self._total_load = 0.0
        self._bits = np.random.PCG64(seed)
        self._order = np.argsort(self._bits.random_raw(market.n_workers), kind="stable")
        self._prepare()

    @classmethod
    def text_keys(cls) -> TextKeys:
        return TextKeys(f"rule_{cls.name}_title", f"rule_{cls.name}", f"why_{cls.name}")

    @classmethod
    def solve(cls, market: Market) -> Equilibrium:
        """The equilibrium that the mechanism follows."""
        return (solve_equal_budgets if cls.equal_budgets else solve)(market)

    @classmethod
    def expected_shares(cls, market: Market, equilibrium: Equilibrium | None) -> Floats | None:
        """Workers × types: the chance of getting a task, with no bound. None if there is no formula."""
        return None if cls.uses_values else equal_shares(market)

    @classmethod
    def redirects(cls, bound: float | None) -> bool:
        """Whether, with this bound, a task may go to another than the worker drawn for it."""
        return cls.takes_cap or (cls.bound_optional and bound is not None)

    @property
    def report_rows(self) -> Indices:
        """For each worker, the row of the market's values that the rule takes as theirs."""
        return np.arange(self.market.n_workers)

    @property
    def loads(self) -> Floats:
        """The weight given to each worker so far."""
        return self._loads.copy()

    def assign(self, task: int) -> int:
        """Name the worker who gets an arriving task of this type."""
        return int(self.assign_all([task])[0])

    def assign_all(self, tasks: ArrayLike) -> Indices:
        """Assign each task in turn. If any task is refused, none is assigned."""
        types = as_indices(tasks, "tasks", self.market.n_types)
        workers = np.empty(len(types), np.intp)
        for first in range(0, len(types), _CHUNK):
            chunk = types[first : first + _CHUNK]
            self._assign(chunk, workers[first : first + _CHUNK])
            self.assigned += len(chunk)
        return workers

    def state(self) -> dict[str, Any]:
        """Save plain JSON data, from which `resume` continues with identical results."""
        return {
            "format": STATE_FORMAT,
            "market": self._fingerprint,
            "mechanism": self.name,
            "bound": self.bound,
            "cap": self.cap,
            "seed": self.seed,
            "assigned": self.assigned,
            "redirections": self.redirections,
            "loads": self._loads.tolist(),
            "total_load": self._total_load,
        }

    def __repr__(self) -> str:
        return f"<{self.name} on {self.market!r} after {self.assigned:,} tasks>"

    def _prepare(self) -> None:  # noqa: B027
        """Work out whatever depends only on the market and the seed."""

    @abstractmethod
    def _assign(self, tasks: Indices, workers: Indices) -> None:
        """Write a worker for each task into `workers`, and update the loads."""

    def _equilibrium(self) -> Equilibrium:
        if self._given_equilibrium is None:
            return self.solve(self.market)
        require_equilibrium(self.market, self._given_equilibrium, balanced=not self.equal_budgets)
        return self._given_equilibrium

    def _chances(self, count: int) -> Floats:
        """The next uniform numbers in [0, 1)."""
        return (self._bits.random_raw(count) >> np.uint64(11)).view(np.int64).astype(np.float64) / 2**53

    def _restore(self, state: dict[str, Any]) -> None:
        if state["market"] != self._fingerprint:
            raise InputError(
                "The state was saved for another market. Resume with the same values, weights and arrivals."
            )
        loads, counts = np.array(state["loads"], dtype=float), (state["assigned"], state["redirections"])
        amounts = np.append(loads, float(state["total_load"]))
        if loads.shape != self._loads.shape or not (np.isfinite(amounts) & (amounts >= 0)).all():
            raise ValueError("impossible loads")
        if not all(isinstance(count, int) and 0 <= count < 2**62 for count in counts):
            raise ValueError("impossible counts")
        self._loads, self._total_load = loads, float(amounts[-1])
        self.assigned, self.redirections = counts
        self._bits.advance(self.assigned)

    @cached_property
    def _fingerprint(self) -> str:
        digest = sha256(str(self.market.values.shape).encode())
        for array in (self.market.values, self.market.weights, self.market.arrivals):
            digest.update(array.astype("<f8").tobytes())
        return digest.hexdigest()[:16]


def equal_shares(market: Market) -> Floats:
    return np.full(market.values.shape, 1 / market.n_workers)
