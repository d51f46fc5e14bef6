"""A researcher's Markdown as HTML that can run nothing and load nothing."""

import re
from functools import lru_cache

from markdown_it import MarkdownIt

_LINK = re.compile(r"https?://|mailto:", re.IGNORECASE)


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        return bool(_LINK.match(url))


# A picture would tell another site who is taking part. Text pasted from a document is often indented.
_parser = _Parser("js-default", {"html": False, "breaks": True}).disable(["image", "code"])


@lru_cache(maxsize=64)
def markdown_html(text: str, top_heading: int = 2, one_line: bool = False) -> str:
    """Render Markdown, with its headings below the page's own, and links that open a new tab."""
    tokens = _parser.parseInline(text) if one_line else _parser.parse(text)
    headings = [token for token in tokens if token.type.startswith("heading_")]
    levels = sorted({token.tag for token in headings})
    for token in headings:
        token.tag = f"h{min(top_heading + levels.index(token.tag), 6)}"
    for token in tokens:
        for link in (child for child in token.children or () if child.type == "link_open"):
            link.attrs |= {"target": "_blank", "rel": "noopener noreferrer"}
    return _parser.renderer.render(tokens, _parser.options, {})
