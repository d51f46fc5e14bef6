"""Opening, backing up and migrating a database. tests/promises has the studies that each release stored."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import inspect

from dpm_engine.errors import InputError
from dpm_engine.storage.database import stored_format, transaction, upgrade
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.migrations import DATABASE_FORMAT, MIGRATIONS
from dpm_engine.storage.records import latest_study, read_folder
from tests.experiment.app import models
from tests.experiment.people import Person
from tests.experiment.real_server import Server, small_study
from tests.promises.stored import RELEASES, assert_same_table, restore_study, rows_of

SAMPLE = Path(__file__).with_name("samples") / "format-1"


def restore(home, change=""):
    folder = restore_study(SAMPLE, home)
    with closing(sqlite3.connect(folder.sqlite_file)) as database:
        database.executescript(change)
    return folder


def dump(file):
    with closing(sqlite3.connect(file)) as database:
        return list(database.iterdump())


def add_a_column(connection):
    connection.execute("ALTER TABLE dpm_experiment_trial ADD COLUMN added INTEGER DEFAULT 7")


def fail_halfway(connection):
    add_a_column(connection)
    connection.execute("DELETE FROM dpm_experiment_trial")
    raise RuntimeError("halfway")


def test_the_sample_exports_and_pays_as_it_did(tmp_path, dpm):
    restore(tmp_path)
    for command in ("export", "payments"):
        assert dpm(command, "--out", "out").returncode == 0
    for file in SAMPLE.glob("*.csv"):
        assert_same_table(rows_of(file), rows_of(tmp_path / "out" / file.name))


@pytest.mark.slow
def test_a_session_half_made_in_a_crash_is_dropped_and_the_rest_is_kept(tmp_path):
    half_made = "INSERT INTO otree_session (code, _anonymous_code, is_demo) VALUES ('halfmade', 'x', 0);"
    folder = restore(tmp_path, change=half_made + "DELETE FROM otree_roomtosession;")
    with Server(tmp_path, latest_study(folder)) as server:
        assert server.query("SELECT code FROM otree_session") == [(server.session,)]
        assert Person(server, "working").step == "work"


def upgraded(home):
    folder = restore(home)
    upgrade(folder)
    return folder


@pytest.mark.parametrize("version", RELEASES)
def test_an_upgraded_database_has_the_models_columns_and_indexes(tmp_path, version):
    upgrade(folder := restore_study(RELEASES[version] / "sqlite", tmp_path))
    with transaction(folder) as connection:
        for name, table in models.Player.metadata.tables.items():
            found = inspect(connection)
            assert {column["name"] for column in found.get_columns(name)} >= set(table.c.keys())
            assert {index["name"] for index in found.get_indexes(name)} >= {
                each.name for each in table.indexes
            }


def test_an_upgrade_works_out_where_people_ended(tmp_path):
    people = read_folder(restore(tmp_path))[0].people
    ends = {person.label: person.row.last_step for person in people if person.row.ending}
    assert ends == {"done": "survey", "declined": "consent"}


def add_a_format(monkeypatch, migration):
    monkeypatch.setitem(MIGRATIONS, DATABASE_FORMAT, migration)
    monkeypatch.setattr("dpm_engine.storage.database.DATABASE_FORMAT", DATABASE_FORMAT + 1)


def test_an_upgrade_backs_up_and_then_migrates(tmp_path, monkeypatch):
    folder = upgraded(tmp_path)
    before = dump(folder.sqlite_file)
    add_a_format(monkeypatch, add_a_column)
    assert dump(upgrade(folder)) == before
    assert stored_format(folder) == DATABASE_FORMAT + 1
    with transaction(folder) as connection:
        added = [value for (value,) in connection.execute("SELECT added FROM dpm_experiment_trial")]
    assert added == [7] * sum(line.startswith('INSERT INTO "dpm_experiment_trial"') for line in before) != []
    assert upgrade(folder) is None


def test_a_failed_migration_changes_nothing(tmp_path, monkeypatch):
    folder = upgraded(tmp_path)
    before = dump(folder.sqlite_file)
    add_a_format(monkeypatch, fail_halfway)
    with pytest.raises(RuntimeError):
        upgrade(folder)
    assert dump(folder.sqlite_file) == before


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("UPDATE dpm_experiment_format SET version = 99;", "later release"),
        ("DROP TABLE dpm_experiment_format;", "another oTree project"),
    ],
)
def test_a_later_or_foreign_database_is_refused_untouched(tmp_path, dpm, change, message):
    folder = restore(tmp_path, change=change)
    before = folder.sqlite_file.read_bytes()
    for command in (["serve", "--port", 0], ["export"], ["payments"]):
        refused = dpm(*command)
        assert (refused.returncode, message in refused.stderr) == (2, True)
    assert folder.sqlite_file.read_bytes() == before


def test_a_damaged_file_or_the_wrong_folder_is_explained(tmp_path, dpm):
    assert "There is no study in" in dpm("export").stderr
    restore(tmp_path).sqlite_file.write_text("not a database " * 100)
    assert "restore a backup" in dpm("export").stderr


def test_a_folder_keeps_to_its_kind_of_database(tmp_path):
    restore(tmp_path)
    with pytest.raises(InputError, match="stored in SQLite"):
        DataFolder(tmp_path / "study-data", "postgresql://127.0.0.1/x").database_url()
    with pytest.raises(InputError, match="must start with postgresql"):
        DataFolder(tmp_path, "sqlite:///other.db").database_url()
    DataFolder(tmp_path, "postgres://127.0.0.1/x").secrets()
    with pytest.raises(InputError, match="stored in PostgreSQL"):
        DataFolder(tmp_path, "").database_url()


@pytest.mark.slow
def test_postgresql_takes_one_server_and_is_backed_up_before_an_upgrade(
    tmp_path, dpm, postgres_url, monkeypatch
):
    with Server(tmp_path, small_study(), postgres_url) as server:
        Person(server, "someone").go_to("practice").do_task()
        second = dpm("serve", "--data", "other", "--port", 0, env={"DATABASE_URL": postgres_url})
        assert "Another server uses" in second.stderr
        assert "1 joined" in dpm("export", env={"DATABASE_URL": postgres_url}).stdout
        assert server.admin().get(f"{server.url}/monitor").status_code == 200
    folder = DataFolder(server.data, postgres_url)
    add_a_format(monkeypatch, fail_halfway)
    with pytest.raises(RuntimeError):
        upgrade(folder)
    add_a_format(monkeypatch, add_a_column)
    backup = upgrade(folder).read_text()
    assert ("someone" in backup, "added" in backup) == (True, False)
    assert server.query("SELECT added FROM dpm_experiment_trial") == [(7,)]
