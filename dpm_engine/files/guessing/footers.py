"""Moved to files/footers.py."""

from dpm_engine.files.footers import without_footer

__all__ = ["without_footer"]
