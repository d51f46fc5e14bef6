"""Forms a group: draws its arm and its whole schedule, and stores both once."""

import json
from collections.abc import Sequence

import numpy as np

from dpm_engine.equilibrium import solve
from dpm_engine.seeds import derive_seed
from dpm_engine.study.draws import draw_arm, draw_schedule
from dpm_experiment.models import Player, WorkGroup
from dpm_experiment.progress import advance
from dpm_experiment.sessions import context_of


def form_group(members: Sequence[Player]) -> None:
    context, session_id = context_of(members[0]), members[0].session_id
    study = context.study
    formed = WorkGroup.objects_filter(session_id=session_id).count()
    arm, block = draw_arm(study.arms, study.block_repeats, formed, context.seed)
    seed = derive_seed(context.seed, "schedule", formed)
    values = [json.loads(member.reported) for member in members]
    schedule = draw_schedule(
        values, study.weights, study.arrival_phases, study.tasks_per_group, arm, study.bound, seed
    )
    equilibrium = solve(schedule.market)
    WorkGroup.create(
        session_id=session_id,
        number=formed + 1,
        arm=arm,
        block=block,
        seed=seed,
        shares=json.dumps(np.asarray(equilibrium.shares).tolist()),
        prices=json.dumps(np.asarray(equilibrium.prices).tolist()),
    )
    for row, member in enumerate(members):
        periods = np.flatnonzero(schedule.workers == row)
        member.group_number, member.member = formed + 1, row + 1
        member.work_queue = json.dumps(schedule.tasks[periods].tolist())
        member.work_periods = json.dumps((periods + 1).tolist())
        advance(member)
        if not len(periods):
            advance(member)
