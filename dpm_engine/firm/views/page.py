"""One HTML file for a manager, which prints on two pages: the rule to use, what it changes, and how to start."""

from pathlib import Path
from typing import Any

import numpy as np

from dpm_engine.firm.comparison import Row
from dpm_engine.firm.direct import trial_tasks
from dpm_engine.firm.handover import rule_options
from dpm_engine.firm.recommendation import MOST_LOSS, USEFUL_VALUE, Recommendation
from dpm_engine.firm.views import exhibits
from dpm_engine.market import Floats
from dpm_engine.mechanisms.registry import traits
from dpm_engine.prose import fill_template
from dpm_engine.text import percent, significant

_LISTED = 5000  # workers
_NAMED_TYPES = 4
_LARGER_UNIT = {"seconds": "minutes", "minutes": "hours"}


def manager_page(advice: Recommendation, log_name: str, command: str) -> str:
    """Fill the page. `command` starts the recommended rule."""
    team, rows = advice.team, advice.comparison.rows
    columns = exhibits.rule_columns(rows)
    if advice.gains and advice.gains[advice.rotation].blind:
        columns["Done well"] = [percent(each.rotation + each.gain, 1) for each in advice.gains.values()]
    columns |= exhibits.rule_columns(rows, "Average value", "Worse off", "Largest loss")
    unit, loads = _loads(advice)
    columns[f"Loads in {unit}"] = list(loads.values())
    tempted = int(advice.misreports.gains.argmax())
    return fill_template(
        Path(__file__).with_suffix(".html"),
        advice=advice,
        team=team,
        log_name=log_name,
        command=command,
        size=exhibits.say("size", market=team.market),
        title=exhibits.headline(advice),
        headings=list(columns),
        rules=list(zip(*columns.values(), strict=True)),
        chosen=rows.index(advice.rule),
        kinds=list(dict.fromkeys(traits(row.mechanism) for row in rows)),
        unit=unit,
        part_time=bool(np.ptp(team.market.capacities)),
        loads=(loads[advice.rotation], loads[advice.candidate or advice.rotation]),
        weights=", ".join(map("{} {:g}".format, team.market.task_types, team.market.weights)),
        unweighted=bool((team.market.weights == 1).all()),
        misreports=exhibits.misreport_count(advice.misreports),
        tempted=(team.market.workers[tempted], advice.misreports.gains[tempted]),
        uneven=exhibits.uneven_loads(team.market),
        even="equal" if team.market.plain else "in line with capacities",
        most_loss=MOST_LOSS,
        useful_value=USEFUL_VALUE,
        **(_changes(advice, advice.candidate) if advice.candidate else {}),
    )


def _changes(advice: Recommendation, row: Row) -> dict[str, Any]:
    """Work out what the candidate would change, for the team and for each worker."""
    team, rule, gains = advice.team, traits(row.mechanism).label, row.worth.gains
    names, types = team.market.workers, team.market.task_types
    workers = [
        (names[each], _mix(types, row.bundles[each]), row.bundles[each].sum(), gains[each])
        for each in np.argsort(gains, kind="stable")[:_LISTED]
    ]
    rotation_mix, options = _mix(types, row.bundles.sum(axis=0)), " ".join(rule_options(row))
    changes = {"rule": rule, "workers": workers, "rotation_mix": rotation_mix, "options": options}
    if not team.history:
        return changes
    gained = exhibits.tasks_gained(advice.gains[row], team.tasks_per_month)
    facts = {
        "direct": advice.gains[row],
        "assignment": team.history.assignment,
        "varied": team.history.varied,
    }
    trial = trial_tasks(len(names), len(types))
    return {"gained": gained, **changes} | {
        name: exhibits.statements(name, rule=rule, gained=gained, surveyed=True, trial=trial, **facts)
        for name in ("forecast", "conclusion", "by_survey", "trial", "warnings")
    }


def _loads(advice: Recommendation) -> tuple[str, dict[Row, str]]:
    """Choose a unit in which loads have about three digits, and give each rule's range of loads in it."""
    team, size = advice.team, 1
    unit = team.unit or "effort"
    if team.efforts is None:
        unit = "tasks" if (team.market.weights == 1).all() else "weight"
    while unit in _LARGER_UNIT and advice.rotation.load_range[1] / size >= 1000:
        unit, size = _LARGER_UNIT[unit], size * 60
    ends = {row: [significant(each / size) for each in row.load_range] for row in advice.comparison.rows}
    return unit, {row: " to ".join(dict.fromkeys(each)) for row, each in ends.items()}


def _mix(task_types: tuple[str, ...], bundle: Floats) -> str:
    """Describe a bundle, the largest type first: "billing 74%, returns 26%"."""
    if not bundle.any():
        return "no tasks"
    mix = bundle / bundle.sum()
    order = [each for each in np.argsort(-mix, kind="stable") if mix[each] >= 0.005]
    named = order if len(order) <= _NAMED_TYPES else order[: _NAMED_TYPES - 1]
    listed = [f"{task_types[each]} {percent(mix[each])}" for each in named]
    if (rest := 1 - mix[named].sum()) >= 0.005:
        listed.append(f"others {percent(rest)}")
    return ", ".join(listed)
