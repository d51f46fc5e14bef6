"""Fill the sentences that a module keeps in the TOML file of the same name, and whole pages from templates."""

import inspect
import tomllib
from functools import cached_property
from pathlib import Path
from typing import Any

from dpm_engine import text

_BREAK = "\x00"  # marks the template's own empty lines, as a false `if` leaves empty lines too
_FILTERS = dict(inspect.getmembers(text, inspect.isfunction))


class Prose:
    """Named paragraphs, each a Jinja template that may use the functions of `dpm_engine.text` as filters.

    say = Prose(__file__)
    say("gain", gain=0.128)  # with gain = "DPM gained {{ gain | points }} points." in the TOML file
    """

    def __init__(self, module_file: str) -> None:
        self.templates = tomllib.loads(Path(module_file).with_suffix(".toml").read_text(encoding="utf-8"))

    @cached_property
    def _environment(self) -> Any:
        from minijinja import Environment  # slow to import, and the mechanisms need it only to refuse

        marked = {name: source.replace("\n\n", _BREAK) for name, source in self.templates.items()}
        return Environment(templates=marked, filters=_FILTERS, undefined_behavior="strict")

    def __call__(self, name: str, /, **facts: object) -> str:
        """Fill one template. Its line breaks become spaces, except that an empty line parts paragraphs."""
        paragraphs = self._environment.render_template(name, **facts).split(_BREAK)
        return "\n\n".join(" ".join(each.split()) for each in paragraphs if each.strip())


def fill_template(template: Path, /, **facts: object) -> str:
    """Fill a whole file and keep its lines. A name that ends in .html turns escaping on."""
    from minijinja import Environment

    source = {template.name: template.read_text(encoding="utf-8")}
    return Environment(templates=source, filters=_FILTERS).render_template(template.name, **facts)
