"""Each solver as a function from values (workers × types) to shares. Weights are equal unless given."""

import numpy as np
import ot
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from dpm_engine import Market, solve
from dpm_engine.market import Floats, Indices
from tests.equilibrium.reference import transport_by_highs


def ours(values: Floats, weights: Floats | None = None) -> Floats:
    return solve(Market(values, weights)).shares


def pot(values: Floats, weights: Floats | None = None) -> Floats:
    n, k = values.shape
    work = np.full(k, 1 / k) if weights is None else weights / weights.sum()
    return ot.emd(np.full(n, 1 / n), work, np.log(values.max() / values), numItermax=10**9) / work


def or_tools(values: Floats) -> Floats:
    n, k = values.shape
    return or_tools_flow(values, np.full(n, k), np.full(k, n)) / n


def or_tools_flow(values: Floats, loads: Indices, work: Indices) -> Floats:
    """Its costs must be whole numbers, so they are rounded to seven decimals. A value of 0 gets no arc."""
    workers, types = np.nonzero(values)
    costs = np.rint(1e7 * np.log(values.max() / values[workers, types])).astype(np.int64)
    network = SimpleMinCostFlow()
    arcs = network.add_arcs_with_capacity_and_unit_cost(workers, len(loads) + types, loads[workers], costs)
    network.set_nodes_supplies(np.arange(sum(values.shape)), np.append(loads, -work))
    if network.solve() != network.OPTIMAL:
        raise RuntimeError("OR-Tools found no optimum")
    flow = np.zeros(values.shape)
    flow[workers, types] = network.flows(arcs)
    return flow


def highs(values: Floats) -> Floats:
    n, k = values.shape
    return transport_by_highs(np.log(values), np.full(n, k), np.full(k, n))[0] / n


PEERS = {"POT": pot, "OR-Tools": or_tools, "HiGHS": highs}
