"""`dpm serve` with no settings: closed to strangers, careful with data, and clean to stop."""

import csv
import io
import json
import re
import signal
import socket
import stat

import psutil
import pytest
import websocket

from dpm_engine.schema import REPORT_COLUMNS, TRIAL_COLUMNS
from dpm_engine.study.loading import load_study
from tests.experiment.app import asgi
from tests.experiment.people import Person, check_answers, grouped
from tests.experiment.real_server import Server, new_http, read_rows, small_study

SEATS = ["A1", "A2", "A3", "B1", "B2", "B3"]
FOR_PARTICIPANTS = (
    "/p/",
    "/InitializeParticipant",
    "/live",
    "/login",
    "/static",
    "/favicon",
    "/room/",
    "/join/",
)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(
        tmp_path_factory.mktemp("lab"), small_study(seat_labels=SEATS, secret_links=False)
    ) as running:
        for person in grouped([Person(running, seat) for seat in SEATS[:3]]):
            person.go_to("survey").submit(**person.form(), comment="=1+1,\n é")
        Person(running, "B1").go_to("practice").do_task()
        yield running


def otree_routes(kind):
    return [
        r.path for r in asgi.routes if type(r).__name__ == kind and not r.path.startswith(FOR_PARTICIPANTS)
    ]


def test_it_listens_on_loopback_only_with_private_secrets(server):
    process = psutil.Process(server.process.pid)
    assert {each.laddr.ip for each in process.net_connections() if each.status == "LISTEN"} == {"127.0.0.1"}
    assert f"Password:     {server.secrets['admin_password']}\n" in server.printed
    assert stat.S_IMODE((server.data / "secrets.json").stat().st_mode) == 0o600
    assert stat.S_IMODE(server.data.stat().st_mode) == 0o700


def test_a_stranger_gets_nothing_from_any_admin_page_export_or_api(server):
    # /server_check calls an outside host when it is let through, so it is never requested.
    paths = [path for path in otree_routes("Route") if path != "/server_check"]
    assert {"/ExportWide", "/api/export_app_custom", "/AdminReport/{code}", "/SaveDB"} < set(paths)
    for path in [*paths, "/monitor"]:
        address = server.url + re.sub(r"\{\w+\}", server.session, path)
        for method in ("GET", "POST"):
            for headers in ({}, {"otree-rest-key": ""}, {"otree-rest-key": "wrong"}):
                response = new_http().request(method, address, headers=headers, allow_redirects=False)
                assert response.status_code in (403, 405) or response.headers["location"] == "/login", path
                assert server.session not in response.text


def test_a_stranger_cannot_open_an_admin_socket(server):
    paths = otree_routes("WebSocketRoute")
    assert "/export" in paths
    for path in paths:
        address = server.url.replace("http", "ws") + re.sub(r"\{\w+\}", server.session, path)
        with pytest.raises(websocket.WebSocketBadStatusException, match="403"):
            websocket.create_connection(address, http_no_proxy=["*"])


@pytest.mark.parametrize("password", ["", "wrong"])
def test_a_wrong_password_opens_nothing(server, password):
    http = new_http()
    token = re.search(r'name="csrftoken" value="(\d+)"', http.get(f"{server.url}/login").text)[1]
    http.post(f"{server.url}/login", {"username": "admin", "password": password, "csrftoken": token})
    assert http.get(f"{server.url}/monitor").url.endswith("/login")


def test_only_the_rooms_seat_labels_are_admitted(server):
    assert Person(server, " b1").step == "practice"
    stranger = Person(server, "C9")
    assert "not one of this room" in stranger.text
    assert len(server.files()[2]) == 4


def test_a_half_sent_form_stalls_nobody_and_a_huge_one_is_refused(server):
    person = Person(server, "B1")
    with socket.create_connection(("127.0.0.1", server.port)) as slow:
        form = "Content-Type: application/x-www-form-urlencoded\r\nContent-Length: 100"
        slow.sendall(f"POST /login HTTP/1.1\r\nHost: x\r\n{form}\r\n\r\nuser".encode())
        assert person.reload().step == "practice"
    assert person.http.post(person.url, {"comment": "x" * 201_000}).status_code == 413


def test_the_command_and_otrees_data_page_export_the_same_tables(server, dpm, tmp_path):
    finished = dpm("export", "--data", server.data)
    assert "4 joined, 1 still taking part" in finished.stdout
    out = tmp_path / "export"
    functions = {
        "trials": "custom_export",
        "reports": "custom_export_reports",
        "outcomes": "custom_export_outcomes",
    }
    for name, function in functions.items():
        page = new_http().get(
            f"{server.url}/api/export_app_custom",
            params={"app": "dpm_experiment", "function_name": function},
            headers={"otree-rest-key": server.secrets["rest_key"]},
        )
        assert list(csv.DictReader(io.StringIO(page.content.decode("utf-8-sig")))) == read_rows(
            out / f"{name}.csv"
        )
    assert [row["status"] for row in read_rows(out / "trials.csv")[-2:]] == ["answered", "pending"]
    assert read_rows(out / "reports.csv")[0]["comment"] == "'=1+1, é"
    assert all(
        f"`{column}`" in (out / "codebook.md").read_text() for column in REPORT_COLUMNS | TRIAL_COLUMNS
    )
    assert load_study(out / "study.json").model_copy(update={"codes": server.study.codes}) == server.study
    assert "FINISHED" not in (out / "study.json").read_text()

    refused = dpm("demo", "--out", out)
    assert (refused.returncode, "would be lost" in refused.stderr) == (2, True)
    assert dpm("export", "--data", server.data).returncode == 0


@pytest.mark.slow
def test_an_exported_study_is_not_served_with_its_codes_withheld(server, dpm):
    dpm("export", "--data", server.data)
    assert "Put in your own" in dpm("serve", "--study", "export/study.json", "--port", 0).stderr


def test_payments_warn_while_someone_is_taking_part(server, dpm, tmp_path):
    printed = dpm("payments", "--data", server.data).stdout
    rows = read_rows(tmp_path / "payments" / "payments.csv")
    assert [row["label"] for row in rows] == SEATS[:4]
    assert f"Still to pay: £{sum(float(row['total']) for row in rows):.2f}" in printed
    assert "Hourly rate" in printed
    assert "NOT FINAL: 1 still" in printed


def test_the_admin_pages_delete_no_session_and_use_up_no_seat(server):
    admin = server.admin()
    cookie = "; ".join(f"{each.name}={each.value}" for each in admin.cookies)
    line = websocket.create_connection(
        server.url.replace("http", "ws") + "/delete_sessions", cookie=cookie, http_no_proxy=["*"]
    )
    line.send(json.dumps([server.session]))
    line.recv()
    line.close()
    page = admin.get(f"{server.url}/sessions").text
    assert "Deleting is switched off" in page
    token = re.search(r'name="csrftoken" value="(\d+)"', page)[1]
    advance = {"csrftoken": token, "advancemode": "all"}
    assert "switched off" in admin.post(f"{server.url}/AdvanceSession/{server.session}", advance).text
    assert len(server.files()[2]) == 4


@pytest.mark.slow
def test_a_second_server_is_refused_the_folder_and_the_port(server, dpm):
    assert "A server already runs" in dpm("serve", "--data", server.data, "--port", 0).stderr
    assert "Choose another --port" in dpm("serve", "--port", server.port).stderr


@pytest.mark.slow
def test_stopping_restarting_and_changing_the_study(tmp_path, dpm):
    with Server(tmp_path, small_study(rules_first=False, pay={"early_exit": "full"})) as server:
        first, password, person = server.session, server.secrets, Person(server, "a").go_to("practice")
        person.do_task()
        assert server.kill(signal.SIGTERM) == 0
        assert server.errors == ""
        assert not (server.data / "db.sqlite3-wal").exists()
        assert [row["status"] for row in server.files()[0]] == ["answered", "abandoned"]

        original, changed = server.study, small_study(pay={"per_success": 1, "early_exit": "full"})
        refused = dpm("serve", "--port", 0, "--new-session")
        assert (refused.returncode, "1 still taking part" in refused.stderr) == (2, True)
        server.start()
        person.reload().go_to("instructions")
        for attempt in range(1, original.check_attempts + 1):
            person.submit(attempt=attempt, **check_answers(person.text, "wrong_a"))
        server.kill()

        (tmp_path / "study.json").write_text(changed.model_dump_json())
        refused = dpm("serve", "--study", "study.json", "--port", 0)
        assert (refused.returncode, "add --new-session" in refused.stderr) == (2, True)
        server.start("--new-session")
        assert (server.session != first, server.secrets) == (True, password)
        assert "£3.12" in person.reload().text
        assert Person(server, "a").go_to("practice").do_task()["earned"] == "Earned: £4.01"
        assert server.kill(signal.SIGINT) == 0
