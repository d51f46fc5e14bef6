"""What a server gives away, and to whom: IDs in exports, the password, plain HTTP, backups and seat cards."""

import re
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from time import monotonic
from types import SimpleNamespace

import psutil
import pytest
from sqlalchemy import create_engine
from sqlalchemy.pool import StaticPool

from dpm_engine.storage.backup import backup_in_memory
from dpm_engine.storage.database import transaction
from dpm_engine.storage.folder import DataFolder
from dpm_experiment.server.ownership import own_the_database
from dpm_experiment.server.starting import _address
from tests.experiment.people import Person
from tests.experiment.real_server import Server, new_http, small_study
from tests.experiment.researcher import Researcher, plain_text

WHO = "5f" * 12
PASSWORD = "from-the-environment"


def test_an_id_that_someone_typed_is_in_no_export(serve):
    server = serve(small_study(recruitment="prolific", matching="earlier", tasks_per_person=1))
    person = Person(server, WHO).go_to("survey")
    person.submit(**person.form(), comment=f"My ID is {WHO.upper()}, thanks")
    server.execute("UPDATE dpm_experiment_trial SET answer = :who, success = 0", who=WHO)
    trials, reports, _ = server.files()
    assert re.fullmatch(r"My ID is \S+, thanks", reports[0]["comment"])
    assert WHO not in str(trials + reports).lower()


def try_password(server, password, http=None):
    http = http or new_http()
    token = re.search(r'name="csrftoken" value="(\d+)"', http.get(f"{server.url}/login").text)[1]
    form = {"username": "admin", "password": password, "csrftoken": token}
    return http.post(f"{server.url}/login", form, allow_redirects=False, timeout=60).is_redirect


@pytest.fixture(scope="module")
def platform(tmp_path_factory):
    host = {"DYNO": "web.1", "DPM_ADMIN_PASSWORD": PASSWORD}
    server = Server(tmp_path_factory.mktemp("platform"), small_study(), environment=host)
    yield server.start("--durable-disk")
    server.kill()


def test_wrong_passwords_are_slowed_even_side_by_side_and_the_right_one_still_works(platform):
    began = monotonic()
    with ThreadPoolExecutor(9) as pool:
        assert not any(pool.map(try_password, [platform] * 9, map(str, range(9))))
    assert monotonic() - began >= 3  # five are free, and each further one takes a second
    assert try_password(platform, PASSWORD)


def test_a_platform_never_prints_a_password(platform, dpm):
    assert PASSWORD not in platform.printed + platform.errors
    host = {"DYNO": "web.1", "DATABASE_URL": ""}
    refused = dpm("serve", "--durable-disk", "--port", 0, env=host, timeout=60)
    assert (refused.returncode, "DPM_ADMIN_PASSWORD" in refused.stderr) == (2, True)


def test_a_platform_sends_plain_http_to_https(platform):
    def get(path, scheme):
        headers = {"X-Forwarded-Proto": scheme, "Host": "study.example.org"}
        return new_http().get(platform.url + path, headers=headers, allow_redirects=False)

    for path in ("/login", "/room/study?participant_label=a%26b"):
        assert get(path, "http").headers.get("location") == f"https://study.example.org{path}"
    assert "max-age" in get("/login", "https").headers["strict-transport-security"]
    assert get("/health", "http").status_code == 200  # the platform's own check


@pytest.mark.slow
def test_another_user_can_restore_a_postgresql_backup(tmp_path, postgres_url):
    database = create_engine(postgres_url, isolation_level="AUTOCOMMIT")
    for statement in (
        "CREATE TABLE otree_session AS SELECT 7 AS id",
        "CREATE ROLE reader; GRANT SELECT ON otree_session TO reader; CREATE ROLE other LOGIN",
        "CREATE DATABASE restored OWNER other",
    ):
        database.execute(statement)
    (backup := tmp_path / "backup.sql").write_bytes(backup_in_memory(DataFolder(tmp_path, postgres_url))[1])
    database.execute("DROP OWNED BY reader; DROP ROLE reader")
    theirs = postgres_url.replace("//dpm:", "//other:").removesuffix("postgres") + "restored"
    assert subprocess.run(["psql", theirs, "-f", backup], capture_output=True, text=True).stderr == ""
    assert create_engine(theirs).scalar("SELECT id FROM otree_session") == 7


def test_sqlite_asks_macos_to_write_through_to_the_disk(tmp_path):
    folder = DataFolder(tmp_path, "")
    own_the_database(server := create_engine(folder.database_url(), poolclass=StaticPool))
    with transaction(folder, write=True) as migration:
        assert [each.scalar("PRAGMA fullfsync") for each in (server, migration)] == [1, 1]


def test_no_card_has_an_address_that_only_this_computer_can_reach(serve):
    console = Researcher(server := serve(small_study(seats=3, seat_labels=["A1", "A2", "A3"])))
    assert "127.0.0.1" not in console.read("/seats").partition("A1")[2]
    headers = {"Host": "lab.example.org", "Cookie": f"session={console.http.cookies['session']}"}
    page = new_http().get(f"{server.url}/monitor/seats", headers=headers)
    assert plain_text(page.text).count("http://lab.example.org/room/study") == 3


def test_a_server_for_a_lab_gives_its_address_in_the_network(monkeypatch):
    cards = {"lo": "127.0.0.1", "eth0": "192.0.2.7", "docker0": "172.17.0.1", "spare": "169.254.3.4"}
    found = {name: [SimpleNamespace(family=socket.AF_INET, address=each)] for name, each in cards.items()}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: found)
    monkeypatch.setattr(
        psutil, "net_if_stats", lambda: {name: SimpleNamespace(isup=name != "docker0") for name in cards}
    )
    assert _address("0.0.0.0", SimpleNamespace(getsockname=lambda: ("", 8000))) == "http://192.0.2.7:8000"


def test_a_platform_does_not_open_a_new_session_at_every_restart(dpm):
    host = {"DYNO": "web.1", "DATABASE_URL": "", "DPM_ADMIN_PASSWORD": PASSWORD}
    refused = dpm("serve", "--durable-disk", "--new-session", "--port", 0, env=host, timeout=60)
    assert (refused.returncode, "console" in refused.stderr) == (2, True)


@pytest.mark.slow
def test_the_password_stays_out_of_systemds_journal(tmp_path):
    with Server(tmp_path, small_study(), environment={"JOURNAL_STREAM": "8:1234"}) as server:
        assert server.secrets["admin_password"] not in server.printed
        assert "secrets.json" in server.printed
