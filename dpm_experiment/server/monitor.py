"""The live monitor, on the session's Report tab. It never compares the arms' outcomes: that invites peeking."""

import json
from collections import Counter
from decimal import Decimal
from typing import Any

from sqlalchemy import func

from dpm_engine.hosting.labels import shown_label
from dpm_engine.study.config import Study
from dpm_engine.study.pay import earnings
from dpm_engine.study.route import steps_of
from dpm_experiment.models import Player, Subsession, Trial, WorkGroup
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.internals import Participant
from dpm_experiment.runtime.progress import PAGES
from dpm_experiment.runtime.rendering import render
from dpm_experiment.runtime.sessions import session_context
from dpm_experiment.steps.lobby import PRESENCE_SECONDS
from dpm_experiment.steps.queue import TaskStep

ENDINGS = {
    "finished": "Finished",
    "no_consent": "No consent",
    "failed_check": "Failed the check",
    "no_group": "No group",
    "idle": "Dropped out (idle)",
}


def vars_for_admin_report(subsession: Subsession) -> dict[str, str]:
    session, now = subsession.session, clock.now()
    context = session_context(session.id, session.code)
    study, say = context.study, context.say
    people = (
        Player.objects_filter(Participant.visited, session_id=session.id)
        .join(Participant)
        .order_by(Player.seat)
        .with_entities(*Player.__table__.columns, Participant.label)
        .all()
    )
    owed = [earnings(study.pay, p.consented, p.answered, p.successes, p.lobby_seconds).total for p in people]
    steps, endings = Counter(person.step for person in people), Counter(person.ending for person in people)
    arms = Counter(
        arm for (arm,) in WorkGroup.objects_filter(session_id=session.id).with_entities(WorkGroup.arm)
    )
    html = render(
        "monitor",
        title=study.title,
        seats=session.num_participants,
        steps=[(_named(step), steps[step]) for step in steps_of(study)[:-1]],
        endings=[(words, endings[ending]) for ending, words in ENDINGS.items()],
        present=sum(p.step == "lobby" and p.polled_at >= now - PRESENCE_SECONDS for p in people),
        waiting=steps["lobby"],
        group_size=study.group_size,
        arms=[(arm, arms[arm]) for arm in study.treatments],
        rates=_success_rates(session.id, study.task_names),
        owed=say.money(sum(owed, Decimal(0))),
        people=[
            _describe(p, study, now) | {"owed": say.money(total)}
            for p, total in zip(people, owed, strict=True)
        ],
    )
    return {"monitor": html}


def _success_rates(session_id: int, names: list[str]) -> list[list[str]]:
    counts = (
        Trial.objects_filter(Trial.player_id == Player.id, Player.session_id == session_id)
        .group_by(Trial.task_type, Trial.stage)
        .with_entities(Trial.task_type, Trial.stage, func.sum(Trial.success), func.count())
    )
    rates = {(name, stage): f"{right / count:.0%} of {count}" for name, stage, right, count in counts}
    return [[name, *(rates.get((name, stage), "–") for stage in ("practice", "work"))] for name in names]


def _named(step: str) -> str:
    return step.replace("_", " ").capitalize()


def _describe(person: Any, study: Study, now: float) -> dict[str, object]:
    place = ENDINGS.get(person.ending, _named(person.step))
    if issubclass(page := PAGES[person.step], TaskStep):
        done = person.tasks_done + (person.step == "second_part") * sum(
            study.part_of(period) == 1 for period in json.loads(person.work_periods)
        )
        place += f", task {done + 1} of {len(json.loads(getattr(person, f'{page.stage}_queue')))}"
    quiet = "" if person.step in ("consent", "end") else f"{max(now - person.acted_at, 0):.0f} s"
    label = shown_label(person.label)
    return {
        "seat": person.seat,
        "label": label,
        "place": place,
        "group": person.group_number or "",
        "quiet": quiet,
    }
