"""What every step needs while a study runs: its session, the clock, a person's progress, and oTree."""

from typing import Any

Message = dict[str, Any]  # to or from a live page
