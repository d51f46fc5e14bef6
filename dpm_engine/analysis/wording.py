"""Numbers and names as they stand in a sentence."""

from dpm_engine.reporting.phrases import count, number, p_clause, points, printable, span

__all__ = ["arm_name", "count", "number", "p_clause", "points", "printable", "span"]

_ARM_NAMES = {"dpm": "DPM", "bdpm": "BDPM", "equal-budgets": "Equal budgets", "": "No group"}


def arm_name(arm: str) -> str:
    return _ARM_NAMES.get(arm, arm.capitalize())
