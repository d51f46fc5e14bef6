"""Numbers and names as they stand in a sentence."""

from dpm_engine.mechanisms import MECHANISMS, traits
from dpm_engine.reporting.phrases import count, number, p_clause, points, printable, span

__all__ = ["arm_name", "count", "number", "p_clause", "points", "printable", "span"]


def arm_name(arm: str) -> str:
    return traits(arm).label if arm in MECHANISMS else arm.capitalize() or "No group"
