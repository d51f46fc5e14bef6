"""The console in a real browser."""

import re
from pathlib import Path

from playwright.sync_api import expect

from tests.experiment.looking import Inspector, keep_picture


class Screen:
    def __init__(self, server, visit):
        self.page, self.inspect = visit(f"{server.url}/monitor", width=1200), Inspector()
        self.page.fill('[name="username"]', "admin")
        self.page.fill('[name="password"]', server.secrets["admin_password"])
        self.page.keyboard.press("Enter")
        self.shows("Seats taken")

    def press(self, name, confirm=None):
        with self.page.expect_navigation():
            self.page.get_by_role("button", name=name).or_(
                self.page.get_by_role("link", name=name)
            ).first.click()
        if confirm:
            self.shows("This cannot be undone")
            self.picture("question")
            self.press(confirm)

    def shows(self, *texts):
        for text in texts:
            expect(self.page.locator("main")).to_contain_text(text)

    def person(self, label):
        self.press("Overview")
        with self.page.expect_navigation():  # a pattern minds capitals, which a session's random code lacks
            self.page.locator("#people tr", has_text=re.compile(re.escape(label))).get_by_role("link").click()

    def download(self, name):
        with self.page.expect_download(timeout=120_000) as download:
            self.page.get_by_role("link", name=name, exact=True).last.click(no_wait_after=True)
        if "/prepared/" in self.page.url:
            self.picture("download")
            self.press("Overview")
        return Path(download.value.path()).read_bytes()

    def picture(self, name):
        """Checks the page with axe, and that it fits a phone."""
        if f"console-{name}" in self.inspect.seen:
            return
        self.inspect(self.page, f"console-{name}")
        wide = self.page.viewport_size
        self.page.set_viewport_size({"width": 360, "height": 700})
        keep_picture(self.page, f"console-{name}-phone", full_page=True)
        assert self.page.evaluate("document.documentElement.scrollWidth") <= 360, name
        self.page.set_viewport_size(wide)
