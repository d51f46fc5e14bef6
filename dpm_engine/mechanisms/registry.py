"""The mechanisms by name, and the three ways to run one. A new mechanism takes a line in `_HOMES`."""

from collections.abc import Mapping
from math import isfinite
from numbers import Integral, Real
from pkgutil import resolve_name
from typing import Any

from numpy.typing import ArrayLike

from dpm_engine.equilibrium import Equilibrium
from dpm_engine.errors import InputError, suggest
from dpm_engine.market import Market, require_market
from dpm_engine.mechanisms.online import STATE_FORMAT, Mechanism, upgrade_state
from dpm_engine.prose import Prose

say = Prose(__file__)

_HOMES = (
    "cycle:Cycle",
    "rotation:Rotation",
    "dpm:Dpm",
    "bdpm:BoundedDpm",
    "guided:Guided",
    "dpm:EqualBudgets",
    "shuffled:Shuffled",
    "floor:Floor",
)
_CLASSES: dict[str, type[Mechanism]] = {
    each.name: each for each in (resolve_name(f"{__package__}.{home}") for home in _HOMES)
}
MECHANISMS = tuple(_CLASSES)
BOUNDED_MECHANISMS = tuple(name for name, each in _CLASSES.items() if each.takes_bound)
CAPPED_MECHANISMS = tuple(name for name, each in _CLASSES.items() if each.takes_cap)
ARMS = tuple(name for name, each in _CLASSES.items() if each.can_be_arm)


def traits(mechanism: str) -> type[Mechanism]:
    """The class of the mechanism with this name. Its attributes say what it takes and how it is shown."""
    if mechanism not in MECHANISMS:
        raise InputError(f"There is no mechanism {mechanism!r:.60}. {suggest(mechanism, MECHANISMS)}")
    return _CLASSES[mechanism]


def own_texts() -> dict[str, str]:
    """The participants' words that mechanisms bring themselves."""
    worded = ((each.text_keys(), each.texts) for each in _CLASSES.values() if each.texts)
    return {key: text for keys, texts in worded for key, text in zip(keys, texts, strict=True)}


def allocate(
    market: Market,
    tasks: ArrayLike,
    mechanism: str = "dpm",
    bound: float | None = None,
    seed: int = 0,
    *,
    cap: float | None = None,
) -> Any:
    """Give a worker to each of `tasks`, which are types in order of arrival. Indices give indices, and names names.

    `bound`, which `bdpm` and `guided` need and `floor` may take, is how far a load may rise above the mean,
    in the units of the weights. `cap` stops `bdpm` redirecting once it has redirected that many tasks.
    """
    return start(market, mechanism, bound, seed, cap=cap).assign_all(tasks)


def start(
    market: Market,
    mechanism: str = "dpm",
    bound: float | None = None,
    seed: int = 0,
    *,
    cap: float | None = None,
    equilibrium: Equilibrium | None = None,
) -> Mechanism:
    """Make a mechanism ready for its first task. The arguments are those of `allocate`.

    `equilibrium` saves solving again: pass `solve(market)`, or `solve_equal_budgets(market)` for `equal-budgets`.
    """
    require_market(market)
    kind = traits(mechanism)
    if bound is None and kind.takes_bound and not kind.bound_optional:
        raise InputError(say("needs_bound", name=mechanism, example=f"{3 * market.weights.mean():g}"))
    if bound is not None and not kind.takes_bound:
        raise InputError(say("not_taken", name=mechanism, option="bound", others=BOUNDED_MECHANISMS))
    if cap is not None and not kind.takes_cap:
        raise InputError(say("not_taken", name=mechanism, option="cap", others=CAPPED_MECHANISMS))
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"The seed is {seed!r}. Give a whole number, zero or more.")
    return kind(market, _amount(bound, "bound"), int(seed), _amount(cap, "cap"), equilibrium)


def resume(market: Market, state: Mapping[str, Any]) -> Mechanism:
    """Continue from a mechanism's `state()`. The market may have changed: workers keep their excess by name."""
    require_market(market)
    try:
        if state["format"] == 1:
            state = upgrade_state(dict(state), market)
        elif state["format"] != STATE_FORMAT:
            raise InputError(say("later_format", found=repr(state["format"]), known=STATE_FORMAT))
        mechanism = start(market, state["mechanism"], state["bound"], state["seed"], cap=state["cap"])
        mechanism._restore(dict(state))
    except InputError:
        raise
    except (KeyError, OverflowError, TypeError, ValueError) as error:
        raise InputError(say("damaged", cause=repr(error))) from None
    return mechanism


def _amount(given: float | None, what: str) -> float | None:
    if given is None:
        return None
    if not isinstance(given, Real) or not isfinite(given) or given < 0:
        raise InputError(f"The {what} is {given!r}. Give a finite number, zero or more.")
    return float(given)
