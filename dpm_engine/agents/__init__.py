"""Simulated people. The same agents play the real pages and fill the fast simulations."""

from dpm_engine.agents.agent import Agent
from dpm_engine.agents.population import Population
from dpm_engine.agents.queues import Queues
from dpm_engine.agents.reading import read_agents

__all__ = ["Agent", "Population", "Queues", "read_agents"]
