"""The manual's links lead somewhere, and every page and picture can be reached."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
MANUAL = set(ROOT.glob("docs/**/*.md")) - {ROOT / "docs/changelog.md"}  # `make docs` copies that one in
PAGES = [*ROOT.glob("*.md"), *MANUAL, *ROOT.glob("examples/*.md")]


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)


def links(page):
    for target in re.findall(r"\]\(([^)\s]+)\)", prose(page)):
        if not re.match(r"https?:|mailto:", target):
            file, _, anchor = target.partition("#")
            yield (page.parent / file).resolve() if file else page, anchor


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_has_a_target():
    broken = [
        f"{page.name}: {file.name}#{anchor}"
        for page in PAGES
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


def test_the_index_lists_every_page_and_every_picture_is_shown():
    index = ROOT / "docs/index.md"
    assert MANUAL - {index} <= {file for file, _ in links(index)}
    assert set(ROOT.glob("docs/images/*")) <= {file for page in PAGES for file, _ in links(page)}


def test_the_sites_menu_lists_every_page():
    """Zensical does not warn of a page that the menu leaves out."""
    listed = re.findall(r'"([\w/-]+\.md)"', (ROOT / "zensical.toml").read_text(encoding="utf-8"))
    assert {ROOT / "docs" / page for page in listed if page != "changelog.md"} == MANUAL
