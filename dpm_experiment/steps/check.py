"""The comprehension check's questions."""

import json
from dataclasses import dataclass
from random import Random

from dpm_engine.mechanisms.registry import traits
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_experiment.models import Player
from dpm_experiment.runtime.sessions import context_of

# With four options and two tries, a guesser who is told what was wrong passes (2/4)^4 = 6% of the time.
FEWEST_QUESTIONS = 4
OPTIONS = ("right", "wrong_a", "wrong_b", "wrong_c")
SPARE_QUESTIONS = ("check_pay", "check_value", "check_aids")  # true of every design


@dataclass(frozen=True)
class CheckQuestion:
    name: str
    options: list[str]  # keys of texts

    @property
    def right(self) -> str:
        return str(self.options.index(f"{self.name}_right") + 1)

    @property
    def reason(self) -> str:
        """The key of the text that explains the right answer."""
        return f"{self.name}_reason"


def check_questions(player: Player) -> list[CheckQuestion]:
    """List a person's questions, with the options in an order of their own."""
    context = context_of(player)
    rng = Random(derive_seed(context.seed, "check", player.seat))
    return [
        CheckQuestion(name, [f"{name}_{option}" for option in rng.sample(OPTIONS, len(OPTIONS))])
        for name in _question_names(context.study)
    ]


def _question_names(study: Study) -> list[str]:
    """Name the questions, without those that the study's design makes pointless."""
    values_count = any(traits(arm).uses_values for arm in study.arms)
    asked = {
        "check_1": True,
        "check_2": any(traits(arm).uses_values and not traits(arm).placebo for arm in study.arms),
        "check_3": not design_of(study).crossover and len(study.arms) > 1,
        "check_both": design_of(study).crossover,
        f"check_whose_{study.matching}": values_count,
        f"check_later_{study.matching}": values_count,
    }
    names = [name for name in asked if asked[name]]
    return names + list(SPARE_QUESTIONS[: max(FEWEST_QUESTIONS - len(names), 0)])


def missed_questions(player: Player) -> list[CheckQuestion]:
    """List the questions that the person's last try got wrong."""
    answers = json.loads(player.check_answers)
    return [each for each in check_questions(player) if answers.get(each.name, each.right) != each.right]
