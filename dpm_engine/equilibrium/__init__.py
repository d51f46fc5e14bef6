"""Equilibria of a market: balanced, which DPM uses, with equal budgets, and the shares with a floor."""

from dpm_engine.equilibrium.balanced import proportional_shares, solve, solve_batch
from dpm_engine.equilibrium.equal_budgets import solve_equal_budgets
from dpm_engine.equilibrium.floor import solve_floor
from dpm_engine.equilibrium.solution import Equilibrium
from dpm_engine.equilibrium.tiers import fair_loads, tiers

__all__ = [
    "Equilibrium",
    "fair_loads",
    "proportional_shares",
    "solve",
    "solve_batch",
    "solve_equal_budgets",
    "solve_floor",
    "tiers",
]
