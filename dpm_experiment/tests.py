"""oTree looks for bots in a module of this name."""

from dpm_experiment.bots import PlayerBot

__all__ = ["PlayerBot"]
