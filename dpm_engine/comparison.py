"""Judge an equilibrium, one allocation, or every mechanism side by side."""

from dpm_engine.firm.comparison import compare
from dpm_engine.firm.diagnostics import assess, examine

__all__ = ["assess", "compare", "examine"]
