"""Equilibria of a market: balanced, which DPM uses, and with equal budgets."""

from dpm_engine.equilibrium.balanced import solve, solve_batch
from dpm_engine.equilibrium.equal_budgets import solve_equal_budgets
from dpm_engine.equilibrium.solution import Equilibrium

__all__ = ["Equilibrium", "solve", "solve_batch", "solve_equal_budgets"]
