"""The test, and the checks of whether anything but the hypothesis decided it."""

from functools import cached_property
from typing import Literal

from dpm_engine.estimation.analyses import analyses_for, other_splits
from dpm_engine.estimation.attrition import Leaving, measure_leaving
from dpm_engine.estimation.estimators import Contrast, Estimates, Outcome, compare_arms, estimate
from dpm_engine.estimation.jackknife import ALPHA, Estimate
from dpm_engine.estimation.predictions import PREDICTIONS, can_refute, tested_groups
from dpm_engine.estimation.sample import Sample
from dpm_engine.estimation.scores import Scores, score_groups, with_bins
from dpm_engine.estimation.sorting import sorting_gains
from dpm_engine.market import Floats
from dpm_engine.prediction.inputs import PREDICTION_KINDS
from dpm_engine.study.design import COMPARED

Doubt = Literal["prediction", "repetition", "carry-over", "bins", "attrition"]
RIVALS = {"ranked": "paper", "paper": "ranked", "centred": "plain", "plain": "centred"}


class Evidence:
    """All that a sample says about the hypothesis. Each part is computed when first asked for."""

    def __init__(self, sample: Sample) -> None:
        self.sample, self.scores, self.prediction = sample, score_groups(sample), sample.prediction
        self.tested = tested_groups(self.scores, self.prediction)  # the groups that all replicates run over
        self.contrast = Contrast(self.scores.take(self.tested))
        self.predicted = PREDICTIONS[self.prediction].predict(self.contrast.scores)
        self.main = self.contrast.test(self.prediction, self.predicted)
        self._tests: dict[str, Estimates | None] = dict.fromkeys(("main", self.prediction), self.main)

    def test(self, name: str) -> Estimates | None:
        """The analysis of that name, or None if it does not apply."""
        if name not in self._tests:
            analysis = analyses_for(self.scores.design, self.prediction).get(name)
            self._tests[name] = analysis.run(self.sample, self.scores) if analysis else None
        return self._tests[name]

    @cached_property
    def _split_scores(self) -> dict[str, Scores]:
        return {name: with_bins(self.scores, each) for name, each in other_splits(self.sample).items()}

    @cached_property
    def splits(self) -> dict[str, Estimates]:
        return {name: estimate(scores) for name, scores in self._split_scores.items()}

    @cached_property
    def harder_splits(self) -> list[str]:
        """The splits that give no support, and whose prediction is shown to be above that of the study's own."""

        def is_higher(scores: Scores) -> bool:
            other = PREDICTIONS[self.prediction].predict(scores.take(self.tested))
            return self.contrast.summarise(other - self.predicted, self._one_arm).above_zero

        unsupported = (name for name, test in self.splits.items() if not test.supported)
        return [name for name in unsupported if is_higher(self._split_scores[name])]

    @property
    def analyses(self) -> dict[str, Estimates]:
        """Every analysis that applies, then the other splits into bins."""
        names = analyses_for(self.scores.design, self.prediction)
        return {name: test for name in names if (test := self.test(name))} | self.splits

    @property
    def by_prediction(self) -> dict[str, Estimates]:
        return {kind: test for kind in PREDICTION_KINDS if (test := self.test(kind))}

    @property
    def stayers(self) -> Estimates:
        return self.test("completers") or self.main

    @cached_property
    def sorted(self) -> Floats:
        """Replicates of the gain if nobody's success rates changed with the rule."""
        return sorting_gains(self.sample, self.tested, self.contrast.scores)

    @cached_property
    def sorting(self) -> Estimate:
        return self.contrast.summarise(self.sorted, self._one_arm or can_refute(self.prediction))

    @cached_property
    def finer_sorting(self) -> Estimate:
        return self.contrast.summarise(self.sorted - self.predicted, self._one_arm)

    @cached_property
    def specialising(self) -> Estimate:
        return self.contrast.summarise(self.contrast.gains - self.sorted)

    @cached_property
    def attrition(self) -> Leaving | None:
        return measure_leaving(self.sample, self.scores)

    @cached_property
    def over_shuffled(self) -> Estimate | None:
        if "shuffled" not in self.scores.arm:
            return None
        beside = compare_arms(self.scores, "dpm", "shuffled")
        return beside.summarise(beside.gains)

    @cached_property
    def further_arms(self) -> dict[str, Contrast]:
        """Each arm outside the hypothesis, against Rotation."""
        rules = self.sample.rules if "rotation" in self.sample.rules else []
        return {arm: compare_arms(self.scores, arm, "rotation") for arm in rules if arm not in COMPARED}

    @property
    def supported(self) -> bool:
        return self.main.supported

    @property
    def outcome(self) -> Outcome | None:
        return self.main.outcome

    @property
    def disagreeing(self) -> list[str]:
        """The analyses that have another outcome."""
        return [name for name, test in self.analyses.items() if test.outcome not in (None, self.outcome)]

    @property
    def rests_on(self) -> tuple[Doubt, ...]:
        """What, other than the hypothesis, may have decided the verdict."""
        may_add = self.supported and can_refute(self.prediction)  # the older predictions keep their own rules
        doubts: dict[Doubt, bool] = {
            "prediction": self._rests_on_prediction(),
            "repetition": self.supported and not self.finer_sorting.above_zero,
            "carry-over": may_add
            and (alone := self.test("first_part")) is not None
            and not alone.gain.above_zero,
            "bins": may_add and bool(self.harder_splits),
            "attrition": self._rests_on_attrition(),
        }
        return tuple(doubt for doubt, holds in doubts.items() if holds)

    def _rests_on_prediction(self) -> bool:
        other = self.test(RIVALS[self.prediction]) or Estimates()
        if not can_refute(self.prediction):
            return other.supported != self.supported
        return {self.outcome, other.outcome} == {"supported", "refuted"}

    def _rests_on_attrition(self) -> bool:
        """Abandoned tasks are failures, so leaving helps the rule that fewer people leave."""
        if self.attrition is None:
            return False
        if self.main.refuted:
            return not self.stayers.refuted
        difference = self.attrition.difference
        if not self.supported:
            return difference.value > 0 and self.stayers.supported
        within_bounds = self.attrition.lee_bounds[0] <= max(self.main.prediction.value, 0)
        if difference.two_sided_p_value < ALPHA and within_bounds:
            return True
        return difference.value < 0 and not self.stayers.supported

    @property
    def _one_arm(self) -> bool:
        return PREDICTIONS[self.prediction].from_one_arm(self.scores.design)
