"""Strategic play (the paper's section 3.4): what becomes of DPM's gain when groups of three misreport.

A *play* says how reports are made. Each play is measured on the same markets, and for one *watched* worker too:
the last, who is the odd one out where there is one.
"""

from collections.abc import Iterator
from concurrent.futures import Executor
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from dpm_engine.agents import Agent, Population
from dpm_engine.agents.agent import MAX_VALUE
from dpm_engine.equilibrium import solve_batch
from dpm_engine.market import Floats
from dpm_engine.prediction.inputs import bin_records, input_terms
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation.best_response import play_in_turn
from dpm_engine.simulation.parallel import Progress, map_jobs
from dpm_engine.simulation.random_markets import draw_workers
from dpm_engine.simulation.replication.design import Design
from dpm_engine.simulation.scenario import Scenario
from dpm_engine.study.config import Study, TaskType

WORKERS = 3
TYPES = (2, 4)
BINARY, REFERENCE = WORLDS = ("0-or-1 abilities", "reference design")
EXAGGERATION = 8
PRACTICE = 5  # tasks of each type, from which people form their beliefs

HONEST = "all honest"
ALL_RESPOND = "all best-respond"
ONE_RESPONDS = "one best-responds, two honest"
ONE_HONEST = "one honest, two best-respond"
ALL_EXAGGERATE = "all exaggerate"
ONE_EXAGGERATES = "one exaggerates, two honest"
ONE_DOES_NOT = "one honest, two exaggerate"
ALL_OR_NOTHING = "all report 100 or 1"

_COMPARED = ("gain", "reversal_rate", "watched_gain")  # with honest reports, market by market
_MARKETS = {True: 1000, False: 20_000}  # with best responses, which are slow to find, and without
_MARKETS_IN_A_JOB = {True: 50, False: 5000}


class _Job(NamedTuple):
    world: str
    types: int
    responding: bool
    markets: int
    seed: int


def play_strategies(design: Design, executor: Executor | None, progress: Progress | None) -> pd.DataFrame:
    """One row per world, number of types and play. Every measure has a standard error, in `<measure>_se`."""
    measured = pd.concat(map_jobs(_measure, _jobs(design), executor=executor, progress=progress))
    groups = measured.groupby(["world", "types", "responding", "play"], sort=False)
    rows = pd.concat([groups.size().rename("markets"), groups.mean(), groups.sem().add_suffix("_se")], axis=1)
    return rows.reset_index()


def _jobs(design: Design) -> Iterator[_Job]:
    for world, types, responding in product(WORLDS, TYPES, (True, False)):
        if responding or world == REFERENCE:  # there is little to exaggerate in a 0 or a 1
            markets, step = design.scaled(_MARKETS[responding]), _MARKETS_IN_A_JOB[responding]
            for first in range(0, markets, step):
                seed = derive_seed(design.seed, "strategy", world, types, responding, first)
                yield _Job(world, types, responding, min(step, markets - first), seed)


def _draw(job: _Job) -> tuple[Floats, Floats]:
    """True values on the study's scale, and chances of success."""
    if job.world == BINARY:
        scenario = Scenario(workers=WORKERS, types=job.types, noise=0, common_shock=0)
        workers = draw_workers(scenario, job.markets, job.seed)
        return workers.values * MAX_VALUE / 2, workers.outcomes  # values of 1 and 2 become 50 and 100
    tasks = tuple(TaskType(name=f"t{x}", bin="x" if x < job.types // 2 else "y") for x in range(job.types))
    study = Study(tasks=tasks, practice_per_type=PRACTICE)
    people = Population().draw(job.markets * WORKERS, study, np.random.default_rng(job.seed))
    return people.beliefs.reshape(job.markets, WORKERS, -1), people.chances.reshape(job.markets, WORKERS, -1)


def _measure(job: _Job) -> pd.DataFrame:
    """One row per market and play."""
    values, chances = _draw(job)
    plays: dict[str, dict[str, np.ndarray]] = {HONEST: measure_reports(values, values, chances)}
    if job.responding:
        players = {
            ALL_RESPOND: range(WORKERS),
            ONE_RESPONDS: range(WORKERS)[-1:],
            ONE_HONEST: range(WORKERS)[:-1],
        }
        for name, who in players.items():
            play = play_in_turn(values, who)
            settling = {"settled": play.settled, "rounds": np.where(play.settled, play.rounds, np.nan)}
            plays[name] = measure_reports(play.reports, values, chances) | settling
        _add_cost_of_honesty(plays[ONE_HONEST], plays[ALL_RESPOND], values)
    else:
        rules = Agent(exaggeration=EXAGGERATION), Agent(reports="extreme")
        strong, extreme = (_report(agent, values, job.seed) for agent in rules)
        watched = (np.arange(WORKERS) == WORKERS - 1)[:, None]
        reports = {
            ALL_EXAGGERATE: strong,
            ONE_EXAGGERATES: np.where(watched, strong, values),
            ONE_DOES_NOT: np.where(watched, values, strong),
            ALL_OR_NOTHING: extreme,
        }
        plays |= {name: measure_reports(each, values, chances) for name, each in reports.items()}
    about = {"world": job.world, "types": job.types, "responding": job.responding}
    return pd.concat(
        pd.DataFrame(
            about
            | {"play": name}
            | {measure: each.astype(float) for measure, each in found.items()}
            | {f"{measure}_change": found[measure] - plays[HONEST][measure] for measure in _COMPARED}
        )
        for name, found in plays.items()
    )


def _report(agent: Agent, values: Floats, seed: int) -> Floats:
    reports = agent.report(values.reshape(-1, values.shape[2]), np.random.default_rng(seed))
    return reports.round().clip(1, MAX_VALUE).reshape(values.shape)


def measure_reports(reports: Floats, values: Floats, chances: Floats) -> dict[str, Floats]:
    """A number for each market. Gains are in successes per task, over Rotation's expectation."""
    _, n_workers, n_types = values.shape
    extra = (solve_batch(reports).shares * n_workers - 1) / n_types  # each worker's mix, less Rotation's
    gains, in_x = (extra * chances).sum(axis=2), np.arange(n_types) < n_types // 2
    against_values = input_terms(bin_records(reports, values, 1, in_x))[..., -1]
    return {
        "gain": gains.mean(axis=1),
        "reversal_rate": input_terms(bin_records(reports, chances, 1, in_x))[..., -1].mean(axis=1),
        "reversed_outright": (against_values == 1).mean(axis=1),
        "watched_gain": gains[:, -1],
        "watched_below_rotation": 1.0 * ((extra * values)[:, -1].sum(axis=1) < -1e-9),
    }


def _add_cost_of_honesty(honest: dict[str, Floats], playing: dict[str, Floats], values: Floats) -> None:
    """What the watched worker would gain by playing too: in all markets, and by whether they have a rival."""
    cost = playing["watched_gain"] - honest["watched_gain"]
    favourites = values == values.max(axis=2, keepdims=True)
    rivalled = (favourites[:, -1:] & favourites[:, :-1]).any(axis=(1, 2))
    honest["cost"] = cost
    honest["cost_with_rival"] = np.where(rivalled, cost, np.nan)
    honest["cost_without_rival"] = np.where(rivalled, np.nan, cost)
