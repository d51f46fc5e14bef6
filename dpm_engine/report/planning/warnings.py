"""What a researcher should hear about a study's settings before running it."""

from dpm_engine.planning.guessing import hourly_pay
from dpm_engine.prose import Prose
from dpm_engine.report.study.notes import two_types_warning
from dpm_engine.study.config import Study

say = Prose(__file__)


def design_warnings(study: Study) -> list[str]:
    warnings = two_types_warning(len(study.tasks), study.prediction), guessing_warning(study)
    return [each for each in warnings if each]


def guessing_warning(study: Study) -> str:
    """Warn if guessing would pay more per hour than honest work, in any condition."""
    return " ".join(filter(None, (_guessing_in(name, own) for name, own in study.by_condition.items())))


def _guessing_in(condition: str, study: Study) -> str:
    pay = hourly_pay(study)
    if not pay.guessing_pays:
        return ""
    types = pay.guessed_types if len(pay.guessed_types) < len(study.tasks) else ()
    return say("guessing", condition=condition, types=types, pay=pay, currency=study.pay.currency)
