"""No browser, script or proxy can hold up the study for anyone else."""

import json
import re
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection

import psutil
import pytest
import websocket

from tests.experiment.people import Person, wait_for
from tests.experiment.real_server import Server, new_http, small_study

BURST, PER_SECOND, MAX_MESSAGE_BYTES, MAX_TABS = (
    200,
    20,
    16_384,
    8,
)  # as docs/reference/security.md states them
STATE = json.dumps({"type": "state"})
CUT_OFF = (OSError, websocket.WebSocketException)


@pytest.fixture(scope="module")
def server(serve):
    return serve(small_study(("zeros", "shapes"), seats=30))


def at_a_task(server, label):
    person = Person(server, label).go_to("practice")
    assert person.send({"type": "start", "number": 1})["state"] == "task"
    return person


def replies_until_cut_off(line):
    count = 0
    with suppress(*CUT_OFF):
        while line.recv():
            count += 1
    return count


def test_a_socket_that_is_never_read_stalls_nobody(server):
    deaf, other = at_a_task(server, "deaf"), at_a_task(server, "beside deaf")
    deaf.socket.sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
    with suppress(*CUT_OFF):
        for _ in range(2000):
            deaf.socket.send(STATE)
    for _ in range(10):
        assert other.send({"type": "state"})["state"] == "task"
    assert other.do_task()["result"]["kind"] == "right"


@pytest.mark.slow
def test_a_flood_is_refused_to_its_sender_alone_and_only_for_a_while(server):
    flooder, other = at_a_task(server, "flood"), at_a_task(server, "beside flood")
    began = time.monotonic()
    with pytest.raises(CUT_OFF):  # noqa: PT012
        for answered in range(5000):  # noqa: B007
            flooder.send({"type": "state"})
    allowed = BURST + PER_SECOND * (time.monotonic() - began)
    assert BURST - 10 <= answered <= allowed
    flooder.hang_up()
    with pytest.raises(websocket.WebSocketBadStatusException, match="403"):
        flooder.send({"type": "state"})
    assert other.do_task()["result"]["kind"] == "right"

    def is_back():
        with suppress(websocket.WebSocketBadStatusException):
            return flooder.do_task()

    assert wait_for(is_back)["result"]["kind"] == "right"


def test_a_flood_of_pings_is_refused(server):
    person = at_a_task(server, "pings")
    person.socket.sock.sendall(websocket.ABNF.create_frame(b"", websocket.ABNF.OPCODE_PING).format() * 1000)
    with pytest.raises(CUT_OFF):
        person.send({"type": "state"})


@pytest.mark.slow
def test_a_flood_of_reloads_is_refused(server):
    person = Person(server, "reloads")
    with ThreadPoolExecutor(4) as pool:
        refusals = []

        def reload():
            http = new_http()
            for _ in range(1000):
                if refusals or (status := http.get(person.url + "?ask=time").status_code) != 200:
                    return refusals.append(status)
            return None

        for _ in range(4):
            pool.submit(reload)
    assert refusals[0] == 429


def test_a_long_message_is_refused_and_nonsense_changes_nothing(server):
    person = at_a_task(server, "long")
    for nonsense in ("{", "[" * 5000, "null"):
        person.socket.send(nonsense)
        assert json.loads(person.socket.recv())["live_method_payload"]["refused"] == "malformed"
    assert person.send({"type": "state", "more": "x" * (MAX_MESSAGE_BYTES - 100)})["number"] == 1
    with pytest.raises(CUT_OFF):
        person.send({"type": "state", "more": "x" * MAX_MESSAGE_BYTES})
    person.hang_up()
    assert person.do_task()["result"]["kind"] == "right"


def test_the_oldest_of_too_many_tabs_is_closed(server):
    person = at_a_task(server, "tabs")
    lines = [person.socket]
    for _ in range(MAX_TABS):
        lines.append(person.connect())
    lines[-1].send(STATE)
    assert [json.loads(line.recv())["otree_success"] for line in lines[1:]] == [True] * MAX_TABS
    assert replies_until_cut_off(lines[0]) == 0


@pytest.mark.parametrize(
    "cookie",
    ["; ".join(f"c{n}={'x' * 3900}" for n in range(30)), "name=Zoë; 名=前", "session=other; session=a.b.c"],
    ids=["large", "not ASCII", "same name"],
)
def test_other_sites_cookies_do_no_harm(server, cookie):
    person = Person(server, f"cookies {len(cookie)}").go_to("practice")
    assert new_http().get(person.url, headers={"Cookie": cookie.encode()}).status_code == 200
    line = person.connect(cookie=cookie)
    line.send(STATE)
    assert json.loads(line.recv())["live_method_payload"]["state"] == "gate"

    both = f"{cookie}; session={server.admin().cookies['session']}; {cookie}"
    assert (
        new_http().get(f"{server.url}/sessions", headers={"Cookie": both.encode()}).url.endswith("/sessions")
    )
    websocket.create_connection(
        server.url.replace("http", "ws") + "/export", cookie=both, http_no_proxy=["*"]
    )


def test_scripts_are_kept_by_the_browser_and_a_changed_one_is_fetched(server):
    first = new_http().get(f"{server.url}/static/dpm/page.js")
    assert (first.headers["content-type"][:15], "max-age" in first.headers["cache-control"]) == (
        "text/javascript",
        True,
    )
    for tag, status in ((first.headers["etag"], 304), ('"other"', 200)):
        assert new_http().get(first.url, headers={"If-None-Match": tag}).status_code == status


def test_a_download_that_hangs_holds_up_nobody(server):
    person = at_a_task(server, "bystander")
    with ThreadPoolExecutor(1) as pool:
        with server.frozen_helpers():
            assert len(server.helpers()) == 1
            download = pool.submit(server.admin().get, f"{server.url}/ExportWide")
            time.sleep(0.3)
            assert person.do_task()["result"]["kind"] == "right"
            assert not download.done()
        assert "bystander" in download.result().text


@pytest.mark.slow
def test_a_helper_that_is_killed_is_replaced(server):
    admin, address = server.admin(), f"{server.url}/ExportWide"
    assert admin.get(address).ok
    [helper] = server.helpers()
    helper.suspend()
    with ThreadPoolExecutor(1) as pool:
        download = pool.submit(admin.get, address)
        time.sleep(0.5)
        helper.kill()
        assert download.result().status_code == 409
    assert admin.get(address).ok


@pytest.mark.slow
@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_it_ends_with_an_open_socket_and_a_half_sent_form_and_no_process_outlives_it(tmp_path, how):
    with (
        Server(tmp_path, small_study()) as server,
        socket.create_connection(("127.0.0.1", server.port)) as slow,
    ):
        person = at_a_task(server, "a")
        server.admin().get(f"{server.url}/ExportWide").raise_for_status()
        children = psutil.Process(server.process.pid).children(recursive=True)
        assert set() < set(server.helpers()) <= set(children)
        slow.sendall(b"POST /login HTTP/1.1\r\nHost: x\r\nContent-Length: 100\r\n\r\nuser")
        person.send({"type": "state"})
        assert server.kill(how) == (0 if how == signal.SIGTERM else -how)
        wait_for(lambda: all(map(has_ended, children)), seconds=20)
        assert server.errors == ""


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


FORM = "application/x-www-form-urlencoded"
SLOW_OPTION = '; a="' + "\\" * 28  # each further backslash doubles the time that parsing it would take


@pytest.mark.parametrize(
    ("kind", "body", "status"),
    [
        (FORM + SLOW_OPTION, "consent=yes", 400),
        (
            "multipart/form-data; boundary=b",
            f"--b\r\nContent-Disposition: form-data; name=consent{SLOW_OPTION}\r\n\r\nyes\r\n--b--\r\n",
            415,
        ),
        (FORM, "a=1;" * 2000 + "consent=yes", 413),
    ],
    ids=["header", "part", "fields"],
)
def test_a_form_that_would_stall_its_parser_is_refused_unread(server, kind, body, status):
    person = Person(server, "reader")
    for address in (person.url, f"{server.url}/login"):
        assert person.http.post(address, body, headers={"Content-Type": kind}).status_code == status
    assert person.reload().step == "consent"


def status_of(server, method, path, host="127.0.0.1"):
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as line:
        line.request(method, path, headers={"Host": host})
        response = line.getresponse()
        return response.status, response.read().decode(errors="replace")


@pytest.mark.parametrize(
    "path", ["%5C%5C127.0.0.1%5Cshare%5Ca", "/127.0.0.1/share/a", "C:/a", "../settings.py", "a%00"]
)
def test_a_static_path_that_is_no_plain_file_name_never_reaches_the_disk(server, path):
    assert status_of(server, "GET", f"/static/{path}") == (404, "There is nothing at this address.")


def test_odd_methods_hosts_and_addresses_are_refused(server):
    assert status_of(server, "DISPATCH", "/favicon.ico")[0] == 405
    assert status_of(server, "GET", "/login", host="127.0.0.1/static?")[0] == 400
    assert status_of(server, "GET", "/room/study?" + "a=1&" * 2000)[0] == 414
    for path in re.findall(
        r'(?:src|href)="[^"]*?(/static/[^"]+)"', server.admin().get(f"{server.url}/sessions").text
    ):
        assert status_of(server, "GET", path, host="[::1]:8000")[0] == 200
    assert "otree" in path or "bootstrap" in path
