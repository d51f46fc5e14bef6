"""The configurations in docs/how-to/hosting.md, run as written but for their addresses and certificates."""

import os
import re
import shutil
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.experiment import browsing
from tests.experiment.people import wait_for
from tests.experiment.real_server import Server, small_study

pytestmark = pytest.mark.slow

MANUAL = (Path(__file__).parents[3] / "docs/how-to/hosting.md").read_text(encoding="utf-8")
PATH = f"{os.environ['PATH']}{os.pathsep}/usr/sbin"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    home = tmp_path_factory.mktemp("proxies")
    certificate = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    names = "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem"
    subprocess.run(f"{certificate} {names}".split(), cwd=home, check=True, capture_output=True)
    with Server(home, small_study(practice_per_type=2)) as running:
        yield running


def documented(language, server):
    return re.search(rf"```{language}\n(.*?)```", MANUAL, re.S)[1].replace(":8000", f":{server.port}")


def caddy(server, port):
    # It asks no authority for a certificate, and opens no other port.
    site = f"https://127.0.0.1:{port} {{\nbind 127.0.0.1\ntls cert.pem key.pem"
    options = "{\nadmin off\nauto_https off\ndefault_sni 127.0.0.1\n}\n"
    (server.home / "Caddyfile").write_text(
        options + documented("caddyfile", server).replace("study.example.org {", site)
    )
    return ["run", "--config", "Caddyfile"]


def nginx(server, port):
    site = documented("nginx", server).replace("443", f"127.0.0.1:{port}", 1).replace("/etc/ssl/study/", "")
    scratch = "".join(
        f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    options = "daemon off; master_process off; pid nginx.pid; events {}"
    (server.home / "nginx.conf").write_text(f"{options} http {{ access_log off; {scratch} {site} }}")
    return ["-p", str(server.home), "-c", "nginx.conf", "-e", "stderr"]


@contextmanager
def in_front(configure, server):
    program = shutil.which(configure.__name__, path=PATH) or pytest.skip(
        f"{configure.__name__} is not installed"
    )
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]

    def is_listening():
        assert proxy.poll() is None
        with socket.socket() as line:
            return line.connect_ex(("127.0.0.1", port)) == 0

    with subprocess.Popen(
        [program, *configure(server, port)], cwd=server.home, env={"HOME": str(server.home)}
    ) as proxy:
        try:
            wait_for(is_listening)
            yield f"https://127.0.0.1:{port}"
        finally:
            proxy.kill()


@pytest.mark.parametrize("configure", [caddy, nginx])
def test_a_person_works_and_the_researcher_acts_through_the_proxy(configure, server, browser):
    with in_front(configure, server) as address, browser.new_context(ignore_https_errors=True) as context:
        context.add_cookies(
            [{"name": f"other{n}", "value": "é" + "x" * 3000, "url": address} for n in range(10)]
        )
        page, sockets = context.new_page(), []
        page.on("websocket", lambda line: sockets.append(line.url))
        page.goto(f"{address}/room/study?participant_label={configure.__name__}")
        page.click("[name=consent][value=yes]")
        browsing.at_step(page, "instructions")
        browsing.answer_check(page)
        browsing.do_task(server, page, 1)
        browsing.open_task(page, 2)
        assert [url.split("/live")[0] for url in sockets] == [address.replace("https", "wss")]

        page.goto(f"{address}/monitor")
        page.fill("[name=username]", "admin")
        page.fill("[name=password]", server.secrets["admin_password"])
        page.press("[name=password]", "Enter")
        page.wait_for_url(f"{address}/monitor")
        page.click("[action$='/do/close'] button")
        page.click("[action$='/do/open'] button")
        expect(page.locator("main")).to_contain_text("Opened the entrance.")
        upload = {"file": {"name": "large.csv", "mimeType": "text/csv", "buffer": b"a" * 2_000_000}}
        assert context.request.post(f"{address}/monitor/nowhere", multipart=upload).status == 404
    assert server.errors == ""
