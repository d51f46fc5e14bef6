"""What a real-effort task must provide, and a puzzle that is ready to show and mark."""

import logging
from abc import ABC, abstractmethod
from base64 import b64decode
from dataclasses import dataclass, field
from functools import lru_cache
from random import Random
from typing import Any, Generic, TypeVar

from PIL.Image import Image

from dpm_engine.errors import DpmError, InputError
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import TaskType
from dpm_engine.tasks.drawing import data_url
from dpm_engine.tasks.entries import Entry, Number

Content = TypeVar("Content")
Region = tuple[float, float, float, float]  # left, top, right and bottom, in the picture's pixels

_log = logging.getLogger(__name__)
_REPLACEMENTS = 10


class Task(ABC, Generic[Content]):
    """Makes puzzles and marks answers. Only the picture of a puzzle ever leaves the server."""

    title = ""  # these two are used where the study's text has no task_NAME_title or task_NAME_help
    help = ""
    entry: Entry = Number()
    difficulties = range(1, 101)  # those that a study file may choose
    difficulty = 1  # the default, until the study file gives another
    study_language = "en"  # set before __init__ runs

    def __init__(self, settings: TaskType | None = None) -> None:
        self.settings = settings = settings or TaskType(name="task", bin="x")
        if settings.difficulty is not None:
            self.difficulty = settings.difficulty
        if self.difficulty not in self.difficulties:
            own = " To allow others, set `difficulties` in its class, as in difficulties = range(1, 1001)."
            raise InputError(
                f"The task {settings.name!r} has difficulty {self.difficulty}. "
                f"Choose from {self.difficulties[0]} to {self.difficulties[-1]}."
                + ("" if type(self).__module__.startswith(f"{__package__}.") else own)
            )

    def example(self, seed: int = 0) -> "Puzzle":
        """Make one puzzle to look at and to mark. A notebook shows its picture."""
        return make_puzzle(self, seed, 0)

    def puzzle(self, seed: int, number: int) -> Content:
        """Make a person's `number`-th puzzle of this type, from 0."""
        return self.make(Random(derive_seed(seed, number)))

    @abstractmethod
    def make(self, rng: Random) -> Content:
        """Make a puzzle. All its randomness must come from `rng`, as it is made again to mark the answer."""

    @abstractmethod
    def draw(self, puzzle: Content) -> Image:
        """Draw the picture that the participant sees."""

    @abstractmethod
    def solve(self, puzzle: Content) -> str:
        """Return a right answer."""

    def regions(self, puzzle: Content) -> list[Region]:
        """Say where the picture shows each option of a `Choice`, so that a tap there picks it."""
        return []

    def check(self, puzzle: Content, answer: str) -> bool:
        """Say whether `answer`, already in its plain form, is right."""
        return answer == self.entry.clean(self.solve(puzzle))


@dataclass(frozen=True)
class Puzzle:
    """What a task's `make` returned, as `content`, with one right answer, as `solution`."""

    task: Task[Any] = field(repr=False)
    content: Any
    picture: str = field(repr=False)  # a data URL, for the page
    solution: str
    regions: list[list[float]] = field(repr=False)

    @property
    def image(self) -> Image:
        """The picture that a participant sees, as a Pillow image."""
        return self.task.draw(self.content)

    def mark(self, typed: str | int) -> bool | None:
        """Say whether this answer is right. None if the page would ask again, as it does for letters in a sum."""
        answer = self.task.entry.clean(typed)
        return None if answer is None else bool(self.task.check(self.content, answer))

    def _repr_png_(self) -> bytes:
        return b64decode(self.picture.partition(",")[2])

    def is_solved_by(self, answer: str) -> bool:
        """Mark an answer during a study, where a fault in `check` is only logged."""
        try:
            return bool(self.mark(answer))
        except Exception:
            _log.exception(
                "The task %r cannot check %r, so it was compared as text.", self.task.settings.name, answer
            )
            return self.task.entry.clean(answer) == self.task.entry.clean(self.solution)


def make_puzzle(task: Task[Any], seed: int, number: int) -> Puzzle:
    content = task.puzzle(seed, number)
    regions = [[float(edge) for edge in region] for region in task.regions(content)]
    return Puzzle(task, content, data_url(task.draw(content)), str(task.solve(content)), regions)


@lru_cache(maxsize=4096)
def deal(task: Task[Any], seed: int, number: int) -> Puzzle:
    """Make a study's puzzle. It is cached, as marking the answer needs it again."""
    for _ in range(_REPLACEMENTS):  # a fault in a researcher's own task must not trap a participant
        try:
            return make_puzzle(task, seed, number)
        except Exception:
            _log.exception("The task %r failed to make a puzzle, so it makes another.", task.settings.name)
            seed = derive_seed(seed, "replacement")
    raise DpmError(
        f"The task {task.settings.name!r} failed {_REPLACEMENTS} times in a row. Correct its file."
    )
