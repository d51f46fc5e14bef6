"""Satisfaction and fairness, straight after the first part of a crossover."""

from dpm_engine.study.questions import Question
from dpm_engine.study.survey import ratings_of
from dpm_experiment.models import Player
from dpm_experiment.runtime.placement import has_two_parts, positions_in_part
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.question_step import QuestionStep


class FirstRating(QuestionStep):
    step, listed_as = "first_rating", "work"
    part = 1

    @classmethod
    def applies_to(cls, player: Player) -> bool:
        return has_two_parts(player) and bool(positions_in_part(player, cls.part))

    @classmethod
    def questions(cls, player: Player) -> list[Question]:
        return ratings_of(context_of(player).study, cls.part)

    def heading(self) -> str:
        return self.say("rating_title", number=self.part)
