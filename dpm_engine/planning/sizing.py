"""A study's power curve beside those that help to choose its size: a cautious world, more tasks, other designs."""

import math
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from dpm_engine.errors import InputError
from dpm_engine.estimation.contrast import MIN_GROUPS
from dpm_engine.planning.budget import Recruitment
from dpm_engine.planning.power import PowerCurve, power_curve, usual_sizes
from dpm_engine.planning.scenarios import cautious_world
from dpm_engine.planning.worlds import World
from dpm_engine.simulation.parallel import Progress, part_of
from dpm_engine.study.config import MAX_TASKS_PER_PERSON, Study
from dpm_engine.study.design import COMPARED, DESIGNS, design_of

_WITH_MORE_TASKS = 0.65  # about the share of the people that twice the tasks need


@dataclass(frozen=True)
class Sizing:
    curve: PowerCurve
    cautious: PowerCurve | None
    more_tasks: PowerCurve | None  # with twice the tasks, and a show-up fee that pays as much per hour
    designs: list[PowerCurve]

    @property
    def cheaper(self) -> str | None:
        """The cheaper way to the target, "people" or "tasks". None if the sizes tried cannot tell."""
        if self.more_tasks is None:
            return None
        people, tasks = (each.needed and each.needed.budget for each in (self.curve, self.more_tasks))
        if not (people and tasks):
            return None
        dearer = self.curve if tasks < people else self.more_tasks
        return None if dearer.smaller_may_do else "tasks" if tasks < people else "people"

    @property
    def close_call(self) -> bool:
        """Whether the two budgets are within about two standard errors of the simulation."""
        budgets = [each.needed.budget or 0 for each in (self.curve, self.more_tasks) if each and each.needed]
        return len(budgets) == 2 and min(budgets) > max(budgets) * (1 - 3 / math.sqrt(self.curve.studies))

    def to_dict(self) -> dict[str, Any]:
        beside = asdict(self)
        if not self.designs:
            del beside["designs"]
        return beside.pop("curve") | beside | {"cheaper": self.cheaper, "close_call": self.close_call}


def size_study(
    world: World,
    sizes_of: Callable[[Study], Sequence[int] | None],
    *,
    cautious: bool,
    designs: bool,
    progress: Progress | None = None,
    **options: Any,
) -> Sizing:
    """`sizes_of` gives the sizes to try in a design, or None for the usual ones. `options` go to `power_curve`."""
    sizes = sizes_of(world.study)
    sizes = usual_sizes(world.study) if sizes is None else sizes
    runs: dict[object, tuple[World, Sequence[int] | None]] = {"curve": (world, sizes)}
    if cautious:
        runs["cautious"] = cautious_world(world), sizes
    # Conditions that set their own number of tasks would keep it.
    alike = not any("tasks_per_person" in each.changes for each in world.study.conditions)
    if alike and 2 * world.study.tasks_per_person <= MAX_TASKS_PER_PERSON:
        fewer = [max(round(_WITH_MORE_TASKS * size), MIN_GROUPS) for size in sizes]
        runs["more_tasks"] = _with_twice_the_tasks(world), [*fewer, *sorted(sizes)[-1:]]
    if designs:
        others = (each for each in _in_every_design(world) if each.study != world.study)
        runs |= {design_of(each.study): (each, sizes_of(each.study)) for each in others}
    curves = {
        name: power_curve(*run, every_arm=not index, progress=part_of(progress, index, len(runs)), **options)
        for index, (name, run) in enumerate(runs.items())
    }
    compared = [curves.get(design, curves["curve"]) for design in DESIGNS if designs]
    return Sizing(curves["curve"], curves.get("cautious"), curves.get("more_tasks"), compared)


def _with_twice_the_tasks(world: World) -> World:
    study = world.study
    longer = study.model_copy(update={"tasks_per_person": 2 * study.tasks_per_person})
    before, after = (Recruitment().costs(each, world.population).minutes for each in (study, longer))
    show_up = (study.pay.show_up * round(1000 * after / before) / 1000).quantize(study.pay.unit)
    pay = study.pay.model_copy(update={"show_up": show_up})
    return replace(world, study=longer.model_copy(update={"pay": pay}))


def _in_every_design(world: World) -> list[World]:
    """Put the same people, tasks and group size in all four designs, with the two compared arms alone."""
    study = world.study
    if odd := [each.tasks_per_person for each in world.conditions if each.tasks_per_person % 2]:
        raise InputError(
            f"A crossover has two equal parts, so tasks_per_person cannot be {odd[0]}. "
            f"Set it to {odd[0] + 1} to compare the designs."
        )
    no_cap = {"cap": None}  # it belongs to a further arm
    conditions = tuple(
        each.model_copy(update=no_cap) if "cap" in each.changes else each for each in study.conditions
    )
    study, worlds = study.model_copy(update=no_cap | {"conditions": conditions}), []
    for design in DESIGNS:
        changes: dict[str, Any] = {"arms": COMPARED, "matching": design.matching, "design": design.comparison}
        changes["choice"] = study.choice if design.crossover else None
        other = study.model_copy(update=changes)
        if study.conditions:  # each is checked as a study, whose seats must fill live groups
            seats = math.ceil(study.seats / other.seat_multiple) * other.seat_multiple
            other = other.model_copy(update={"seats": seats, "seat_labels": (), "secret_links": False})
        try:
            other.by_condition  # noqa: B018
        except ValueError as error:
            raise InputError(f"The designs cannot be compared: with {design.name}, {error}") from None
        worlds.append(replace(world, study=other))
    return worlds
