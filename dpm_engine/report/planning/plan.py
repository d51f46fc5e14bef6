"""The pre-analysis plan: a Markdown page to register. It ends with the design, which we read back."""

import json
import re
from pathlib import Path

from pydantic import ValidationError

from dpm_engine.errors import InputError
from dpm_engine.estimation.estimators import MIN_GROUPS
from dpm_engine.estimation.registration import Registration, conditions_of, planned_groups
from dpm_engine.files import read_text
from dpm_engine.planning.power import PowerCurve
from dpm_engine.planning.worlds import World, size_name
from dpm_engine.report.planning.power import cautious_sentence, people_sentence
from dpm_engine.report.planning.warnings import design_warnings
from dpm_engine.report.study.methods import describe_methods
from dpm_engine.report.study.text import arm_name
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.study.draws import mean_arrivals
from dpm_engine.text import escape_markdown, points

# What the analysis depends on. Completion codes and the like stay out, as a plan is public.
_DESIGN = {
    **dict.fromkeys(
        ("format", "title", "seats", "group_size", "tasks_per_person", "practice_per_type"), True
    ),
    **dict.fromkeys(("prediction", "matching", "design", "arms", "block_repeats", "bound"), True),
    "tasks": {"__all__": {"name", "bin", "weight", "arrivals"}},
}


def planned_size(study: Study, groups_per_arm: int | None = None) -> int:
    """Units per treatment: groups or people, per arm or per order."""
    World(study)  # refuses a study without the two compared arms
    groups = planned_groups(study) if groups_per_arm is None else groups_per_arm
    if groups < MIN_GROUPS:
        raise InputError(
            f"The plan would have {groups} {size_name(study)}, and the test needs at least {MIN_GROUPS}. "
            "Give --groups, or set planned_groups_per_arm in the study file; `dpm power` helps to choose."
        )
    return groups


def plan_text(
    study: Study,
    groups_per_arm: int | None = None,
    power: PowerCurve | None = None,
    cautious: PowerCurve | None = None,
) -> str:
    """`power` and `cautious` are simulations of this study, whose last point is at its size."""
    groups, methods = planned_size(study, groups_per_arm), _methods(study)
    design = study.model_dump(mode="json", include=_DESIGN) | {"planned_groups_per_arm": groups}  # type: ignore[arg-type]
    settings = "".join(f"  {json.dumps(key)}: {json.dumps(value)},\n" for key, value in design.items())
    conditions = json.dumps(conditions_of(study), indent=2).replace("\n", "\n  ")
    sections = {
        "Hypothesis": f"{methods.pop('Hypothesis')} The {study.prediction} prediction decides.",
        **_description(study),
        "Sample size": _sample_size(study, groups),
        "Power": _power(power, cautious) if power else "The power was not computed for this plan.",
        **({"Warnings": escape_markdown(" ".join(warned))} if (warned := design_warnings(study)) else {}),
        **methods,
        "Registered settings": (
            "`dpm analyze --plan` compares the data with these. `wording` is a fingerprint of the study's own "
            f'texts.\n\n```json\n{{\n{settings}  "conditions": {conditions}\n}}\n```'
        ),
    }
    return _document(f"Pre-analysis plan: {escape_markdown(study.title)}", sections)


def unregistered_text(study: Study) -> str:
    """The design and the method, for a package with no plan. `read_plan` does not take it for one."""
    notice = (
        "No pre-analysis plan was given for this package. This page was written after the data were collected, "
        "from the study's settings. It describes the analysis, and is no evidence of what was planned."
    )
    sections = {"Not a registered plan": notice, **_description(study), **_methods(study)}
    return _document(f"Design and analysis: {escape_markdown(study.title)}", sections)


def read_plan(path: Path) -> Registration:
    """The design that a plan registered, whatever has become of the study file since."""
    return _registration(read_text(path), str(path))


def plan_differences(study: Study, plan: str) -> list[str]:
    """The settings in which a study differs from the text of its plan. Title, seats and wording may differ."""
    registered = _registration(plan, "the plan")
    planned, found = _compared(registered, registered.conditions), _compared(study, conditions_of(study))
    return [
        f"{key} is {found.get(key, 'not set')} in the study, and {setting} in the plan"
        for key, setting in planned.items()
        if key not in ("format", "title", "seats", "wording") and found.get(key) != setting
    ]


def _compared(study: Study, conditions: dict[str, str]) -> dict[str, object]:
    design = study.model_dump(mode="json", include=_DESIGN)  # type: ignore[arg-type]
    tasks = design.pop("tasks")
    of_tasks = {f"tasks.{task['name']}.{key}": task[key] for task in tasks for key in task if key != "name"}
    return design | {"tasks": ", ".join(sorted(study.task_names))} | of_tasks | conditions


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
    methods = describe_methods(design_of(study), study.prediction, study.choice is not None)
    return {heading: _with_list(text) for heading, text in methods.items()}


def _with_list(text: str) -> str:
    """Each line after the first is an item."""
    lead, *items = map(escape_markdown, text.splitlines())
    return "\n".join([lead, *[""] * bool(items), *(f"- {item}" for item in items)])


def _description(study: Study) -> dict[str, str]:
    return {"Design": _design(study), "Task types and bins": _bins(study), "Pay and time": _pay(study)}


def _design(study: Study) -> str:
    design = design_of(study)
    crossover, earlier, unit = design.crossover, not design.live, design.unit
    market = (
        f"Their market is themselves and the {study.starters} who last reported before them in the session. Until "
        "that many have reported, people are starters: they work under Rotation and are not in the test."
        if earlier
        else f"Groups of {study.group_size} form in order of arrival, and each group is a market."
    )
    allocation = (
        "Each of the two rules allocates one half of" if crossover else "The arm's mechanism allocates"
    )
    return (
        f"This is {design.name}. Each participant practises {study.practice_per_type} tasks of "
        f"each type, and then reports a value from 1 to 100 for each. {market} Only then is a {unit}'s "
        f"{design.arm_word} drawn ({', '.join(map(arm_name, study.treatments))}), in shuffled "
        f"blocks of {len(study.treatments) * study.block_repeats} {unit}s within each session. {allocation} the "
        f"market's {study.tasks_per_group:,} tasks, which are {study.tasks_per_person} per member on average."
    ) + " The participant does their own tasks, and the partners' tasks are never done." * earlier


def _bins(study: Study) -> str:
    rows = [
        f"| {escape_markdown(task.name)} | {task.bin} | {task.weight:g} | {arrival:.3f} | {task.seconds:g} | "
        f"{'the default' if task.difficulty is None else task.difficulty} | {rate:.{study.pay.places}f} |"
        for task, arrival, rate in zip(study.tasks, mean_arrivals(study), study.piece_rates, strict=True)
    ]
    header = "| Task type | Bin | Weight | Arrival probability | Seconds allowed | Difficulty | Piece rate |"
    return "\n".join([header, "| --- " * 7 + "|", *rows])


def _pay(study: Study) -> str:
    pay, wait = study.pay, study.timing.wrong_answer_seconds
    return (
        f"Pay is in {pay.currency}: {pay.show_up:.{pay.places}f} for taking part, "
        f"{pay.per_task:.{pay.places}f} per task answered in time, and the type's piece rate on top for a right answer."
        + " Someone who stops early gets the share of that first amount which they worked for."
        * (pay.early_exit == "pro-rata")
        + f" Waiting for a group is paid at {pay.per_lobby_minute:.{pay.places}f} per minute."
        * design_of(study).live
        + f" A wrongly answered task lasts at least {wait:g} seconds, up to its time limit." * bool(wait)
        + _choice(study)
    )


def _choice(study: Study) -> str:
    if study.choice is None:
        return ""
    return (
        f" After both parts, each participant chooses the rule for a further part of {study.choice.tasks} tasks per "
        f"member, at each of these amounts added to Rotation: {', '.join(map(str, study.choice.amounts))}. An amount "
        "below zero is added to DPM. One row is drawn and carried out. The further part does not enter the verdict."
    )


def _sample_size(study: Study, groups: int) -> str:
    arms = f"each of {len(study.treatments)} {design_of(study).arm_word}s"
    people = study.people_in(groups)
    size = (
        f"{groups:,} groups in {arms}: {people:,} participants in groups. Recruitment stops once that many groups "
        "have formed."
        if design_of(study).live
        else f"{groups:,} people in {arms}: {people:,} participants in the test, and {study.starters} more in each "
        "session as starters. Recruitment stops once that many have been placed."
    )
    return (
        f"{size} The hypothesis is tested once, after all work has ended, and no result decides when to stop."
    )


def _power(curve: PowerCurve, cautious: PowerCurve | None) -> str:
    point = curve.points[-1]
    return (
        f"The simulated power is {point.power:.2f} (standard error {point.power_se:.2f}): that share of "
        f"{curve.studies:,} simulated studies with {point.groups_per_arm:,} {curve.size_name} supported the "
        f"hypothesis. In them the gain was {points(curve.gain)} percentage points and the {curve.prediction_kind} "
        f"prediction {points(curve.prediction)}, on average. These figures hold only if people are like the "
        f"simulated ones. {escape_markdown(people_sentence(curve))}"
    ) + (f"\n\n{cautious_sentence()} The power there is {cautious.points[-1].power:.2f}." if cautious else "")
