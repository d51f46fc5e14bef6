"""Reads the four forms. Each function stores a valid form and moves the person on, or returns its faults."""

import json
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from random import Random

from dpm_engine.seeds import derive_seed
from dpm_experiment.models import Comment, Player
from dpm_experiment.progress import advance, leave
from dpm_experiment.sessions import context_of
from dpm_experiment.tasks import Choice

Form = Mapping[str, object]
Faults = dict[str, str]  # a field's name, and the key of the text that says what is wrong

MAX_VALUE = 100
SCALE = 7
MAX_COMMENT = 2000


@dataclass(frozen=True)
class Question:
    name: str
    options: list[str]  # keys of texts

    @property
    def right(self) -> str:
        return str(self.options.index(f"{self.name}_right") + 1)


def read_consent(player: Player, form: Form) -> Faults:
    if form.get("consent") == "no":
        leave(player, "no_consent")
    elif form.get("consent") == "yes":
        context = context_of(player)
        order = list(range(len(context.tasks)))
        Random(derive_seed(context.seed, "practice", player.seat)).shuffle(order)
        queue = [kind for kind in order for _ in range(context.study.practice_per_type)]
        player.consented, player.practice_queue = True, json.dumps(queue)
        # Paid time starts here, not when a lab's assistant opened the page.
        player.joined_at = player.acted_at
        advance(player)
    else:
        return {"consent": "consent_missing"}
    return {}


def questions(player: Player) -> list[Question]:
    """The comprehension check, without questions that the study's arms make pointless."""
    context = context_of(player)
    arms = set(context.study.arms)
    asked = {"check_1": True, "check_2": bool(arms - {"rotation", "cycle"}), "check_3": len(arms) > 1}
    rng = Random(derive_seed(context.seed, "check", player.seat))
    return [
        Question(name, rng.sample([f"{name}_right", f"{name}_wrong_a", f"{name}_wrong_b"], 3))
        for name in asked
        if asked[name]
    ]


def read_check(player: Player, form: Form) -> Faults:
    check = questions(player)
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


def read_report(player: Player, form: Form) -> Faults:
    fields = [f"value_{name}" for name in context_of(player).study.task_names]
    values = {field: Choice(MAX_VALUE).clean(form.get(field)) for field in fields}
    if faults := {field: "report_invalid" for field, value in values.items() if value is None}:
        return faults
    player.reported = json.dumps([int(str(value)) for value in values.values()])
    advance(player)
    return {}


def read_survey(player: Player, form: Form) -> Faults:
    answers = {field: Choice(SCALE).clean(form.get(field)) for field in ("satisfaction", "fairness")}
    answers["strategic"] = {"yes": "1", "no": "0"}.get(str(form.get("strategic")))
    if faults := {field: "check_missing" for field, answer in answers.items() if answer is None}:
        return faults
    for field, answer in answers.items():
        setattr(player, field, int(str(answer)))
    if comment := _one_line(str(form.get("comment", ""))[: 2 * MAX_COMMENT])[:MAX_COMMENT]:
        Comment.create(player_id=player.id, text=comment)
    leave(player, "finished")
    return {}


def _one_line(text: str) -> str:
    """Without control characters, which PostgreSQL and spreadsheets refuse, or line breaks."""
    return " ".join("".join(" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in text).split())
