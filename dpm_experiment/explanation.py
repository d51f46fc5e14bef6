"""Tells a person why they got the mix of tasks that they did."""

import json
from typing import Any

from dpm_experiment.models import Player, WorkGroup
from dpm_experiment.sessions import context_of

SMALLEST_SHARE = 1e-9


def explain(player: Player) -> dict[str, Any]:
    say = context_of(player).say
    group = WorkGroup.objects_get(session_id=player.session_id, number=player.group_number)
    shares, queue = json.loads(group.shares)[player.member - 1], json.loads(player.work_queue)
    # In equilibrium a person holds only the types with their best value for the price.
    best = [title for title, share in zip(say.titles, shares, strict=True) if share > SMALLEST_SHARE]
    values = json.loads(player.reported)
    return {
        "rule": say("why_rule", rule=say(f"rule_{group.arm}_title")),
        "reason": say(f"why_{group.arm}", kinds=say.join(best)) if queue else say("why_no_tasks"),
        "rows": [(title, values[kind], queue.count(kind)) for kind, title in enumerate(say.titles)],
    }
