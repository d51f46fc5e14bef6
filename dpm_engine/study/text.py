"""The words that participants read, and a researcher's replacements for them."""

import re
import tomllib
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from pathlib import Path

from dpm_engine.errors import suggest
from dpm_engine.mechanisms.registry import own_texts
from dpm_engine.study.messages import say

TEXTS = Path(__file__).with_name("texts")
_FIRST_TOPICS = ("page", "entrance", "consent", "tasks", "instructions", "check", "report", "lobby", "survey")
_HEADING = TEXTS / "heading.txt"  # what a translator reads first
_UNUSED_KEYS = {"check_wrong"}  # a translation may hold them, though no page shows them
STEP_TABLE = "\n[step]\n"  # may end a topic's file; see `route`
PLACEHOLDER = re.compile(r"\{(\w+)\}")
PLURAL = re.compile(r"\{(\w+)\|([^{}]*)\}")  # page.js has the same two
FORMS = ("zero", "one", "two", "few", "many", "other")
COUNTED = re.compile(r"\w*count|seconds|minutes|tries|tasks|group_\w+|present|position|right|number")


def topics() -> dict[str, str]:
    names = dict.fromkeys([*_FIRST_TOPICS, *sorted(file.stem for file in TEXTS.glob("*.toml"))])
    return {name: (TEXTS / f"{name}.toml").read_text(encoding="utf-8") for name in names}


def english_file() -> str:
    """Join all the topics into one file, for a translator."""
    texts = (topic.partition(STEP_TABLE)[0] for topic in topics().values())
    return "\n".join([_HEADING.read_text(encoding="utf-8"), *texts])


@cache
def english() -> dict[str, str]:
    return tomllib.loads(english_file()) | own_texts()


def check_text(replacements: Mapping[str, str], task_names: Iterable[str]) -> None:
    """Refuse a key or a {placeholder} that no page would fill."""
    known = {f"task_{name}_{use}": "" for name in task_names for use in ("title", "help")} | english()
    for key, words in replacements.items():
        if key in _UNUSED_KEYS:
            continue
        if key not in known:
            raise ValueError(f"there is no text called {key!r}. {suggest(key, known)}")
        allowed = PLACEHOLDER.findall(known[key])
        for name, forms in PLURAL.findall(words):
            _check_plural(key, name, forms)
        for name in PLACEHOLDER.findall(PLURAL.sub(r"{\1}", words)):
            if name not in allowed:
                remedy = suggest(name, allowed) if allowed else "Remove it."
                raise ValueError(f"the text {key!r} cannot use {{{name}}}. {remedy}")


def _check_plural(key: str, name: str, forms: str) -> None:
    if not COUNTED.fullmatch(name):
        raise ValueError(say("no_count", key=key, name=name))
    named = [form.partition("=")[0].strip() if "=" in form else "" for form in forms.split("|")]
    if "other" not in named or not set(named) <= set(FORMS):
        raise ValueError(say("bad_plural", key=key, name=name, forms=FORMS[:-1]))


def choose_forms(words: str, form_of: Callable[[float], str], figures: Mapping[str, object]) -> str:
    """Pick the plural form for each of these figures. Other plurals are left for the page's script."""

    def choose(match: re.Match[str]) -> str:
        if not isinstance(figure := figures.get(match[1]), int | float):
            return match[0]
        forms = {
            name.strip(): text for name, _, text in (form.partition("=") for form in match[2].split("|"))
        }
        return forms.get(form_of(figure), forms["other"])

    return PLURAL.sub(choose, words)


def fill(words: str, **figures: object) -> str:
    return PLACEHOLDER.sub(lambda match: str(figures.get(match[1], match[0])), words)
