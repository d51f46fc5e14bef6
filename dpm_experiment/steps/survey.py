"""The closing survey."""

from dpm_engine.study.questions import Question
from dpm_engine.study.survey import survey_of
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.sequence import has_later_apps
from dpm_experiment.runtime.placement import has_two_parts
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.choice import Choice
from dpm_experiment.steps.question_step import QuestionStep


class Survey(QuestionStep):
    step = "survey"

    @classmethod
    def questions(cls, player: Player) -> list[Question]:
        return survey_of(context_of(player).study, has_two_parts(player))

    def heading(self) -> str:
        more_follows = Choice.applies_to(self.player) or has_later_apps(self.player)
        return self.say("survey_title_before_choice" if more_follows else "survey_title")
