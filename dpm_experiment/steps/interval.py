"""The page between a crossover's two parts. It does not name the rules, so that expectations cannot differ."""

from dpm_experiment.models import Player
from dpm_experiment.steps.second_part import SecondPart
from dpm_experiment.steps.step import Step


class Interval(Step):
    step, listed_as = "interval", "work"

    @classmethod
    def applies_to(cls, player: Player) -> bool:
        return SecondPart.applies_to(player)
