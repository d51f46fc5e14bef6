"""A researcher's own subclass of Agent, made from its source so that other processes can make it too."""

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, wraps
from typing import Any

import numpy as np

from dpm_engine.agents.agent import Agent
from dpm_engine.errors import InputError, suggest
from dpm_engine.own_code import line_of, subclasses_in
from dpm_engine.prose import Prose

say = Prose(__file__)
# What each method must return: its shape, from its arguments, and its range.
_CHANCE, _ANY = (0, 1, "chances from 0 to 1"), (-1e300, 1e300, "finite numbers")
_RESULTS: dict[str, tuple[Callable[..., tuple[int, ...]], tuple[float, float, str]]] = {
    "draw_chances": (lambda count, study, rng: (count, len(study.tasks)), _CHANCE),
    "believe": (lambda chances, practice_rates, noise, study: chances.shape, _ANY),
    "report": (lambda beliefs, rng: beliefs.shape, _ANY),
    "chance_at_work": (lambda tasks: tasks.kind.shape, _CHANCE),
    "chance_of_leaving": (lambda tasks: tasks.kind.shape, _CHANCE),
    "speed_at": (lambda tasks: tasks.kind.shape, (1e-9, 1e300, "finite numbers above 0")),
    "willingness_to_pay": (lambda chances, shares, study: chances.shape[:1], _ANY),
}
_METHODS = (*_RESULTS, "answer")


@cache
def class_in_source(source: str, file: str) -> type[Agent]:
    """The one subclass of Agent in `source`. Its faults become messages that name `file` and the line."""
    with _blaming(file):
        found = subclasses_in(source, file, Agent)
    if len(found) != 1:
        raise InputError(say("not_one_class", file=file, count=len(found)))
    (own,) = found
    if "__init__" in vars(own):
        raise InputError(say("has_init", file=file, name=own.__name__))
    _refuse_unused_methods(own, source, file)
    guarded: dict[str, Any] = {name: _guard(getattr(own, name), name, file) for name in _RESULTS}
    if hasattr(own, "answer"):
        guarded["answer"] = _blaming(file)(own.answer)
    guarded["__reduce__"] = lambda agent: (_rebuild, (source, file, vars(agent)))
    return type(own.__name__, (own,), guarded)


def _rebuild(source: str, file: str, state: dict[str, Any]) -> Agent:
    agent = object.__new__(class_in_source(source, file))
    vars(agent).update(state)
    return agent


def _refuse_unused_methods(own: type[Agent], source: str, file: str) -> None:
    """A misspelt method would never run, and the results would silently be the default agent's."""
    for name, member in vars(own).items():
        if (
            inspect.isfunction(member)
            and name[0] != "_"
            and name not in _METHODS
            and f".{name}" not in source
        ):
            raise InputError(f"{file}: nothing calls the method {name!r}. {suggest(name, _METHODS)}")


def _guard(method: Callable[..., Any], name: str, file: str) -> Callable[..., Any]:
    shape_for, (low, high, wanted) = _RESULTS[name]

    @wraps(method)
    def guarded(agent: Agent, *arguments: Any) -> Any:
        with _blaming(file):
            returned = method(agent, *arguments)
        shape = shape_for(*arguments)
        try:
            result = np.broadcast_to(np.asarray(returned, dtype=float), shape)
        except (TypeError, ValueError):
            found = f"the shape {returned.shape}" if isinstance(returned, np.ndarray) else f"{returned!r:.60}"
            raise InputError(f"{file}: {name} returned {found}. Return an array of shape {shape}.") from None
        if (wrong := ~((low <= result) & (result <= high))).any():
            found = "nothing" if returned is None else f"{result[wrong][0]:g}"
            raise InputError(f"{file}: {name} returned {found}. Return {wanted}.")
        return result

    return guarded


@contextmanager
def _blaming(file: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        place = f", line {line}," if (line := line_of(error, file)) else ""
        raise InputError(f"{file}{place} fails with {type(error).__name__}: {error}. Correct it.") from error
