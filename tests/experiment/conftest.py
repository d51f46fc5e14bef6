import shutil
from contextlib import closing

import pytest
import websocket
from playwright.sync_api import sync_playwright

from tests.experiment.postgres import INITDB, private_postgres

# The headless shell is the same engine without the browser's own windows, which take most of a test's time.
CHROMIUMS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
QUIET_CHROMIUM = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    "--no-proxy-server",
]


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, CHROMIUMS)), None)
    if not path:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=QUIET_CHROMIUM)
        yield chromium
        chromium.close()


@pytest.fixture
def visit(browser):
    """Opens an address in a browser of its own. A script error on any page fails the test."""
    contexts, errors = [], []

    def open_page(url, width=900, **device):
        contexts.append(browser.new_context(viewport={"width": width, "height": 720}, **device))
        contexts[-1].on("weberror", lambda error: errors.append(error.error))
        page = contexts[-1].new_page()
        page.goto(url)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not errors


@pytest.fixture
def server(running):
    """Fresh seats on the test file's own `running` server, which must print no error.

    One socket stays open. Otherwise those that the last test dropped pass for an outage, and the study pauses.
    """
    address = f"ws://127.0.0.1:{running.port}/live?participant_code=bystander"
    with closing(websocket.create_connection(address, timeout=60, http_no_proxy=["*"])):
        yield running.open_session()
    assert running.errors == ""


@pytest.fixture
def postgres_url():
    if not INITDB:
        pytest.skip("PostgreSQL is not installed")
    with private_postgres() as url:
        yield url


@pytest.fixture
def seat(monkeypatch):
    from tests.experiment.actors import seating  # starts oTree, which most tests do without

    return seating(monkeypatch)
