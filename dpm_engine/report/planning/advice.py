"""A pilot's advice as lines for a terminal, and as a revised study file."""

from collections.abc import Iterator
from pathlib import Path

import tomlkit
from tomlkit.exceptions import TOMLKitError

from dpm_engine.errors import InputError
from dpm_engine.planning.advice import TARGET, Advice
from dpm_engine.planning.power import PowerCurve
from dpm_engine.prose import Prose
from dpm_engine.report.planning.power import shown
from dpm_engine.study.config import MAX_SEATS, Study
from dpm_engine.study.parsing import read_small_file
from dpm_engine.text import money, number, percent

say = Prose(__file__)


def advice_lines(advice: Advice, old: Study) -> Iterator[str]:
    yield "From the pilot's practice and its work under Rotation. The rules are not compared."
    yield shown(
        [
            {
                "Task type": each.task_type,
                "Success": percent(each.pilot_success),
                "Timed out": percent(each.pilot_timeouts),
                "Median time": f"{number(each.pilot_seconds, 1)} s",
                "Difficulty": f"{each.pilot_difficulty} -> {each.difficulty}",
                "Time limit": f"{each.pilot_limit:g} -> {each.limit:g}",
                "Weight": f"{task.weight:g} -> {each.weight:g}",
                "Expected success": percent(each.success),
            }
            for each, task in zip(advice.types, old.tasks, strict=True)
        ]
    )
    yield from (say("off_target", kind=each, target=TARGET) for each in advice.types if not each.on_target)
    assumed = any(
        each.difficulty != each.pilot_difficulty and not each.step_measured for each in advice.types
    )
    reward, old_reward = (money(each, old.pay.currency) for each in (advice.show_up, old.pay.show_up))
    yield say("reward", advice=advice, assumed=assumed, reward=reward, old_reward=old_reward)


def open_to_revise(path: Path | None) -> tuple[tomlkit.TOMLDocument, Path]:
    """Read the study file with its comments, and name its revision."""
    if path is None:
        raise InputError(
            "--revise writes a new study file beside the old one. Give the old one with --study."
        )
    try:
        document = tomlkit.parse(read_small_file(path))
    except TOMLKitError as error:
        raise InputError(
            f"{path} cannot be revised ({error}). Give the study's TOML file with --study."
        ) from None
    revised = path.with_name(f"{path.stem}-revised.toml")
    if revised.exists():
        raise InputError(f"{revised} exists already, and was left as it is. Rename or delete it.")
    return document, revised


def revised_text(document: tomlkit.TOMLDocument, advice: Advice, curve: PowerCurve) -> str:
    """Put the advice into the file. It keeps its size if no size reaches the target."""
    study = advice.world.study
    if curve.needed:
        size = curve.needed.groups_per_arm
        seats = study.total_starters + study.people_in(size)
        document["planned_groups_per_arm"] = size
        if seats <= (len(study.seat_labels) or MAX_SEATS):  # otherwise it takes several sessions
            document["seats"] = seats
    document.setdefault("pay", {})["show_up"] = tomlkit.value(str(advice.show_up))
    tasks = document.setdefault("tasks", [{"name": task.name, "bin": task.bin} for task in study.tasks])
    for entry, each in zip(tasks, advice.types, strict=True):
        entry.update(difficulty=each.difficulty, seconds=each.limit, weight=each.weight)
    return document.as_string()
