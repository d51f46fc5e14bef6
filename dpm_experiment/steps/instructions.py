"""The rules of this study, and a check that the person has understood them."""

import json
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np

from dpm_engine.equilibrium import solve
from dpm_engine.market import Market
from dpm_engine.mechanisms.registry import traits
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_experiment.runtime.language import fails_unpaid
from dpm_experiment.runtime.progress import advance, leave
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.bot import Bot, Refused
from dpm_experiment.steps.check import OPTIONS, check_questions, missed_questions
from dpm_experiment.steps.step import Faults, Form, Step

SLIPS = 0.2  # the share of bots that get the check wrong once
TASKS_PER_KIND = 30  # every case then comes out in whole tasks
PARTNERS = ((30, 50), (60, 40))  # by rising ratio; from 50 : 50, one slider alone reaches every mix
# The person's ratio is below both partners', equal to the first, between, equal to the second, or above.
_OWN_VALUES = ((1, 100), PARTNERS[0], (50, 50), PARTNERS[1], (100, 1))


class Instructions(Step):
    step = template = "instructions"

    def read_form(self, form: Form) -> Faults:
        player = self.player
        if str(form.get("attempt")) in map(str, range(1, player.check_attempts + 1)):
            return {}  # a double click or an old tab, which is neither marked nor counted
        answers = {each.name: str(form.get(each.name, ""))[:2] for each in check_questions(player)}
        if missing := {name: "check_missing" for name, answer in answers.items() if not answer}:
            return missing
        player.check_attempts += 1
        player.check_answers = json.dumps(answers)
        if not missed_questions(player):
            advance(player)
        elif player.check_attempts >= self.study.check_attempts:
            leave(player, "failed_check")
        return {}

    @classmethod
    def play(cls, bot: Bot) -> Iterable[Form]:
        answers = {question.name: question.right for question in check_questions(bot.me)}
        if context_of(bot.me).study.check_attempts > 1 and bot.rng.random() < SLIPS:
            yield Refused(answers, check_1=str(int(answers["check_1"]) % len(OPTIONS) + 1), attempt="1")
        yield answers

    def version(self) -> int:
        return int(self.player.check_attempts)

    def content(self) -> dict[str, Any]:
        study, say = self.study, self.say
        figures = {
            "group_size": study.group_size,
            "group_tasks": study.tasks_per_group,
            "tasks": study.tasks_per_person,
            "rule": say(traits("rotation").text_keys().title),
            "capped_rule": say(traits("bdpm").text_keys().title),
            "cap_count": study.cap,
        }
        example = {
            "rule": say(traits("dpm").text_keys().title),
            "text": {"count": TASKS_PER_KIND, "group_size": study.group_size, "kind_count": len(study.tasks)},
            "cases": example_cases(),
        }
        return {
            **{place: [say(key, **figures) for key in keys] for place, keys in _paragraphs(study).items()},
            "rules": [traits(arm).text_keys()._asdict() for arm in study.arms],
            "example": example if "dpm" in study.arms else None,
            **self._check(),
        }

    def _check(self) -> dict[str, Any]:
        """Return the check as the page shows it: with the last try and its faults, so that a reload loses nothing."""
        player, say = self.player, self.say
        missed = [] if self.faults else missed_questions(player)
        shown = {
            "questions": [
                {
                    "name": question.name,
                    "options": [(number, say(key)) for number, key in enumerate(question.options, 1)],
                    "reason": say(question.reason) if question in missed else "",
                }
                for question in check_questions(player)
            ],
            "attempt": player.check_attempts + 1,
            "warning": say("check_warning_unpaid" if fails_unpaid(self.study) else "check_warning"),
            "tries": self.study.check_attempts - player.check_attempts,
        }
        faults = {question.name: say("check_wrong_explained") for question in missed}
        return shown | {"given": json.loads(player.check_answers), "faults": faults} if missed else shown


def _paragraphs(study: Study) -> dict[str, list[str]]:
    """List the keys of the texts that are true of this design, by their place on the page."""
    design = design_of(study)
    partners = "" if design.live else "_earlier"
    order = "_first" if study.rules_first else ""
    if design.crossover:
        draw = "instructions_both"
    else:
        draw = f"instructions_draw{partners}" if len(study.arms) > 1 else "instructions_one_rule"
    cap = [] if study.cap is None else ["instructions_cap"]
    return {
        "opening": [f"instructions_text{partners}{order}"],
        "before_rules": [f"instructions_weights{order}", draw] if len(set(study.weights)) > 1 else [draw],
        "after_rules": cap if design.live else [*cap, "instructions_starters"],
        "about_values": ["instructions_ratios", f"instructions_later_{study.matching}"],
    }


@cache
def example_cases() -> dict[str, object]:
    """Solve the example, whose `mixes` are cases × members × kinds: expected tasks, with the person first.

    With two kinds only the order of the members' ratios matters, so five markets cover all that the page can try.
    """
    markets = [Market([own, *PARTNERS], [1, 1], [TASKS_PER_KIND] * 2) for own in _OWN_VALUES]
    mixes = np.rint([TASKS_PER_KIND * solve(market).shares for market in markets]).astype(int)
    return {"partners": PARTNERS, "mixes": mixes.tolist()}
