"""A study's random draws: each person's condition, and each group's arm and schedule.

The live study, the simulations and the audit all draw here. Stored studies are audited by replaying these
functions, so the same arguments must give the same result in every release.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dpm_engine.market import Market
from dpm_engine.mechanisms import allocate
from dpm_engine.mechanisms.registry import BOUNDED_MECHANISMS, CAPPED_MECHANISMS
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study


@dataclass(frozen=True)
class Schedule:
    market: Market
    tasks: NDArray[np.intp]  # the type that arrives in each period
    workers: NDArray[np.intp]  # who gets it
    n_parts: int = 1  # a crossover has two, with the same market

    @property
    def parts(self) -> NDArray[np.intp]:
        """Each period's part, from 1."""
        return 1 + np.arange(len(self.tasks)) * self.n_parts // len(self.tasks)


def rules_in(treatment: str) -> list[str]:
    """List the mechanism of each part: one for an arm, and two for a crossover's order."""
    return treatment.split("|")


def draw_condition(names: Sequence[str], arrival_index: int, seed: int | str) -> str:
    """Draw the condition of the person who arrives `arrival_index`-th (from 0). A block has each condition once."""
    return _from_shuffled_blocks(names, arrival_index, seed, "condition")[0]


def draw_arm(
    arms: Sequence[str], block_repeats: int, group_index: int, seed: int | str, condition: str = ""
) -> tuple[str, int]:
    """Draw the treatment and block (from 1) of the group that forms `group_index`-th (from 0) in its condition."""
    return _from_shuffled_blocks(list(arms) * block_repeats, group_index, _within(seed, condition), "arm")


def schedule_seed(seed: int | str, group_index: int, condition: str = "") -> int:
    """Derive the seed of the schedule of the group that forms `group_index`-th (from 0) in its condition."""
    return derive_seed(_within(seed, condition), "schedule", group_index)


def _within(seed: int | str, condition: str) -> int | str:
    return f"{seed}/in/{condition}" if condition else seed


def _from_shuffled_blocks(slots: Sequence[str], index: int, seed: int | str, purpose: str) -> tuple[str, int]:
    block, place = divmod(index, len(slots))
    order = sorted(range(len(slots)), key=lambda slot: derive_seed(seed, purpose, block, slot))
    return slots[order[place]], block + 1


def arrival_table(phases: ArrayLike, n_tasks: int) -> NDArray[np.float64]:
    """Return periods × types arrival probabilities, with the rows of `phases` sharing the periods equally."""
    rows = np.atleast_2d(np.asarray(phases, dtype=float))
    rows = rows / rows.sum(axis=1, keepdims=True)
    return rows[np.arange(n_tasks) * len(rows) // n_tasks]


def mean_arrivals(study: Study) -> NDArray[np.float64]:
    """Return each type's chance of arriving, averaged over a group's schedule."""
    per_part = study.tasks_per_group // len(rules_in(study.treatments[0]))
    return arrival_table(study.arrival_phases, per_part).mean(axis=0)


def draw_schedule(
    values: ArrayLike,
    weights: ArrayLike,
    phases: ArrayLike,
    n_tasks: int,
    arm: str,
    bound: float | None,
    seed: int,
    cap: float | None = None,
) -> Schedule:
    """Draw a group's arrivals and allocate them. `values` is members × types; `phases` is phases × types.

    `arm` may be a crossover's order. Each part is then a schedule of its own, with half of the tasks.
    """
    if len(rules := rules_in(arm)) > 1:
        parts = [
            draw_schedule(
                values, weights, phases, n_tasks // len(rules), rule, bound, derive_seed(seed, "part", k)
            )
            for k, rule in enumerate(rules, 1)
        ]
        tasks = np.hstack([part.tasks for part in parts])
        workers = np.hstack([part.workers for part in parts])
        return Schedule(parts[0].market, tasks, workers, len(parts))
    table = arrival_table(phases, n_tasks)
    market = Market(values, weights, table.sum(axis=0))
    # From raw bits, the only stream that NumPy promises never to change.
    chances = (np.random.PCG64(derive_seed(seed, "arrivals")).random_raw(n_tasks) >> 11) / 2**53
    tasks = (chances[:, None] >= table.cumsum(axis=1)[:, :-1]).sum(axis=1)
    bound = bound if arm in BOUNDED_MECHANISMS else None
    cap = cap if arm in CAPPED_MECHANISMS else None
    return Schedule(market, tasks, allocate(market, tasks, arm, bound, derive_seed(seed, "workers"), cap=cap))


def draw_group_schedule(study: Study, values: ArrayLike, treatment: str, seed: int) -> Schedule:
    market = values, study.weights, study.arrival_phases, study.tasks_per_group
    return draw_schedule(*market, treatment, study.bound, seed, study.cap)


def draw_starter_schedule(study: Study, seed: int) -> Schedule:
    """Draw a schedule under Rotation, which reads no values, so a starter's partners need not exist."""
    return draw_group_schedule(study, np.ones((study.group_size, len(study.tasks))), "rotation", seed)
