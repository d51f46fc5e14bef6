"""Gives people their queues of tasks, in the app and in a simulated study.

A `person` is anything that has the stored fields of a player. These functions set them.
"""

import json
from collections.abc import Mapping, Sequence
from random import Random
from typing import Any

import numpy as np

from dpm_engine.equilibrium import solve
from dpm_engine.seeds import derive_seed
from dpm_engine.study import draws
from dpm_engine.study.choice import chosen_rule, draw_row, further_seed
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of


def place_in_practice(study: Study, person: Any, session_seed: str) -> None:
    order = list(range(len(study.tasks)))
    Random(derive_seed(session_seed, "practice", person.seat)).shuffle(order)
    person.practice_queue = json.dumps([kind for kind in order for _ in range(study.practice_per_type)])


def place_starter(study: Study, person: Any, earlier: int, session_seed: str) -> None:
    """Give work to someone before whom only `earlier` people have reported."""
    schedule = draws.draw_starter_schedule(study, derive_seed(session_seed, "starter", person.seat))
    _hand_out(schedule, earlier, person)


def place_group(
    study: Study,
    members: Sequence[Any],
    partners: Sequence[Any],
    formed: Mapping[str, int],
    session_seed: str,
    arm_seed: str,
) -> dict[str, Any]:
    """Draw the next group, and return its fields. `formed` counts the session's groups so far, by condition.

    `partners` lend their reports and do none of its tasks.
    """
    condition = members[0].condition
    number, index = sum(formed.values()) + 1, formed.get(condition, 0)
    treatment, block = draws.draw_arm(study.treatments, study.block_repeats, index, arm_seed, condition)
    seed = draws.schedule_seed(session_seed, index, condition)
    values = [json.loads(each.reported) for each in (*partners, *members)]
    schedule = draws.draw_group_schedule(study, values, treatment, seed)
    equilibrium = solve(schedule.market)
    for row, member in enumerate(members, len(partners)):
        member.group_number, member.member = number, row + 1
        _hand_out(schedule, row, member)
        # Under both rules now, as a partner's values may be erased before the person chooses.
        if study.choice:
            market = (values, study.weights, study.arrival_phases, study.group_size * study.choice.tasks)
            own_seed = further_seed(seed, row + 1)
            further = {rule: draws.draw_schedule(*market, rule, None, own_seed) for rule in study.arms}
            member.further_parts = json.dumps({rule: _own_tasks(further[rule], row) for rule in further})
    return {
        "number": number,
        "number_in_condition": index + 1,
        "arm": treatment,
        "block": block,
        "seed": seed,
        "shares": np.asarray(equilibrium.shares).tolist(),
        "prices": np.asarray(equilibrium.prices).tolist(),
    }


def place_by_choice(person: Any, dpm_rows: int, n_rows: int, group_seed: int) -> None:
    """Store the switch in the paid choice, draw its row, and give the further part that follows."""
    person.dpm_rows, person.choice_row = dpm_rows, draw_row(n_rows, group_seed, person.member)
    queue, periods = json.loads(person.further_parts)[chosen_rule(dpm_rows, person.choice_row)]
    person.chosen_queue, person.chosen_periods = json.dumps(queue), json.dumps(periods)
    person.chosen_finished = not queue


def work_by_part(study: Study, person: Any) -> list[range]:
    """Split the places in the person's work queue, from 0, by part. A starter in a crossover has one part."""
    periods = json.loads(person.work_periods)
    if not (design_of(study).crossover and person.group_number):
        return [range(len(periods))]
    first = sum(study.part_of(period) == 1 for period in periods)
    return [range(first), range(first, len(periods))]


def _hand_out(schedule: draws.Schedule, row: int, person: Any) -> None:
    person.work_queue, person.work_periods = map(json.dumps, _own_tasks(schedule, row))


def _own_tasks(schedule: draws.Schedule, row: int) -> tuple[list[int], list[int]]:
    """List the types of one member's tasks, and their periods from 1."""
    periods = np.flatnonzero(schedule.workers == row)
    return schedule.tasks[periods].tolist(), (periods + 1).tolist()
