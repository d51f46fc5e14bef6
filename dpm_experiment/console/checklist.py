"""The facts behind the launch checklist. They are slow to find, so a helper does it, and alone imports the planning."""

from math import ceil
from pathlib import Path
from typing import Any

from dpm_engine.errors import InputError
from dpm_engine.files import read_text
from dpm_engine.storage.backup import backup_fault
from dpm_engine.storage.durability import durability_fault
from dpm_engine.storage.stored import TEST
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.study.loading import PLAN_FILE
from dpm_engine.study.pay import PAID_IN_FULL, PROLIFIC_HOURLY_MINIMUM
from dpm_engine.study.section import WITHHELD, Codes
from dpm_experiment.console.snapshot import read_snapshot
from dpm_experiment.console.text import name_of, say
from dpm_experiment.otree_adapter.rows import connection
from dpm_experiment.server.starting import Site


def launch_facts(site: Site, code: str) -> dict[str, Any]:
    """Find the faults, each empty if there is none, and what simulated people who all finish would cost.

    The sample is the plan's, or else the study's. The session's seats stand in where neither names one.
    """
    from dpm_engine.planning.budget import expected_costs
    from dpm_engine.report.planning.warnings import guessing_warning

    snapshot = read_snapshot(connection(), code)
    session, study = snapshot.session, snapshot.session.study
    plan_fault, registered = _compare_with_plan(study, site.study_file)
    costs, planned = expected_costs(study), registered or study.planned_groups_per_arm
    seats = min(snapshot.free_seats + sum(not each.row.excluded for each in session.people), session.seats)
    budget = (costs.of_size(planned) if planned else None) or costs.of_people(seats)
    rows = {person.id: person.row for each in snapshot.alike for person in each.people}
    counted = sum(not row.excluded and row.ending in ("", "finished") for row in rows.values())
    conditions = session.by_condition.values()
    minutes = ceil(costs.minutes)  # Prolific takes whole minutes
    return {
        "durability_fault": durability_fault(site.folder),
        "backup_fault": backup_fault(site.folder),
        "plan_fault": plan_fault,
        "lacks_consent": any(not own.consent and "consent_text" not in own.text for own in conditions),
        "longest_minutes": max(own.longest_minutes for own in conditions),
        "guessing_fault": guessing_warning(study),
        "tests": [who for who, row in rows.items() if row.excluded == TEST and row.ending == "finished"],
        "free": snapshot.free_seats,
        "needed": max(budget.participants - counted, 0),
        "minutes": minutes,
        "bonus": costs.bonus,
        "hourly": costs.pay_per_hour,
        "budget": budget,
        **(_for_prolific(study, minutes) if study.on_prolific else {}),
    }


def _for_prolific(study: Study, minutes: int) -> dict[str, Any]:
    pay, minimum = study.pay, PROLIFIC_HOURLY_MINIMUM[study.pay.currency]
    least = ceil(minimum * minutes / pay.unit / 60) * pay.unit
    approved = Codes.model_fields.keys() - {"no_consent"} if pay.early_exit == "full" else PAID_IN_FULL
    return {
        "reward": str(pay.show_up.quantize(pay.unit)),
        "hourly_reward": pay.show_up * 60 / minutes,
        "minimum": minimum,
        "least_reward": str(least) if pay.show_up < least else "",
        "withheld": [ending for ending, code in study.codes if code == WITHHELD],
        "codes": [
            (name_of(ending), code, ending in approved)
            for ending, code in study.codes
            if code and (ending != "no_group" or design_of(study).live)
        ],
    }


def _compare_with_plan(study: Study, study_file: Path | None) -> tuple[str, int | None]:
    """Return the fault, and the plan's groups per arm if there is none."""
    from dpm_engine.report.planning.plan import plan_differences, read_plan

    if study_file is None or not (file := study_file.with_name(PLAN_FILE)).is_file():
        return say("no_plan", file=PLAN_FILE), None
    try:
        differences, size = plan_differences(study, read_text(file)), read_plan(file).planned_groups_per_arm
    except InputError as error:
        return str(error), None
    if (own := study.planned_groups_per_arm) not in (None, size):
        differences.append(f"planned_groups_per_arm is {own} in the study, and {size} in the plan")
    return (say("other_plan", differences=differences), None) if differences else ("", size)
