"""The tables and sentences that the terminal, the manager's page and the JSON share. A table is a dict of columns."""

from functools import partial

import numpy as np

from dpm_engine.equilibrium import fair_loads, tiers
from dpm_engine.files.spelling import listed
from dpm_engine.firm.comparison import Row
from dpm_engine.firm.diagnostics import Examination
from dpm_engine.firm.direct import MUCH_UNRECORDED, TRIAL_GAIN, DirectGain, trial_tasks
from dpm_engine.firm.estimator import FEW_WORKERS, LogPrediction
from dpm_engine.firm.recommendation import Recommendation
from dpm_engine.market import Indices, Market
from dpm_engine.mechanisms.registry import traits
from dpm_engine.metrics import Envy, explain
from dpm_engine.metrics.explanation import describe_shares
from dpm_engine.metrics.misreports import Misreports
from dpm_engine.prose import Prose
from dpm_engine.text import percent, significant

Columns = dict[str, list[str]]

VERDICTS = {True: "yes", False: "no", None: "undecided"}
_prose = Prose(__file__)


def say(name: str, /, **facts: object) -> str:
    """Fill a template of exhibits.toml, in which each paragraph is one statement."""
    return _prose(
        name, much_unrecorded=MUCH_UNRECORDED, few_workers=FEW_WORKERS, trial_gain=TRIAL_GAIN, **facts
    )


def statements(name: str, /, **facts: object) -> list[str]:
    return [each for each in say(name, **facts).split("\n\n") if each]


def gain_text(gain: float) -> str:
    return percent(gain, 1, signed=True)


def envy_count(envy: Envy) -> str:
    return f"{'' if envy.exact else 'at least '}{envy.count:,}"


def rule_name(row: Row) -> str:
    return traits(row.mechanism).label + ("" if row.bound is None else f", bound {row.bound:.4g}")


def rule_columns(rows: tuple[Row, ...], *headings: str) -> Columns:
    """Give the rules' names, and the columns with these headings."""
    cells = [_rule_cells(row) for row in rows]
    return {heading: [each[heading] for each in cells] for heading in ("Rule", *headings)}


def _rule_cells(row: Row) -> dict[str, str]:
    # A trade in the mean of the runs proves inefficiency, but the lack of one proves nothing.
    unproved = row.estimated and row.ex_ante.efficient
    return {
        "Rule": rule_name(row),
        "Total value": gain_text(row.worth.total_gain),
        "Average value": gain_text(row.worth.mean_gain),
        "Imbalance": significant(row.imbalance),
        "Spread": significant(row.spread),
        "Redirected": significant(row.redirections) if traits(row.mechanism).redirects(row.bound) else "",
        "Worse off": f"{row.worth.worse_off:,}",
        "Largest loss": gain_text(row.worth.gains.min()) if row.worth.worse_off else "none",
        "Envious": envy_count(row.envy),
        "Efficient ex ante": "in these runs" if unproved else VERDICTS[row.ex_ante.efficient],
        "Efficient ex post": VERDICTS[row.ex_post.efficient],
    }


def tasks_gained(direct: DirectGain, tasks_per_month: float | None) -> dict[str, str]:
    """Turn a gain and its interval into tasks done well, per month if the log has dates."""
    gain, low, high = ((tasks_per_month or 1000) * each for each in (direct.gain, *direct.ci))
    style = f"+z,.{int(max(-low, high) < 10 or abs(low) < 1)}f"
    unit = "per month" if tasks_per_month else "per 1,000 tasks"
    return {"gain": f"{gain:{style}}", "interval": f"{low:{style}} to {high:{style}}", "unit": unit}


def prediction_statements(name: str, found: LogPrediction) -> list[str]:
    """Fill a template about a prediction from a log."""
    facts = {each: getattr(found, each) for each in ("direct", "assignment", "surveyed", "n_workers")}
    facts["trial"] = trial_tasks(len(found.workers), len(found.task_types))
    gained = tasks_gained(found.direct, found.tasks_per_month)
    return statements(name, found=found, rule="DPM", varied=0 < found.rotation < 1, gained=gained, **facts)


def misreport_count(misreports: Misreports) -> str:
    gains = misreports.gains
    all_found = bool(misreports.exact[gains == 0].all())
    return say("misreports", tempted=int((gains != 0).sum()), searched=len(gains), all_found=all_found)


def headline(advice: Recommendation) -> str:
    return say("headline", advice=advice, rule=traits(advice.rule.mechanism).label)


def uneven_loads(market: Market) -> list[str]:
    """Say who carries more because of qualifications, which types cause it, and what is left out."""
    if market.qualified.all():
        return []

    def named(names: tuple[str, ...], places: Indices) -> str:
        return listed([names[each] for each in places[:8]], len(places))

    found, workers, types = tiers(market), partial(named, market.workers), partial(named, market.task_types)
    working = market.qualified.any(axis=1)
    mean = fair_loads(market).sum() / market.capacities[working].sum() if found else 0
    heavy = [each for each in found[:3] if each.load > mean * (1 + 1e-6)]
    return statements(
        "uneven",
        tiers=[(workers(each.workers), types(each.types), each.load / mean - 1) for each in heavy],
        undone=types(np.flatnonzero(~market.qualified.any(axis=0))),
        idle=workers(np.flatnonzero(~working)),
    )


def explanations(market: Market, found: Examination, first: int) -> list[str]:
    """Say what each of the `first` workers gets, and why if there are prices."""
    if found.equilibrium:
        return explain(market, found.equilibrium, range(market.n_workers)[:first])
    workers = zip(market.workers[:first], found.shares[:first].tolist(), strict=True)
    return [f"{name} gets {describe_shares(market.task_types, shares)}." for name, shares in workers]
