"""Run each mechanism several times over the same tasks, and average."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine import metrics
from dpm_engine.equilibrium import Equilibrium, solve, solve_equal_budgets
from dpm_engine.equilibrium.equal_budgets import MAX_TYPES
from dpm_engine.equilibrium.floor import require_floor_size
from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Indices, Market, as_amounts, as_indices, require_market
from dpm_engine.mechanisms import Mechanism, allocate, start
from dpm_engine.mechanisms.registry import BOUNDED_MECHANISMS, CAPPED_MECHANISMS, MECHANISMS, traits

MAX_RUNS = 10_000
DEFAULT_RUNS = 100
_DEFAULT_WORK = 5_000_000  # tasks, or cells of the market, over all of a mechanism's runs


@dataclass(frozen=True, eq=False)
class Row:
    """One mechanism at one bound. `worth`, `ex_ante` and `envy` judge its expected bundles."""

    mechanism: str
    bound: float | None
    estimated: bool  # the expected bundles have no formula, and are the mean of the runs
    worth: metrics.Worth
    ex_ante: metrics.Efficiency
    envy: metrics.Envy
    ex_post: metrics.Efficiency  # of the first run
    imbalance: float  # this and the rest are means of the runs
    spread: float
    effort_imbalance: float | None
    redirections: float
    bundles: Floats  # workers × types: the expected numbers of tasks
    load_range: tuple[float, float]  # the least and most at the largest capacity; in effort, if known

    @property
    def label(self) -> str:
        return self.mechanism if self.bound is None else f"{self.mechanism} {self.bound:.4g}"


@dataclass(frozen=True, eq=False)
class Comparison:
    rows: tuple[Row, ...]
    n_tasks: int
    runs: int
    bounded_runs: int  # of the rules with a bound
    imbalance_bound: float
    effort_bound: float | None


def compare(
    market: Market,
    tasks: ArrayLike,
    mechanisms: Sequence[str] | None = None,
    bounds: Sequence[float] | None = None,
    seed: int = 0,
    *,
    cap: float | None = None,
    efforts: ArrayLike | None = None,
    runs: int | None = None,
    bounded_runs: int = 1,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Comparison:
    """Run mechanisms over the same tasks, and average. Run r is `allocate` with `seed + r`.

    `bdpm`, `guided` and `floor` get a row for each of `bounds` (default: three tasks of mean weight), and `floor`
    also one without. `floor` and `shuffled` run only if named. `runs` is 100 by default, and fewer for large inputs.
    A row with a bound gets at least `bounded_runs`.
    """
    require_market(market)
    tasks = as_indices(tasks, "tasks", market.n_types)
    if not len(tasks):
        raise InputError("There are no tasks to allocate. Give at least one.")
    if not market.qualified[:, np.unique(tasks)].any():
        raise InputError("Nobody is qualified for any of the tasks. Correct the qualifications.")
    if efforts is not None:
        efforts = as_amounts(efforts, "efforts", tasks.shape)
    if runs is None:
        runs = affordable_runs(market, len(tasks), DEFAULT_RUNS)
    if not 1 <= runs <= MAX_RUNS:
        raise InputError(f"The number of runs is {runs}. Give a whole number from 1 to {MAX_RUNS:,}.")
    settings, bounded_runs = _settings(market, tasks, mechanisms, bounds, cap), max(runs, bounded_runs)
    done, total = count(1), sum(runs if bound is None else bounded_runs for _, bound in settings)
    if ("floor", None) in settings:
        require_floor_size(market.n_workers, market.n_types)  # before the others have run

    @cache
    def equilibrium(equal_budgets: bool) -> Equilibrium:
        return solve_equal_budgets(market) if equal_budgets else solve(market)

    def started(name: str, bound: float | None, solved: Equilibrium | None) -> Iterator[Mechanism]:
        own_cap = cap if traits(name).takes_cap else None
        for run in range(runs if bound is None else bounded_runs):
            yield start(market, name, bound, seed + run, cap=own_cap, equilibrium=solved)
            progress(next(done), total)

    rows: list[Row] = []
    for name, bound in settings:
        solved = equilibrium(traits(name).equal_budgets) if traits(name).uses_values else None
        rows.append(_average(started(name, bound, solved), tasks, efforts, solved))
    anyone = allocate(market, tasks, "rotation")  # the bounds do not depend on who gets the tasks
    effort_bound = None if efforts is None else metrics.balance(market, tasks, anyone, efforts).bound
    imbalance_bound = metrics.balance(market, tasks, anyone).bound
    return Comparison(tuple(rows), len(tasks), runs, bounded_runs, imbalance_bound, effort_bound)


def affordable_runs(market: Market, n_tasks: int, most: int) -> int:
    return int(np.clip(_DEFAULT_WORK // max(n_tasks, market.values.size), 1, most))


def usual_mechanisms(market: Market) -> list[str]:
    usual = (rule for rule in map(traits, MECHANISMS) if not rule.on_request)
    solvable = (rule for rule in usual if not rule.equal_budgets or market.n_types <= MAX_TYPES)
    return [rule.name for rule in solvable if market.plain or rule.takes_teams]


def _settings(
    market: Market,
    tasks: Indices,
    names: Sequence[str] | None,
    bounds: Sequence[float] | None,
    cap: float | None,
) -> list[tuple[str, float | None]]:
    """List each row's mechanism and bound."""
    names = [traits(name).name for name in names or usual_mechanisms(market)]
    if bounds is not None and not set(names) & set(BOUNDED_MECHANISMS):
        raise InputError(f"Only {', '.join(BOUNDED_MECHANISMS)} take a bound. Add one, or leave it out.")
    if cap is not None and not set(names) & set(CAPPED_MECHANISMS):
        raise InputError(
            f"Only {' or '.join(CAPPED_MECHANISMS)} takes a cap on redirections. Add it, or leave the cap out."
        )
    if bounds is None:
        bounds = [float(f"{3 * market.weights[tasks].mean():.3g}")]
    settings: list[tuple[str, float | None]] = []
    for rule in map(traits, dict.fromkeys(names)):
        if rule.bound_optional or not rule.takes_bound:
            settings.append((rule.name, None))
        settings += [(rule.name, bound) for bound in sorted(set(bounds)) if rule.takes_bound]
    return settings


def _average(
    runs: Iterable[Mechanism], tasks: Indices, efforts: Floats | None, solved: Equilibrium | None
) -> Row:
    """Let each run of one mechanism allocate the tasks, and take the means."""
    figures: list[tuple[float, ...]] = []
    for run in runs:
        market, workers = run.market, run.assign_all(tasks)
        bundles = metrics.count_bundles(market, tasks, workers)
        if not figures:
            ex_post, total = metrics.ex_post_efficiency(market, bundles), np.zeros(bundles.shape)
        total += bundles
        weighed = metrics.balance(market, tasks, workers)
        worked = weighed if efforts is None else metrics.balance(market, tasks, workers, efforts)
        full = (worked.loads * market.capacities.max() / market.capacities)[market.qualified.any(axis=1)]
        figures.append(
            (weighed.imbalance, worked.imbalance, weighed.spread, run.redirections, full.min(), full.max())
        )
    shares = run.expected_shares(market, solved) if run.bound is None else None
    expected = total / len(figures) if shares is None else shares * bundles.sum(axis=0)
    imbalance, in_effort, spread, redirections, least, most = np.mean(figures, axis=0).tolist()
    return Row(
        run.name,
        run.bound,
        estimated=shares is None,
        worth=metrics.worth(market, expected),
        ex_ante=metrics.ex_ante_efficiency(market, expected),
        envy=metrics.envy(market, expected),
        ex_post=ex_post,
        imbalance=imbalance,
        spread=spread,
        effort_imbalance=None if efforts is None else in_effort,
        redirections=redirections,
        bundles=expected,
        load_range=(least, most),
    )
