"""Speed and memory beside the peers. docs/methods/performance.md sums up its tables.

python -m benchmarks.speed [markets] [harder] [batch] [allocation] [commands] [start]
"""

import os
import platform
import re
import subprocess
import sys
from collections.abc import Callable, Iterator
from cProfile import Profile
from functools import partial
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

import numpy as np

from benchmarks.harness import duration, measure, print_table, timed
from benchmarks.peers import PEERS, ours, pot
from dpm_engine import Market, allocate, solve
from dpm_engine.equilibrium import solve_batch, solve_equal_budgets
from dpm_engine.equilibrium.transport import transport
from dpm_engine.market import Floats, Indices
from dpm_engine.mechanisms.registry import MECHANISMS
from tests.analysis.exports import make_exports
from tests.equilibrium.markets import bound_for, draw_tasks
from tests.equilibrium.reference import allocate_by_loop

Rows = Iterator[list[str]]

PEER_LIMIT = 15  # seconds
AGREEMENT = 1e-7  # in the objective; the precision of OR-Tools' costs
KINDS: dict[str, Callable[[np.random.Generator, tuple[int, ...]], Floats]] = {
    "continuous": lambda rng, shape: rng.uniform(1, 100, shape),
    "whole numbers": lambda rng, shape: 1.0 * rng.integers(1, 101, shape),
    "heavy ties": lambda rng, shape: 25.0 * rng.integers(1, 5, shape),
    "nearly identical": lambda rng, shape: rng.uniform(1, 100, shape[-1]) * rng.uniform(1, 1.001, shape),
}


class Ratios:
    """The summary table: each ratio's range over the cases in which it was measured."""

    def __init__(self) -> None:
        self._ratios: dict[str, list[float]] = {}

    def record(self, what: str, ratio: float) -> None:
        self._ratios.setdefault(what, []).append(ratio)

    def rows(self) -> Rows:
        for what, ratios in self._ratios.items():
            ends = (f"{ratio:.{2 if ratio < 10 else 0}f}" for ratio in (min(ratios), max(ratios)))
            yield [what, " to ".join(dict.fromkeys(ends))]


def draw_values(kind: str, *shape: int) -> Floats:
    return KINDS[kind](np.random.default_rng(0), shape)


def objective(values: Floats, shares: Floats) -> Floats:
    """Σ m · log v / W, for a market or for each of a batch."""
    return (shares * np.log(values)).sum(axis=(-2, -1)) / values.shape[-1]


def require(agreed: bool, what: str) -> None:
    if not agreed:
        sys.exit(f"The answers differ: {what}.")


def markets(ratios: Ratios) -> Rows:
    """One market"""
    yield ["Workers × types", "Values", "Ours", *PEERS, "Largest gap in the objective"]
    for shape in ((1000, 100), (300, 300), (100_000, 8)):
        size = "{:,} × {}".format(*shape)
        for kind in KINDS:
            values = draw_values(kind, *shape)
            cells, seconds, objectives = [], {}, []
            for name, solver in ({"ours": ours} | PEERS).items():
                try:
                    run = measure(partial(solver, values), partial(objective, values), PEER_LIMIT)
                except TimeoutError:
                    cells.append(f"over {PEER_LIMIT} s")
                    seconds[name] = float(PEER_LIMIT)
                    continue
                cells.append(f"{duration(run.seconds)}, {run.megabytes:.0f} MB")
                seconds[name] = run.seconds
                objectives.append(run.summary)
            require(np.ptp(objectives) < AGREEMENT, f"{size}, {kind}")
            yield [size, kind, *cells, f"{np.ptp(objectives):.1g}" if len(objectives) > 1 else ""]
            own = seconds.pop("ours")
            if shape[0] < 100_000:
                ratios.record(f"{size}: our time ÷ POT's", own / seconds["POT"])
                continue
            ratios.record(f"{size}: the fastest peer's time ÷ ours", min(seconds.values()) / own)
            values = draw_values(kind, 1_000_000, 8)
            run = measure(partial(ours, values))
            ratios.record("1,000,000 × 8: time ÷ our time at 100,000", run.seconds / own)
            ratios.record("1,000,000 × 8: peak memory ÷ the input", run.megabytes * 1e6 / values.nbytes)
            yield ["1,000,000 × 8", kind, f"{duration(run.seconds)}, {run.megabytes:.0f} MB", "", "", "", ""]


def harder(ratios: Ratios) -> Rows:
    """Harder markets"""
    yield ["Workers × types", "Values", "Weights", "Ours", "POT", "Ratio", "Our time in the path search"]
    rng = np.random.default_rng(0)
    for n, k in ((1000, 100), (300, 300)):
        unequal, on_a_scale = rng.uniform(0.1, 3, k), np.exp(np.outer(rng.random(n), rng.random(k)))
        cases = [(kind, draw_values(kind, n, k), unequal) for kind in KINDS]
        cases += [("skill × difficulty", on_a_scale, weights) for weights in (np.ones(k), unequal)]
        for kind, values, weights in cases:
            own, peer = (measure(partial(solver, values, weights), np.asarray) for solver in (ours, pot))
            gap = objective(values, (own.summary - peer.summary) * weights / weights.mean())
            require(abs(gap) < AGREEMENT, f"{n} × {k}, {kind}")
            with Profile(process_time) as profile:
                ours(values, weights)
            spent = {entry.code: entry.totaltime for entry in profile.getstats()}
            yield [
                f"{n:,} × {k}",
                kind,
                "0.1 to 3" if weights is unequal else "equal",
                duration(own.seconds),
                duration(peer.seconds),
                f"{own.seconds / peer.seconds:.1f}",
                f"{spent[transport.__code__] / spent[ours.__code__]:.0%}",
            ]


def batch(ratios: Ratios) -> Rows:
    """100,000 markets of 3 × 4"""
    yield ["Values", "`solve_batch`", "A loop over POT"]
    for kind in KINDS:
        values = draw_values(kind, 100_000, 3, 4)
        own, loop = (
            measure(partial(solver, values), partial(objective, values))
            for solver in (lambda many: solve_batch(many).shares, lambda many: np.array([*map(pot, many)]))
        )
        require(np.abs(own.summary - loop.summary).max() < AGREEMENT, f"the batch, {kind}")
        ratios.record("100,000 markets: a loop over POT ÷ our batch", loop.seconds / own.seconds)
        yield [kind, duration(own.seconds), duration(loop.seconds)]


def allocation(ratios: Ratios) -> Rows:
    """Allocation among 1,000 workers"""
    yield ["Mechanism", "1,000,000 tasks", "A Python loop", "Ratio", "30,000,000 tasks"]
    market = Market(draw_values("whole numbers", 1000, 8), np.linspace(0.5, 1.5, 8))
    many = draw_tasks(market, 30_000_000)
    tasks = many[:1_000_000]

    def by_loop(name: str) -> Indices:
        equilibrium = (solve_equal_budgets if name == "equal-budgets" else solve)(market)
        return allocate_by_loop(market, tasks, name, equilibrium, bound_for(name, 3))[0]

    def by_argmin() -> Indices:
        loads, workers = np.zeros(market.n_workers), np.empty(len(tasks), np.intp)
        for period, weight in enumerate(market.weights[tasks]):
            workers[period] = worker = loads.argmin()
            loads[worker] += weight
        return workers

    def fingerprint(workers: Indices) -> str:
        return sha256(workers.tobytes()).hexdigest()

    for name in MECHANISMS:
        own = measure(partial(allocate, market, tasks, name, bound_for(name, 3)), fingerprint)
        long = measure(partial(allocate, market, many, name, bound_for(name, 3))).seconds
        loop = measure(partial(by_loop, name), fingerprint)
        require(own.summary == loop.summary, name)
        ratio = loop.seconds / own.seconds
        ratios.record("1,000,000 tasks: a Python loop ÷ ours, each mechanism", ratio)
        ratios.record("Time per task at 30,000,000 tasks ÷ at 1,000,000", long / own.seconds / 30)
        yield [
            f"`{name}`",
            duration(own.seconds),
            duration(loop.seconds),
            f"{ratio:.0f}",
            duration(long),
        ]
        if name == "rotation":
            bare = measure(by_argmin).seconds
            ratios.record("1,000,000 tasks: a bare `argmin` loop ÷ our `rotation`", bare / own.seconds)
            yield ["`rotation`, against a bare `argmin`", "", duration(bare), f"{bare / own.seconds:.0f}", ""]


def python_seconds(*arguments: object, repeats: int = 1, **environment: str) -> float:
    command = [sys.executable, *map(str, arguments)]
    environment["OMP_NUM_THREADS"] = "1"  # or NumPy's idle threads would count against pandas
    run = partial(subprocess.run, command, check=True, capture_output=True, env=os.environ | environment)
    return min(timed(run)[0] for _ in range(repeats))


def commands(ratios: Ratios) -> Rows:
    """Commands"""
    yield ["Command", "Time"]
    usage = python_seconds("-m", "dpm_engine", "--help", repeats=5)
    pandas = python_seconds("-c", "import pandas", repeats=5)
    ratios.record("`dpm --help` ÷ importing pandas", usage / pandas)
    yield ["`dpm --help`", duration(usage)]
    yield ['`python -c "import pandas"`', duration(pandas)]
    seconds = {}
    with TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in ("trials.csv", "reports.csv")]
        for people in (600, 6000):
            for table, file in zip(make_exports(people // 3), files, strict=True):
                table.to_csv(file, index=False)
            for report in ([], ["--report", Path(folder, "report.html")]):
                label = "`dpm analyze --report`" if report else "`dpm analyze`"
                took = python_seconds("-m", "dpm_engine", "analyze", *files, *report, repeats=2)
                if label in seconds:
                    ratios.record("`dpm analyze`: 6,000 participants ÷ 600", took / seconds[label])
                seconds[label] = took
                yield [f"{label}, {people:,} participants", duration(took)]


def start(ratios: Ratios) -> Rows:
    """Start-up"""
    yield ["`allocate` with `dpm`: 30 workers, 4 types, 1,200 tasks", "Time"]
    script = "import dpm_engine as dpm; dpm.allocate(dpm.Market([[1, 2, 3, 4]] * 30), [0, 1, 2, 3] * 300)"
    with TemporaryDirectory() as cache:
        for label in (
            "A new process, first ever: imports and compiles",
            "A new process, later: imports and loads",
        ):
            yield [label, duration(python_seconds("-c", script, NUMBA_CACHE_DIR=cache))]
    values, tasks = draw_values("whole numbers", 30, 4), np.arange(1200) % 4
    yield [
        "Each further call, solving included",
        duration(measure(lambda: allocate(Market(values), tasks)).seconds),
    ]


SECTIONS = {section.__name__: section for section in (markets, harder, batch, allocation, commands, start)}


def main() -> None:
    chosen = sys.argv[1:] or list(SECTIONS)
    if not set(chosen) <= set(SECTIONS):
        sys.exit(__doc__)
    # Load all machine code now, so that the forked processes inherit it.
    values = draw_values("heavy ties", 5, 4)
    for solver in PEERS.values():
        solver(values)
    for name in MECHANISMS:
        allocate(Market(values), [0], name, bound_for(name))

    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    libraries = ", ".join(f"{name} {version(name)}" for name in ("NumPy", "Numba", "SciPy", "POT", "ortools"))
    print(f"Measured on {processor[1] if processor else platform.machine()}, {os.cpu_count()} cores,")
    print(f"with Python {platform.python_version()}, {libraries}.\n")
    ratios, tables = Ratios(), {}
    for name in chosen:
        print(f"Measuring: {name}", file=sys.stderr)
        tables[str(SECTIONS[name].__doc__)] = list(SECTIONS[name](ratios))
    summary = [["Ratio", "Measured"], *ratios.rows()]
    for title, (header, *rows) in ({"Summary": summary} | tables).items():
        print(f"### {title}\n")
        print_table(header, rows)


if __name__ == "__main__":
    main()
