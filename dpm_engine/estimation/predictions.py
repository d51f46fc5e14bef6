"""What the work under Rotation predicts: the ranked prediction, the paper's formula, and sorting.

Each gives replicates, as `jackknife` defines them. Tilts and weights stay fixed in them.
"""

from functools import cached_property
from typing import Literal, get_args

import numpy as np

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.jackknife import ratio
from dpm_engine.estimation.sample import Sample, over_types, sum_by
from dpm_engine.market import Floats, Mask
from dpm_engine.prediction.formula import bin_tasks, predict_gains
from dpm_engine.prediction.ranking import leans, tilts

PredictionKind = Literal["ranked", "paper"]
PREDICTION_KINDS: tuple[PredictionKind, ...] = get_args(PredictionKind)
INPUTS = ("g_x", "g_y", "g_both", "reversal_rate")


class Predictions:
    """The predictions for one way to put the types into bins. `successes` count abandoned tasks too."""

    def __init__(self, sample: Sample, successes: Floats, in_x: Mask) -> None:
        self.sample, self.successes, self.in_x = sample, successes, in_x
        bins = np.column_stack([in_x, ~in_x]).astype(float)
        a, b = np.moveaxis(ratio(successes @ bins, sample.tasks @ bins), -1, 0)
        self.counted = sample.in_arm("rotation") & ~np.isnan(a + b)  # they were scheduled tasks in both bins
        self.a, self.b = np.where(self.counted, a, 0), np.where(self.counted, b, 0)
        self.bins = bin_tasks(in_x, sample.weights[sample.group], sample.arrivals[sample.group])
        lean, seats = leans(sample.reports, in_x), sample.seats[sample.group]
        self.lean, self.market = lean[..., sample.own], np.where(seats >= 0, lean[..., seats], np.nan)

    @cached_property
    def ranked_among(self) -> Floats:
        """Count the members of each person's market whose reports are known."""
        return np.count_nonzero(~np.isnan(self.market), axis=-1)

    @cached_property
    def weights(self) -> Floats:
        """Weigh people as the gain does. Otherwise sessions would count differently on the excess's two sides."""
        sample = self.sample
        if sample.live:
            return 1 / self.ranked_among
        strata = sample.strata
        compared = sample.in_arm("dpm") | sample.in_arm("rotation")
        mean_tasks = ratio(sum_by(strata, over_types(sample.tasks) * compared), sum_by(strata, compared))
        return np.nan_to_num(mean_tasks)[..., strata]

    @cached_property
    def tilts(self) -> Floats:
        return tilts(self.lean, self.market, self.bins.share_x * self.bins.w_x / self.bins.mean_weight)

    @cached_property
    def ranked(self) -> Floats:
        """Give DPM's gain if it saw only the bins: the covariance of people's tilts with their edge in bin x."""
        edge = self.bins.mean_weight * (self.a / self.bins.w_x - self.b / self.bins.w_y)
        tilt, mean_edge, product = self._means(self.tilts, edge, self.tilts * edge)
        people = jackknife.totals(self.sample.by_group(self.counted))
        # Centring on the mean tilt costs half a person with earlier partners, whose tilts share markets.
        return ratio(people, people - (0 if self.sample.live else 0.5)) * (product - tilt * mean_edge)

    @cached_property
    def inputs(self) -> list[Floats]:
        """Give the `INPUTS` of the formula. A reversal is an advantage in the bin that someone reported lower."""
        only_x, only_y = self.a * (1 - self.b), self.b * (1 - self.a)
        prefers_y = (1 - np.sign(self.lean)) / 2
        reversed_ = only_x * prefers_y + only_y * (1 - prefers_y)
        *rates, reversals, advantages = self._means(
            self.a, self.b, self.a * self.b, reversed_, only_x + only_y
        )
        return [*rates, ratio(reversals, np.where(advantages > 1e-12, advantages, 0))]

    @cached_property
    def paper(self) -> Floats:
        """Give the paper's formula at the inputs. Where markets differ, it is the mean over people's markets."""
        g_x, g_y, g_both, reversal = self.inputs
        markets = np.stack(np.broadcast_arrays(self.ranked_among, *self.bins), axis=-1)
        rows = markets.reshape(-1, 4)
        total = np.zeros_like(g_x)
        for market in np.unique(rows, axis=0) if (rows != rows[:1]).any() else rows[:1]:
            (share,) = self._means((markets == market).all(axis=-1))
            n, share_x, w_x, w_y = market
            total += share * predict_gains(n, g_x, g_y, g_both, share_x, w_x, w_y, np.nan_to_num(reversal))
        return total

    @cached_property
    def sorting(self) -> Floats:
        """Give the gain of DPM's shares at people's rates. A type that someone never met takes their overall rate."""
        sample = self.sample
        overall = ratio(over_types(self.successes), over_types(sample.tasks))
        rates = np.where(sample.tasks > 0, ratio(self.successes, sample.tasks), overall[..., None])
        arrivals = sample.arrivals[sample.group]
        known = sample.in_arm("rotation") & ~np.isnan(overall + over_types(sample.shares))
        weights = np.where(known, self.weights, 0)

        def productivity(mix: Floats) -> Floats:
            successes, tasks = (np.nan_to_num(over_types(each)) * weights for each in (mix * rates, mix))
            return jackknife.rates(sample.by_group(successes), sample.by_group(tasks))

        return productivity(arrivals * sample.shares * sample.market_sizes[:, None]) - productivity(arrivals)

    def _means(self, *figures: Floats | Mask) -> Floats:
        """Give the replicates of each figure's weighted mean over the people who are counted."""
        weights = self.weights * self.counted
        return jackknife.rates(
            self.sample.by_group(np.stack(figures) * weights), self.sample.by_group(weights)
        )
