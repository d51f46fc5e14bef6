"""The slow part of the launch checklist. It runs in a helper process, which alone imports the planning code."""

from dataclasses import dataclass
from pathlib import Path

from dpm_engine.errors import InputError
from dpm_engine.files import read_text
from dpm_engine.storage.backup import backup_fault
from dpm_engine.storage.durability import durability_fault
from dpm_engine.study.config import Study
from dpm_engine.study.loading import PLAN_FILE
from dpm_experiment.server.starting import Site


@dataclass(frozen=True)
class Outlook:
    """Each fault is empty if there is none. Times and amounts are for simulated people who all finish."""

    durability_fault: str
    backup_fault: str
    plan_fault: str
    guessing_fault: str
    minutes: float
    bonus: float
    pay_per_hour: float
    places: int
    budget: dict[str, float]  # the fields of `dpm_engine.planning.budget.Budget`


def outlook(site: Site, settings: str, seats: int) -> Outlook:
    """The sample is the plan's, or else the study's. `seats` stand in where neither names one."""
    from dpm_engine.planning.budget import expected_costs
    from dpm_engine.report.planning.warnings import guessing_warning

    study = Study.model_validate_json(settings)
    plan_fault, registered = _compare_with_plan(study, site.study_file)
    costs, planned = expected_costs(study), registered or study.planned_groups_per_arm
    budget = (costs.of_size(planned) if planned else None) or costs.of_people(seats)
    return Outlook(
        durability_fault(site.folder),
        backup_fault(site.folder),
        plan_fault,
        guessing_warning(study),
        *(costs.minutes, costs.bonus, costs.pay_per_hour),
        budget.participants,
        vars(budget),
    )


def _compare_with_plan(study: Study, study_file: Path | None) -> tuple[str, int | None]:
    """The fault, and the plan's groups per arm if there is none."""
    from dpm_engine.report.planning.plan import plan_differences, read_plan

    if study_file is None or not (file := study_file.with_name(PLAN_FILE)).is_file():
        return (
            f"There is no {PLAN_FILE} beside the study file. Write it with dpm plan, and register it.",
            None,
        )
    try:
        differences, size = plan_differences(study, read_text(file)), read_plan(file).planned_groups_per_arm
    except InputError as error:
        return str(error), None
    if (own := study.planned_groups_per_arm) not in (None, size):
        differences.append(f"planned_groups_per_arm is {own} in the study, and {size} in the plan")
    if differences:
        remedy = "Undo that, or write and register the plan again before anyone joins."
        return f"{'; '.join(differences)}. {remedy}", None
    return "", size
