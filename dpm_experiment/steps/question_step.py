"""A page of questions. Nothing is stored until every answer is valid."""

from collections.abc import Iterable
from typing import Any

from dpm_engine.study.questions import MAX_TEXT, Question
from dpm_engine.study.survey import bots_form
from dpm_experiment.models import Answer, Player
from dpm_experiment.runtime.language import Wording
from dpm_experiment.runtime.progress import advance
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.bot import Bot
from dpm_experiment.steps.step import Faults, Form, Step


class QuestionStep(Step):
    template = "survey"

    @classmethod
    def questions(cls, player: Player) -> list[Question]:
        raise NotImplementedError

    @classmethod
    def play(cls, bot: Bot) -> Iterable[Form]:
        return [bots_form(cls.questions(bot.me), bot.rng, context_of(bot.me).study.language)]

    def heading(self) -> str:
        return self.say(f"{self.step}_title")

    def read_form(self, form: Form) -> Faults:
        answers, faults = {}, {}
        for question in self.questions(self.player):
            answer = question.read(form.get(question.column), self.study.language)
            if answer:
                answers[question.column] = answer
            elif answer is None or question.required:
                faults[question.column] = (
                    "survey_bad_number" if question.kind == "number" else "check_missing"
                )
        if not faults:
            for column, answer in answers.items():
                Answer.create(player_id=self.player.id, question=column, text=answer)
            advance(self.player)
        return faults

    def content(self) -> dict[str, Any]:
        return {
            "questions": [_shown(each, self.say) for each in self.questions(self.player)],
            "page_title": self.heading(),
            "longest": MAX_TEXT,
        }


def _shown(question: Question, say: Wording) -> dict[str, object]:
    low, high = question.ends
    note = say("survey_range", low=low, high=high) if question.kind == "number" else question.legend
    return {
        "field": question.column,
        "kind": question.kind,
        "words": say.keep_sums(question.question),
        "note": " ".join(filter(None, [note, say("survey_optional") if question.is_marked_optional else ""])),
        "options": [(option.sent, say.keep_sums(option.label)) for option in question.choices],
        "clear": "" if question.required else say("survey_clear"),
        "ends": question.ends,
        "signed": question.ends[0] < 0,
    }
