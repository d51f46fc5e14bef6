"""Makes a reader's `Page` from what a browser is sent, and from nothing else. No JavaScript runs."""

from collections.abc import Callable
from typing import Any

from bs4 import BeautifulSoup
from markdownify import markdownify

from dpm_engine.agents.reading import Answers, Field, Page
from dpm_experiment.runtime import Message
from dpm_experiment.runtime.language import Wording

_UNSEEN = (
    'head, script, style, noscript, template, [hidden], [style*="display:none"], [style*="display: none"]'
)
_ERRORS = ".fault, .form-control-errors, .otree-form-errors"  # ours, and oTree's
_ANY_NUMBER = 10**12


def form_page(step: str, html: str, fetch: Callable[[str], str]) -> tuple[Page, Answers]:
    """Read a page, and what its form sends without asking. `fetch` turns a picture's address into a data URL."""
    soup = BeautifulSoup(html, "html.parser")
    for unseen in soup.select(_UNSEEN):
        unseen.extract()
    controls: dict[str, list[Any]] = {}
    for control in soup.select("#form :is(input, select, textarea, button)[name]:not([disabled])"):
        controls.setdefault(str(control["name"]), []).append(control)
    fixed, fields = {}, []
    for name, (first, *others) in controls.items():
        if first.get("type") == "hidden" or (first.name == "button" and not others):
            fixed[name] = first.get("value", "")
        else:
            fields.append(_field(soup, first, others))
    pictures = tuple(fetch(str(each.extract()["src"])) for each in soup.select("img[src]"))
    error = " ".join(dict.fromkeys(map(_words, soup.select(_ERRORS))))
    for box in soup.select("label, legend, button, option"):
        box.name = "p"  # each on a line of its own
    for piece in soup.select("span"):
        piece.insert_after(" ")  # a style sheet sets them apart
    text = markdownify(str(soup), heading_style="atx", escape_underscores=False).strip()
    return Page(step, text, pictures, tuple(fields), error), fixed


def _field(soup: Any, first: Any, others: list[Any]) -> Field:
    name, kind = first["name"], first.get("type")
    if kind == "radio" or first.name == "button":
        box = first.find_parent("fieldset")
        question = box.legend if box else soup.find("label", {"for": f"id_{name}"}) or soup.h1
        options = {each.get("value", ""): _label(soup, each) for each in (first, *others)}
        return Field(name, _words(question) or name, options)
    if first.name == "select":
        options = {each.get("value", _words(each)): _words(each) for each in first.select("option")}
        return Field(name, _label(soup, first), {value: words for value, words in options.items() if value})
    if kind == "checkbox":
        return Field(name, _label(soup, first), {first.get("value", "on"): "☑", "": "☐"})
    low, high = (first.get(end, first.get(f"data-{end}")) for end in ("min", "max"))
    ends = (float(low or -_ANY_NUMBER), float(high or _ANY_NUMBER)) if low or high else None
    whole = first.get("inputmode") == "numeric" or (kind in ("number", "range") and not first.get("step"))
    return Field(name, _label(soup, first), range=ends, whole=whole)


def _label(soup: Any, control: Any) -> str:
    if named := control.get("aria-labelledby"):
        return ": ".join(_words(soup.find(id=each)) for each in named.split())
    label = control.get("id") and soup.find("label", {"for": control["id"]})
    return _words(label or control.find_parent("label") or control) or control.get("value") or control["name"]


def _words(element: Any) -> str:
    return " ".join(element.get_text(" ").split()) if element else ""


def task_page(step: str, state: Message, say: Wording) -> Page:
    """Read a message to a page of tasks, as tasks.js shows it."""
    lines = [state.get("result", {}).get("text"), state["earned"]]
    if state["state"] == "done":
        lines.append(say("stage_done"))
    else:
        lines.append(say("task_count", position=state["number"], count=state["count"]))
    if picture := state.get("picture", state.get("example")):
        lines += [f"## {state['title']}", state["help"], state.get("rate")]
    if "example" in state:
        lines += [f"{say('example')} · {state['example_answer']}", state["time"]]
    if state["state"] == "task":
        lines.append(say("time_left", seconds=round(state["limit"])))
    text = "\n\n".join(filter(None, [*lines, state.get("intro"), state.get("hint")]))
    fields = _entry(state["widget"], state["options"], say) if state["state"] == "task" else ()
    return Page(step, text, (picture,) if picture else (), fields, state.get("hint", ""))


def _entry(widget: str, count: int, say: Wording) -> tuple[Field, ...]:
    numbers = range(1, count + 1)
    if widget == "sliders":
        return tuple(Field(f"slider_{n}", say("slider", number=n), {}, (0, 100), True) for n in numbers)
    options = {str(n): say("choice", number=n) for n in numbers if widget == "choice"}
    return (Field("answer", say("your_answer"), options, whole=widget == "number"),)
