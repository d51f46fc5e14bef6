"""Which rule a team should use, from its values and its log.

1. A rule *qualifies* if it follows the values, keeps loads equal on average, and costs no worker more than
   `MOST_LOSS` of their value.
2. The *candidate* is the one that workers value most, among those with a bound on loads if there are any.
3. It is recommended if the log shows that more tasks would go well; or, in a log without outcomes, if workers
   gain `USEFUL_VALUE`. Otherwise the team should stay with Rotation.

The candidate is chosen without looking at outcomes, so its interval is not that of the luckiest of several.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from dpm_engine import metrics
from dpm_engine.equilibrium.floor import MAX_PAIRS
from dpm_engine.firm.assignment import Assignment, check_assignment
from dpm_engine.firm.comparison import Comparison, Row, affordable_runs, compare, usual_mechanisms
from dpm_engine.firm.direct import DirectGain, TidyRow, gain_of_mix
from dpm_engine.firm.history import History
from dpm_engine.firm.reading import Team
from dpm_engine.mechanisms import traits

MOST_LOSS = 0.02
USEFUL_VALUE = 0.05
_RUNS = 1000  # under a bound, a loss is a mean of runs, and with 100 their luck is half of `MOST_LOSS`


@dataclass(frozen=True, eq=False)
class Recommendation:
    """The rule to use, and the numbers behind the choice."""

    team: Team
    comparison: Comparison
    candidate: Row | None  # None if no rule qualifies
    gains: dict[Row, DirectGain]  # in tasks done well; empty if the log has no outcomes
    assignment: Assignment | None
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
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Recommendation:
    """Compare Rotation with `mechanisms` (default: the usual ones and `floor`) on a team from `read_team`.

    The other arguments are those of `comparison.compare`, but `runs` is up to 1,000 by default. Bounds are in
    the units of the team's weights.
    """
    market, history = team.market, team.history
    names = list(mechanisms or usual_mechanisms(market))
    if not mechanisms and market.values.size <= MAX_PAIRS:
        names.append("floor")
    names = names if "rotation" in names else ["rotation", *names]
    if runs is None:
        runs = affordable_runs(market, len(team.tasks), _RUNS)
    comparison = compare(
        market, team.tasks, names, bounds, seed, cap=cap, efforts=team.efforts, runs=runs, progress=progress
    )
    candidate = max(
        filter(_qualifies, comparison.rows),
        key=lambda row: (row.bound is not None, round(row.worth.mean_gain, 9)),
        default=None,
    )
    gains = {row: _gain(row, history) for row in comparison.rows} if history else {}
    assignment = check_assignment(history) if history else None
    return Recommendation(team, comparison, candidate, gains, assignment, metrics.best_misreports(market))


def _gain(row: Row, history: History) -> DirectGain:
    mix, equal_mix = np.zeros((2, *history.shape))  # the team's workers come first in the history
    mix[: len(row.bundles)] = row.bundles / row.bundles.sum()
    equal_mix[: len(row.bundles)] = mix.sum(axis=0) / len(row.bundles)
    return gain_of_mix(history, mix, equal_mix)


def _qualifies(row: Row) -> bool:
    rule = traits(row.mechanism)
    balanced = rule.uses_values and rule.promise is not None and not rule.placebo
    return balanced and bool(row.worth.gains.min() >= -MOST_LOSS)
