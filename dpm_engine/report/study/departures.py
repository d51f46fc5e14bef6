"""Where the data and the analysis differ from what was planned for a study."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dpm_engine.estimation.analyses import name_bins
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.registration import Registration, conditions_of, planned_groups
from dpm_engine.estimation.result import Result
from dpm_engine.report.study.text import adjustment_name
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.study.draws import mean_arrivals
from dpm_engine.text import count, printable

_CONDITIONS = "time limits, difficulty, pay"


class Departure(NamedTuple):
    item: str
    planned: str
    found: str


@dataclass(frozen=True)
class PlanCheck:
    registered: bool  # or else the comparison was with a study file, which may have changed at any time
    departures: list[Departure]
    checked: list[str]
    gaps: list[str]  # a sentence on each thing that could not be checked

    @property
    def source(self) -> str:
        return "plan" if self.registered else "study file"

    @property
    def summary(self) -> str:
        if self.registered:
            lead = (
                "Departures from the plan are listed below."
                if self.departures
                else "No departure from the plan."
            )
        else:
            lead = (
                f"No plan was given. The data {'differ from' if self.departures else 'match'} the study file."
            )
        return f"{lead} Compared: {', '.join(self.checked)}."

    def lines(self) -> Iterator[str]:
        yield self.summary
        stated = "planned" if self.registered else "the study file has"
        for item, planned, found in self.departures:
            yield printable(f"  {item}: {stated} {planned}; found {found}.")
        yield from self.gaps


def check_plan(result: Result, plan: Study, ran: Sequence[Study] = ()) -> PlanCheck:
    """`ran` holds the settings that the sessions ran with, if they are known."""
    exports, unit = result.exports, design_of(result).unit
    pairs = [Departure("Arms", _listed(plan.treatments), _listed(result.groups))]
    checked = ["arms", "sample size"]
    pairs += [
        Departure(f"{unit.capitalize()}s under {arm}", str(planned_groups(plan)), str(result.groups[arm]))
        for arm in plan.treatments
        if arm in result.groups
    ]
    if result.groups:
        pairs += [*_design(exports, plan), *_task_types(exports, plan)]
        checked += ["design", "tasks", "bins", "weights", "arrivals"]
    if result.supported is not None:
        pairs += [
            Departure("Gain", *map(adjustment_name, (design_of(plan).adjustment, result.adjustment))),
            Departure("Prediction", plan.prediction, result.prediction_kind),
        ]
        checked += ["estimator", "prediction"]
    if left_out := (~exports.groups[["analysed", "unranked"]].any(axis=1)).sum():
        pairs.append(
            Departure("Timing", "analysis after all work has ended", count(left_out, f"unfinished {unit}"))
        )

    planned = plan.conditions if isinstance(plan, Registration) else conditions_of(plan)
    found, gaps = _conditions_found(exports, ran), []
    pairs += [Departure(_title(key), planned[key], _listed(found[key])) for key in planned if key in found]
    if not planned:
        gaps.append(f"Not compared: {_CONDITIONS} and wording, as the plan does not register them.")
    elif ran:
        checked += [_CONDITIONS, "wording"]
    else:
        checked += ["wording"] * ("wording" in found)
        gaps.append(
            f"Not compared: {_CONDITIONS}{', wording' * ('wording' not in found)}. They are in the export's "
            "study.json, which dpm analyze reads if it lies beside reports.csv."
        )
    departures = [pair for pair in pairs if pair.planned != pair.found]
    return PlanCheck(isinstance(plan, Registration), departures, checked, gaps)


def _conditions_found(exports: Exports, ran: Sequence[Study]) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for key, value in (pair for study in ran for pair in conditions_of(study).items()):
        found.setdefault(key, set()).add(value)
    # The study file has only the last wording, and the reports have each one that anyone saw.
    if seen := {
        name for names in set(exports.members.get("wording", ())) for name in names.split("|") if name
    }:
        found["wording"] = seen
    return found


def _title(key: str) -> str:
    if key.endswith("seconds"):
        return f"Time limit ({key})"
    kind = key.split(".")[0 if key.startswith("pay.") else -1].replace("_", " ").capitalize()
    return f"{kind} ({key})" if "." in key else kind


def _design(exports: Exports, study: Study) -> Iterator[Departure]:
    sample, people = exports.sample, exports.people
    yield Departure("Design", design_of(study).name, design_of(sample).name)
    yield Departure("Group size", str(study.group_size), _listed(sample.market_sizes))
    # The trials hold a market's whole schedule only if all of its members are in the sample.
    scheduled = np.where(
        sample.sizes == sample.market_sizes,
        sample.sum_by_group(sample.tasks.sum(axis=1)),
        exports.members["scheduled_tasks"].groupby(sample.group).max(),
    )
    if len(known := (scheduled / sample.market_sizes)[~np.isnan(scheduled)]):
        yield Departure("Work tasks per person", str(study.tasks_per_person), _listed(known))
    yield Departure(
        "Practice tasks per type", str(study.practice_per_type), _listed(sample.practice_tasks.flat)
    )

    size = len(study.treatments) * study.block_repeats
    blocks = people[people["group"] != ""].groupby(["session", "block"])["group"].nunique()
    full = blocks[blocks.index.get_level_values("session").duplicated(keep="last") | (blocks > size)]
    if exports.analysed_groups["block"].isna().any():
        yield Departure(
            "Randomisation test", "within blocks", "within sessions, as block numbers are missing"
        )
    elif len(full):
        yield Departure(f"{design_of(sample).unit.capitalize()}s in a block", str(size), _listed(full))
    if len(bounds := exports.reports["bound"].dropna()):
        yield Departure("Bound", _listed([study.bound]), _listed(bounds))


def _task_types(exports: Exports, study: Study) -> Iterator[Departure]:
    yield Departure("Task types", ", ".join(sorted(study.task_names)), ", ".join(sorted(exports.types)))
    if set(study.task_names) != set(exports.types):
        return
    sample = exports.sample
    in_x = [task.bin == "x" for task in study.tasks]
    yield Departure("Bins", name_bins(study.task_names, in_x), name_bins(exports.types, sample.in_x))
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
