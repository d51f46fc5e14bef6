"""Renders our templates with MiniJinja, which escapes text. oTree's own templates do not."""

import re
from functools import lru_cache
from pathlib import Path

from markdown_it import MarkdownIt
from minijinja import Environment, safe
from starlette.responses import HTMLResponse

from dpm_engine.study.config import Study
from dpm_experiment.runtime.language import Wording

TEMPLATES = Path(__file__).parents[1] / "templates"
# A participant's address is their key to the study, so it goes to no cache and no other site.
PRIVATE = {"Cache-Control": "no-store", "Referrer-Policy": "no-referrer"}
_LINK = re.compile(r"https?://|mailto:", re.IGNORECASE)


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        return bool(_LINK.match(url))


# A picture would tell another site who is taking part. Text pasted from a document is often indented.
_parser = _Parser("js-default", {"html": False, "breaks": True}).disable(["image", "code"])


@lru_cache(maxsize=64)
def markdown_html(text: str, top_heading: int = 2, one_line: bool = False) -> str:
    """Render Markdown that can run and load nothing. Its headings rank below the page's, and links open a new tab."""
    tokens = _parser.parseInline(text) if one_line else _parser.parse(text)
    headings = [token for token in tokens if token.type.startswith("heading_")]
    levels = sorted({token.tag for token in headings})
    for token in headings:
        token.tag = f"h{min(top_heading + levels.index(token.tag), 6)}"
    for token in tokens:
        for link in (child for child in token.children or () if child.type == "link_open"):
            link.attrs |= {"target": "_blank", "rel": "noopener noreferrer"}
    return _parser.renderer.render(tokens, _parser.options, {})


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
