"""All that the test needs from each group, so that a simulated study can be cut to any size."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from dpm_engine.estimation.adjustments import ADJUSTMENTS, adjustments_in
from dpm_engine.estimation.sample import Sample, ratio
from dpm_engine.market import Floats
from dpm_engine.prediction.formula import bin_tasks
from dpm_engine.prediction.inputs import PredictionKind, bin_records
from dpm_engine.study.design import COMPARED, CROSSOVER_ORDERS, Design, design_of


@dataclass(frozen=True)
class Scores:
    """Every array has one row per group."""

    arm: NDArray[np.str_]
    session: NDArray[np.intp]
    settings: NDArray[np.intp]
    people: NDArray[np.intp]
    tasks: Floats
    successes: Floats
    rotation_tasks: Floats  # those of `tasks` that were under Rotation
    rotation_successes: Floats
    covariates: dict[str, Floats]  # by adjustment
    records: Floats  # [groups, members, 2, 3] `bin_records` under DPM and under Rotation
    market: Floats  # [groups, 4] its size, share_x, w_x, w_y
    design: Design
    prediction: PredictionKind

    @property
    def productivity(self) -> Floats:
        return ratio(self.successes, self.tasks)

    def under(self, rule: str) -> tuple[Floats, Floats]:
        """Each group's tasks and successes under `rule`."""
        if not self.design.crossover:
            return self.tasks * (self.arm == rule), self.successes * (self.arm == rule)
        if rule == "rotation":
            return self.rotation_tasks, self.rotation_successes
        return self.tasks - self.rotation_tasks, self.successes - self.rotation_successes

    def rate(self, rule: str) -> float:
        """The unadjusted productivity under `rule`. In a crossover it is the mean over the two orders."""
        tasks, successes = self.under(rule)
        if self.design.crossover:
            held = [self.arm == order for order in CROSSOVER_ORDERS]
            tasks, successes = held @ tasks, held @ successes
        elif self.design.pooled:
            tasks, successes = tasks.sum(keepdims=True), successes.sum(keepdims=True)
        return float(ratio(np.nansum(ratio(successes, tasks)), (tasks > 0).sum()))

    def records_under(self, rule: str) -> Floats:
        """[groups, members, 3]; NaN for someone who had no task in one bin under `rule`."""
        return self.records[:, :, COMPARED.index(rule)]

    @property
    def fresh(self) -> NDArray[np.bool_]:
        """The groups that began under Rotation, so that nothing learnt under DPM is in their rates there."""
        return self.arm == self.design.compared[1]

    def counted(self, rule: str = "rotation") -> int:
        """How many people had tasks in both bins under `rule`."""
        return int((~np.isnan(self.records_under(rule)[..., 0])).sum())

    def take(self, groups: NDArray | slice) -> Self:
        arrays: dict[str, Any] = {
            name: each[groups] for name, each in vars(self).items() if isinstance(each, np.ndarray)
        }
        return replace(
            self, covariates={name: each[groups] for name, each in self.covariates.items()}, **arrays
        )

    def in_contrast(self, arm: str = "dpm", control: str = "rotation") -> NDArray[np.bool_]:
        """The groups that compare two rules. Under pooling one with no task counts, as the draw caused that."""
        held = self.design.crossover | (self.arm == arm) | (self.arm == control)
        return held & (self.design.pooled | (self.tasks > 0))

    def against_rotation(self) -> Self:
        return self.take(self.in_contrast())


def score_groups(sample: Sample) -> Scores:
    tasks, successes = sample.under("rotation")
    return Scores(
        arm=sample.arm,
        session=np.zeros(len(sample.arm), np.intp) if sample.session is None else sample.session,
        settings=np.zeros(len(sample.arm), np.intp) if sample.settings is None else sample.settings,
        people=sample.sizes,
        tasks=sample.sum_by_group(sample.tasks.sum(axis=1)),
        successes=sample.sum_by_group(sample.successes.sum(axis=1)),
        rotation_tasks=sample.sum_by_group(tasks.sum(axis=1)),
        rotation_successes=sample.sum_by_group(successes.sum(axis=1)),
        covariates={name: ADJUSTMENTS[name](sample) for name in adjustments_in(design_of(sample))},
        **_binned(sample),
        design=design_of(sample),
        prediction=sample.prediction,
    )


def with_bins(scores: Scores, sample: Sample) -> Scores:
    """The scores of `sample`, from those of the same sample under other bins."""
    return replace(scores, **_binned(sample))


def _binned(sample: Sample) -> dict[str, Any]:
    tasks, successes = np.stack([sample.under(rule) for rule in COMPARED], axis=2)  # [people, rules, types]
    return {
        "records": sample.list_by_group(bin_records(sample.values[:, None], successes, tasks, sample.in_x)),
        "market": np.column_stack(
            [sample.market_sizes, *bin_tasks(sample.in_x, sample.weights, sample.arrivals)]
        ),
    }
