"""What `dpm solve`, `allocate`, `compare` and `predict` print. `show` is how many workers are listed."""

from collections.abc import Collection

import numpy as np

from dpm_engine.firm.comparison import Comparison
from dpm_engine.firm.desk import Batch
from dpm_engine.firm.diagnostics import Assessment, Examination
from dpm_engine.firm.estimator import LogPrediction
from dpm_engine.firm.views import exhibits
from dpm_engine.firm.views.exhibits import Columns, gain_text, rule_columns, rule_name, say
from dpm_engine.market import Floats, Market
from dpm_engine.mechanisms.registry import traits
from dpm_engine.metrics import Efficiency, Misreports
from dpm_engine.text import points, printable, significant, span, table

_MOST_TYPES = 100
_MOST_RULES = 4  # side by side
_LONGEST_REPORT = 8  # task types


def print_examination(market: Market, found: Examination, show: int) -> None:
    by_type, by_worker = {"Weight": market.weights, "Arrivals": market.arrivals}, {"Load": found.loads}
    if found.equilibrium:
        by_type["Price"], by_worker["Budget"] = found.equilibrium.prices, found.equilibrium.budgets
    print_lines(say("solved", market=market, found=found))
    _print_list("Task type", market.task_types, _figures(by_type, max(show, _MOST_TYPES)))
    print_lines(*exhibits.explanations(market, found, show))
    _print_workers(market, by_worker, found, show)
    _print_efficiency(market, found.efficiency, "ex ante")
    if found.misreports:
        _print_misreports(market, found.misreports, show)


def print_batch(batch: Batch, found: Assessment | None, listed: bool, show: int, effort: str) -> None:
    """Print who got each task if they are `listed`, and then the diagnostics or, without any, the loads."""
    run, market, left = batch.run, batch.run.market, np.flatnonzero(~batch.names.astype(bool))
    given = np.bincount(batch.workers[batch.workers >= 0], minlength=market.n_workers)
    counts = {"given": int(given.sum()), "repeated": int(batch.repeated.sum()), "left": len(left)}
    print_lines(say("allocated", market=market, run=run, batch=batch, **counts))
    if len(rows := np.arange(len(batch.tasks)) if listed else left[:show]):
        columns = {"Ticket": list(map(str, rows + 1 if batch.tickets is None else batch.tickets[rows]))}
        columns["Task type"] = [market.task_types[each] for each in batch.tasks[rows]]
        columns["Worker"] = [
            f"{batch.names[row]} (as before)" if batch.repeated[row] else batch.names[row] or "(nobody)"
            for row in rows
        ]
        _print_table(columns, words=list(columns))
    if found:
        _print_assessment(market, found, show, effort)
    else:
        loads = {"New tasks": given.astype(float), "Load so far": run.loads}
        loads["Above fair share"] = run.excess.round(2) + 0  # which turns -0 into 0
        _print_list("Worker", market.workers, _figures(loads, show))


def _print_assessment(market: Market, found: Assessment, show: int, effort: str) -> None:
    by_worker = {"Tasks": found.bundles.sum(axis=1), "Load": found.balance.loads}
    balances = {"weight": found.balance}
    if found.effort_balance:
        by_worker["Effort"], balances[effort] = found.effort_balance.loads, found.effort_balance
    _print_workers(market, by_worker, found, show)
    print_lines(*(say("balance", unit=unit, balance=balance) for unit, balance in balances.items()))
    _print_efficiency(market, found.efficiency, "ex post")


def print_comparison(market: Market, comparison: Comparison, show: int, effort: str) -> None:
    rows = comparison.rows
    balance = rule_columns(rows, "Total value", "Redirected", "Spread", "Imbalance")
    if comparison.effort_bound is not None:
        balance[f"Imbalance in {effort}"] = [significant(row.effort_imbalance or 0) for row in rows]
    print_lines(say("compared", market=market, comparison=comparison))
    _print_table(balance)
    print_lines(say("balance_notes", comparison=comparison, effort=effort))
    fairness = "Worse off", "Largest loss", "Envious", "Efficient ex ante", "Efficient ex post"
    _print_table(rule_columns(rows, *fairness))
    print_lines(say("fairness_notes", rows=rows))
    if improvable := [row for row in rows if row.ex_post.trade]:
        row = next((row for row in improvable if row.mechanism == "rotation"), improvable[0])
        _print_efficiency(market, row.ex_post, f"ex post under {rule_name(row)}")
    valued = [row for row in rows if traits(row.mechanism).uses_values]
    for first in range(0, len(valued), _MOST_RULES):
        columns = _figures({"Under Rotation": rows[0].worth.rotation_values}, show)
        for row in valued[first : first + _MOST_RULES]:
            columns[rule_name(row)] = list(map(gain_text, row.worth.gains[:show]))
        print_lines("Each worker's expected value under Rotation, and their gain over it:")
        _print_list("Worker", market.workers, columns)


def print_prediction(found: LogPrediction, trial_command: str) -> None:
    def print_statements(name: str, mark: str = "") -> None:
        print_lines(*(mark + each for each in exhibits.prediction_statements(name, found)))

    for name in ("gain", "forecast", "conclusion", "by_survey", "trial"):
        print_statements(name)
    if found.direct.finding in ("thin", "not blind"):
        print_lines(f"To start the trial: {trial_command}")
    if not found.direct.blind:
        return
    print_statements("warnings", "Warning: ")
    ranked = ("", "", say("no_ranked"))
    if found.ranked_gain is not None:
        ranked = (points(found.ranked_gain), "", say("of_ranked"))
    estimates = [
        ("Direct", points(found.direct.gain), span(found.direct.ci), say("of_direct")),
        ("Ranked prediction", *ranked),
        ("The paper's formula", points(found.gain), span(found.gain_ci), say("of_formula")),
    ]
    print(f"\n{table(['Estimate', 'Points', '95% interval', 'Meaning'], estimates, words=['Meaning'])}\n")
    print("What the direct estimate assumes:")
    print_statements("assumptions", "- ")
    inputs = [(name, significant(figure), say(name)) for name, figure in found.inputs.items()]
    print(f"\n{table(['Input', 'Estimate', 'Meaning'], inputs, words=['Meaning'])}\n")
    print_statements("splits")


def print_lines(*texts: str) -> None:
    """Print each paragraph as one line, without the control codes that a name might hold."""
    for text in filter(None, texts):
        print(*map(printable, text.split("\n\n")), sep="\n")


def _print_table(columns: Columns, words: Collection[str] = ()) -> None:
    print(f"\n{table(list(columns), zip(*columns.values(), strict=True), words=words)}\n")


def _print_list(heading: str, names: tuple[str, ...], columns: Columns) -> None:
    """Print columns about the first of `names`, and say if there are more."""
    shown = min(map(len, columns.values()))
    _print_table({heading: list(names[:shown])} | columns, words=["Envies"])
    print_lines(say("unlisted", shown=shown, total=len(names), things=f"{heading.lower()}s"))


def _figures(amounts: dict[str, Floats], show: int) -> Columns:
    return {heading: list(map(significant, each[:show])) for heading, each in amounts.items()}


def _print_workers(
    market: Market, amounts: dict[str, Floats], found: Examination | Assessment, show: int
) -> None:
    worth, envy = found.worth, found.envy
    columns = _figures(amounts | {"Value": worth.values, "Under Rotation": worth.rotation_values}, show)
    columns["Gain"] = list(map(gain_text, worth.gains[:show]))
    columns["Envies"] = [
        f"{market.workers[other]} ({gain_text(gain)})" if gain else ""
        for other, gain in zip(envy.envied[:show], envy.gains[:show], strict=True)
    ]
    _print_list("Worker", market.workers, columns)
    print_lines(say("value", market=market, worth=worth, envious=exhibits.envy_count(envy)))


def _print_efficiency(market: Market, efficiency: Efficiency, when: str) -> None:
    verdict = exhibits.VERDICTS[efficiency.efficient]
    print_lines(say("efficiency", efficiency=efficiency, when=when, verdict=verdict))
    if efficiency.trade:
        print_lines(*(f"  {each}" for each in efficiency.trade.describe(market)))


def _print_misreports(market: Market, misreports: Misreports, show: int) -> None:
    print_lines(exhibits.misreport_count(misreports))
    gains, exact = misreports.gains, misreports.exact
    rows = np.argsort(-gains, kind="stable")[: min(show, np.count_nonzero(gains))]
    columns = {"Worker": [market.workers[each] for each in misreports.workers[rows]]}
    values = {"Truthful": misreports.truthful[rows], "Misreporting": misreports.values[rows]}
    columns |= _figures(values, show)
    columns["Gain"] = [("" if exact[row] else "at least ") + gain_text(gains[row]) for row in rows]
    if market.n_types <= _LONGEST_REPORT:
        columns["Report"] = [", ".join(f"{each:g}" for each in misreports.reports[row]) for row in rows]
    if len(rows):
        _print_table(columns, words=["Report"])
    if not exact[rows].all():
        print_lines(say("searched"))
