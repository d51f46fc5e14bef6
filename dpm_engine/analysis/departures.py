"""Where the data and the analysis differ from what was planned for a study."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from dpm_engine.analysis.estimators import ADJUSTMENTS
from dpm_engine.analysis.joining import Exports
from dpm_engine.analysis.result import Result
from dpm_engine.reporting.phrases import count
from dpm_engine.study.config import Study
from dpm_engine.study.draws import mean_arrivals


class Departure(NamedTuple):
    item: str
    planned: str
    found: str

    def __str__(self) -> str:
        return f"{self.item}: planned {self.planned}; found {self.found}."


def planned_groups(study: Study) -> int:
    """Groups an arm: the study's own target, or else what its seats hold."""
    return study.planned_groups_per_arm or study.seats // (study.group_size * len(study.arms))


def describe_bins(types: Iterable[str], in_x: Iterable[bool]) -> str:
    pairs = sorted(zip(types, in_x, strict=True))
    x, y = (", ".join(name for name, marked in pairs if marked == side) for side in (True, False))
    return f"x = {x}; y = {y}"


def find_departures(exports: Exports, result: Result, study: Study) -> list[Departure]:
    pairs = [Departure("Arms", _listed(study.arms), _listed(result.groups))]
    pairs += [
        Departure(f"Groups under {arm}", str(planned_groups(study)), str(result.groups[arm]))
        for arm in study.arms
        if arm in result.groups
    ]
    if result.groups:
        pairs += _design(exports, study)
        pairs += _task_types(exports, study)
    if result.supported is not None:
        pairs.append(Departure("Gain", ADJUSTMENTS["forecasts"], ADJUSTMENTS[result.adjustment]))
    if left_out := len(exports.groups) - len(exports.analysed_groups):
        pairs.append(
            Departure("Timing", "analysis after all work has ended", count(left_out, "unfinished group"))
        )
    return [pair for pair in pairs if pair.planned != pair.found]


def _design(exports: Exports, study: Study) -> Iterator[Departure]:
    sample, groups = exports.sample, exports.analysed_groups
    per_person = sample.sum_by_group(sample.tasks.sum(axis=1)) / sample.sizes
    yield Departure("Group size", str(study.group_size), _listed(sample.sizes))
    yield Departure("Work tasks a person", str(study.tasks_per_person), _listed(per_person))
    yield Departure(
        "Practice tasks a type", str(study.practice_per_type), _listed(sample.practice_tasks.flat)
    )

    size = len(study.arms) * study.block_repeats
    blocks = exports.groups.groupby(["session", "block"]).size()
    full = blocks[blocks.index.get_level_values("session").duplicated(keep="last") | (blocks > size)]
    if groups["block"].isna().any():
        yield Departure(
            "Randomisation test", "within blocks", "within sessions, as block numbers are missing"
        )
    elif len(full):
        yield Departure("Groups in a block", str(size), _listed(full))
    if len(bounds := exports.reports["bound"].dropna()):
        yield Departure("Bound", _listed([study.bound]), _listed(bounds))


def _task_types(exports: Exports, study: Study) -> Iterator[Departure]:
    yield Departure("Task types", ", ".join(sorted(study.task_names)), ", ".join(sorted(exports.types)))
    if set(study.task_names) != set(exports.types):
        return
    sample = exports.sample
    in_x = [task.bin == "x" for task in study.tasks]
    yield Departure("Bins", describe_bins(study.task_names, in_x), describe_bins(exports.types, sample.in_x))
    arrivals = mean_arrivals(study)
    for task, arrival in zip(study.tasks, arrivals, strict=True):
        column = exports.types.index(task.name)
        yield Departure(f"Weight of {task.name}", _listed([task.weight]), _listed(sample.weights[:, column]))
        if not np.allclose(sample.arrivals[:, column], arrival, rtol=0, atol=1e-4):
            yield Departure(
                f"Arrivals of {task.name}", _listed([arrival]), _listed(sample.arrivals[:, column])
            )


def _listed(items: Iterable) -> str:
    texts = [item if isinstance(item, str) else f"{item:g}" for item in sorted(set(items))]
    return ", ".join(texts[:8]) + (", ..." if len(texts) > 8 else "") or "none"
