"""Looks at a page as a participant would: can it be read, and is all of a task in view?"""

import os

from axe_playwright_python.sync_playwright import Axe

# A phone on its side, a small laptop, and a phone with its keyboard open.
SMALL_SCREENS = ((640, 360), (1280, 585), (360, 330))
_OUT_OF_VIEW = """(selector) => [...document.querySelectorAll(selector)].filter((element) => {
  const { left, top, right, bottom, width, height } = element.getBoundingClientRect();
  const view = visualViewport;
  const onTop = document.elementFromPoint(left + width / 2, top + height / 2);
  const covered = !onTop || !(element.contains(onTop) || onTop.contains(element));
  return !height || covered || left < 0 || top < 0 || right > view.width || bottom > view.height;
}).map((element) => element.outerHTML.slice(0, 60))"""


def keep_picture(page, name, **options):
    """With DPM_SCREENSHOTS set to a folder."""
    if folder := os.environ.get("DPM_SCREENSHOTS"):
        page.screenshot(path=f"{folder}/{name}.png", **options)


class Inspector:
    """Checks each kind of screen once."""

    def __init__(self):
        self.seen = set()
        self.axe = Axe()

    def __call__(self, page, name):
        if name in self.seen:
            return
        self.seen.add(name)
        found = self.axe.run(page).response["violations"]
        assert [(each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] != "minor"] == []
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), name
        keep_picture(page, name, full_page=True)


def assert_task_fits(page, name, also="#task-help"):
    usual = page.viewport_size
    for width, height in SMALL_SCREENS:
        page.set_viewport_size({"width": width, "height": height})
        page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
        keep_picture(page, f"{name}-{width}x{height}")
        parts = f"#picture, #time, #answer-form input, #answer-form button, {also}"
        assert page.evaluate(_OUT_OF_VIEW, parts) == [], (name, width, height)
        assert page.eval_on_selector("#picture", "image => image.width / image.naturalWidth") > 0.5
    page.set_viewport_size(usual)
