"""Count the joined exports into a sample."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dpm_engine.estimation.sample import Sample, Withdrawn, equilibrium_shares
from dpm_engine.market import Floats
from dpm_engine.prediction.inputs import PredictionKind
from dpm_engine.study.design import CROSSOVER_ORDERS

_SETTINGS = ["task_type", "weight", "arrival_probability", "scheduled_tasks", "per_success", "settings"]


@dataclass(frozen=True)
class Markets:
    """One *seat* for each member of each group's market, in order. Partners and excluded people have seats."""

    group_row: NDArray[np.intp]  # [seats], in ascending order
    person_row: NDArray[np.intp]  # [seats]; -1 for a partner who is not in the reports
    values: Floats  # [people + 1, types]; NaN where unknown, as in the last row, which -1 points to
    earlier: bool


def count_sample(
    groups: pd.DataFrame,
    people: pd.DataFrame,
    reports: pd.DataFrame,
    trials: pd.DataFrame,
    markets: Markets,
    types: list[str],
    crossover: bool,
    prediction: PredictionKind,
) -> Sample:
    analysed, members = groups.index[groups["analysed"]], people["analysed"].to_numpy()
    n_types = len(types)
    group = np.searchsorted(analysed, people.loc[members, "group_row"])
    first_members = np.unique(group, return_index=True)[1]

    def total(rows: pd.DataFrame, figures: pd.Series | None = None) -> np.ndarray:
        cells = (rows["person_row"] * n_types + rows["type_row"]).to_numpy(dtype=np.intp)
        sums = np.bincount(cells, figures, len(people) * n_types)
        return sums.reshape(len(people), n_types)[members].astype(float)

    practice, work = (trials[trials["stage"] == stage] for stage in ("practice", "work"))
    rotation = work[work["rule"] == "rotation"]
    weights = total(reports, reports["weight"])[first_members]
    arrivals = total(reports, reports["arrival_probability"])[first_members]
    arrivals /= arrivals.sum(axis=1, keepdims=True)
    shares = _solve_shares(markets, people, analysed.to_numpy(), weights, arrivals)[members]
    sizes = np.bincount(markets.group_row, minlength=len(groups))
    return Sample(
        in_x=np.isin(np.arange(n_types), reports.loc[reports["bin"] == "x", "type_row"]),
        arm=groups.loc[analysed, "treatment"].to_numpy(dtype=str),
        weights=weights,
        arrivals=arrivals,
        group=group,
        values=total(reports, reports["value"]),
        shares=np.where(np.isnan(shares), total(reports, reports["share"]), shares),
        practice_tasks=total(practice),
        practice_successes=total(practice, practice["success"]),
        tasks=total(work),
        successes=total(work, work["success"]),
        rotation_tasks=total(rotation) if crossover else None,
        rotation_successes=total(rotation, rotation["success"]) if crossover else None,
        left_in=_parts_left(work, groups, people)[members] if (work["status"] != "").any() else None,
        n_workers=sizes[analysed],
        matching="earlier" if markets.earlier else "live",
        prediction=prediction,
        session=pd.factorize(groups.loc[analysed, "session"])[0],
        settings=_settings(groups, reports, sizes)[analysed],
        withdrawn=_withdrawn(groups, people, 1 + crossover),
        types=tuple(types),
    )


def _solve_shares(
    markets: Markets, people: pd.DataFrame, analysed: NDArray[np.intp], weights: Floats, arrivals: Floats
) -> Floats:
    """Everyone's shares in their own market; NaN if any member's report is unknown, as after an erasure."""
    values = markets.values[markets.person_row]
    solvable = ~np.isin(analysed, markets.group_row[np.isnan(values).any(axis=1)])
    seats = np.isin(markets.group_row, analysed[solvable])
    group_row, person_row = markets.group_row[seats], markets.person_row[seats]
    market = np.searchsorted(analysed[solvable], group_row)
    solved = equilibrium_shares(values[seats], market, weights[solvable], arrivals[solvable])
    own = people["group_row"].to_numpy()[person_row] == group_row
    shares = np.full((len(people), values.shape[1]), np.nan)
    shares[person_row[own]] = solved[own]
    return shares


def _parts_left(work: pd.DataFrame, groups: pd.DataFrame, people: pd.DataFrame) -> NDArray[np.intp]:
    """The part of each person's first abandoned task, or 0."""
    left = work[work["status"] == "abandoned"]
    arm = groups["treatment"].to_numpy()[left["group_row"]]
    second = np.where(left["rule"] == "dpm", arm == CROSSOVER_ORDERS[1], arm == CROSSOVER_ORDERS[0])
    first_abandoned = pd.Series(1 + second).groupby(left["person_row"].to_numpy()).min()
    return first_abandoned.reindex(people.index, fill_value=0).to_numpy(dtype=np.intp)


def _settings(groups: pd.DataFrame, reports: pd.DataFrame, sizes: NDArray[np.intp]) -> NDArray[np.intp]:
    """For each group, a number that is equal for sessions whose settings the reports cannot tell apart."""
    rows = reports[_SETTINGS].assign(size=sizes[reports["group_row"]])
    kinds = rows.groupby(list(rows.columns), dropna=False).ngroup()
    return pd.factorize(groups["session"].map(kinds.groupby(reports["session"]).agg(frozenset).to_dict()))[0]


def _withdrawn(groups: pd.DataFrame, people: pd.DataFrame, parts: int) -> Withdrawn | None:
    """Someone who withdrew after all their work counts as leaving in the last part."""
    analysed = groups[groups["analysed"]]
    gone = people[(people["excluded"] == "withdrawn") & (people["group"] != "") & (people["treatment"] != "")]
    alone = (gone["group_row"] < 0) & gone["session"].isin(analysed["session"])
    if (gone := gone[alone | gone["group_row"].isin(analysed.index)]).empty:
        return None
    own = len(analysed) + gone.groupby(["session", "group"]).ngroup()
    return Withdrawn(
        arm=gone["treatment"].to_numpy(dtype=str),
        group=np.where(gone["group_row"] < 0, own, np.searchsorted(analysed.index, gone["group_row"])),
        left_in=gone["left_in"].where(gone["left_in"].isin([1, parts]), parts).to_numpy(dtype=np.intp),
    )
