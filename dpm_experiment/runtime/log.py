"""The log of what the researcher, or the server on their behalf, has done to a study."""

from time import time
from typing import Any

from dpm_experiment.models import LogEntry


def log(action: str, text: str, subject: str = "", once: str = "") -> Any:
    """Add an entry. `text` must hold no recruitment ID and none of the researcher's own words about a person."""
    return LogEntry.create(at=time(), action=action, subject=subject, text=text, once=once)
