"""Who is ranked with whom. Ranking across sessions would pass their differences off as people's.

A *stratum* is a session, with any small sessions that have joined it.
"""

from collections.abc import Iterable

import numpy as np

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.sample import ratio
from dpm_engine.estimation.scores import Scores
from dpm_engine.market import Floats, Indices


def ranked_records(scores: Scores) -> Floats:
    """[groups, members, 3], with NaN for all but those who began under Rotation and met both bins."""
    return np.where(scores.fresh[:, None, None], scores.records_under("rotation"), np.nan)


def people_to_rank(scores: Scores) -> Indices:
    """In each group."""
    return (~np.isnan(ranked_records(scores)[..., 0])).sum(axis=1)


def find_strata(scores: Scores) -> list[Indices]:
    """Each stratum's groups.

    A session is small if it cannot fill a team once any one group is left out. It joins the session with its
    settings that has the most people to rank. If the two are still small, their groups are in no stratum.
    """
    people = people_to_rank(scores)

    def is_small(groups: Indices) -> bool:
        return bool(people[groups].sum() - people[groups].max() < scores.market[groups, 0].max())

    alike: dict[int, list[Indices]] = {}
    for session in np.unique(scores.session):
        groups = np.flatnonzero(scores.session == session)
        alike.setdefault(scores.settings[groups[0]], []).append(groups)
    strata = []
    for sessions in alike.values():
        largest, *others = sorted(sessions, key=lambda groups: -people[groups].sum())
        strata += [np.concatenate([largest, *filter(is_small, others)]), *others]
    return [groups for groups in strata if not is_small(groups)]


def rankable(scores: Scores) -> np.ndarray:
    """The DPM and Rotation groups that are in a stratum. If none is, all: the gain can still be estimated."""
    held = scores.in_contrast()
    if not scores.session.any() or not (strata := find_strata(scores.take(held))):
        return held
    return np.isin(np.arange(len(held)), np.flatnonzero(held)[np.concatenate(strata)])


def group_weights(scores: Scores) -> Floats:
    """As in the gain: otherwise sessions of different sizes would count differently on the excess's two sides."""
    return scores.tasks if scores.design.pooled else np.ones(len(scores.arm))


def weighted_mean(parts: Iterable[tuple[Indices, Floats, Floats]], n_groups: int) -> Floats:
    """Replicates of a mean over strata. A part is a stratum's groups, their weights, and its own replicates."""
    sums = np.zeros((n_groups + 1, 2))  # the totals, then what leaving out each group adds to them
    for groups, weights, replicates in parts:
        weight = jackknife.totals(weights)
        own = np.column_stack([weight * replicates, weight])
        sums[0] += own[0]
        sums[1 + groups] += own[1:] - own[0]
    sums[1:] += sums[0]
    return ratio(*sums.T)
