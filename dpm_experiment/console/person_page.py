"""What a person's own page shows, and their line in the overview. Neither names their arm."""

import json
from typing import Any

from dpm_engine.payments.owed import REPEAT
from dpm_engine.payments.prolific_cases import in_words, signs_shown
from dpm_engine.payments.settlement import held_back, overpaid, reward_of, still_owed
from dpm_engine.storage.records import Person, PlayerRow, SessionRecord
from dpm_engine.storage.stored import EXTRA, LISTED, PAID, TEST
from dpm_engine.study.config import Study
from dpm_experiment.console.text import duration, money, name_of
from dpm_experiment.runtime.progress import PAGES
from dpm_experiment.server import sockets
from dpm_experiment.server.traffic import traffic
from dpm_experiment.steps.task_step import TaskStep


def describe(study: Study, person: Person, connected: set[str]) -> dict[str, Any]:
    row = person.row
    return {
        "id": person.id,
        "label": person.label,
        "excluded": person.excluded,
        "signs": signs_shown(person),
        "state": _state(study, row),
        "condition": row.condition,
        "group": row.group_number or ("starter" if row.report_number else ""),
        "sign": "" if row.ending else _sign_of_life(row.code, connected),
        "earned": "–" if row.excluded == TEST else money(study, person.earnings.total),
    }


def person_page(session: SessionRecord) -> dict[str, Any]:
    [person] = session.people
    study = session.study_of(person)
    owed, excess, held = still_owed(study, person), overpaid(study, person), held_back(study, person)
    return {
        "person": describe(study, person, sockets.connected()),
        "has_ended": bool(person.row.ending),
        "repeat": REPEAT if person.is_repeat else "",
        "paused": duration(person.row.paused_seconds) if person.row.paused_seconds else "",
        "status": in_words(person.row.prolific_status).capitalize(),
        "earned": person.earnings,
        "fee_in_part": person.row.consented and person.earnings.show_up < study.pay.show_up,
        "extras": [(each.reason, each.amount) for each in person.payments if each.kind == EXTRA],
        "reward": money(study, reward_of(study, person)) if study.on_prolific else "",
        "paid": money(study, person.sum_of(PAID)),
        "overpaid": money(study, excess) if excess else "",
        "owed": money(study, owed),
        "held": bool(held),
        "to_record": str(owed) if owed > 0 and not (held or person.sum_of(LISTED)) else "",
        "is_listed": bool(person.sum_of(LISTED)),
        "example": str(50 * study.pay.unit),
    }


def _state(study: Study, row: PlayerRow) -> str:
    if row.ending or not issubclass(page := PAGES[row.step], TaskStep):
        return "Left the consent page unanswered" if row.replaced else name_of(row.ending or row.step)
    before = sum(study.part_of(period) == 1 for period in json.loads(row.work_periods))
    done = row.tasks_done + (before if row.step == "second_part" else 0)
    return f"{name_of(row.step)}, task {done + 1} of {len(json.loads(getattr(row, f'{page.stage}_queue')))}"


def _sign_of_life(code: str, connected: set[str]) -> str:
    seconds = traffic.seconds_since_heard(code)
    heard = "none since the server started" if seconds is None else f"{duration(seconds)} ago"
    return f"{heard}, connected" if code in connected else heard
