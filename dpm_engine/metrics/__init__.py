"""Diagnostics of an allocation: balance, value, envy, efficiency and the gain from misreporting.

A *bundle* is how many tasks of each type a worker gets, and `bundles` is workers × types. Before the tasks
arrive (ex ante) it is `shares * arrivals`; afterwards (ex post) it is `count_bundles(market, tasks,
workers)`.
"""

from dpm_engine.metrics.balance import Balance, balance, draw_efforts, imbalance, imbalance_bound
from dpm_engine.metrics.efficiency import Efficiency, ex_ante_efficiency, ex_post_efficiency
from dpm_engine.metrics.envy import Envy, envy
from dpm_engine.metrics.explanation import explain
from dpm_engine.metrics.misreports import Misreports, best_misreports
from dpm_engine.metrics.value import Worth, count_bundles, worth

__all__ = [
    "Balance",
    "Efficiency",
    "Envy",
    "Misreports",
    "Worth",
    "balance",
    "best_misreports",
    "count_bundles",
    "draw_efforts",
    "envy",
    "ex_ante_efficiency",
    "ex_post_efficiency",
    "explain",
    "imbalance",
    "imbalance_bound",
    "worth",
]
