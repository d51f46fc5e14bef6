"""Simulated people. The same agents play the real pages and fill the fast simulations."""

from dpm_engine.agents.agent import Agent
from dpm_engine.agents.loading import read_agents
from dpm_engine.agents.population import Population
from dpm_engine.agents.queues import Queues
from dpm_engine.agents.reading import Field, Page

__all__ = ["Agent", "Field", "Page", "Population", "Queues", "read_agents"]
