"""What `--json` prints. The manual lists these keys, so they stay as they are."""

import json
from dataclasses import asdict
from typing import Any

import numpy as np

from dpm_engine.firm.comparison import Comparison, Row
from dpm_engine.firm.desk import Batch
from dpm_engine.firm.diagnostics import Assessment, Examination
from dpm_engine.firm.estimator import LogPrediction
from dpm_engine.firm.views.exhibits import explanations, prediction_statements
from dpm_engine.market import Market
from dpm_engine.metrics import Efficiency, count_bundles


def print_examination(market: Market, found: Examination) -> None:
    misreports = None
    if best := found.misreports:
        misreports = {"workers": [market.workers[each] for each in best.workers.tolist()]}
        misreports |= _fields(best, "reports", "values", "ceilings", "gains", "exact")
    print_keys(
        **_names(market),
        shares=found.shares,
        prices=found.equilibrium and found.equilibrium.prices,
        budgets=found.equilibrium and found.equilibrium.budgets,
        **_fields(market, "weights", "arrivals"),
        loads=found.loads,
        **_value(market, found),
        ex_ante=_efficiency(market, found.efficiency),
        misreports=misreports,
        explanations=explanations(market, found, market.n_workers),
    )


def print_batch(batch: Batch, found: Assessment | None, listed: bool) -> None:
    run, given = batch.run, batch.workers >= 0
    keys = {
        "mechanism": run.name,
        **_fields(run, "bound", "cap", "seed"),
        "n_tasks": given.sum(),
        **_fields(batch, "redirections", "breaches"),
        **_names(run.market),
        "counts": count_bundles(run.market, batch.tasks[given], batch.workers[given]).astype(int),
        **_fields(run, "loads", "excess"),
        "unassigned": np.flatnonzero(~batch.names.astype(bool)),
    }
    if listed:
        tickets = [None] * len(given) if batch.tickets is None else batch.tickets
        keys["assignments"] = [
            {"ticket": ticket, "task": run.market.task_types[task], "worker": worker, "repeated": repeated}
            for ticket, task, worker, repeated in zip(
                tickets, batch.tasks, batch.names, batch.repeated, strict=True
            )
        ]
    if found:
        keys["balance"] = asdict(found.balance)
        keys["effort_balance"] = found.effort_balance and asdict(found.effort_balance)
        keys |= _value(run.market, found) | {"ex_post": _efficiency(run.market, found.efficiency)}
    print_keys(**keys)


def print_comparison(market: Market, comparison: Comparison) -> None:
    figures = "imbalance", "spread", "effort_imbalance", "redirections"
    mechanisms = [
        _fields(row, "mechanism", "bound", "estimated", *figures)
        | _value(market, row)
        | {"ex_ante": _efficiency(market, row.ex_ante), "ex_post": _efficiency(market, row.ex_post)}
        for row in comparison.rows
    ]
    overall = _fields(comparison, "n_tasks", "runs", "imbalance_bound", "effort_bound")
    print_keys(**_names(market), **overall, mechanisms=mechanisms)


def print_prediction(found: LogPrediction) -> None:
    survey = (found.direct.survey or found.direct) if found.surveyed else None
    splits = [
        {"bin_x": np.array(found.task_types, dtype=object)[in_x], "gain": gain}
        for in_x, gain in zip(found.splits, found.split_gains, strict=True)
    ]
    print_keys(
        **_fields(found, "gain", "gain_ci", "gain_se", "rotation", "dpm"),
        **_fields(found, "n_workers", "gain_range", "inputs"),
        **_names(found),
        **_fields(found, "thin", "n_tasks", "surveyed", "left_out", "mix_p_value"),
        splits=splits,
        conclusion=prediction_statements("formula_conclusion", found)[0],
        warnings=prediction_statements("formula_warnings", found),
        assumptions=prediction_statements("formula_assumptions", found),
        **_fields(found, "direct_gain", "direct_gain_ci", "ranked_gain", "tasks_per_month"),
        direct_gain_se=found.direct.se,
        direct_rotation=found.direct.rotation,
        direct_finding=found.direct.finding,
        direct_conclusion=prediction_statements("conclusion", found)[0],
        direct_warnings=prediction_statements("warnings", found),
        direct_assumptions=prediction_statements("assumptions", found),
        survey_gain=survey and survey.gain,
        survey_gain_ci=survey and survey.ci,
        unrecorded=found.direct.unrecorded,
    )


def print_keys(**keys: Any) -> None:
    """Print an object with a line for each key: indenting a million shares takes longer than solving for them."""
    lines = (f"  {json.dumps(name)}: {json.dumps(value, default=_plain)}" for name, value in keys.items())
    print("{", ",\n".join(lines), "}", sep="\n")


def _plain(array: np.ndarray | np.generic) -> Any:
    """Turn an array into lists. JSON has no infinity, so it is null."""
    if array.dtype.kind == "f" and not np.isfinite(array).all():
        return np.where(np.isfinite(array), np.asarray(array, dtype=object), np.array(None)).tolist()
    return array.tolist()


def _fields(source: object, *names: str) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


def _names(source: Market | LogPrediction) -> dict[str, Any]:
    return {"workers": source.workers, "tasks": source.task_types}


def _value(market: Market, found: Examination | Assessment | Row) -> dict[str, Any]:
    names, pairs = market.workers, zip(found.envy.envied.tolist(), found.envy.gains.tolist(), strict=True)
    envy = _fields(found.envy, "count", "exact", "gains")
    envy["envied"] = [names[other] if gain else None for other, gain in pairs]
    worth = _fields(found.worth, "values", "rotation_values", "gains", "total_gain", "worse_off")
    return worth | {"envy": envy}


def _efficiency(market: Market, efficiency: Efficiency) -> dict[str, Any]:
    trade = None
    if found := efficiency.trade:
        workers = [market.workers[each] for each in found.workers]
        trade = {"workers": workers, "changes": found.changes, "gains": found.gains}
    return {"efficient": efficiency.efficient, "trade": trade}
