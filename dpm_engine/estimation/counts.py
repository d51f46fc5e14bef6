"""Count the joined exports into a sample."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from dpm_engine.equilibrium import solve_batch
from dpm_engine.estimation.sample import Sample
from dpm_engine.market import Floats, Indices, Mask
from dpm_engine.study.draws import rules_in

if TYPE_CHECKING:
    from dpm_engine.estimation.joining import Exports


def count_sample(exports: "Exports") -> Sample:
    groups, people, reports, trials = exports.groups, exports.people, exports.reports, exports.trials
    design, n_types = exports.design, len(exports.types)
    analysed, own = groups.index[groups["analysed"]], np.flatnonzero(people["analysed"])
    group = np.searchsorted(analysed, people["group_row"].to_numpy()[own])
    first_members = np.unique(group, return_index=True)[1]

    def total(rows: pd.DataFrame, figures: pd.Series | Mask | None = None) -> Floats:
        cells = (rows["person_row"] * n_types + rows["type_row"]).to_numpy(dtype=np.intp)
        sums = np.bincount(cells, figures, len(people) * n_types)
        return sums.reshape(len(people), n_types)[own].astype(float)

    first_rules = np.array([rules_in(each)[0] for each in groups["treatment"]], dtype=str)
    practice, work = (trials[trials["stage"] == stage] for stage in ("practice", "work"))
    deciding = work["rule"].to_numpy() == first_rules[work["group_row"]]
    work, second = work[deciding], work[~deciding]
    weights = total(reports, reports["weight"])[first_members]
    arrivals = total(reports, reports["arrival_probability"])[first_members]
    arrivals /= arrivals.sum(axis=1, keepdims=True)
    seats = exports.seats[analysed]
    shares = _solve_shares(exports.values, seats, weights, arrivals)[group, _places(seats[group], own)]
    return Sample(
        live=design.live,
        in_x=np.isin(np.arange(n_types), reports.loc[reports["bin"] == "x", "type_row"]),
        weights=weights,
        arrivals=arrivals,
        stratum=groups.groupby(["session", "condition"]).ngroup().to_numpy().astype(np.intp)[analysed],
        condition=pd.factorize(groups["condition"], sort=True)[0][analysed],
        seats=seats,
        group=group,
        own=own,
        arm=first_rules[analysed],
        reports=exports.values,
        shares=np.where(np.isnan(shares), total(reports, reports["share"]), shares),
        practice_tasks=total(practice),
        practice_successes=total(practice, practice["success"]),
        tasks=total(work),
        reached=total(work, _reached(work, people)),
        successes=total(work, work["success"]),
        second_tasks=total(second).sum(axis=1) if design.crossover else None,
        second_successes=total(second, second["success"]).sum(axis=1) if design.crossover else None,
    )


def _reached(work: pd.DataFrame, people: pd.DataFrame) -> Mask:
    """Mark the tasks of one part that were not abandoned. Time-outs that ran on into idling out were abandoned."""
    person, status = work["person_row"], work["status"]
    order = work["position"].fillna(work["period"])
    abandoned = status == "abandoned"
    idled = (people["ending"] == "idle").to_numpy()[person] & abandoned.groupby(person).transform("any")
    last_answer = order.where(~abandoned & (status != "timed_out")).groupby(person).transform("max").fillna(0)
    return ~(abandoned | (idled & (order > last_answer))).to_numpy()


def _places(seats: Indices, own: Indices) -> Indices:
    """Find each person's place in their market. With earlier partners it is the last."""
    return seats.shape[1] - 1 - (seats == own[:, None])[:, ::-1].argmax(axis=1)


def _solve_shares(values: Floats, seats: Indices, weights: Floats, arrivals: Floats) -> Floats:
    """Give [groups, members, types] shares; NaN if any member's report is unknown, as after an erasure."""
    shares = np.full((*seats.shape, values.shape[1]), np.nan)
    sizes = (seats >= 0).sum(axis=1)
    solvable = ~(np.isnan(values.sum(axis=1))[seats] & (seats >= 0)).any(axis=1)
    for size in np.unique(sizes[solvable]):
        some = solvable & (sizes == size)
        shares[some, :size] = solve_batch(values[seats[some, :size]], weights[some], arrivals[some]).shares
    return shares
