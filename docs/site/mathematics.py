"""A Markdown extension. It turns $...$ into MathML as the site is built, so pages need no script or outside font."""

import re
from html import unescape

from latex2mathml.converter import convert
from markdown import Extension, Markdown
from markdown.postprocessors import Postprocessor

FORMULA = re.compile(r'<(span|div) class="arithmatex">\s*\\[(\[](.*?)\\[)\]]\s*</\1>', re.DOTALL)


def render(found: re.Match[str]) -> str:
    tag, latex = found.groups()
    mathml = convert(unescape(latex), display="block" if tag == "div" else "inline")
    return f'<{tag} class="formula">{mathml}</{tag}>'


class Formulas(Postprocessor):
    def run(self, text: str) -> str:
        return FORMULA.sub(render, text)


class Mathematics(Extension):
    def extendMarkdown(self, md: Markdown) -> None:
        md.postprocessors.register(Formulas(md), "mathematics", priority=0)
