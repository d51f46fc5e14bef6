"""A session's study, secret seed, tasks and wording: stored when it is created, and cached from then on."""

import json
import secrets
from dataclasses import dataclass
from typing import Any

from dpm_engine.seeds import derive_seed
from dpm_engine.storage.migrations import DATABASE_FORMAT
from dpm_engine.storage.stored import ERASED
from dpm_engine.study.config import Study
from dpm_engine.study.draws import draw_condition, draw_group_schedule
from dpm_engine.study.versions import texts_of, wording_name
from dpm_engine.tasks import Task
from dpm_engine.tasks.registry import build_task
from dpm_experiment.models import EarlierWording, Format, Group, Player, Setup, Subsession
from dpm_experiment.otree_adapter.rows import Participant, Session, session_code, settings
from dpm_experiment.runtime.language import Wording
from dpm_experiment.runtime.project import study_for


@dataclass(frozen=True)
class Context:
    study: Study
    seed: str
    arm_seed: str
    tasks: list[Task[Any]]
    say: Wording
    conditions: dict[str, "Context"]  # of a whole session; empty in a condition's own


_contexts: dict[str, Context] = {}


def creating_session(subsession: Subsession) -> None:
    session = subsession.session
    study = study_for(session.config, session.num_participants)
    given = str(session.config.get("seed", ""))
    seed = given or secrets.token_hex(16)
    arm_seed = given or str(derive_seed(seed, "arms"))  # exported, so it must not give a secret seed away
    _contexts[session.code] = prepare(study, seed, arm_seed)
    Setup.create(session_id=session.id, study=study.model_dump_json(), seed=seed, arm_seed=arm_seed)
    if not Format.objects_exists():
        Format.create(version=DATABASE_FORMAT)
    conditions = list(study.by_condition)
    for seat, player in enumerate(Player.objects_filter(subsession=subsession).order_by("id"), 1):
        player.seat, player.id_in_group = seat, 1
        player.condition = draw_condition(conditions, seat - 1, arm_seed)
        if seat > 1:
            player.group = Group(
                session=session, subsession=subsession, round_number=1, id_in_subsession=seat
            )


def use_for_next_sessions(study: Study) -> None:
    settings.STUDY, settings.REAL_WORLD_CURRENCY_CODE = study, study.pay.currency
    settings.REAL_WORLD_CURRENCY_DECIMAL_PLACES = study.pay.places


def change_wording(session: Session, study: Study) -> str:
    """Keep the old version, and note who saw which. Call `forget_context` once this is committed."""
    setup = Setup.objects_get(session_id=session.id)
    before = Study.model_validate_json(setup.study)
    old, new = wording_name(before), wording_name(study)
    setup.study = study.model_dump_json()
    EarlierWording.create(session_id=session.id, name=old, texts=json.dumps(texts_of(before)))
    arrived = Player.objects_filter(Participant.visited, Player.excluded != ERASED, session_id=session.id)
    for player in arrived.join(Participant).all():
        player.wordings = (player.wordings or old) + ("" if player.ending else f"|{new}")
    return f"Changed the wording from {old} to {new}."


def forget_context(code: str) -> None:
    _contexts.pop(code, None)


def prepare(study: Study, seed: str, arm_seed: str = "") -> Context:
    """Rehearse the tasks and every arm, so that faults and slow first calls come before anyone joins."""
    tasks = [build_task(task, study.language) for task in study.tasks]
    n_types = len(tasks)
    values = [[1 + (row * column) % 3 for column in range(n_types)] for row in range(study.group_size)]
    for arm in {"dpm", *study.arms}:
        draw_group_schedule(study, values, arm, 0)
    conditions = {name: prepare(own, seed, arm_seed) for name, own in study.by_condition.items() if name}
    return Context(study, seed, arm_seed or seed, tasks, Wording(study, tasks), conditions)


def session_context(session_id: int, code: str) -> Context:
    # By code, because SQLite gives a deleted session's ID to the next one.
    if code not in _contexts:
        setup = Setup.objects_get(session_id=session_id)
        _contexts[code] = prepare(Study.model_validate_json(setup.study), setup.seed, setup.arm_seed)
    return _contexts[code]


def context_of(player: Player) -> Context:
    """Give the study as this person meets it: in their own condition."""
    session = session_context(player.session_id, session_code(player))
    return session.conditions[player.condition] if session.conditions else session
