"""Finds the settings of a study that do not fit together, and words each fault with its remedy."""

import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import TYPE_CHECKING

from babel.numbers import is_currency

from dpm_engine.mechanisms.registry import CAPPED_MECHANISMS
from dpm_engine.study.design import COMPARED, design_of
from dpm_engine.study.messages import say
from dpm_engine.study.section import OPTIONAL_CODES, WITHHELD, refuse_repeats
from dpm_engine.study.text import check_text

if TYPE_CHECKING:
    from dpm_engine.study.config import Study

MAX_TASK_TYPES = 12
# Stata's own words, and those of its language Mata.
_STATA_WORDS = (
    "aggregate array boolean break byte case catch class colvector complex const continue default delegate "
    "delete do double else eltypedef end enum explicit export external float for friend function global goto if "
    "in inline int local long pragma protected quad rowvector short strl typedef typename using virtual with"
)


def check_study(study: "Study") -> None:
    """Raise a ValueError for the first fault that would stop the study from running."""
    refuse_repeats("task name", study.task_names)
    refuse_repeats("seat label", [label.casefold() for label in study.seat_labels])
    refuse_repeats("arm", study.arms)
    refuse_repeats("survey name", [question.name for question in study.survey])
    for faults in (_task_faults, _seat_faults, _design_faults, _prolific_faults):
        if fault := next(faults(study), None):
            raise ValueError(fault)
    check_text(study.text, study.task_names)


def lesser_faults(study: "Study") -> Iterator[str]:
    """Yield the faults that another system would object to: a bank, Stata or Prolific."""
    pay = study.pay
    if not is_currency(pay.currency):
        yield f'There is no currency {pay.currency}. Set pay.currency to an ISO 4217 code, such as "GBP" or "CNY".'
    amounts = {f"pay.{name}": rate for name, rate in pay if isinstance(rate, Decimal)}
    for task in study.tasks:
        amounts[f"per_success of the task {task.name}"] = task.per_success or Decimal(0)
    for amount in study.choice.amounts if study.choice else ():
        amounts[f"the amount {amount} under [choice]"] = amount
    if finer := [name for name, amount in amounts.items() if amount % pay.unit]:
        yield say("finer_than_unit", pay=pay, unit=str(pay.unit), names=finer)
    for name in (question.name for question in study.survey):
        if name in _STATA_WORDS.split() or re.fullmatch(r"str\d+", name):
            yield f'Stata keeps the word {name!r} for itself. Name the survey question "{name}_answer".'
    if not study.on_prolific:
        return
    for code in sorted({code.upper() for _, code in study.codes} - {"", WITHHELD}):
        if len(endings := [ending for ending, each in study.codes if each.upper() == code]) > 1:
            yield say("shared_code", endings=endings)
    if study.check_attempts < 2:
        yield "Prolific requires two tries at a comprehension check. Set check_attempts = 2."


def _task_faults(study: "Study") -> Iterator[str]:
    bins = Counter(task.bin for task in study.tasks)
    if not 2 <= len(study.tasks) <= MAX_TASK_TYPES or bins["x"] != bins["y"]:
        yield say("unequal_bins", x=bins["x"], y=bins["y"], most=MAX_TASK_TYPES // 2)
    phases = {len(task.arrivals) for task in study.tasks} - {1}
    most = study.tasks_per_group // design_of(study).parts
    if len(phases) > 1 or max(phases, default=1) > most:
        yield say("unequal_phases", phases=sorted(phases), most=most)


def _seat_faults(study: "Study") -> Iterator[str]:
    seats, size, labels = study.seats, study.seat_multiple, study.seat_labels
    if spare := seats % size:
        nearest = " or ".join(str(each) for each in (seats - spare, seats - spare + size) if each)
        groups = "whole groups in each condition" if study.conditions else f"groups of {size}"
        yield f"{seats} seats do not fill {groups}. Set seats to {nearest}."
    for label in labels:
        if not re.fullmatch(r"[A-Za-z0-9_]{1,100}", label):
            yield f"the seat label {label!r} may hold only letters, digits and underscores."
    if 0 < len(labels) < seats:
        yield f"there are {seats} seats but {len(labels)} seat_labels. Add labels or lower seats."
    if labels and study.on_prolific:
        yield 'seat_labels are for recruitment = "lab". Remove them.'
    if study.secret_links and not labels:
        yield "secret_links gives each seat label a key. Add seat_labels, or remove it."


def _design_faults(study: "Study") -> Iterator[str]:
    crossover, tasks = design_of(study).crossover, study.tasks_per_person
    if study.choice and not crossover:
        yield 'people can choose a rule only after working under both. Set design = "crossover", or remove [choice].'
    if study.cap is not None and not set(study.arms) & set(CAPPED_MECHANISMS):
        yield 'cap limits the redirections of "bdpm". Add that to arms, or remove cap.'
    if crossover and set(study.arms) != set(COMPARED):
        yield 'a crossover compares "dpm" with "rotation" only. Set arms to those two, or design = "between".'
    if crossover and tasks % 2:
        yield f"a crossover has two equal parts, so tasks_per_person cannot be {tasks}. Set it to {tasks + 1}."


def _prolific_faults(study: "Study") -> Iterator[str]:
    if not study.on_prolific:
        return
    needless = OPTIONAL_CODES if design_of(study).live else (*OPTIONAL_CODES, "no_group")
    if missing := [ending for ending, code in study.codes if not code and ending not in needless]:
        yield f"a Prolific study needs a completion code for each ending. Under [codes], add: {', '.join(missing)}."
    if study.pay.currency not in ("GBP", "USD"):
        yield f"Prolific pays in GBP or USD, not {study.pay.currency}. Change pay.currency."
