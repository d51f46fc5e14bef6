"""Diagnostics of an allocation: balance, value, envy, efficiency and the gain from misreporting."""

from dpm_engine.metrics.balance import imbalance, imbalance_bound, loads

__all__ = ["imbalance", "imbalance_bound", "loads"]
