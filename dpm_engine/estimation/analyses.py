"""The one list of named analyses. The result, its JSON, the report, the plan and `dpm power` all read it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import combinations, islice

import numpy as np

from dpm_engine.estimation.adjustments import adjustments_in
from dpm_engine.estimation.estimators import Contrast, Estimates, estimate
from dpm_engine.estimation.predictions import PLAIN_VARIANTS, PREDICTIONS, can_refute, tested_groups
from dpm_engine.estimation.sample import Sample
from dpm_engine.estimation.scores import Scores, score_groups
from dpm_engine.study.design import Design, design_of

_MAX_SPLITS = 461  # every other split of the 12 task types that a study may have


@dataclass(frozen=True)
class Analysis:
    """One way to test the hypothesis. What it leaves as None is as in the main analysis."""

    keep: Callable[[Sample], Sample | None] | None = None  # its data; None from it if there is nothing to run
    prediction: str | None = None  # a name in `PREDICTIONS`
    adjustment: str | None = None  # a name in `ADJUSTMENTS`
    applies: Callable[[Design], bool] = lambda design: True

    def run(self, sample: Sample, scores: Scores) -> Estimates | None:
        """`scores` are the whole sample's. None if the data do not allow it, or it would repeat the main one."""
        if self.keep:
            if (kept := self.keep(sample)) is None:
                return None
            scores = score_groups(kept)
        if self.adjustment:
            planned, *others = Contrast(scores.take(tested_groups(scores, scores.prediction))).allowed
            if self.adjustment not in others + [planned] * bool(self.keep or self.prediction):
                return None
        return estimate(scores, self.adjustment, prediction=self.prediction)


def without(sample: Sample, people: np.ndarray | None) -> Sample | None:
    return sample.keep(people == 0) if people is not None and people.any() else None


def _whole_groups(sample: Sample) -> Sample | None:
    return (
        None if sample.left_in is None else without(sample, sample.sum_by_group(sample.left_in)[sample.group])
    )


ANALYSES = {
    "first_part": Analysis(Sample.first_part, applies=lambda design: design.crossover),
    "completers": Analysis(lambda sample: without(sample, sample.left_in)),
    "whole_groups": Analysis(_whole_groups, applies=lambda design: design.live),
    "without_flagged": Analysis(lambda sample: without(sample, sample.flagged)),
}


def analyses_for(design: Design, prediction: str) -> dict[str, Analysis]:
    """The main analysis, one for each other adjustment and prediction, and those of `ANALYSES`."""
    skipped = {prediction, *(PLAIN_VARIANTS if can_refute(prediction) else ())}
    return {
        "main": Analysis(),
        **{name: Analysis(adjustment=name) for name in adjustments_in(design) if name != design.adjustment},
        **{name: Analysis(prediction=name) for name in PREDICTIONS if name not in skipped},
        **{name: analysis for name, analysis in ANALYSES.items() if analysis.applies(design)},
    }


def run_analyses(sample: Sample) -> dict[str, Estimates]:
    """All that apply to this sample."""
    listed, scores = analyses_for(design_of(sample), sample.prediction), score_groups(sample)
    return {name: test for name, analysis in listed.items() if (test := analysis.run(sample, scores))}


def other_splits(sample: Sample) -> dict[str, Sample]:
    """The sample under every other way to make bins of the same sizes. Swapping x and y makes no new split."""
    types, size, splits = np.arange(len(sample.in_x)), int(sample.in_x.sum()), {}
    for chosen in islice(combinations(types, size), _MAX_SPLITS + 1):
        in_x = np.isin(types, chosen)
        mirrored = 2 * size == len(types) and 0 not in chosen
        same = (in_x == sample.in_x).all() or (in_x != sample.in_x).all()
        both_arrive = (sample.arrivals @ in_x).all() and (sample.arrivals @ ~in_x).all()
        if both_arrive and not (mirrored or same):
            splits[f"bins: {name_bins(sample.types or map(str, types), in_x)}"] = replace(sample, in_x=in_x)
    return splits


def name_bins(types: Iterable[str], in_x: Iterable[bool]) -> str:
    pairs = sorted(zip(types, in_x, strict=True))
    x, y = (", ".join(name for name, marked in pairs if marked == side) for side in (True, False))
    return f"x = {x}; y = {y}"
