"""The direct estimate: a rule's shares, applied to each worker's own success rate at each task type.

With f[x] the share of arrivals and p[i, x] the observed success rate, a team of n gains

    Σ (q[i, x] − 1/n) · f[x] · p[i, x]

The shares q must not come from the outcomes that score them. They come from a survey or, without one, from the
other half of the history. Workers who know their outcomes can put them into a survey, so by default the halves
must show the gain too. With capacities or qualifications, the proportional shares take the place of 1/n.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from math import ceil, comb, hypot, nan, sqrt
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from dpm_engine.equilibrium import proportional_shares, solve, solve_batch
from dpm_engine.estimation.estimate import student
from dpm_engine.firm.history import History
from dpm_engine.market import Floats, Indices, Market
from dpm_engine.seeds import derive_seed

USEFUL_GAIN = 0.02
MUCH_UNRECORDED = 0.05
TRIAL_GAIN = 0.05
_FEW_TASKS = 20  # per worker and type: half of such a record says little about who is good at what
_CELLS = 100_000, 1_000_000  # workers × types over all the teams that are solved: at least, and at most
_TEAMS_EACH = 100  # between those two, the teams that each worker is in
_REAL_PLACES = 1500  # workers over all the teams that must be solved one by one
_LARGEST_DRAWN = 1000  # a larger team, drawn from fewer workers, gains no more


class TidyRow(NamedTuple):
    analysis: str
    term: str
    estimate: float
    se: float = nan
    ci_low: float = nan
    ci_high: float = nan
    p_value: float = nan


@dataclass(frozen=True)
class DirectGain:
    """A rule's gain over Rotation, in successes per task, for the workers in the log."""

    gain: float
    se: float
    ci: tuple[float, float]  # 95%
    rotation: float  # the success rate under equal shares
    unrecorded: float  # the share of the rule's tasks that go to a worker with no record of their type
    informative: bool  # whether a gain, if there were one, could have shown
    survey: "DirectGain | None" = None  # the survey's figure, where this one is the halves'
    blind: bool = True  # whether the log's tasks were given out without regard to ability

    @property
    def finding(self) -> str:
        """`gain`, `loss` or `none`; or, if the records cannot tell a useful gain from none, `thin` or `not blind`."""
        low, high = self.ci
        if not self.blind:
            return "not blind"
        if low > 0:
            return self.survey.finding if self.survey else "gain"
        if not self.informative or high > USEFUL_GAIN:
            return "thin"
        return "loss" if high < 0 else "none"

    def tidy_rows(self, analysis: str, tasks_per_month: float | None) -> Iterator[TidyRow]:
        figures = np.array([self.gain, self.se, *self.ci])
        yield TidyRow(analysis, "gain", *figures)
        if tasks_per_month:
            yield TidyRow(analysis, "gain_per_month", *tasks_per_month * figures)
        if survey := self.survey:
            yield TidyRow(analysis, "survey_gain", survey.gain, survey.se, *survey.ci)
        yield TidyRow(analysis, "rotation", self.rotation)
        yield TidyRow(analysis, "unrecorded", self.unrecorded)


Mixes = Callable[[Floats], tuple[Floats, Floats]]  # from values to a rule's mix and Rotation's


def direct_gain(
    history: History, mixes: Mixes, values: Floats | None, blind: bool = True, survey_first: bool = False
) -> DirectGain:
    """Estimate a rule's gain, and lead with the figure that can be believed.

    `values` has NaN for the workers who gave none, and 0 where a worker is not qualified.
    """
    blind = blind or history.assignment.blind
    if values is None:
        return replace(_gain_of_halves(history, mixes, 1), blind=blind)
    survey = gain_of_mix(history, *mixes(values))
    if survey_first or survey.finding in ("loss", "none"):  # hindsight could only have raised it
        return replace(survey, blind=blind)
    halves = _gain_of_halves(history, mixes, np.sign(values))
    return replace(halves, rotation=survey.rotation, survey=survey, blind=blind)


def trial_tasks(n_workers: int, n_types: int) -> int:
    """Count the tasks under Rotation with which a survey shows `TRIAL_GAIN` four times in five.

    If each worker specialises, N tasks give a variance of about (specialities − 1)/(4N) at most.
    """
    errors = ndtri(0.975) + ndtri(0.8)
    return 100 * ceil(max(min(n_workers, n_types) - 1, 1) / 4 * (errors / TRIAL_GAIN) ** 2 / 100)


def _gain_of_halves(history: History, mixes: Mixes, allowed: Floats | float) -> DirectGain:
    first, second = (mixes(half.smoothed * allowed) for half in history.halves)
    ways = [gain_of_mix(history.halves[1], *first), gain_of_mix(history.halves[0], *second)]
    gain, se, margin, rotation, unrecorded = np.mean(
        [(each.gain, each.se, each.ci[1] - each.gain, each.rotation, each.unrecorded) for each in ways],
        axis=0,
    ).tolist()
    # Each way takes its shares as given, but another half record would give others. The two halves show how
    # much that moves each worker's term in the gain.
    moved = ((first[0] - second[0]) * history.advantages).sum(axis=1)
    of_shares = sqrt((moved**2).sum() / 2)
    se, margin = hypot(se, of_shares), hypot(margin, ndtri(0.975) * of_shares)
    # Half a record cannot point the wrong way on average, so a loss here is only chance.
    informative = (
        all(each.informative for each in ways) and np.median(history.tasks) >= _FEW_TASKS and gain >= -margin
    )
    return DirectGain(gain, se, (gain - margin, gain + margin), rotation, unrecorded, bool(informative))


def gain_of_mix(history: History, mix: Floats, equal_mix: Floats) -> DirectGain:
    """Estimate the gain of `mix` over `equal_mix`: the shares of all tasks that each worker gets of each type."""
    change = np.where(np.abs(mix - equal_mix) > 1e-9 * equal_mix, mix - equal_mix, 0)
    gain = float((change * history.advantages).sum())
    se, freedom = _standard_error(history, change)
    low, high = map(float, student(gain, se, freedom).interval)
    unrecorded = float(mix[history.tasks == 0].sum())
    informative = unrecorded < MUCH_UNRECORDED and history.varied
    rotation = float((equal_mix * history.rates).sum())
    return DirectGain(gain, se, (low, high), rotation, unrecorded, bool(informative))


def _standard_error(history: History, change: Floats) -> tuple[float, float]:
    """Take the larger of the binomial error and the one clustered by block, with its degrees of freedom."""
    variances = change**2 * history.smoothed * (1 - history.smoothed) / np.maximum(history.tasks, 1)
    in_cell = history.tasks.ravel()[history.cell]
    pull, share = change.ravel()[history.cell] / in_cell, history.done / in_cell
    # A piece draws its cell's rate towards itself, which the square root undoes. If it is the whole cell,
    # it is compared with the fit, and any real advantage counts as luck.
    alone = share == 1
    expected = np.where(alone, history.fitted.ravel()[history.cell], history.rates.ravel()[history.cell])
    luck = (history.won - history.done * expected) / np.sqrt(np.where(alone, 1, 1 - share))
    clustered = (np.bincount(history.block, pull * luck) ** 2).sum() + variances[history.tasks == 0].sum()
    sizes = np.bincount(history.block, pull**2 * history.done)
    freedom = sizes.sum() ** 2 / (sizes**2).sum() if sizes.any() else np.inf  # Satterthwaite's
    return float(np.sqrt(max(variances.sum(), clustered))), max(float(freedom), 2)


def mean_mixes(
    values: Floats,
    n_workers: int,
    weights: Floats,
    arrivals: Floats,
    seed: int,
    capacities: Floats | None = None,
) -> tuple[Floats, Floats]:
    """Average DPM's mix and Rotation's over teams of `n_workers`. Workers with NaN for `values` are in no team."""
    known, n_types = np.flatnonzero(~np.isnan(values).any(axis=1)), len(weights)
    shares, equal = np.zeros((2, *values.shape))
    if capacities is None and values[known].all():
        places = int(np.clip(_TEAMS_EACH * len(known) * n_types, *_CELLS)) // n_types
        teams = known[_teams(len(known), n_workers, places, seed)]
        for some in np.array_split(teams, min(len(teams), ceil(teams.size * n_types / _CELLS[0]))):
            np.add.at(shares, some, solve_batch(values[some], weights, arrivals).shares)
        np.add.at(equal, teams, 1 / teams.shape[1])
    else:
        for team in (teams := known[_teams(len(known), n_workers, _REAL_PLACES, seed)]):
            sizes = None if capacities is None else capacities[team]
            market = Market(values[team], weights, arrivals, capacities=sizes, qualified=values[team] > 0)
            np.add.at(shares, team, solve(market).shares)
            np.add.at(equal, team, proportional_shares(market))
    done = (equal * arrivals).sum() or 1  # a team may lack anyone for some type
    return shares * arrivals / done, equal * arrivals / done


def _teams(people: int, size: int, places: int, seed: int) -> Indices:
    """List teams × members: every team if there are few, or else random ones that use everybody equally often."""
    rng = np.random.default_rng(derive_seed(seed, "teams"))
    if size > people:
        size = min(size, max(people, _LARGEST_DRAWN))
        return rng.integers(people, size=(ceil(places / size), size))
    if min(size, people - size) < 20 and comb(people, size) * size <= max(places, size):
        return np.array(list(combinations(range(people), size)))
    rounds = rng.permuted(np.tile(np.arange(people), (ceil(places / people), 1)), axis=1)
    return np.hstack([rounds, rounds[:, : -people % size]]).reshape(-1, size)
