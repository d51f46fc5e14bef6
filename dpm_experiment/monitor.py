"""The live monitor, on the session's Report tab. It never compares the arms' outcomes: that invites peeking."""

import json
from collections import Counter
from decimal import Decimal
from typing import Any

from otree.models import Participant
from sqlalchemy import func

from dpm_engine.hosting.labels import shown_label
from dpm_engine.study.pay import earnings
from dpm_experiment.clock import clock
from dpm_experiment.lobby import PRESENCE_SECONDS
from dpm_experiment.models import Player, Subsession, Trial, WorkGroup
from dpm_experiment.progress import STEPS
from dpm_experiment.rendering import render
from dpm_experiment.sessions import session_context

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
        steps=[(step.capitalize(), steps[step]) for step in STEPS[:-1]],
        endings=[(words, endings[ending]) for ending, words in ENDINGS.items()],
        present=sum(p.step == "lobby" and p.polled_at >= now - PRESENCE_SECONDS for p in people),
        waiting=steps["lobby"],
        group_size=study.group_size,
        arms=[(arm, arms[arm]) for arm in study.arms],
        rates=_success_rates(session.id, study.task_names),
        owed=say.money(sum(owed, Decimal(0))),
        people=[
            _describe(p, now) | {"owed": say.money(total)} for p, total in zip(people, owed, strict=True)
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


def _describe(person: Any, now: float) -> dict[str, object]:
    place = ENDINGS.get(person.ending, person.step.capitalize())
    if person.step in ("practice", "work"):
        count = len(json.loads(getattr(person, f"{person.step}_queue")))
        place += f", task {person.tasks_done + 1} of {count}"
    quiet = "" if person.step in ("consent", "end") else f"{max(now - person.acted_at, 0):.0f} s"
    label = shown_label(person.label)
    return {
        "seat": person.seat,
        "label": label,
        "place": place,
        "group": person.group_number or "",
        "quiet": quiet,
    }
