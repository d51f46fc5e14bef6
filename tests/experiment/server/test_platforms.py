"""Hosts that wipe their disk, and databases that are rented. tests/hosting has the handover between servers."""

import os
import shutil
from contextlib import closing

import psycopg2
import pytest
from sqlalchemy import create_engine
from sqlalchemy.pool import StaticPool

from dpm_engine.errors import DpmError, InputError
from dpm_engine.storage import connecting
from dpm_engine.storage.backup import backup_fault, backup_in_memory, delete_backups, kept_backups
from dpm_engine.storage.durability import durability_fault
from dpm_engine.storage.folder import DataFolder
from dpm_engine.study.loading import load_study
from tests.experiment.people import Person
from tests.experiment.real_server import Server, small_study
from tests.promises.stored import RELEASES

PASSWORD = {"DPM_ADMIN_PASSWORD": "from-the-environment"}


def old_pg_dump(home):
    """A PATH on which pg_dump is of PostgreSQL 9."""
    (program := home / "pg_dump").write_text("#!/bin/sh\necho 'pg_dump (PostgreSQL) 9.6.24'\n")
    program.chmod(0o700)
    return f"{home}{os.pathsep}{os.environ['PATH']}"


@pytest.mark.slow
def test_sqlite_on_a_disk_that_is_wiped_is_refused(dpm, tmp_path):
    refused = dpm("serve", "--port", 0, env={"RENDER": "true", "DATABASE_URL": ""}, timeout=60)
    assert refused.returncode == 2
    assert ("DATABASE_URL" in refused.stderr, "--durable-disk" in refused.stderr) == (True, True)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.slow
def test_a_durable_disk_is_used_and_a_changed_design_does_not_stop_a_session(tmp_path):
    server = Server(tmp_path, small_study(), environment={"RENDER": "true"} | PASSWORD)
    try:
        person, session = Person(server.start("--durable-disk"), "a").go_to("practice"), server.session
        server.kill()
        (tmp_path / "study.json").write_text(small_study(tasks_per_person=8).model_dump_json())
        server.start("--durable-disk")
        assert (server.session, "changes tasks_per_person" in server.printed) == (session, True)
        assert person.reload().do_task()["result"]["kind"] == "right"
    finally:
        server.kill()


@pytest.mark.slow
def test_an_upgrade_on_a_wiped_disk_needs_no_pg_dump_and_keeps_its_backup(tmp_path, dpm, postgres_url):
    release = RELEASES["1.1"]
    with closing(psycopg2.connect(postgres_url)) as connection, connection:
        connection.cursor().execute((release / "postgresql" / "database.sql").read_text(encoding="utf-8"))
    host = {"DYNO": "web.1", "PATH": old_pg_dump(tmp_path)} | PASSWORD
    server = Server(tmp_path, load_study(release / "stopped-study.json"), postgres_url, environment=host)
    shutil.copy(release / "stopped-study.json", tmp_path / "study.json")
    trials = server.query("SELECT id, answer FROM dpm_experiment_trial ORDER BY id")
    with server:
        assert "pg_dump has version 9, so it cannot back up" in server.printed
        assert Person(server, "work").step == "work"

        # A faulty study fails before the port answers, so a platform keeps the server that works.
        (tmp_path / "task.py").write_text("raise ValueError('faulty')")
        tasks = '[[tasks]]\nname = "a"\nbin = "x"\nfile = "task.py"\n[[tasks]]\nname = "shapes"\nbin = "y"\n'
        (tmp_path / "faulty.toml").write_text(f"format = 3\n{tasks}")
        arguments = ("serve", "--study", "faulty.toml", "--data", "new", "--port", 0)
        failed = dpm(*arguments, env=host | {"DATABASE_URL": postgres_url}, timeout=120)
        assert (failed.returncode, "faulty" in failed.stderr, failed.stdout) == (2, True, "")
    shutil.rmtree(server.data)
    folder = DataFolder(server.data, postgres_url)
    [schema] = kept_backups(folder)
    assert server.query(f"SELECT id, answer FROM {schema}.dpm_experiment_trial ORDER BY id") == trials != []
    assert server.query(f"SELECT version FROM {schema}.dpm_experiment_format") == [(2,)]
    assert server.secrets["cookie_key"] not in backup_in_memory(folder)[1].decode()
    delete_backups(folder)
    assert kept_backups(folder) == []


@pytest.mark.slow
def test_a_pooler_an_old_pg_dump_and_unsafe_commits_are_named(tmp_path, postgres_url, monkeypatch):
    folder = DataFolder(tmp_path, postgres_url)
    connecting.refuse_pooler(postgres_url)
    assert (backup_fault(folder), durability_fault(folder)) == ("", "")
    unsafe = DataFolder(tmp_path, f"{postgres_url}?options=-csynchronous_commit%3Doff")
    assert "synchronous_commit off" in durability_fault(unsafe)

    monkeypatch.setenv("PATH", old_pg_dump(tmp_path))
    with pytest.raises(DpmError, match="pg_dump has version 9"):
        backup_in_memory(folder)

    # As behind a pooler, every connection leads to the same server process.
    monkeypatch.setattr(connecting, "postgresql_engine", lambda url: create_engine(url, poolclass=StaticPool))
    with pytest.raises(InputError, match="PgBouncer"):
        connecting.refuse_pooler(postgres_url)


def test_a_synced_or_temporary_folder_is_not_durable(tmp_path):
    assert "OneDrive - Uni" in durability_fault(DataFolder("/home/a/OneDrive - Uni/study", "", wiped=False))
    assert "temporary" in durability_fault(DataFolder(tmp_path, "", wiped=False))
    assert durability_fault(DataFolder("/home/a/study", "", wiped=False)) == ""
