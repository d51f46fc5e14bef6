"""The two exports as tables of text, so that every route writes the same characters."""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import zip_longest

import pandas as pd

from dpm_engine.estimation.pooling import borrowed_partners
from dpm_engine.mechanisms.registry import BOUNDED_MECHANISMS, CAPPED_MECHANISMS
from dpm_engine.publishing.anonymity import Censor
from dpm_engine.schema import PARTNER, TRIAL_COLUMNS
from dpm_engine.storage.records import IN_PROGRESS, Person, SessionRecord
from dpm_engine.storage.stored import ERASED, WITHDRAWN
from dpm_engine.storage.submissions import MISSING
from dpm_engine.study.choice import chosen_rule, draw_layout, willingness_bounds
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.study.draws import mean_arrivals, rules_in
from dpm_engine.study.survey import report_columns
from dpm_engine.study.versions import settings_name, wording_name

Row = dict[str, object]
_OF_A_PARTNER = [
    *("session", "participant", "excluded", "is_bot", "settings", "condition"),
    *("task_type", "bin", "value", "weight", "arrival_probability", "type_order"),
]


def reports_table(sessions: Sequence[SessionRecord]) -> pd.DataFrame:
    """Make reports.csv, with the partners whom these sessions borrowed from others."""
    lenders = [lender for session in sessions for lender in session.lenders]
    by_code = {session.code: session for session in (*lenders, *sessions)}
    rows = (row for session in by_code.values() for row in _report_rows(session))
    studies = [session.study for session in sessions]
    reports = Censor(sessions, keep_free_text=True).reports(
        text_table(report_columns(*studies), rows), studies
    )
    return reports_of_sessions(reports, [session.code for session in sessions])


def reports_of_sessions(reports: pd.DataFrame, codes: Collection[str]) -> pd.DataFrame:
    """Cut reports.csv, as text, to some sessions. Their partners from other sessions keep only their report."""
    chosen, borrowed = reports["session"].isin(codes), borrowed_partners(reports, codes)
    reports = reports.copy()
    if borrowed.any():
        reports.loc[borrowed, reports.columns.difference(_OF_A_PARTNER)] = ""
        reports.loc[borrowed & (reports["excluded"] == ""), "excluded"] = PARTNER
    return reports[chosen | borrowed].reset_index(drop=True)


def trials_table(sessions: Sequence[SessionRecord]) -> pd.DataFrame:
    rows = (row for session in sessions for person in session.people for row in _trial_rows(session, person))
    return Censor(sessions, keep_free_text=True).answers(text_table(TRIAL_COLUMNS, rows))


def text_table(columns: Iterable[str], rows: Iterable[Mapping[str, object]]) -> pd.DataFrame:
    names = list(columns)
    cells = [["" if row.get(name) is None else str(row[name]) for name in names] for row in rows]
    return pd.DataFrame(cells, columns=names, dtype=object)


def _who(session: SessionRecord, person: Person) -> Row:
    group = person.group
    grouped: Row = {"group": group.number, "treatment": group.arm} if group else {}
    return {"session": session.code, "participant": person.id, "condition": person.row.condition} | grouped


def _type_rows(study: Study) -> list[Row]:
    phases = study.arrival_phases
    chances = mean_arrivals(study).tolist()
    settings = settings_name(study)
    return [
        {
            "task_type": task.name,
            "bin": task.bin,
            "weight": task.weight,
            "arrival_probability": round(chances[kind], 12),
            "type_order": kind + 1,
            "arrival_phases": "|".join(str(phase[kind]) for phase in phases),
            "per_success": study.piece_rates[kind],
            "settings": settings,
        }
        for kind, task in enumerate(study.tasks)
    ]


def _report_rows(session: SessionRecord) -> Iterator[Row]:
    types = {name: _type_rows(study) for name, study in session.by_condition.items()}
    wording = wording_name(session.study)
    for person in session.people:
        about = _place_in_design(session, person)
        values = [] if person.row.excluded == WITHDRAWN else json.loads(person.row.reported)
        if not person.row.excluded:
            about |= _about(session, person, wording)
        for kind, task in enumerate(types[person.row.condition]):
            row = about | task | {"value": values[kind] if values else None}
            if (group := person.group) and values:
                row |= {"share": group.shares[person.row.member - 1][kind], "price": group.prices[kind]}
            yield row


def _about(session: SessionRecord, person: Person, wording: str) -> Row:
    stored = person.row
    about: Row = {
        "earnings": person.earnings.total,
        "apps_pay": person.earnings.apps if session.study.apps else None,
        "minutes": round(person.minutes, 2),
        "lobby_seconds": round(stored.lobby_seconds),
        "check_attempts": stored.check_attempts,
        "wording": stored.wordings or wording,
        "paused_seconds": round(stored.paused_seconds),
        "device": stored.device,
        "screen": stored.screen,
        "touch": stored.touch,
        "webdriver": stored.webdriver,
    }
    if (choice := session.study.choice) and stored.dpm_rows is not None and person.group:
        dpm_first, descending = draw_layout(person.group.seed, stored.member)
        about |= {"choice_dpm_first": int(dpm_first), "choice_descending": int(descending)}
        low, high = willingness_bounds(choice.amounts, stored.dpm_rows)
        about |= {"wtp_low": low, "wtp_high": high, "choice_pay": person.earnings.choice}
        about |= {
            "choice_row": stored.choice_row,
            "chosen_rule": chosen_rule(stored.dpm_rows, stored.choice_row),
        }
    return about | person.answers


def _place_in_design(session: SessionRecord, person: Person) -> Row:
    """Gather what is kept for a test or an erased person too, so that the audit and the flow can account for them."""
    study, stored = session.study_of(person), person.row
    is_unknown = stored.prolific_status == MISSING or stored.excluded == ERASED
    about = _who(session, person) | {
        "ending": person.ending,
        "is_bot": int(person.is_bot),
        "excluded": person.excluded,
        "prolific_status": "" if is_unknown else stored.prolific_status,
        "reinstated": int(stored.reinstated),
        "currency": study.pay.currency,
        "prediction": study.registered_prediction,
        "matching": study.matching,
        "design": study.design,
        "arms": " ".join(study.arms),
        "conditions": " ".join(session.by_condition),
        "block_repeats": study.block_repeats,
        "arm_seed": session.arm_seed,
        "last_step": stored.last_step if stored.ending else stored.step,
        "per_task": study.pay.per_task,
        "rules_first": int(study.rules_first),
        "left_in": _left_in(study, person),
    }
    if choice := study.choice:
        about |= {
            "choice_amounts": "|".join(map(str, choice.amounts)),
            "choice_tasks": study.group_size * choice.tasks,
        }
    if group := person.group:
        about |= {
            "block": group.block,
            "schedule_seed": group.seed,
            "member": stored.member,
            "partners": "|".join(group.partners),
            "scheduled_tasks": study.tasks_per_group,
            "bound": study.bound if group.arm in BOUNDED_MECHANISMS else None,
            "cap": study.cap if group.arm in CAPPED_MECHANISMS else None,
            "group_in_condition": group.number_in_condition,
        }
    return about


def _left_in(study: Study, person: Person) -> int | None:
    periods = enumerate(json.loads(person.row.work_periods), 1)
    undone = next((period for position, period in periods if ("work", position) not in person.trials), None)
    if undone is None or person.ending == IN_PROGRESS:
        return None
    return study.part_of(undone) if person.group and design_of(study).crossover else 1


def _trial_rows(session: SessionRecord, person: Person) -> Iterator[Row]:
    if person.row.excluded:
        return
    who, names = _who(session, person), session.study.task_names
    stored = person.row
    stages = {
        "practice": (stored.practice_queue, "[]"),
        "work": (stored.work_queue, stored.work_periods),
        "chosen": (stored.chosen_queue, stored.chosen_periods),
    }
    not_done: Row = {"success": 0, "status": "pending" if person.ending == IN_PROGRESS else "abandoned"}
    for stage, lists in stages.items():
        for position, (kind, period) in enumerate(zip_longest(*map(json.loads, lists)), 1):
            trial = person.trials.get((stage, position))
            place = {"stage": stage, "task_type": names[kind], "position": position, "period": period}
            if stage == "chosen":
                place["treatment"] = chosen_rule(stored.dpm_rows or 0, stored.choice_row)
            elif period and person.group and design_of(session.study).crossover:
                part = session.study_of(person).part_of(period)
                place |= {"part": part, "treatment": rules_in(person.group.arm)[part - 1]}
            yield who | place | (dict(trial) if trial else not_done)
