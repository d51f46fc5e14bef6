"""The options that say how to read a user's files, defined once for every command that reads them."""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from inspect import Parameter, Signature, signature
from typing import Annotated, Any, Literal

from typer import Option

DecimalMark = Literal["point", "comma"]
TimeUnit = Literal["seconds", "minutes", "hours"]
DateOrder = Literal["day-first", "month-first"]
_MARKS = {"point": ".", "comma": ","}
_PANEL = "How the files are read"

_ENCODING = "The encoding of tables that are not UTF-8, such as cp1250."
Encoding = Annotated[str | None, Option(metavar="NAME", help=_ENCODING, rich_help_panel=_PANEL)]


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _option(name: str, kind: Any, default: Any, text: str, metavar: str | None = None) -> Parameter:
    """Make the option for a field of `Layout`. A switch that is off by default has no opposite."""
    flags = [flag(name)] if default is False else []
    option = Option(*flags, help=text, metavar=metavar, rich_help_panel=_PANEL)
    return Parameter(name, Parameter.KEYWORD_ONLY, default=default, annotation=Annotated[kind, option])


def _column(name: str, text: str) -> Parameter:
    return _option(name, str | None, None, text, "COLUMN")


def _several(name: str, text: str) -> Parameter:
    return _option(name, list[str] | None, None, text, "A,B,...")


OF_VALUES = [
    Parameter("encoding", Parameter.KEYWORD_ONLY, default=None, annotation=Encoding),
    _option("fill", str | None, None, "The value of an empty cell, or `never` for not qualified.", "X"),
    _option("shift", float, 0, "Add this to every value, after --fill.", "X"),
    _option("decimal", DecimalMark | None, None, "The decimal mark, where 1,234 leaves it in doubt."),
    _option("ranks", bool, False, "The values are ranks, and 1 is best."),
    _option("choices", bool, False, "Columns such as pref1 and pref2 name task types, best first."),
    _several("scale", "Answers in words, from the worst to the best. Or pairs, such as no=1,maybe=2,yes=5."),
    _option("transpose", bool | None, None, "The values have one row per task type."),
    _option("all_rows", bool, False, "Every row of the values is a worker, even a sum or an empty one."),
    _column("worker_column", "The workers' column in the values: its heading or its letter."),
    _column("capacity", "The capacities' column in the values, such as FTE or hours; or `none`."),
    _several("type_columns", "The task types' columns in the values."),
    _column(
        "value_column", "For values with one row per worker and type. --type-columns then names one column."
    ),
    _option("time_unit", TimeUnit, "seconds", "What a duration such as 00:02:23 is counted in."),
]
OF_LOG = [
    _column("log_type", "The task types' column in the log."),
    _option("skip_unknown", bool, False, "Leave out tasks whose type is empty or not in the values."),
    _column("ticket", "The log's column of ticket numbers. Each ticket's last row stands."),
    _option("keep_repeats", bool, False, "Every row of the log is a task, even if a ticket seems to repeat."),
    _column("date", "The log's column of dates."),
    _option("date_order", DateOrder | None, None, "How a date such as 03/04/2026 is read in the log."),
]
OF_EFFORTS = [_column("effort", "The log's column of how long each task took, or of its effort.")]
OF_OUTCOMES = [
    _column("log_worker", "The log's column of who did each task."),
    _several("nobody", "Names in the log that are no worker, such as a queue or a bot."),
    _column("outcome", "The log's column of outcomes."),
    _several("success", "The outcomes that are a success. `filled` stands for any cell that is not empty."),
    _several("failure", "The outcomes that are a failure. With both options, other tasks are left out."),
]


def reads(*groups: list[Parameter]) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Give a command these options. It gets those that the user set as one dictionary, `layout`."""
    added = [option for group in groups for option in group]

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @wraps(command)
        def with_layout(**given: Any) -> None:
            found = ((option, given.pop(option.name)) for option in added)
            layout = {option.name: value for option, value in found if value not in (option.default, [], ())}
            if "decimal" in layout:
                layout["decimal"] = _MARKS[layout["decimal"]]
            with suppress(KeyError, ValueError):  # `Layout` checks any word
                layout["fill"] = float(layout["fill"])
            command(**given, layout=layout)

        own = [each for each in signature(command).parameters.values() if each.name != "layout"]
        with_layout.__signature__ = Signature([*own, *added])  # type: ignore[attr-defined]
        with_layout.__annotations__ = {each.name: each.annotation for each in (*own, *added)}
        return with_layout

    return decorate


def spelt_out(layout: dict[str, Any]) -> list[str]:
    """List the options with which `dpm allocate` reads the files as `layout` says."""
    words, marks = [], {mark: word for word, mark in _MARKS.items()}
    for name in (option.name for option in (*OF_VALUES, *OF_LOG) if option.name in layout):
        setting = marks[layout[name]] if name == "decimal" else layout[name]
        if isinstance(setting, bool):
            words.append(flag(name if setting else f"no_{name}"))
        else:
            for each in setting if isinstance(setting, list | tuple) else [setting]:
                words += [flag(name), str(each)]
    return words
