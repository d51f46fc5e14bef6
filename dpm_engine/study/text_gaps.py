"""What a translated study would still show in English."""

import re
import tomllib

from dpm_engine.mechanisms.registry import ARMS, traits
from dpm_engine.study.config import Study
from dpm_engine.study.route import STEPS, steps_of
from dpm_engine.study.text import english, topics


def left_in_english(study: Study) -> list[str]:
    """List the settings and keys of texts that are still English. A few changes to English are no translation."""
    if study.conditions:
        keys = (key for each in study.by_condition.values() for key in left_in_english(each))
        return list(dict.fromkeys(keys))
    own = {key for key, words in study.text.items() if words != english().get(key)}
    missing = [key for key in _keys_in_use(study) if key not in own]
    if study.language.partition("-")[0] == "en" and len(missing) >= len(own):
        return []
    settings = ["title"] if study.title == Study.model_fields["title"].default else []
    word_tasks = [task for task in study.tasks if (task.kind or task.name) == "words" and not task.source]
    settings += [f"words_file of the task {task.name}" for task in word_tasks if not task.words]
    return settings + missing


def _keys_in_use(study: Study) -> list[str]:
    """List the keys of the texts that this study's steps, rules and tasks can show."""
    unused = {
        key for key, given in (("consent_text", study.consent), ("debrief_text", study.debrief)) if given
    }
    if study.practice_feedback:
        unused.update(("consent_no_feedback", "result_untold", "result_time_up"))
    if study.cap is None:
        unused.add("instructions_cap")
    for step in set(STEPS) - set(steps_of(study)):
        unused.update(tomllib.loads(topics().get(step, "")))
    for arm in set(ARMS) - {"rotation", *study.arms}:
        unused.update(traits(arm).text_keys())
    keys = [key for key in english() if key not in unused and not re.fullmatch(r"task_\w+_(title|help)", key)]
    for task in study.tasks:
        for use in ("title", "help"):
            named, built_in = (f"task_{name}_{use}" for name in (task.name, task.kind or task.name))
            if named in study.text or built_in in english():
                keys.append(named if named in study.text else built_in)
    return list(dict.fromkeys(keys))
