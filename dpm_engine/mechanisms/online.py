"""What every mechanism shares: the loads, the seeded draws, and saving.

Stored studies are audited by replay, so a seed must give the same allocation for ever. All chance therefore comes
from the raw bits of PCG64, which NumPy promises not to change: one number per worker for the order that breaks
ties, then one number per task for the mechanisms that draw.

While a plain market's workers have all been there for every task, their dues are equal, and `_assign` deals by
loads. Otherwise the mechanism keeps each worker's excess, as `roster` describes.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from hashlib import sha256
from math import isclose
from typing import Any, ClassVar, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.equilibrium import Equilibrium, proportional_shares, solve, solve_equal_budgets
from dpm_engine.equilibrium.verification import require_equilibrium
from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Indices, Market, as_indices, as_positions
from dpm_engine.mechanisms.roster import Roster
from dpm_engine.prose import Prose

say = Prose(__file__)

STATE_FORMAT = 2
NOBODY = -1  # in place of a worker's index, for a task that nobody present can do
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


class _Shift(NamedTuple):
    """The workers who are present, and what was solved for them."""

    rows: Indices  # in the whole market
    market: Market
    order: Indices
    solved: Roster | Equilibrium | None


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
    takes_teams: ClassVar[bool] = False  # it honours capacities and qualifications; never inherited
    equal_budgets: ClassVar[bool] = False  # which equilibrium it follows, if it uses values
    can_be_arm: ClassVar[bool] = True  # of a study
    texts: ClassVar[tuple[str, str, str] | None] = None  # an arm's own title, rule and explanation
    placebo: ClassVar[bool] = False  # a control for experiments
    on_request: ClassVar[bool] = False  # `compare` runs it only when it is named

    def __init_subclass__(cls) -> None:
        # A roster does not call `_assign`, so it would deal by the parent's rule.
        cls.takes_teams = vars(cls).get("takes_teams", False)

    def __init__(
        self,
        market: Market,
        bound: float | None,
        seed: int,
        cap: float | None,
        equilibrium: Equilibrium | None,
    ) -> None:
        if not (market.plain or self.takes_teams):
            raise InputError(say("no_teams", name=self.name))
        self.market, self.bound, self.seed, self.cap = market, bound, seed, cap
        self.assigned = 0  # tasks so far
        self.redirections = 0  # tasks that did not go to the worker drawn for them
        self.breaches = 0  # tasks that passed the bound, because nobody who could take them had room
        self._given_equilibrium = equilibrium
        self._loads = np.zeros(market.n_workers)
        self._total_load = 0.0
        self._bits = np.random.PCG64(seed)
        self._order = self._bits.random_raw(market.n_workers).argsort(kind="stable")
        self._excess = None if market.plain else np.zeros(market.n_workers)
        self._shift: _Shift | None = None
        if market.plain:
            self._prepare()
        elif equilibrium is not None and self.uses_values:
            self._equilibrium()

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
        return None if cls.uses_values else proportional_shares(market)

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

    @property
    def excess(self) -> Floats:
        """Each worker's load minus their dues: their part, by capacity, of the work that came while they were there."""
        return self._loads - self._loads.mean() if self._excess is None else self._excess.copy()

    def assign(self, task: int | str, away: Iterable[str | int] | None = None) -> Any:
        """Name the worker who gets an arriving task, or None if nobody present can do it.

        A type's name gives a worker's name, and an index an index. `away` holds names or indices.
        """
        worker = self.assign_all([task], away)[0]
        if isinstance(task, str):
            return worker
        return None if worker == NOBODY else int(worker)

    def assign_all(self, tasks: ArrayLike, away: Iterable[str | int] | None = None) -> Any:
        """Assign each task in turn. If any task is refused, none is assigned.

        Names give a list of names, with None where nobody present can do the task. Indices give an array, with -1.
        """
        if names := _names_in(tasks):
            workers = self.assign_all(as_positions(names, "tasks", self.market.task_types), away)
            everyone = (*self.market.workers, None)
            return [everyone[worker] for worker in workers.tolist()]
        types = as_indices(tasks, "tasks", self.market.n_types)
        if away is not None or self._excess is not None:
            rows = self.market.present(() if away is None else away)
            if len(rows) < self.market.n_workers or self._excess is not None:
                return self._assign_among(rows, types)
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
            "mechanism": self.name,
            "bound": self.bound,
            "cap": self.cap,
            "seed": self.seed,
            "assigned": self.assigned,
            "redirections": self.redirections,
            "breaches": self.breaches,
            "workers": list(self.market.workers),
            "loads": self._loads.tolist(),
            "excess": self.excess.tolist(),
            "equal_dues": self._excess is None,
            "total_load": self._total_load,
        }

    def __repr__(self) -> str:
        return f"<{self.name} on {self.market!r} after {self.assigned:,} tasks>"

    def _prepare(self) -> None:  # noqa: B027
        """Work out whatever depends only on the market and the seed."""

    @abstractmethod
    def _assign(self, tasks: Indices, workers: Indices) -> None:
        """Write a worker for each task into `workers`, and update the loads."""

    def _roster_shares(self, market: Market, order: Indices) -> Floats | None:
        """The shares that a roster draws by, if the rule draws. `market` has only the workers who are present."""
        return None

    def _roster_shortfalls(self, market: Market) -> Floats | None:
        """Workers × types: how badly each task suits each worker, if the rule asks."""
        return None

    def _assign_among(self, rows: Indices, types: Indices) -> Indices:
        """Assign tasks to the workers in `rows`, by their excesses."""
        workers = np.full(len(types), NOBODY, np.intp)
        if not len(rows) or not len(types):
            return workers
        shift, everyone = self._shift_of(rows), self.excess
        possible = shift.market.values.max(axis=0)[types] > 0
        tasks, excess = types[possible], everyone[rows]
        if isinstance(shift.solved, Roster):
            bound = np.inf if self.bound is None else self.bound
            chosen, redirected, breaches = shift.solved.deal(
                tasks, self._chances(len(tasks)), excess, bound, self._redirections_left
            )
            self.redirections += redirected
            self.breaches += breaches
        else:
            chosen = self._assign_by_stand_in(shift, shift.solved, tasks, excess)
        workers[possible], everyone[rows], self._excess = rows[chosen], excess, everyone
        np.add.at(self._loads, rows[chosen], self.market.weights[tasks])
        self.assigned += len(tasks)
        return workers

    def _assign_by_stand_in(
        self, shift: _Shift, equilibrium: Equilibrium | None, tasks: Indices, excess: Floats
    ) -> Indices:
        """Run `_assign` on the plain market of those present, with loads that differ as their excesses do."""
        stand_in = type(self)(shift.market, self.bound, self.seed, self.cap, equilibrium)
        stand_in._order, stand_in._bits = shift.order, self._bits
        stand_in._prepare()
        # Loads tie within a factor, so none may be near zero.
        stand_in._loads = excess - excess.min() + self.market.weights.max()
        stand_in._total_load = float(stand_in._loads.sum())
        stand_in.assigned, stand_in.redirections = self.assigned, self.redirections
        chosen: Indices = stand_in.assign_all(tasks)
        weights = self.market.weights[tasks]
        excess += np.bincount(chosen, weights, len(excess)) - weights.sum() / len(excess)
        self.redirections = stand_in.redirections
        self.breaches += stand_in.breaches
        return chosen

    def _shift_of(self, rows: Indices) -> _Shift:
        """Solve for the workers in `rows`, unless the last call had the same ones."""
        if self._shift is None or not np.array_equal(rows, self._shift.rows):
            market = self.market.changed(rows) if len(rows) < self.market.n_workers else self.market
            order = rows.searchsorted(self._order[np.isin(self._order, rows)])
            solved: Roster | Equilibrium | None = None
            if self.takes_teams:
                shares, shortfalls = self._roster_shares(market, order), self._roster_shortfalls(market)
                solved = Roster(market, order, shares, shortfalls)
            elif self.uses_values:
                solved = self.solve(market)
            self._shift = _Shift(rows, market, order, solved)
        return self._shift

    @property
    def _redirections_left(self) -> float:
        return np.inf if self.cap is None else self.cap - self.redirections

    def _equilibrium(self) -> Equilibrium:
        given = self._given_equilibrium
        if given is None:
            return self.solve(self.market)
        if self.market.plain:
            require_equilibrium(self.market, given, balanced=not self.equal_budgets)
        elif not np.array_equal(getattr(given, "shares", ()), self.solve(self.market).shares):
            raise InputError(f"The equilibrium is not that of this {self.market!r}. Leave it out.")
        return given

    def _chances(self, count: int) -> Floats:
        """The next uniform numbers in [0, 1)."""
        return (self._bits.random_raw(count) >> np.uint64(11)).view(np.int64).astype(np.float64) / 2**53

    def _restore(self, state: dict[str, Any]) -> None:
        names, total = state["workers"], float(state["total_load"])
        loads, excess = (np.array(state[key], dtype=float) for key in ("loads", "excess"))
        counts = state["assigned"], state["redirections"], state["breaches"]
        if not loads.shape == excess.shape == (len(set(names)),) == (len(names),):
            raise ValueError("one load and one excess for each name")
        if not np.isfinite([*loads, *excess, total]).all() or min(loads.min(), total) < 0:
            raise ValueError("impossible loads")
        if not all(isinstance(count, int) and 0 <= count < 2**62 for count in counts):
            raise ValueError("impossible counts")

        saved = _places_in(names, self.market)
        self._loads = np.append(loads, 0)[saved]  # a newcomer has the place -1, and starts at zero
        if state["equal_dues"] and self.market.plain and len(saved) == len(names) and saved.min() >= 0:
            # Only a rule with a bound keeps the total, and the state may come from another rule.
            stale = self.bound is not None and not isclose(total, loads.sum())
            total = float(loads.sum()) if stale else total
        else:
            self._excess = np.append(excess, 0)[saved]
        self._total_load = total
        self.assigned, self.redirections, self.breaches = counts
        self._bits.advance(self.assigned)


def upgrade_state(state: dict[str, Any], market: Market) -> dict[str, Any]:
    """Bring a state of format 1 up to date. It holds no names, so it needs the market that it was saved for."""
    digest = sha256(str(market.values.shape).encode())
    for array in (market.values, market.weights, market.arrivals):
        digest.update(array.astype("<f8").tobytes())
    if state["market"] != digest.hexdigest()[:16]:
        raise InputError(say("other_market"))
    loads = np.array(state["loads"], dtype=float)
    excess = loads - loads.sum() / market.n_workers
    return state | {"workers": market.workers, "excess": excess, "equal_dues": True, "breaches": 0}


def _places_in(names: list[str], market: Market) -> Indices:
    """Find each of the market's workers among the saved `names`. A newcomer gets -1."""
    place_of = {name: place for place, name in enumerate(names)}
    places = np.array([place_of.get(name, -1) for name in market.workers], np.intp)
    if places.max() < 0:
        raise InputError(say("other_workers", example=repr(names[0])))
    if not market.labelled and market.n_workers < len(names):
        raise InputError(say("no_names", saved=len(names), now=market.n_workers))
    return places


def _names_in(tasks: Any) -> list[str]:
    """List the tasks if they are names, and nothing otherwise."""
    try:
        named = len(tasks) and isinstance(next(iter(tasks)), str)
    except TypeError:
        return []
    return list(tasks) if named and not isinstance(tasks, str) else []
