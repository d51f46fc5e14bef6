"""A market: what each worker values, how heavy each task type is, and how often it arrives."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dpm_engine.errors import InputError, suggest

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Labels = tuple[str, ...]

# Within these ranges no price or budget can overflow.
_RANGES = {
    "values": (1e-100, 1e100),
    "weights": (1e-50, 1e50),
    "arrivals": (0.0, 1e50),
    "capacities": (1e-50, 1e50),
    "efforts": (0.0, 1e100),
    "bundles": (0.0, 1e100),
}
_MAX_CAPACITY_RATIO = 1e6


class Market:
    """Workers' values for task types, with the types' weights and arrivals. It is validated and immutable.

    `values` is workers × task types, an array or a labelled DataFrame. Only the ratios within a row matter.
    `weights` holds the effort of one task of each type (default 1). `arrivals` holds each type's expected
    count or frequency (default equal), or is a periods × types table, of which only the totals matter.
    `capacities` holds how much each worker works, in any unit (default equal). `qualified` is workers × task
    types, and is False where a worker must never get the type; the value there is ignored, and becomes 0.
    Arguments that carry names (a dict, Series or DataFrame) are matched to labelled values by name.
    """

    def __init__(
        self,
        values: ArrayLike,
        weights: ArrayLike | Mapping[str, float] | None = None,
        arrivals: ArrayLike | Mapping[str, float] | None = None,
        *,
        capacities: ArrayLike | Mapping[str, float] | None = None,
        qualified: ArrayLike | None = None,
    ) -> None:
        self._workers = _labels(values, "index", "worker")
        self._task_types = _labels(values, "columns", "task type")
        table = as_numbers(values, "values")
        if table.ndim != 2 or table.size == 0:
            raise InputError(
                f"values has shape {table.shape}. Give a row for each worker and a column for each task type."
            )
        self._values, self._plain = table, True
        if qualified is None:
            check_range(table, "values", self._workers, self._task_types)
        else:
            mask = self._as_mask(qualified)
            check_range(np.where(mask, table, 1), "values", self._workers, self._task_types)
            self._values, self._plain = read_only(np.where(mask, table, 0)), bool(mask.all())
        self._capacities = None if capacities is None else self._as_capacities(capacities)
        if self._capacities is not None and np.ptp(self._capacities):
            self._plain = False
        self._weights = self._by_type(weights, "weights", (1,))
        self._arrivals = self._by_type(arrivals, "arrivals", (1, 2))
        if arrivals is not None:
            self._arrivals = check_arrivals(self._arrivals.reshape(-1, self.n_types).sum(axis=0))

    @property
    def values(self) -> Floats:
        return self._values

    @property
    def weights(self) -> Floats:
        return self._weights

    @property
    def arrivals(self) -> Floats:
        """Each type's expected arrivals, summed over periods."""
        return self._arrivals

    @property
    def capacities(self) -> Floats:
        return read_only(np.ones(self.n_workers) if self._capacities is None else self._capacities)

    @property
    def qualified(self) -> Mask:
        return self._values > 0

    @property
    def plain(self) -> bool:
        """Whether capacities are equal and everyone is qualified for everything, as in the paper."""
        return self._plain

    @property
    def workers(self) -> Labels:
        """The DataFrame's row labels as text, or "0", "1", ... for an array."""
        return self._workers or self._positions[: self.n_workers]

    @property
    def labelled(self) -> bool:
        """Whether the values came with names."""
        return self._workers is not None

    @property
    def task_types(self) -> Labels:
        return self._task_types or self._positions[: self.n_types]

    @property
    def n_workers(self) -> int:
        return self._values.shape[0]

    @property
    def n_types(self) -> int:
        return self._values.shape[1]

    def present(self, away: Iterable[str | int]) -> Indices:
        """List the indices of the workers who are not `away`, which holds names or indices."""
        listed = list(away) if np.iterable(away) and not isinstance(away, str) else [away]
        return np.delete(np.arange(self.n_workers), as_positions(listed, "away", self.workers))

    def changed(self, rows: Indices | slice = slice(None), **new: Floats) -> "Market":
        """Make the market of the workers in `rows`, with any `new` values, weights or arrivals. Names stay."""
        given = {"values": self._values[rows], "weights": self._weights, "arrivals": self._arrivals} | new
        other = Market(**given, capacities=self.capacities[rows], qualified=self.qualified[rows])
        other._workers, other._task_types = tuple(np.array(self.workers, object)[rows]), self._task_types
        return other

    def __repr__(self) -> str:
        return f"Market({self.n_workers} workers × {self.n_types} task types)"

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Pickling, as when a market goes to another process, makes arrays writable again.
        self.__dict__.update(state)
        for array in (self._values, self._weights, self._arrivals):
            read_only(array)

    @cached_property
    def _positions(self) -> Labels:
        return tuple(map(str, range(max(self._values.shape))))

    def _by_type(self, given: Any, what: str, dimensions: tuple[int, ...]) -> Floats:
        if given is None:
            return read_only(np.ones(self.n_types))
        if _has_names(given, self._task_types):
            given = _in_order(given, what, self.task_types, "task type").T
        array = as_numbers(given, what)
        if array.ndim not in dimensions or array.shape[-1] != self.n_types:
            table = ", or a periods × types table" if 2 in dimensions else ""
            raise InputError(
                f"{what} has shape {array.shape}, but values has {self.n_types} task types. "
                f"Give one number for each type{table}."
            )
        return check_range(array, what, None, self._task_types)

    def _as_capacities(self, given: Any) -> Floats:
        if _has_names(given, self._workers):
            given = _in_order(given, "capacities", self.workers, "worker")
        array = as_amounts(given, "capacities", (self.n_workers,), workers=self._workers)
        if array.max() > _MAX_CAPACITY_RATIO * array.min():
            raise InputError(
                f"The capacities run from {array.min():g} to {array.max():g}, over a million times as much. "
                "Give them all in one unit."
            )
        return array

    def _as_mask(self, given: Any) -> Mask:
        array = as_numbers(given, "qualified")
        if array.shape != self._values.shape:
            raise InputError(f"qualified has shape {array.shape}. Give that of values, {self._values.shape}.")
        if hasattr(given, "columns"):
            if _has_names(given, self._task_types):
                array = _in_order(given, "qualified", self.task_types, "task type").T
            if _has_names(given.T, self._workers):
                rows = dict(zip(_distinct(given.index, "worker"), array, strict=True))
                array = _in_order(rows, "qualified", self.workers, "worker")
        if (wrong := (array != 0) & (array != 1)).any():
            place = np.unravel_index(wrong.argmax(), array.shape)
            cell = _cell("qualified", place, self._workers, self._task_types)
            raise InputError(f"{cell} is {array[place]:g}. Give True or False.")
        return np.ascontiguousarray(array == 1)


def _has_names(given: Any, labels: Labels | None) -> bool:
    """Whether to match by name: a dict always, and pandas data unless pandas numbered them itself."""
    if isinstance(given, Mapping):
        return True
    return bool(labels) and hasattr(given, "keys") and type(given.keys()).__name__ != "RangeIndex"


def _in_order(given: Any, what: str, names: Labels, noun: str) -> Floats:
    keys = dict(zip(_distinct(given.keys(), f"name in {what}"), given.keys(), strict=True))
    known = set(names)
    for name in keys:
        if name not in known:
            raise InputError(f"{what} names the {noun} {name!r}, which values lacks. {suggest(name, names)}")
    for name in names:
        if name not in keys:
            raise InputError(f"{what} lacks the {noun} {name!r}. Give a number for every {noun}.")
    return as_numbers([given[keys[name]] for name in names], what)


def with_lowest_for_never(values: Floats) -> Floats:
    """Put a worker's lowest value where they are not qualified, or 1 if they are qualified for nothing."""
    lowest = values.min(axis=1, keepdims=True, where=values > 0, initial=np.inf)
    return np.where(values == 0, np.where(lowest < np.inf, lowest, 1), values)


def require_market(market: object) -> None:
    if not isinstance(market, Market):
        raise InputError(f"Expected a Market, not {type(market).__name__}. Make one with Market(values).")


def read_only(array: Floats) -> Floats:
    array.flags.writeable = False
    return array


def as_numbers(given: Any, what: str) -> Floats:
    """A private float64 copy, or an error that names the first cell that is not a number."""
    if isinstance(given, np.ma.MaskedArray):
        given = np.ma.filled(given.astype(float), np.nan)
    try:
        array = np.asarray(given)
    except ValueError:
        raise InputError(f"The rows of {what} differ in length. Give every row the same length.") from None
    if array.dtype.kind in "cmM":
        raise InputError(f"{what} holds {array.dtype} data. Give real numbers.")
    try:
        return np.array(array, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError):
        place, cell = next(each for each in np.ndenumerate(array.astype(object)) if not _is_number(each[1]))
    name = _cell(what, place, _labels(given, "index", "worker"), _labels(given, "columns", "task type"))
    raise InputError(f"{name} is {cell!r:.60}. Give a number.")


def as_amounts(given: Any, what: str, *shapes: tuple[int, ...], workers: Labels | None = None) -> Floats:
    """Do as `as_numbers`, and check that they have one of the `shapes`, and lie in the range of `what`."""
    array = as_numbers(given, what)
    if array.shape not in shapes:
        raise InputError(f"{what} has shape {array.shape}. Give the shape {' or '.join(map(str, shapes))}.")
    return check_range(array, what, workers)


def as_indices(given: Any, what: str, count: int, lowest: int = 0) -> Indices:
    """Turn `given` into indices below `count`, or name the first entry that is not one."""
    remedy = f"Give each as an index, a whole number from 0 to {count - 1}."
    try:
        array = np.asarray(given)
    except ValueError:  # rows of different lengths
        array = np.empty((0, 0))
    if array.ndim != 1:
        raise InputError(f"{what} is not a flat sequence. {remedy}")
    if array.dtype.kind not in "iu" or (len(array) and (array.min() < lowest or array.max() >= count)):
        for place, each in enumerate(array.tolist()):
            numeric = isinstance(each, int | float | np.integer) and not isinstance(each, bool)
            if not (numeric and each in range(lowest, count)):
                raise InputError(f"{what}[{place}] is {each!r:.60}. {remedy}")
    return array.astype(np.intp, order="C", copy=not array.flags.writeable)


def as_positions(given: list[Any], what: str, names: Labels) -> Indices:
    """Turn each of `given`, a name or an index, into its index among `names`."""
    index = {name: place for place, name in enumerate(names)}
    for each in given:
        if isinstance(each, str) and each not in index:
            raise InputError(
                f"{what} names {str(each)!r:.60}, which the market lacks. {suggest(each, names)}"
            )
        if isinstance(each, bool | np.bool_):
            raise InputError(f"{what} holds {each}. Give names or indices.")
    return as_indices([index[each] if isinstance(each, str) else each for each in given], what, len(names))


def check_range(
    array: Floats, what: str, workers: Labels | None = None, types: Labels | None = None
) -> Floats:
    """Return the array read-only, or name the first cell that cannot be one of `what`."""
    low, high = _RANGES[what]
    if array.size == 0 or (array.min() >= low and array.max() <= high):
        return read_only(array)
    wrong = ~((array >= low) & (array <= high))
    place = np.unravel_index(wrong.argmax(), array.shape)
    found, others = array[place], np.count_nonzero(wrong) - 1
    if np.isnan(found):
        remedy = "Fill in every missing number."
    elif found > 0:
        remedy = f"Rescale the {what} to lie between {low:g} and {high:g}."
    else:
        remedy = f"All {what} must be {'above zero' if low else 'zero or more'}."
    more = f" (the first of {others + 1:,} such cells)" if others else ""
    raise InputError(f"{_cell(what, place, workers, types)} is {found:g}{more}. {remedy}")


def check_arrivals(arrivals: Floats) -> Floats:
    if np.count_nonzero(arrivals.sum(axis=-1) < 1e-50):
        raise InputError("The arrivals add up to zero. Give at least one task type a positive number.")
    return read_only(arrivals)


def _cell(what: str, place: tuple[Any, ...], workers: Labels | None, types: Labels | None) -> str:
    if not place:
        return what
    names = [f"worker {workers[place[0]]!r}"] if workers else []
    names += [f"task type {types[place[-1]]!r}"] if types else []
    return f"{what}[{', '.join(map(str, place))}]" + (f" ({', '.join(names)})" if names else "")


def _is_number(cell: Any) -> bool:
    try:
        float(cell)
    except (TypeError, ValueError, OverflowError):
        return False
    return True


def _labels(table: Any, axis: str, noun: str) -> Labels | None:
    return _distinct(getattr(table, axis).tolist(), noun) if hasattr(table, "columns") else None


def _distinct(names: Iterable[Any], noun: str) -> Labels:
    labels = tuple(map(str, names))
    if len(set(labels)) < len(labels):
        name, count = Counter(labels).most_common(1)[0]
        raise InputError(f"The {noun} {name!r} appears {count} times. Give each its own name.")
    return labels
