"""A session's study, secret seed, tasks and wording: stored when it is created, and cached from then on."""

import secrets
from dataclasses import dataclass
from typing import Any

from dpm_engine.hosting.migrations import DATABASE_FORMAT
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study
from dpm_engine.study.draws import draw_group_schedule
from dpm_experiment.models import Format, Group, Player, Setup, Subsession
from dpm_experiment.runtime.internals import session_code, settings
from dpm_experiment.runtime.language import Wording
from dpm_experiment.tasks import Task
from dpm_experiment.tasks.catalogue import build_task


@dataclass(frozen=True)
class Context:
    study: Study
    seed: str
    arm_seed: str
    tasks: list[Task[Any]]
    say: Wording


_contexts: dict[str, Context] = {}


def creating_session(subsession: Subsession) -> None:
    session, study = subsession.session, settings.STUDY
    given = str(session.config["seed"])
    seed = given or secrets.token_hex(16)
    arm_seed = given or str(derive_seed(seed, "arms"))  # exported, so it must not give a secret seed away
    _contexts[session.code] = prepare(study, seed, arm_seed)
    Setup.create(session_id=session.id, study=study.model_dump_json(), seed=seed, arm_seed=arm_seed)
    if not Format.objects_exists():
        Format.create(version=DATABASE_FORMAT)
    for seat, player in enumerate(Player.objects_filter(subsession=subsession).order_by("id"), 1):
        player.seat, player.id_in_group = seat, 1
        if seat > 1:
            player.group = Group(
                session=session, subsession=subsession, round_number=1, id_in_subsession=seat
            )


def prepare(study: Study, seed: str, arm_seed: str = "") -> Context:
    """Rehearse the tasks and every arm, so that faults and slow first calls come before anyone joins."""
    tasks = [build_task(task) for task in study.tasks]
    n_types = len(tasks)
    values = [[1 + (row * column) % 3 for column in range(n_types)] for row in range(study.group_size)]
    for arm in {"dpm", *study.arms}:
        draw_group_schedule(study, values, arm, 0)
    return Context(study, seed, arm_seed or seed, tasks, Wording(study, tasks))


def session_context(session_id: int, code: str) -> Context:
    # By code, because SQLite gives a deleted session's ID to the next one.
    if code not in _contexts:
        setup = Setup.objects_get(session_id=session_id)
        _contexts[code] = prepare(Study.model_validate_json(setup.study), setup.seed, setup.arm_seed)
    return _contexts[code]


def context_of(player: Player) -> Context:
    return session_context(player.session_id, session_code(player))
