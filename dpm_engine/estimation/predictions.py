"""The estimators of the prediction, by name. Each gives replicates, as `jackknife` defines them."""

from dataclasses import dataclass

import numpy as np

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.sample import ratio
from dpm_engine.estimation.scores import Scores
from dpm_engine.estimation.strata import find_strata, group_weights, rankable, ranked_records, weighted_mean
from dpm_engine.market import Floats
from dpm_engine.prediction.formula import predict_gains
from dpm_engine.prediction.inputs import centre, input_terms, paper_reversals
from dpm_engine.prediction.teams import ranked_replicates
from dpm_engine.study.design import Design

INPUTS = ("g_x", "g_y", "g_both", "reversal_rate")
FEWEST_FOR_REVERSALS = 10  # people who met both bins under DPM, for the paper's estimator


@dataclass(frozen=True)
class Formula:
    """The reduced form at estimates of its `INPUTS`. The default is the plain prediction."""

    centred: bool = False
    product: bool = False
    reversal_under: str = "rotation"
    round_kappa: bool = False

    def from_one_arm(self, design: Design) -> bool:
        return not design.crossover

    def inputs(self, scores: Scores) -> Floats:
        """The centring is that of the whole sample: a reversal jumps as it moves, and a jackknife fails on jumps."""
        rates, reversals = (
            input_terms(centre(records) if self.centred else records, product=self.product)
            for records in map(scores.records_under, ("rotation", self.reversal_under))
        )
        return _means(np.concatenate([rates[..., :3], reversals[..., 3:]], axis=-1))

    def predict(self, scores: Scores, inputs: Floats | None = None) -> Floats:
        """Groups of different sizes or weights each count with their own."""
        g_x, g_y, g_both, reversal = (self.inputs(scores) if inputs is None else inputs).T
        total = np.zeros(len(g_x))
        for (n, share_x, w_x, w_y), groups in _markets(scores.market):
            each = predict_gains(
                n, g_x, g_y, g_both, share_x, w_x, w_y, reversal, round_kappa=self.round_kappa
            )
            total += jackknife.totals(groups) * each
        return ratio(total, jackknife.totals(np.ones(len(scores.arm))))


@dataclass(frozen=True)
class Paper(Formula):
    """The appendix "Binned Estimation". It leaves open how rates give g_both, and whose share the reversals are."""

    round_kappa: bool = True
    of_everyone: bool = False  # under DPM, or else of those who met both bins there

    def from_one_arm(self, design: Design) -> bool:
        return False

    def inputs(self, scores: Scores) -> Floats:
        rates = input_terms(scores.records_under("rotation"), product=True)[..., :3]
        reversals = paper_reversals(scores.records_under("dpm"))
        if self.of_everyone:
            under_dpm = scores.people * (scores.design.crossover | ~scores.fresh)
            rate = ratio(jackknife.totals(np.nansum(reversals, axis=1)), jackknife.totals(under_dpm))
        else:
            rate = np.where(scores.counted("dpm") < FEWEST_FOR_REVERSALS, np.nan, _means(reversals))
        return np.column_stack([_means(rates), rate])


class Ranked:
    """The mean gain over every team of a stratum, with two bins. See `dpm_engine.prediction.teams`."""

    def from_one_arm(self, design: Design) -> bool:
        return True

    def predict(self, scores: Scores) -> Floats:
        records, weights = ranked_records(scores), group_weights(scores)
        parts = (
            (groups, weights[groups] * marked, ranked_replicates(records[groups], *market))
            for groups in find_strata(scores)
            for market, marked in _markets(scores.market[groups])
        )
        return weighted_mean(parts, len(scores.arm))


FORMULAS = {
    "paper": Paper(),
    "paper_of_everyone": Paper(of_everyone=True),
    "centred": Formula(centred=True),
    "plain": Formula(),
}
# Studies that registered the centred or the plain prediction also registered these.
PLAIN_VARIANTS = {
    "plain_dpm_reversals": Formula(reversal_under="dpm"),
    "plain_rounded": Formula(round_kappa=True),
    "plain_dpm_reversals_rounded": Formula(reversal_under="dpm", round_kappa=True),
    "plain_product": Formula(product=True),
}
PREDICTIONS: dict[str, Ranked | Formula] = {"ranked": Ranked(), **FORMULAS, **PLAIN_VARIANTS}


def can_refute(prediction: str) -> bool:
    """The centred and the plain prediction were registered with two outcomes, and keep them."""
    return isinstance(PREDICTIONS[prediction], Ranked | Paper)


def tested_groups(scores: Scores, prediction: str) -> np.ndarray:
    return rankable(scores) if prediction == "ranked" else scores.in_contrast()


def _means(terms: Floats) -> Floats:
    """Replicates of the means of [groups, members, columns] over the people who have a figure."""
    return ratio(
        *(jackknife.totals(each) for each in (np.nansum(terms, axis=1), (~np.isnan(terms)).sum(axis=1)))
    )


def _markets(market: Floats) -> list[tuple[Floats, np.ndarray]]:
    """Each different row of `Scores.market`, and which groups have it."""
    kinds = np.unique(market, axis=0) if (market != market[:1]).any() else market[:1]
    return [(kind, (market == kind).all(axis=1)) for kind in kinds]
