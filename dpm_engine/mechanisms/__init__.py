"""The mechanisms, on one online interface: a task arrives, and a worker is named."""

from dpm_engine.mechanisms.online import Mechanism
from dpm_engine.mechanisms.registry import BOUNDED_MECHANISMS, MECHANISMS, allocate, resume, start

__all__ = ["BOUNDED_MECHANISMS", "MECHANISMS", "Mechanism", "allocate", "resume", "start"]
