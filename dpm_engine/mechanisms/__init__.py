"""The mechanisms, on one online interface: a task arrives, and a worker is named."""

from dpm_engine.mechanisms.online import Mechanism
from dpm_engine.mechanisms.registry import (
    ARMS,
    BOUNDED_MECHANISMS,
    CAPPED_MECHANISMS,
    MECHANISMS,
    allocate,
    resume,
    start,
    traits,
)

__all__ = [
    "ARMS",
    "BOUNDED_MECHANISMS",
    "CAPPED_MECHANISMS",
    "MECHANISMS",
    "Mechanism",
    "allocate",
    "resume",
    "start",
    "traits",
]
