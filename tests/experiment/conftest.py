import shutil
from contextlib import closing

import pytest
import websocket
from playwright.sync_api import sync_playwright

from tests.experiment.postgres import INITDB, private_postgres
from tests.experiment.real_server import Server, small_study
from tests.experiment.researcher import Researcher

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
    """One for each file: while Playwright runs, it holds the thread's event loop, which other tests need."""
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


@pytest.fixture(scope="session")
def serve(tmp_path_factory):
    """A function that gives fresh seats of any study on one shared server, and hides its earlier sessions."""
    with Server(tmp_path_factory.mktemp("shared"), small_study()) as shared:

        def open_study(study):
            researcher = Researcher(shared)
            for action in ("resume", "end-all"):  # each is refused if there is nothing to do
                researcher.post(action, session=shared.latest_session())
            shared.study = study
            (shared.home / "study.json").write_text(study.model_dump_json(), encoding="utf-8")
            researcher.do("next-session", from_file="yes", session=shared.latest_session())
            shared.execute("UPDATE otree_session SET is_demo = true")
            return shared.open_session()

        yield open_study
        assert shared.errors == ""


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
