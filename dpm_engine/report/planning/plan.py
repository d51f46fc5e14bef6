"""The pre-analysis plan: a Markdown page to register. It ends with the design, which we read back."""

import json
import re
from decimal import Decimal
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from dpm_engine.errors import InputError
from dpm_engine.estimation.registration import (
    METHOD,
    Registration,
    changes_in,
    is_wording,
    planned_groups,
    terms_of,
)
from dpm_engine.files import read_text
from dpm_engine.planning.power import PowerCurve
from dpm_engine.planning.worlds import World, check_sizes
from dpm_engine.prose import Prose
from dpm_engine.report.planning.power import assumptions, further_powers, separate_skills
from dpm_engine.report.planning.warnings import design_warnings
from dpm_engine.report.study.methods import describe_methods
from dpm_engine.report.study.text import arm_name
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.study.draws import mean_arrivals
from dpm_engine.text import escape_markdown, markdown_table, money, number

say = Prose(__file__)

# What the analysis depends on. Completion codes and the like stay out, as a plan is public.
_DESIGN = {
    **dict.fromkeys(
        ("format", "title", "seats", "group_size", "tasks_per_person", "practice_per_type"), True
    ),
    **dict.fromkeys(("prediction", "matching", "design", "arms", "block_repeats", "bound", "cap"), True),
    "tasks": {"__all__": {"name", "bin", "weight", "arrivals"}},
}


def planned_size(study: Study, groups_per_arm: int | None = None) -> int:
    """Check and give the units per treatment: groups or people, per arm or per order."""
    World(study)  # refuses a study without the two compared arms
    groups = planned_groups(study) if groups_per_arm is None else groups_per_arm
    check_sizes(study, [groups])
    return groups


def plan_text(
    study: Study,
    groups_per_arm: int | None = None,
    power: PowerCurve | None = None,
    cautious: PowerCurve | None = None,
) -> str:
    """Write the plan. `power` and `cautious` are simulations of this study, whose last point is at its size."""
    groups, methods = planned_size(study, groups_per_arm), _methods(study)
    sections = {"Hypothesis": methods.pop("Hypothesis"), **_description(study)}
    sections["Sample size"] = say("size", study=study, design=design_of(study), groups=groups)
    if power:
        words = {
            "assumptions": escape_markdown(assumptions(power, cautious)),
            "skills": separate_skills(power),
            "further": further_powers(power.points[-1]),
        }
        sections["Power"] = say("power", curve=power, point=power.points[-1], cautious=cautious, **words)
    if warnings := design_warnings(study):
        sections["Warnings"] = escape_markdown(" ".join(warnings))
    conditions = [
        {"name": each.name} | {key: setting for key, setting in each.changes.items() if not is_wording(key)}
        for each in study.conditions
    ]
    design = _design(study) | {"conditions": conditions, "planned_groups_per_arm": groups, "method": METHOD}
    settings = "".join(f"  {json.dumps(key)}: {json.dumps(value)},\n" for key, value in design.items())
    terms = json.dumps(terms_of(study), indent=2).replace("\n", "\n  ")
    methods["Registered settings"] = (
        f'{say("settings")}\n\n```json\n{{\n{settings}  "terms": {terms}\n}}\n```'
    )
    return _document(f"Pre-analysis plan: {escape_markdown(study.title)}", sections | methods)


def unregistered_text(study: Study) -> str:
    """Describe the design and the method, for a package with no plan. `read_plan` does not take it for one."""
    sections = {"Not a registered plan": say("unregistered"), **_description(study), **_methods(study)}
    return _document(f"Design and analysis: {escape_markdown(study.title)}", sections)


def read_plan(path: Path) -> Registration:
    """Read the design that a plan registered, whatever has become of the study file since."""
    return _registration(read_text(path), str(path))


def plan_differences(study: Study, plan: str) -> list[str]:
    """List the settings in which a study differs from the text of its plan. Title, seats and wording may differ."""
    registered = _registration(plan, "the plan")
    planned, found = _compared(registered, registered.terms), _compared(study, terms_of(study))
    return [
        f"{key} is {found.get(key, 'not set')} in the study, and {setting} in the plan"
        for key, setting in planned.items()
        if key not in ("format", "title", "seats", "wording") and found.get(key) != setting
    ]


def _design(study: Study) -> dict[str, Any]:
    return study.model_dump(mode="json", include=_DESIGN)  # type: ignore[arg-type]


def _compared(study: Study, terms: dict[str, str]) -> dict[str, object]:
    design = _design(study)
    tasks = design.pop("tasks")
    of_tasks = {f"tasks.{task['name']}.{key}": task[key] for task in tasks for key in task if key != "name"}
    return design | {"tasks": ", ".join(sorted(study.task_names))} | of_tasks | terms


def _registration(text: str, source: str) -> Registration:
    blocks = re.findall(r"^```json\s+(.*?)^```", text, re.DOTALL | re.MULTILINE)
    if not blocks:
        raise InputError(
            f"There are no registered settings in {source}. Give the plan that `dpm plan` wrote, or a study file "
            "with --study."
        )
    try:
        return Registration.model_validate_json(blocks[-1])
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(
            f"The registered settings in {source} are damaged "
            f"({' '.join([*map(str, fault['loc']), fault['msg']])}). Give the plan as `dpm plan` wrote it."
        ) from None


def _document(title: str, sections: dict[str, str]) -> str:
    return f"# {title}\n" + "".join(f"\n## {heading}\n\n{text}\n" for heading, text in sections.items())


def _methods(study: Study) -> dict[str, str]:
    return {heading: _with_list(text) for heading, text in describe_methods(study).items()}


def _with_list(text: str) -> str:
    """Make each line after the first an item."""
    lead, *items = map(escape_markdown, text.splitlines())
    return "\n- ".join([f"{lead}\n", *items]).rstrip()


def _description(study: Study) -> dict[str, str]:
    def amount(figure: Decimal) -> str:
        return escape_markdown(money(figure, study.pay.currency))

    types = [
        {
            "Task type": escape_markdown(task.name),
            "Bin": task.bin,
            "Weight": f"{task.weight:g}",
            "Arrival probability": number(arrival, 3),
            "Seconds allowed": f"{task.seconds:g}",
            "Difficulty": "the default" if task.difficulty is None else str(task.difficulty),
            "Piece rate": amount(rate),
        }
        for task, arrival, rate in zip(study.tasks, mean_arrivals(study), study.piece_rates, strict=True)
    ]
    facts = {"study": study, "design": design_of(study)}
    rates = {name: amount(getattr(study.pay, name)) for name in ("show_up", "per_task", "per_lobby_minute")}
    amounts = [amount(each) for each in study.choice.amounts] if study.choice else []
    sections = {
        "Design": say("design", arms=[arm_name(each) for each in study.treatments], **facts),
        "Task types and bins": markdown_table(list(types[0]), [row.values() for row in types]),
        "Pay and time": say("pay", amounts=amounts, **facts, **rates),
    }
    if rows := [[escape_markdown(each.name), escape_markdown(changes_in(each))] for each in study.conditions]:
        sections["Conditions"] = (
            f"{say('conditions')}\n\n{markdown_table(['Condition', 'What it sets'], rows)}"
        )
    return sections
