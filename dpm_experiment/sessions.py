"""A session's study, secret seed, tasks and wording: stored when it is created, and cached from then on."""

import secrets
from dataclasses import dataclass
from typing import Any

from otree import settings
from otree.session import SessionConfig

from dpm_engine.hosting.database import DATABASE_FORMAT
from dpm_engine.study.config import Study
from dpm_engine.study.draws import draw_schedule
from dpm_experiment.models import Format, Group, Player, Setup, Subsession
from dpm_experiment.tasks import Task
from dpm_experiment.tasks.catalogue import build_task
from dpm_experiment.wording import Wording


@dataclass(frozen=True)
class Context:
    study: Study
    seed: str
    tasks: list[Task[Any]]
    say: Wording


_contexts: dict[str, Context] = {}

# oTree then refuses seats that do not fill our groups, before it has written anything.
SessionConfig.get_lcm = lambda _: settings.STUDY.group_size


def creating_session(subsession: Subsession) -> None:
    session, study = subsession.session, settings.STUDY
    seed = str(session.config["seed"]) or secrets.token_hex(16)
    _contexts[session.code] = prepare(study, seed)
    Setup.create(session_id=session.id, study=study.model_dump_json(), seed=seed)
    if not Format.objects_exists():
        Format.create(version=DATABASE_FORMAT)
    for seat, player in enumerate(Player.objects_filter(subsession=subsession).order_by("id"), 1):
        player.seat, player.id_in_group = seat, 1
        if seat > 1:
            player.group = Group(
                session=session, subsession=subsession, round_number=1, id_in_subsession=seat
            )


def prepare(study: Study, seed: str) -> Context:
    """Rehearse the tasks and every arm, so that faults and slow first calls come before anyone joins."""
    tasks = [build_task(task) for task in study.tasks]
    n_types = len(tasks)
    values = [[1 + (row * column) % 3 for column in range(n_types)] for row in range(study.group_size)]
    for arm in {"dpm", *study.arms}:
        draw_schedule(values, study.weights, study.arrival_phases, study.tasks_per_group, arm, study.bound, 0)
    return Context(study, seed, tasks, Wording(study, tasks))


def session_context(session_id: int, session_code: str) -> Context:
    # By code, because SQLite gives a deleted session's ID to the next one.
    if session_code not in _contexts:
        setup = Setup.objects_get(session_id=session_id)
        _contexts[session_code] = prepare(Study.model_validate_json(setup.study), setup.seed)
    return _contexts[session_code]


def context_of(player: Player) -> Context:
    return session_context(player.session_id, player.participant._session_code)
