"""Renders our templates with MiniJinja, which escapes text. oTree's own templates do not."""

import re
from pathlib import Path

from minijinja import Environment, safe
from starlette.responses import HTMLResponse

from dpm_engine.study.config import Study
from dpm_experiment.runtime.language import Wording
from dpm_experiment.runtime.markdown import markdown_html

TEMPLATES = Path(__file__).parents[1] / "templates"
# A participant's address is their key to the study, so it goes to no cache and no other site.
PRIVATE = {"Cache-Control": "no-store", "Referrer-Policy": "no-referrer"}

_environment = Environment(
    loader=lambda name: (TEMPLATES / name).read_text(encoding="utf-8"),
    filters={
        "paragraphs": lambda text: re.split(r"\n\s*\n", text.strip()),
        "markdown": lambda text, top_heading=2: safe(markdown_html(text, top_heading)),
        "markdown_line": lambda text: safe(markdown_html(text, one_line=True)),
    },
    trim_blocks=True,
    lstrip_blocks=True,
)


def render(template: str, /, **variables: object) -> str:
    return _environment.render_template(f"{template}.html", **variables)


def page_response(template: str, say: Wording, /, status: int = 200, **variables: object) -> HTMLResponse:
    everywhere = {"language": say.language, "direction": say.direction, "contact": say.contact}
    html = render(template, t=say.__call__, title=say.title, **everywhere | variables)
    return HTMLResponse(html, status, PRIVATE)


def turn_away(study: Study, reason: str) -> HTMLResponse:
    return page_response("turned_away", Wording(study), reason=reason, prolific=study.on_prolific)
