"""How the console writes money, times and the names of steps. Its longer sentences are in text.toml."""

from decimal import Decimal

from dpm_engine import text
from dpm_engine.mechanisms.registry import traits
from dpm_engine.prose import Prose
from dpm_engine.study.config import Study
from dpm_engine.study.draws import rules_in

say = Prose(__file__)


def money(study: Study, amount: Decimal | float) -> str:
    return text.money(float(amount), study.pay.currency)  # a float is rounded to the smallest unit


def name_of(step_or_ending: str) -> str:
    return say.templates.get(f"name_{step_or_ending}") or step_or_ending.replace("_", " ").capitalize()


def rules_named(treatment: str) -> str:
    return ", then ".join(traits(rule).label for rule in rules_in(treatment))


def head_count(count: int) -> str:
    return "1 person" if count == 1 else f"{text.number(count, 0)} people"


def duration(seconds: float) -> str:
    if seconds < 120:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.0f} h"
