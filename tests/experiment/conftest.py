import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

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
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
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
def postgres_url():
    """A private server on loopback, so that no test can reach a real study."""
    initdb = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    if not initdb:
        pytest.skip("PostgreSQL is not installed")
    control = Path(initdb).resolve().with_name("pg_ctl")
    user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory(dir="/tmp") as home:
        if user:
            shutil.chown(home, user)

        def run(*command):
            subprocess.run(
                [*command, "-D", f"{home}/data"], user=user, cwd=home, check=True, capture_output=True
            )

        run(initdb, "--auth=trust", "--username=dpm", "--encoding=UTF8", "--no-locale", "--no-sync")
        run(control, "start", "--wait", "-l", f"{home}/log", "-o", f"-h 127.0.0.1 -p {port} -k {home}")
        yield f"postgresql://dpm:unused@127.0.0.1:{port}/postgres"
        run(control, "stop", "--mode=immediate")


@pytest.fixture
def seat(monkeypatch):
    from tests.experiment.actors import seating  # starts oTree, which most tests do without

    return seating(monkeypatch)
