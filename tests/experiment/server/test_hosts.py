"""Servers as institutions provide them: PostgreSQL that drops connections, no lasting disk, few open files."""

import resource
import shutil
import socket
from contextlib import ExitStack, nullcontext
from pathlib import Path, PureWindowsPath

import pytest
from sqlalchemy import create_engine
from sqlalchemy.pool import NullPool

from dpm_engine.errors import InputError
from dpm_engine.files.output import replacing_together
from dpm_engine.storage.connecting import ADVISORY_LOCK, is_taken, with_timeouts
from dpm_engine.storage.folder import DataFolder, refuse_network_drive
from dpm_engine.storage.records import IN_PROGRESS, read_folder
from tests.experiment.people import Person, wait_for
from tests.experiment.real_server import Server, new_http, small_study

DROP_THE_SERVER = "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory'"
SECRETS = {"DPM_ADMIN_PASSWORD": "p" * 12, "DPM_REST_KEY": "r" * 20, "DPM_COOKIE_KEY": "c" * 20}


@pytest.mark.slow
def test_a_host_with_postgresql_and_no_lasting_disk(tmp_path, postgres_url):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = Server(tmp_path, small_study(), postgres_url, environment=SECRETS | {"PORT": str(port)})
    elsewhere = DataFolder(tmp_path / "elsewhere", postgres_url)
    with server:
        assert (server.port, "p" * 12 in server.printed) == (port, False)
        person, admin, session = Person(server, "guest_1").go_to("practice"), server.admin(), server.session
        person.do_task()
        assert [each.ending for each in read_folder(elsewhere)[0].people] == [IN_PROGRESS]
        assert "guest_1" in admin.get(f"{server.url}/ExportWide").text
        server.kill()
        wait_for(lambda: not is_taken(postgres_url))
        assert [each.ending for each in read_folder(elsewhere)[0].people] == ["idle"]

        shutil.rmtree(server.data)
        server.start()
        assert server.session == session
        assert person.http.get(server.room).url == person.url  # by the cookie, which is still valid
        assert person.reload().send({"type": "state"})["number"] == 2
        assert admin.get(f"{server.url}/sessions").url.endswith("/sessions")
        rooms = new_http().get(f"{server.url}/api/rooms", headers={"otree-rest-key": "r" * 20})
        assert session in rooms.text

        # The lock is taken again after a dropped connection, and the person goes on.
        with create_engine(postgres_url, poolclass=NullPool, isolation_level="AUTOCOMMIT").connect() as rival:
            rival.execute(DROP_THE_SERVER)
            wait_for(lambda: "stopped until" in server.errors)
            wait_for(lambda: is_taken(postgres_url))
            assert person.do_task()["result"]["number"] == 2
            # If another server gets it first, this one stops.
            rival.execute(f"{DROP_THE_SERVER}; SELECT pg_advisory_lock({ADVISORY_LOCK})")
            assert server.process.wait(60) == 1
            assert "Another server uses" in server.errors

    old = DataFolder(server.data, postgres_url).secrets()
    (server.data / "secrets.json").unlink()
    assert (server.data / "db.sqlite3").exists()  # oTree's empty file, which is no study
    assert DataFolder(server.data, postgres_url).secrets().admin_password != old.admin_password


def test_a_weak_secret_in_the_environment_is_refused(tmp_path, monkeypatch):
    monkeypatch.setenv("DPM_ADMIN_PASSWORD", "")
    with pytest.raises(InputError, match="DPM_ADMIN_PASSWORD must have at least 12"):
        DataFolder(tmp_path, "").secrets()


def test_timeouts_are_added_to_an_address_and_its_own_are_kept():
    address = with_timeouts("postgresql://u:p?w@h/d?sslmode=require&connect_timeout=99")
    assert address.startswith("postgresql://u:p?w@h/d?sslmode=require&connect_timeout=99&tcp_user_timeout=")
    assert (address.count("connect_timeout"), with_timeouts(address)) == (1, address)


def open_files(soft, hard):
    return lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (soft, hard))


@pytest.mark.slow
def test_few_open_files_are_raised_shared_or_refused(tmp_path):
    with Server(tmp_path, small_study(), before_start=open_files(256, 300)) as server, ExitStack() as held:
        assert resource.prlimit(server.process.pid, resource.RLIMIT_NOFILE) == (300, 300)
        person = Person(server, "a").go_to("practice")
        person.send({"type": "state"})
        for _ in range(400):  # browsers that keep a connection for later
            assert held.enter_context(new_http()).get(f"{server.url}/static/dpm/page.js", timeout=30).ok
        assert person.do_task()["result"]["kind"] == "right"
        assert (Person(server, "b").step, server.errors) == ("consent", "")

    (tmp_path / "large").mkdir()
    large = Server(tmp_path / "large", small_study(seats=300), before_start=open_files(256, 256))
    with pytest.raises(AssertionError, match="only 176 people connected.*ulimit"):
        large.start()


@pytest.mark.parametrize("path", [r"\\server\share\study", r"\\?\UNC\server\share\study", "//server/share/a"])
def test_a_network_drive_is_refused_on_windows(path):
    with pytest.raises(InputError, match="own disk"):
        refuse_network_drive(PureWindowsPath(path))
    for local in (r"C:\study", r"\\?\C:\study"):
        refuse_network_drive(PureWindowsPath(local))


@pytest.mark.parametrize("in_excel", ["trials.csv", "reports.csv", None])
@pytest.mark.parametrize("before", [("trials.csv", "reports.csv"), ("reports.csv",)])
def test_a_table_open_in_excel_leaves_both_as_they_were(tmp_path, monkeypatch, in_excel, before):
    move = Path.replace

    def as_windows_does(source, target):
        if in_excel in (source.name, target.name):
            raise PermissionError(13, "Access is denied", str(source), None, str(target))
        return move(source, target)

    for name in before:
        (tmp_path / name).write_text("old")
    monkeypatch.setattr(Path, "replace", as_windows_does)
    with (
        pytest.raises(InputError, match=f"{in_excel} could not be written") if in_excel else nullcontext(),
        replacing_together(tmp_path / "trials.csv", tmp_path / "reports.csv") as drafts,
    ):
        for draft in drafts:
            draft.write_text("new")
    wanted = dict.fromkeys(before, "old") if in_excel else {"trials.csv": "new", "reports.csv": "new"}
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == wanted
