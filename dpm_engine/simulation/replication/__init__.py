"""The simulations in Highsmith's "Do Preferences Matter in Balanced Task Allocation?", run again."""

from dpm_engine.simulation.replication.run import replicate

__all__ = ["replicate"]
