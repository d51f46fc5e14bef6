"""Turns a study's task types into tasks: a built-in one, or the one in a researcher's file."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from random import Random
from typing import Any

from dpm_engine.errors import InputError, suggest
from dpm_engine.own_code import files_beside, line_of, subclasses_in
from dpm_engine.prose import Prose
from dpm_engine.study.config import TaskType
from dpm_engine.study.parsing import read_small_file
from dpm_engine.tasks.addition import Addition
from dpm_engine.tasks.base import Task
from dpm_engine.tasks.drawing import data_url
from dpm_engine.tasks.encoding import Encoding
from dpm_engine.tasks.entries import Letters
from dpm_engine.tasks.shapes import Shapes
from dpm_engine.tasks.sliders import SliderTask
from dpm_engine.tasks.words import Words
from dpm_engine.tasks.zeros import Zeros

say = Prose(__file__)

BUILT_IN: dict[str, type[Task[Any]]] = {
    "addition": Addition,
    "zeros": Zeros,
    "shapes": Shapes,
    "words": Words,
    "sliders": SliderTask,
    "encoding": Encoding,
}
REHEARSALS = 20


def load_task(
    task: str | Path | type[Task[Any]],
    *,
    difficulty: int | None = None,
    language: str = "en",
    words: Sequence[str] = (),
    files: Sequence[str] = (),
) -> Task[Any]:
    """Load a task to try without a study: a built-in one by its name, a file such as "product.py", or a class.

    It is checked as a study checks it, and a file sees only the `files` that a study would store with it.
    `language` is the study's, and `words` holds the lines of a `words_file`.
    """
    settings = TaskType(name="task", bin="x", difficulty=difficulty, words=tuple(words))
    if isinstance(task, type):
        return _rehearsed(task, settings.model_copy(update={"name": task.__name__}), language)
    path = Path(task)
    given: dict[str, Any] = {"name": path.stem}
    if path.suffix:
        source = read_small_file(path)
        given |= {"source": source, "files": files_beside(path, source, files)}
    return build_task(settings.model_copy(update=given), language)


@lru_cache(maxsize=64)  # so that opening the next session rehearses nothing while people wait
def build_task(settings: TaskType, language: str = "en") -> Task[Any]:
    """Build the task and rehearse it, so that a fault shows before anyone joins. That also fills the glyph cache."""
    try:
        return _rehearsed(_task_class(settings), settings, language)
    except (Exception, SystemExit) as error:
        line = line_of(error, _file_of(settings))
        place = f" in line {line} of its file" if line else ""
        if isinstance(error, InputError):
            raise InputError(f"{error} This arose{place}.") if line else error from None
        cause, missing = f"{type(error).__name__}: {error}", isinstance(error, FileNotFoundError)
        remedy = say("finding_files") if missing else "Correct its file."
        raise InputError(f"The task {settings.name!r} fails{place} with {cause}. {remedy}") from error


def _rehearsed(kind: type[Task[Any]], settings: TaskType, language: str) -> Task[Any]:
    task = kind.__new__(kind)
    task.study_language = language  # a researcher's own __init__ takes only the settings
    kind.__init__(task, settings)
    if type(task.entry) is Letters and not task.entry.language:
        task.entry = replace(task.entry, language=language)
    for seed in range(REHEARSALS):
        _rehearse(task, seed)
    return task


def _file_of(settings: TaskType) -> str:
    return f"the file of task {settings.name}"


def _task_class(settings: TaskType) -> type[Task[Any]]:
    if not settings.source:
        if (kind := settings.kind or settings.name) not in BUILT_IN:
            raise InputError(say("unknown", kind=repr(kind), suggestion=suggest(kind, BUILT_IN)))
        return BUILT_IN[kind]
    # A stored study may import the tasks from the app. Its source stays as it is, because plans hold a hash of it.
    source = settings.source.replace("from dpm_experiment import tasks", "from dpm_engine import tasks")
    source = source.replace("dpm_experiment.tasks", "dpm_engine.tasks")
    found = subclasses_in(source, _file_of(settings), Task, settings.files)  # type: ignore[type-abstract]
    if len(found) != 1:
        raise InputError(say("not_one_class", name=repr(settings.name), count=len(found)))
    return found.pop()


def _rehearse(task: Task[Any], seed: int) -> None:
    puzzle, again = task.make(Random(seed)), task.make(Random(seed))
    if data_url(task.draw(puzzle)) != data_url(task.draw(again)):
        raise InputError(f"The task {task.settings.name!r} makes two puzzles from one seed. Use only `rng`.")
    if (regions := task.regions(puzzle)) and [len(each) for each in regions] != [4] * task.entry.count:
        raise InputError(say("wrong_regions", name=repr(task.settings.name), count=task.entry.count))
    answer = task.entry.clean(task.solve(puzzle))
    if answer is None or not task.check(puzzle, answer):
        raise InputError(say("own_answer", name=repr(task.settings.name), answer=repr(task.solve(puzzle))))
