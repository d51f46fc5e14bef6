"""Why a person got their mix of tasks, for the end page."""

import json
from collections.abc import Iterator
from typing import Any

from dpm_engine.mechanisms.registry import traits
from dpm_engine.study.choice import chosen_rule
from dpm_engine.study.design import design_of
from dpm_engine.study.draws import rules_in
from dpm_experiment.models import Player, Trial
from dpm_experiment.runtime.placement import group_of, positions_in_part
from dpm_experiment.runtime.sessions import context_of

SMALLEST_SHARE = 1e-9


def explain(player: Player) -> list[dict[str, Any]]:
    """Give the rule, the reason and the mix for each part that the person met."""
    say, group, values = context_of(player).say, group_of(player), json.loads(player.reported)
    shares = json.loads(group.shares)[player.member - 1] if group else []
    # Not the kinds that they valued most, even against the others: loads must balance too.
    held = [say.titles[kind] for kind, share in enumerate(shares) if share > SMALLEST_SHARE]
    mixes = []
    for opening, rule, tasks in _parts_met(player, group):
        keys = traits(rule).text_keys()
        reason = say(keys.why, kinds=say.join(held)) if tasks else say("why_no_tasks")
        rows = [(title, values[kind], tasks.count(kind)) for kind, title in enumerate(say.titles)]
        mixes.append({"rule": say(opening, rule=say(keys.title)), "reason": reason, "rows": rows})
    return mixes


def _parts_met(player: Player, group: Any) -> Iterator[tuple[str, str, list[int]]]:
    """Yield the key of each part's first sentence, its rule, and the types of the tasks that the person got to."""
    queue = json.loads(player.work_queue)
    if not (group or queue):
        return
    rules = rules_in(group.arm) if group else ["rotation"]
    done = len(queue) if player.ending == "finished" else _tasks_done(player, "work")
    if not group:
        opening = "why_starter"
    else:
        opening = "why_rule" if design_of(context_of(player).study).live else "why_rule_earlier"
    for part, rule in enumerate(rules, 1):
        places = positions_in_part(player, part)
        if done > places.start or done == places.stop:
            met = queue[places.start : min(places.stop, done)]
            yield f"why_rule_part_{part}" if len(rules) > 1 else opening, rule, met
    if player.choice_row and (further := json.loads(player.chosen_queue)[: _tasks_done(player, "chosen")]):
        yield "why_rule_chosen", chosen_rule(player.dpm_rows, player.choice_row), further


def _tasks_done(player: Player, stage: str) -> int:
    return int(Trial.objects_filter(player_id=player.id, stage=stage).count())
