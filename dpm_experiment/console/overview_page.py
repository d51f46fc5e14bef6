"""What the overview shows. No figure compares the arms' outcomes."""

from collections import Counter
from math import ceil
from typing import Any, get_args

from dpm_engine.payments.owed import total_cost
from dpm_engine.payments.settlement import add_up
from dpm_engine.storage.labels import fingerprint, stored_label
from dpm_engine.storage.stored import ERASED, TEST, WITHDRAWN
from dpm_engine.study.config import Ending
from dpm_engine.study.design import design_of
from dpm_engine.study.route import steps_of
from dpm_engine.text import percent
from dpm_experiment.console.person_page import describe
from dpm_experiment.console.snapshot import Snapshot, task_labels
from dpm_experiment.console.text import money, name_of, rules_named
from dpm_experiment.runtime.clock import clock
from dpm_experiment.server import sockets
from dpm_experiment.steps.lobby import PRESENCE_SECONDS

PEOPLE_PER_PAGE = 100


def overview(snapshot: Snapshot) -> dict[str, Any]:
    session, study = snapshot.session, snapshot.session.study
    rows = [person.row for person in session.people if not person.row.excluded]
    steps, endings = Counter(row.step for row in rows), Counter(row.ending for row in rows)
    excluded = Counter(person.row.excluded for person in session.people)
    same_currency = [each for each in snapshot.sessions if each.study.pay.currency == study.pay.currency]
    ended = {name_of(each): endings[each] for each in get_args(Ending)}
    ended |= {"Tests": excluded[TEST], "Erased": excluded[ERASED], "Withdrawn": excluded[WITHDRAWN]}
    flow = [(name_of(step), steps[step]) for step in steps_of(study)[:-1]]
    flow += [(name, count) for name, count in ended.items() if count or name == name_of("finished")]
    waiting = [row for row in rows if row.step == "lobby"]
    return {
        "taken": session.seats - snapshot.free_seats,
        "arrived": len(session.people),
        "busy": sum(person.row.consented and not person.row.ending for person in session.people),
        "finished": endings["finished"],
        "present": sum(row.polled_at >= clock.now() - PRESENCE_SECONDS for row in waiting),
        "cost": money(study, total_cost(session)),
        "total_cost": money(study, add_up(study, map(total_cost, same_currency))),
        "flow": flow,
        "sample": [
            (rules_named(arm), sum(snapshot.groups[name, arm] for name in session.by_condition))
            for arm in study.treatments
        ],
        "conditions": [_in_condition(snapshot, each.name) for each in study.conditions],
        "per": design_of(study).arm_word,
        "starters": sum(bool(row.report_number and not row.group_number) for row in rows),
        "rates": [
            [name, *(_rate(*snapshot.successes.get((name, stage), (0, 0))) for stage in ("practice", "work"))]
            for name in task_labels(session)
        ],
    }


def _in_condition(snapshot: Snapshot, name: str) -> dict[str, Any]:
    """Count who came, is still here, finished and ended early, and the units of each treatment."""
    session = snapshot.session
    endings = [
        each.row.ending for each in session.people if each.row.condition == name and not each.row.excluded
    ]
    busy, finished = endings.count(""), endings.count("finished")
    return {
        "name": name,
        "people": [len(endings), busy, finished, len(endings) - busy - finished],
        "sample": [f"{rules_named(arm)} {snapshot.groups[name, arm]}" for arm in session.study.treatments],
    }


def _rate(right: int, count: int) -> str:
    return f"{percent(right / count)} of {count}" if count else "–"


def people(snapshot: Snapshot, search: str, page: str) -> dict[str, Any]:
    """List one page of people. A search looks in every session, and a whole label such as A1 leaves out A10."""
    wanted = search.strip().casefold()
    erased = {fingerprint(stored_label(each)) for each in (wanted, search.strip())}
    found = [
        (session.study_of(person), person)
        for session in (snapshot.sessions[::-1] if wanted else [snapshot.session])
        for person in session.people
        if wanted in person.label.casefold() or wanted == person.id or person.row.label in erased
    ]
    if wanted:
        found = [(study, person) for study, person in found if person.label.casefold() == wanted] or found
    pages = max(ceil(len(found) / PEOPLE_PER_PAGE), 1)
    number = min(max(int(page), 1), pages) if page.isascii() and page.isdigit() and len(page) < 6 else 1
    connected = sockets.connected()
    shown = found[(number - 1) * PEOPLE_PER_PAGE : number * PEOPLE_PER_PAGE]
    described = [describe(study, person, connected) for study, person in shown]
    return {"people": described, "search": search, "page": number, "pages": pages}
