"""The mechanisms, on one online interface: a task arrives, and a worker is named."""

from dpm_engine.mechanisms.online import Mechanism
from dpm_engine.mechanisms.registry import allocate, resume, start

__all__ = ["Mechanism", "allocate", "resume", "start"]
