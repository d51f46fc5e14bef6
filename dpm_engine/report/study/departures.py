"""Where the data and the analysis differ from what was planned for a study."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dpm_engine.estimation.findings import Findings
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.registration import METHOD, Registration, planned_units, terms_of
from dpm_engine.prose import Prose
from dpm_engine.report.study.text import arm_name, name_bins, own_bins
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.study.draws import mean_arrivals
from dpm_engine.study.formats import RETIRED_PREDICTIONS
from dpm_engine.text import count

say = Prose(__file__)


class Departure(NamedTuple):
    item: str
    planned: str
    found: str


@dataclass(frozen=True)
class PlanCheck:
    summary: str
    departures: list[Departure]
    gaps: list[str]  # a sentence on each thing that could not be compared
    early: str = ""  # how much of the planned sample there is, if it falls short


def check_plan(found: Findings, plan: Study | None, ran: Sequence[Study] = ()) -> PlanCheck:
    """List the departures. Some need no plan. `ran` holds the settings that the sessions ran with, if known."""
    departures = [*_predictions(found, plan), *_exclusions(found.exports)]
    if plan is None:
        return PlanCheck(say("no_plan", departures=len(departures)), departures, [])
    planned = plan.terms if isinstance(plan, Registration) else terms_of(plan)
    met = _terms_found(found.exports, ran)
    pairs = [*_sample(found, plan), *_estimator(found, plan)]
    if found.groups:
        pairs += [*_design(found.exports, plan), *_task_types(found, plan)]
    pairs += [Departure(_title(key), planned[key], _listed(met[key])) for key in planned if key in met]
    departures += [pair for pair in pairs if pair.planned != pair.found]
    summary = say("summary", registered=isinstance(plan, Registration), departures=len(departures))
    gap = say("gap", registered=bool(planned), settings_known=bool(ran), wording_known="wording" in met)
    return PlanCheck(summary, departures, [gap] if gap else [], _shortfall(found.exports, plan))


def _shortfall(exports: Exports, plan: Study) -> str:
    """Compare the units whose work is over with the plan's. Losing someone's data later makes no look early."""
    drawn = exports.people[(exports.people["group"] != "") & (exports.people["excluded"] != "test")]
    done = len(drawn.drop_duplicates(["session", "group"])) - int(exports.groups["at_work"].sum())
    planned = planned_units(plan) * len(plan.treatments)
    return f"{done:,} of {count(planned, f'planned {design_of(plan).unit}')}" if done < planned else ""


def _predictions(found: Findings, plan: Study | None) -> Iterator[Departure]:
    registered = {*found.registered, plan.registered_prediction} if plan else set(found.registered)
    for name in sorted(registered - {found.prediction_kind}):
        decides = say("retired", name=name, decides=found.prediction_kind)
        yield Departure("Prediction", name, decides if name in RETIRED_PREDICTIONS else found.prediction_kind)


def _exclusions(exports: Exports) -> Iterator[Departure]:
    excluded = exports.people[exports.people["reason"] != ""]
    for reason, people in excluded.groupby("reason")["participant"]:
        who = f"{count(len(people), 'participant')} ({_listed(people)})"
        yield Departure("Excluded by the analyst", "nobody", f"{who}: {reason}")


def _sample(found: Findings, plan: Study) -> Iterator[Departure]:
    unit = found.exports.design.unit
    yield Departure("Arms", _listed(plan.treatments), _listed(found.groups))
    for arm in plan.treatments:
        if arm in found.groups:
            yield Departure(
                f"{unit.capitalize()}s ({arm_name(arm)})", str(planned_units(plan)), str(found.groups[arm])
            )
    if at_work := int(found.exports.groups["at_work"].sum()):
        yield Departure("Timing", "analysis after all work has ended", count(at_work, f"unfinished {unit}"))


def _estimator(found: Findings, plan: Study) -> Iterator[Departure]:
    if not found.outcome:
        return
    if isinstance(plan, Registration) and plan.method < METHOD:
        yield Departure("Test", *say("method", design=found.exports.design).split("\n\n"))
    elif not found.adjusted:
        yield Departure("Gain", "adjusted for practice and reports", "unadjusted")


def _terms_found(exports: Exports, ran: Sequence[Study]) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for key, value in (pair for study in ran for pair in terms_of(study).items()):
        found.setdefault(key, set()).add(value)
    # The study file has only the last wording, and the reports have each one that anyone saw.
    if seen := {
        name for names in set(exports.members.get("wording", ())) for name in names.split("|") if name
    }:
        found["wording"] = seen
    return found


def _title(key: str) -> str:
    if key.startswith("conditions."):
        return f"Condition {key.partition('.')[2]}"
    if key.endswith("seconds"):
        return f"Time limit ({key})"
    kind = key.split(".")[0 if key.startswith("pay.") else -1].replace("_", " ").capitalize()
    return f"{kind} ({key})" if "." in key else kind


def _design(exports: Exports, study: Study) -> Iterator[Departure]:
    sample, people = exports.sample, exports.people
    yield Departure("Design", design_of(study).name, exports.design.name)
    conditions = study.by_condition.values()

    def planned(setting: str) -> str:
        return _listed(getattr(each, setting) for each in conditions)

    yield Departure("Group size", planned("group_size"), _listed(sample.market_sizes))
    # The trials hold a market's whole schedule only if all of its members are in the sample.
    sizes, members = (sample.seats >= 0).sum(axis=1), exports.members
    work = exports.trials[
        (exports.trials["stage"] == "work") & exports.trials["person_row"].isin(members.index)
    ]
    scheduled = np.where(
        np.bincount(sample.group) == sizes,
        work["group_row"].value_counts().reindex(exports.analysed_groups.index, fill_value=0),
        members["scheduled_tasks"].groupby(sample.group).max(),
    )
    if len(known := (scheduled / sizes)[~np.isnan(scheduled)]):
        yield Departure("Work tasks per person", planned("tasks_per_person"), _listed(known))
    yield Departure(
        "Practice tasks per type", planned("practice_per_type"), _listed(sample.practice_tasks.flat)
    )

    size = len(study.treatments) * study.block_repeats
    blocks = people[people["group"] != ""].groupby(["session", "condition", "block"])["group"].nunique()
    full = blocks[(blocks.groupby(level=[0, 1]).cumcount(ascending=False) > 0) | (blocks > size)]
    if exports.analysed_groups["block"].isna().any():
        yield Departure(
            "Randomisation test", "within blocks", "within sessions, as block numbers are missing"
        )
    elif len(full):
        yield Departure(f"{exports.design.unit.capitalize()}s in a block", str(size), _listed(full))
    if len(bounds := exports.reports["bound"].dropna()):
        yield Departure("Bound", planned("bound"), _listed(bounds))


def _task_types(found: Findings, study: Study) -> Iterator[Departure]:
    exports = found.exports
    yield Departure("Task types", ", ".join(sorted(study.task_names)), ", ".join(sorted(exports.types)))
    if set(study.task_names) != set(exports.types):
        return
    sample = exports.sample
    in_x = [task.name for task in study.tasks if task.bin == "x"]
    yield Departure("Bins", name_bins(study.task_names, in_x), own_bins(found))
    conditions = study.by_condition.values()
    weights = np.transpose([each.weights for each in conditions])
    arrivals = np.transpose([mean_arrivals(each) for each in conditions])
    for name, weight, arrival in zip(study.task_names, weights, arrivals, strict=True):
        column = exports.types.index(name)
        yield Departure(f"Weight of {name}", _listed(weight), _listed(sample.weights[:, column]))
        if np.abs(sample.arrivals[:, column, None] - arrival).min(axis=1).max() > 1e-4:
            yield Departure(f"Arrivals of {name}", _listed(arrival), _listed(sample.arrivals[:, column]))


def _listed(items: Iterable) -> str:
    texts = [item if isinstance(item, str) else f"{item:g}" for item in sorted(set(items))]
    return ", ".join(texts[:8]) + (", ..." if len(texts) > 8 else "") or "none"
