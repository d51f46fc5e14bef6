"""Deals the puzzles of a study. A fault in a researcher's own task must not trap a participant."""

import logging
from functools import lru_cache
from typing import Any

from dpm_engine.errors import DpmError
from dpm_engine.seeds import derive_seed
from dpm_engine.tasks.base import Puzzle, Task, make_puzzle

_log = logging.getLogger(__name__)
_REPLACEMENTS = 10


@lru_cache(maxsize=4096)
def deal(task: Task[Any], seed: int, number: int) -> Puzzle:
    """Make a puzzle, or another if that fails. It is cached, as marking the answer needs it again."""
    for _ in range(_REPLACEMENTS):
        try:
            return make_puzzle(task, seed, number)
        except Exception:
            _log.exception("The task %r failed to make a puzzle, so it makes another.", task.settings.name)
            seed = derive_seed(seed, "replacement")
    raise DpmError(
        f"The task {task.settings.name!r} failed {_REPLACEMENTS} times in a row. Correct its file."
    )
