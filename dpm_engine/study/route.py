"""The steps of a study, in order. Each has a file in `dpm_experiment.steps`.

A further step needs no line here: its file in `texts` ends with a table [step], with `follows = "report"` or the like.
"""

import tomllib
from collections.abc import Callable
from dataclasses import dataclass

from dpm_engine.study.config import Ending, Study
from dpm_engine.study.design import design_of
from dpm_engine.study.text import STEP_TABLE, topics


@dataclass(frozen=True)
class _Place:
    ending: Ending = "idle"  # for someone who gets no further; here because exports need it without the app
    when: Callable[[Study], bool] = lambda _: True


def _rates_parts(study: Study) -> bool:
    return design_of(study).crossover and study.part_survey


_ROUTE = {
    "consent": _Place("no_consent"),
    "practice": _Place(),
    "instructions": _Place(),
    "report": _Place(),
    "lobby": _Place("no_group", when=lambda study: design_of(study).live),
    "work": _Place(),
    "first_rating": _Place(when=_rates_parts),
    "interval": _Place(when=lambda study: design_of(study).crossover),
    "second_part": _Place(when=lambda study: design_of(study).crossover),
    "second_rating": _Place("finished", _rates_parts),
    "survey": _Place("finished"),
    # These come last, so that they can change nothing that the verdict reads.
    **dict.fromkeys(("choice", "draw", "chosen"), _Place("finished", lambda study: study.choice is not None)),
    "apps": _Place("finished", lambda study: bool(study.apps)),
    "end": _Place(),
}
STEPS = list(_ROUTE)
for _name, _topic in topics().items():
    if _table := _topic.partition(STEP_TABLE)[2]:
        STEPS.insert(STEPS.index(tomllib.loads(_table)["follows"]) + 1, _name)
        _ROUTE[_name] = _Place()
FIRST_STEP, LAST_STEP = STEPS[0], STEPS[-1]


def steps_of(study: Study) -> list[str]:
    steps = [step for step in STEPS if _ROUTE[step].when(study)]
    if study.rules_first:
        rules = steps.pop(steps.index("instructions"))
        steps.insert(steps.index("practice"), rules)
    return steps


def ending_when_time_is_up(step: str) -> Ending:
    """Say how the study ends for someone who gets no further than `step`."""
    return _ROUTE[step].ending
