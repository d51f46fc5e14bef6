"""The rules of this study, and a check that the person has understood them."""

from dataclasses import dataclass
from random import Random
from typing import Any

from dpm_engine.mechanisms import traits
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study
from dpm_experiment.models import Player
from dpm_experiment.runtime.progress import advance, leave
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.step import Faults, Form, Step


@dataclass(frozen=True)
class CheckQuestion:
    name: str
    options: list[str]  # keys of texts

    @property
    def right(self) -> str:
        return str(self.options.index(f"{self.name}_right") + 1)


class Instructions(Step):
    step = template = "instructions"

    def read_form(self, form: Form) -> Faults:
        player, check = self.player, check_questions(self.player)
        if missing := {each.name: "check_missing" for each in check if not form.get(each.name)}:
            return missing
        wrong = {each.name: "check_wrong" for each in check if form[each.name] != each.right}
        # The form says which try it is, so that a double click or a reload does not use up another.
        if wrong and form.get("attempt") != str(player.check_attempts + 1):
            return wrong
        player.check_attempts += 1
        if not wrong:
            advance(player)
        elif player.check_attempts >= context_of(player).study.check_attempts:
            leave(player, "failed_check")
        return wrong

    def content(self) -> dict[str, Any]:
        context = context_of(self.player)
        study, say = context.study, context.say
        figures = {
            "group_size": study.group_size,
            "group_tasks": study.tasks_per_group,
            "tasks": study.tasks_per_person,
            "partners": study.group_size - 1,
            "rule": say(traits("rotation").text_keys().title),
        }
        return {
            **{place: [say(key, **figures) for key in keys] for place, keys in _paragraphs(study).items()},
            "pay_terms": say.pay_terms(),
            "wrong_answer_terms": say.wrong_answer_terms(),
            "rules": [traits(arm).text_keys()._asdict() for arm in study.arms],
            "questions": [vars(question) for question in check_questions(self.player)],
            "attempt": self.player.check_attempts + 1,
            "tries": study.check_attempts - self.player.check_attempts,
        }


def _paragraphs(study: Study) -> dict[str, list[str]]:
    """The keys of the texts that are true of this design, by their place on the page."""
    earlier = study.matching == "earlier"
    if study.design == "crossover":
        draw = "instructions_both"
    elif len(study.arms) > 1:
        draw = "instructions_draw_earlier" if earlier else "instructions_draw"
    else:
        draw = "instructions_one_rule"
    return {
        "opening": ["instructions_text_earlier" if earlier else "instructions_text"],
        "before_rules": ["instructions_weights"] * (len(set(study.weights)) > 1) + [draw],
        "after_rules": ["instructions_starters"] * earlier,
        "about_values": ["instructions_ratios"]
        + ["instructions_later_earlier" if earlier else "instructions_later_live"] * (study.format > 1),
    }


def check_questions(player: Player) -> list[CheckQuestion]:
    """Without those that the study's design makes pointless."""
    context = context_of(player)
    study = context.study
    values_count = any(traits(arm).uses_values for arm in study.arms)
    asked = {
        "check_1": True,
        "check_2": any(traits(arm).uses_values and not traits(arm).placebo for arm in study.arms),
        "check_3": study.design == "between" and len(study.arms) > 1,
        "check_both": study.design == "crossover",
        f"check_whose_{study.matching}": values_count and study.format > 1,
        f"check_later_{study.matching}": values_count and study.format > 1,
    }
    rng = Random(derive_seed(context.seed, "check", player.seat))
    return [
        CheckQuestion(name, rng.sample([f"{name}_right", f"{name}_wrong_a", f"{name}_wrong_b"], 3))
        for name in asked
        if asked[name]
    ]
