"""Gives people their tasks: draws a group's treatment and its whole schedule, and stores both once.

It runs under oTree's lock and in the request's transaction, so a person is placed once or not at all.
"""

import json
from collections.abc import Sequence
from typing import Any

from sqlalchemy import func

from dpm_engine.storage.partners import earlier_partners, reporters, sessions_like
from dpm_engine.storage.records import participant_id
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.study.placement import place_group, place_starter, work_by_part
from dpm_experiment.models import Player, WorkGroup
from dpm_experiment.otree_adapter.rows import connection, session_code
from dpm_experiment.runtime.sessions import context_of


def place_with_earlier_partners(player: Player) -> None:
    """Put the person in a market with those who reported last. With too few of those, they are a starter."""
    context = context_of(player)
    last_number = Player.objects_filter().with_entities(func.max(Player.report_number)).scalar()
    partners = earlier_partners(connection(), context.study, player.condition, player.session_id)
    player.report_number = last_number + 1
    if len(partners) == context.study.starters:
        form_group([player], partners)
    else:
        place_starter(context.study, player, len(partners), context.seed)


def form_group(members: Sequence[Player], partners: Sequence[Any] = ()) -> None:
    """Draw the next group. `partners`, from `earlier_partners`, lend their reports and do none of its tasks."""
    context, session_id = context_of(members[0]), members[0].session_id
    counts = WorkGroup.objects_filter(session_id=session_id).group_by(WorkGroup.condition)
    formed = dict(counts.with_entities(WorkGroup.condition, func.count()).all())
    group = place_group(context.study, members, partners, formed, context.seed, context.arm_seed)
    WorkGroup.create(
        session_id=session_id,
        condition=members[0].condition,
        partners=json.dumps([participant_id(each.code, each.seat) for each in partners]),
        **group | {name: json.dumps(group[name]) for name in ("shares", "prices")},
    )


def group_of(player: Player) -> Any:
    """Find the person's group: None for a starter, and before placement."""
    return WorkGroup.objects_first(session_id=player.session_id, number=player.group_number)


def markets_with(player: Player) -> list[tuple[Any, int]]:
    """Find each group, in any session, whose market has the person's values, and their row in it."""
    own, name = group_of(player), participant_id(session_code(player), player.seat)
    later = WorkGroup.objects_filter(WorkGroup.partners.contains(json.dumps(name)))
    as_partner = [(group, json.loads(group.partners).index(name)) for group in later]
    return [(own, player.member - 1), *as_partner] if own else as_partner


def was_passed_over(player: Player) -> bool:
    """Say whether a later person got other partners, or none, because this one is excluded."""
    study = context_of(player).study
    sessions = {player.session_id, *sessions_like(connection(), study, player.condition)}
    name = participant_id(session_code(player), player.seat)
    return any(_passes_over(name, study, player.condition, session_id) for session_id in sessions)


def _passes_over(name: str, study: Study, condition: str, session_id: int) -> bool:
    line = list(connection().execute(reporters(connection(), study, condition, session_id)))[::-1]
    place = {participant_id(each.code, each.seat): at for at, each in enumerate(line)}
    groups = {each.number: each.partners for each in WorkGroup.objects_filter(session_id=session_id)}
    for at in range(place.get(name, len(line)) + 1, len(line)):
        if line[at].session_id != session_id:
            continue
        partners = json.loads(groups.get(line[at].group_number, "[]"))
        if not partners and at >= study.starters:  # a starter, although enough people had reported
            return True
        if partners and name not in partners and place.get(partners[0], -1) < place[name]:
            return True
    return False


def has_two_parts(player: Player) -> bool:
    """Say whether the person works under both rules. A starter in a crossover does not."""
    return design_of(context_of(player).study).crossover and bool(player.group_number)


def positions_in_part(player: Player, part: int) -> range:
    """Find the places in the person's work queue, from 0, that belong to part 1 or part 2."""
    return [*work_by_part(context_of(player).study, player), range(0)][part - 1]
