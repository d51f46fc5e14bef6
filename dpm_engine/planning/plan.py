"""The pre-analysis plan: a Markdown page to register. It ends with the design, which we read back."""

import json
import re
from pathlib import Path

from pydantic import ValidationError

from dpm_engine.analysis.departures import planned_groups
from dpm_engine.analysis.estimators import MIN_GROUPS
from dpm_engine.analysis.methods import describe_methods
from dpm_engine.analysis.wording import arm_name
from dpm_engine.errors import InputError
from dpm_engine.files import read_text
from dpm_engine.planning.studies import require_compared_arms
from dpm_engine.study.config import Study
from dpm_engine.study.draws import mean_arrivals

# What the analysis depends on. Completion codes and the like stay out, as a plan is public.
_DESIGN = {
    **dict.fromkeys(
        ("format", "title", "seats", "group_size", "tasks_per_person", "practice_per_type"), True
    ),
    **dict.fromkeys(("arms", "block_repeats", "bound", "planned_groups_per_arm"), True),
    "tasks": {"__all__": {"name", "bin", "weight", "arrivals"}},
}


def plan_text(study: Study, groups_per_arm: int | None = None) -> str:
    require_compared_arms(study)
    groups = planned_groups(study) if groups_per_arm is None else groups_per_arm
    if groups < MIN_GROUPS:
        raise InputError(
            f"The plan would have {groups} groups an arm, and the test needs at least {MIN_GROUPS}. "
            "Give --groups, or set planned_groups_per_arm in the study file; `dpm power` helps to choose."
        )
    methods = {
        heading: _escape(text)
        for heading, text in describe_methods(study.design, study.matching, study.prediction).items()
    }
    design = study.model_dump(mode="json", include=_DESIGN) | {"planned_groups_per_arm": groups}  # type: ignore[arg-type]
    settings = ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in design.items())
    sections = {
        "Hypothesis": methods.pop("Hypothesis"),
        "Design": _design(study),
        "Task types and bins": _bins(study),
        "Sample size": (
            f"{groups:,} groups in each of {len(study.arms)} arms: "
            f"{groups * len(study.arms) * study.group_size:,} participants in groups. Recruitment stops once "
            "that many groups have formed. The hypothesis is tested once, after all work has ended, and no "
            "result decides when to stop."
        ),
        **methods,
        "Registered settings": (
            f"`dpm analyze --plan` compares the data with these.\n\n```json\n{{\n{settings}\n}}\n```"
        ),
    }
    body = "".join(f"\n## {heading}\n\n{text}\n" for heading, text in sections.items())
    return f"# Pre-analysis plan: {_escape(study.title)}\n{body}"


def read_plan(path: Path) -> Study:
    """The design that a plan registered, whatever has become of the study file since."""
    text = read_text(path)
    blocks = re.findall(r"^```json\s+(.*?)^```", text, re.DOTALL | re.MULTILINE)
    if not blocks:
        raise InputError(
            f"{path} has no registered settings. Give the plan that `dpm plan` wrote, or a study file with "
            "--study."
        )
    try:
        return Study.model_validate_json(blocks[-1])
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(
            f"The registered settings in {path} are damaged "
            f"({' '.join([*map(str, fault['loc']), fault['msg']])}). Give the plan as `dpm plan` wrote it."
        ) from None


def _design(study: Study) -> str:
    return (
        f"Each participant practises {study.practice_per_type} tasks of each type, and then reports a value "
        f"from 1 to 100 for each. Groups of {study.group_size} form in order of arrival. Only then is a "
        f"group's arm drawn ({', '.join(map(arm_name, study.arms))}), in shuffled blocks of "
        f"{len(study.arms) * study.block_repeats} groups within each session. The arm's mechanism allocates "
        f"the group's {study.tasks_per_group:,} tasks, {study.tasks_per_person} a member on average."
    )


def _bins(study: Study) -> str:
    arrivals = mean_arrivals(study)
    rows = [
        f"| {_escape(task.name)} | {task.bin} | {task.weight:g} | {arrival:.3f} | {task.seconds:g} |"
        for task, arrival in zip(study.tasks, arrivals, strict=True)
    ]
    header = ["| Task type | Bin | Weight | Arrival probability | Seconds allowed |", "| --- " * 5 + "|"]
    return "\n".join(header + rows)


def _escape(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&#$~])", r"\\\1", " ".join(text.split()))
