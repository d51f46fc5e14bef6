"""Which rule a team should use, from its values and its log.

1. A rule *qualifies* if it follows the values, keeps loads equal on average, and costs no worker more than
   `MOST_LOSS` of their value.
2. The *candidate* is the one that workers value most, among those with a bound on loads if there are any.
3. It is recommended if the log shows that more tasks would go well; or, in a log without outcomes, if workers
   gain `USEFUL_VALUE`. Otherwise the team should not switch.

The candidate is chosen without looking at outcomes, so its interval is not that of the luckiest of several.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd

from dpm_engine import metrics
from dpm_engine.equilibrium import proportional_shares
from dpm_engine.equilibrium.floor import MAX_PAIRS
from dpm_engine.firm.comparison import Comparison, Row, affordable_runs, compare, usual_mechanisms
from dpm_engine.firm.direct import DirectGain, TidyRow, direct_gain
from dpm_engine.firm.reading import Team
from dpm_engine.market import Floats
from dpm_engine.mechanisms import allocate
from dpm_engine.mechanisms.registry import traits

MOST_LOSS = 0.02
USEFUL_VALUE = 0.05
_HALF_RUNS = 30  # on the values of half a record, whose own luck is far larger
_RUNS = 1000  # under a bound, a loss is a mean of runs, and with 100 their luck is half of `MOST_LOSS`


@dataclass(frozen=True, eq=False)
class Recommendation:
    """The rule to use, and the numbers behind the choice."""

    team: Team
    comparison: Comparison
    candidate: Row | None  # None if no rule qualifies
    gains: dict[Row, DirectGain]  # in tasks done well; empty if the log has no outcomes
    survey_first: bool
    misreports: metrics.Misreports  # under DPM

    @property
    def rotation(self) -> Row:
        return next(row for row in self.comparison.rows if row.mechanism == "rotation")

    @property
    def reason(self) -> str:
        """`gain` or `value` for a switch; else `no rule`, `little value`, or the candidate's `finding`."""
        if self.candidate is None:
            return "no rule"
        if self.gains:
            return self.gains[self.candidate].finding
        return "value" if self.candidate.worth.mean_gain >= USEFUL_VALUE else "little value"

    @property
    def switch(self) -> bool:
        """Whether the team should leave Rotation."""
        return self.reason in ("gain", "value")

    @property
    def rule(self) -> Row:
        """The recommended rule, which may be Rotation."""
        return self.candidate if self.candidate and self.switch else self.rotation

    def tidy(self) -> pd.DataFrame:
        """List one row per rule and estimate, with the columns of an analysis's `tidy()`."""
        rows: list[TidyRow] = []
        for row in self.comparison.rows:
            figures = {"value_gain": row.worth.mean_gain, "lowest_value_gain": row.worth.gains.min()}
            figures |= zip(("smallest_load", "largest_load"), row.load_range, strict=True)
            rows += [TidyRow(row.label, term, figure) for term, figure in figures.items()]
            if found := self.gains.get(row):
                rows += found.tidy_rows(row.label, self.team.tasks_per_month)
        return pd.DataFrame(rows)


def recommend(
    team: Team,
    mechanisms: Sequence[str] | None = None,
    bounds: Sequence[float] | None = None,
    seed: int = 0,
    *,
    cap: float | None = None,
    runs: int | None = None,
    survey_first: bool = False,
    blind: bool = False,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Recommendation:
    """Compare Rotation with `mechanisms` (default: the usual ones and `floor`) on a team from `read_team`.

    `survey_first` and `blind` are those of `predict_from_log`, and the rest those of `comparison.compare`. Bounds
    are in the units of the team's weights. A rule with one runs 1,000 times even with fewer `runs`, so that luck
    does not choose the rule; a large log needs fewer.
    """
    market, history = team.market, team.history
    names = list(mechanisms or usual_mechanisms(market))
    if not mechanisms and market.values.size <= MAX_PAIRS:
        names.append("floor")
    names = names if "rotation" in names else ["rotation", *names]
    comparison = compare(
        market,
        team.tasks,
        names,
        bounds,
        seed,
        cap=cap,
        efforts=team.efforts,
        runs=runs,
        bounded_runs=affordable_runs(market, len(team.tasks), _RUNS),
        progress=progress,
    )
    candidate = max(
        filter(_qualifies, comparison.rows),
        key=lambda row: (row.bound is not None, round(row.worth.mean_gain, 9)),
        default=None,
    )
    gains = {}
    if history:
        values = np.full(history.shape, np.nan)
        values[: market.n_workers] = market.values  # the team's workers come first in the history
        for row in comparison.rows:
            mixes = partial(_mixes, team, row, seed, cap if traits(row.mechanism).takes_cap else None)
            gains[row] = direct_gain(history, mixes, values, blind, survey_first)
    return Recommendation(team, comparison, candidate, gains, survey_first, metrics.best_misreports(market))


def _mixes(team: Team, row: Row, seed: int, cap: float | None, values: Floats) -> tuple[Floats, Floats]:
    """Find each worker's share of all tasks, by type, under a row's rule with these values, and under Rotation."""
    market, rule = team.market.changed(values=values[: team.market.n_workers]), traits(row.mechanism)
    same = not rule.uses_values or np.array_equal(market.values, team.market.values)
    bundles = row.bundles if same else None if row.estimated else rule.expected_shares(market, None)
    if bundles is None:
        seeds = range(seed, seed + affordable_runs(market, 10 * len(team.tasks), _HALF_RUNS))
        runs = (allocate(market, team.tasks, row.mechanism, row.bound, each, cap=cap) for each in seeds)
        bundles = np.sum([metrics.count_bundles(market, team.tasks, each) for each in runs], axis=0)
    totals, equal = bundles.sum(axis=0), proportional_shares(market)
    mixes = np.zeros((2, *values.shape))
    mixes[:, : len(equal)] = np.divide(bundles, totals, out=equal.copy(), where=totals > 0), equal
    mix, equal_mix = mixes * market.arrivals / (equal * market.arrivals).sum()
    return mix, equal_mix


def _qualifies(row: Row) -> bool:
    rule = traits(row.mechanism)
    balanced = rule.uses_values and rule.promise is not None and not rule.placebo
    return balanced and bool(row.worth.gains.min() >= -MOST_LOSS)
