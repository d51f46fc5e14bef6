"""One HTML file for a manager, which prints on two pages: the rule to use, what it changes, and how to start."""

from pathlib import Path

import numpy as np

from dpm_engine.comparison import Row
from dpm_engine.firm import Recommendation
from dpm_engine.market import Floats
from dpm_engine.mechanisms import traits
from dpm_engine.prose import fill_template
from dpm_engine.report.firm import advice as words
from dpm_engine.report.firm.advice import percent, rule_name
from dpm_engine.text import count, points

_TEMPLATE = Path(__file__).with_suffix(".html")
_PRINTED, _LISTED = 30, 5000  # workers in the table, on paper and on the screen
_PRINTED_TYPES = 4


def manager_page(advice: Recommendation, log_name: str, command: str, simulated_effort: bool = False) -> str:
    """`command` starts the recommended rule. Every string is escaped on the page."""
    team, shown, rows = advice.team, advice.candidate, advice.comparison.rows
    market = team.market
    over = f" over {count(team.span_days, 'day')}" if team.span_days else ""
    columns = _rule_columns(advice, simulated_effort)
    rules = zip(rows, zip(*columns.values(), strict=True), strict=True)
    return fill_template(
        _TEMPLATE,
        scope=(
            f"Who should get which tasks? From {log_name}: {count(len(team.tasks), 'task')}{over}, "
            f"{count(market.n_workers, 'worker')} and {count(market.n_types, 'task type')}."
        ),
        title=words.headline(advice),
        switch=advice.rule is shown,
        reasons=words.reasons(advice),
        warnings=words.warnings(advice),
        command=command,
        start=words.how_to_start(advice),
        headings=list(columns),
        rules=[(row is advice.rule, cells) for row, cells in rules],
        summaries=list({traits(row.mechanism).label: traits(row.mechanism).summary for row in rows}.items()),
        method=list(words.method(advice).items()),
        **(_changes(advice, shown, simulated_effort) if shown else {"tiles": []}),
    )


def _changes(advice: Recommendation, row: Row, simulated_effort: bool) -> dict[str, object]:
    """What the candidate would change, for the team and for each worker."""
    market, gains = advice.team.market, row.worth.gains
    order = np.argsort(gains, kind="stable")[:_LISTED]
    # Warnings and further rules take their room on paper from the workers.
    printed = max(_PRINTED - 3 * len(words.warnings(advice)) - max(len(advice.comparison.rows) - 8, 0), 6)
    note = (
        "For as many tasks as the log has. Those who gain least come first. Under Rotation everyone gets "
        f"{_mix(market.task_types, row.bundles.sum(axis=0))}."
    )
    if market.n_workers > _LISTED:
        note += f" These are {_LISTED:,} of {market.n_workers:,} workers; dpm solve --json gives all shares."
    workers = [
        (
            market.workers[each],
            _mix(market.task_types, row.bundles[each]),
            f"{row.bundles[each].sum():,.0f}",
            percent(gains[each]),
            bool(gains[each] < 0),
        )
        for each in order
    ]
    return {
        "shown": traits(row.mechanism).label,
        "tiles": _tiles(advice, row, simulated_effort),
        "losers": words.losers(advice, row),
        "workers": workers,
        "printed": printed,
        "workers_note": note,
        "paper_note": f"Only {printed} workers are printed; the file has the rest." * (len(order) > printed),
    }


def _tiles(advice: Recommendation, row: Row, simulated_effort: bool) -> list[tuple[str, str, str]]:
    tiles = []
    if found := advice.gains.get(row):
        gain, interval, unit = words.tasks_gained(advice, found)
        tiles.append((f"Done well {unit}", gain, f"95% interval {interval}"))
    unit, today = words.load_unit(advice, simulated_effort), words.loads(advice, advice.rotation)
    return [
        *tiles,
        ("Value to workers", percent(row.worth.mean_gain, 0), "on average, by their survey answers"),
        ("Workers worse off", f"{row.worth.worse_off:,} of {len(row.bundles):,}", "than under Rotation"),
        (f"Loads in {unit}", words.loads(advice, row), f"per worker, over the log; {today} under Rotation"),
    ]


def _rule_columns(advice: Recommendation, simulated_effort: bool) -> dict[str, list[str]]:
    rows = advice.comparison.rows
    columns = {"Rule": [rule_name(row) for row in rows]}
    if advice.gains:
        columns["Done well"] = [f"{points(each.rotation + each.gain)}%" for each in advice.gains.values()]
    return columns | {
        "Average value": [percent(row.worth.mean_gain) for row in rows],
        "Worse off": [f"{row.worth.worse_off:,}" for row in rows],
        "Largest loss": [percent(row.worth.gains.min()) if row.worth.worse_off else "none" for row in rows],
        f"Loads in {words.load_unit(advice, simulated_effort)}": [words.loads(advice, row) for row in rows],
    }


def _mix(task_types: tuple[str, ...], bundle: Floats) -> str:
    """Such as "billing 74%, returns 26%", the largest part first."""
    if not bundle.any():
        return "no tasks"
    parts = bundle / bundle.sum()
    order = [each for each in np.argsort(-parts, kind="stable") if parts[each] >= 0.005]
    named = order[: _PRINTED_TYPES - (len(order) > _PRINTED_TYPES)]
    rest = 1 - parts[named].sum()
    listed = [f"{task_types[each]} {parts[each]:.0%}" for each in named]
    return ", ".join(listed + [f"others {rest:.0%}"] * bool(rest >= 0.005))
