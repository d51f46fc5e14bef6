"""Each release stopped a study with somebody at every step. It goes on here as it would have gone on there.

record.py shows how such a study is made. `stopped` and `ended` hold the release's own files from both moments.
"""

import re
from decimal import Decimal
from pathlib import Path

import pytest

from dpm_engine import analyze
from dpm_engine.files import read_exports
from dpm_engine.storage.records import latest_study
from tests.experiment.people import Person, grouped
from tests.experiment.real_server import Server, new_http
from tests.promises.stored import RELEASES, assert_same_table, restore_study, rows_of, stored_json

# Each label begins with the step at which that person stands. They went on in this order.
UNFINISHED = {
    "1.0": ("survey", "work", "lobby", "lobby2", "report", "instructions", "practice", "consent"),
    "1.1": ("survey", "second_part", "interval", "work", "report", "instructions", "practice", "consent"),
    "1.2": ("chosen", "choice", "survey", "second_part", "work", "report", "practice", "consent"),
}
# Those who go on here take their own time. Only the live groups of 1.0 are paid for waiting.
TIMES = ("seconds", "minutes", "hourly_rate")
WAITING = ("lobby_seconds", "waiting", "bonus", "total", "earnings")
SUBMISSIONS = (
    "SELECT label, prolific_session "
    "FROM dpm_experiment_player p JOIN otree_participant o ON o.id = participant_id"
)
slow = pytest.mark.slow


def with_erased_as_extra(row):
    """The releases had no column of its own for an erased person's pay."""
    return row | {"extra": str(Decimal(row["extra"]) + Decimal(row["erased"]))} if "erased" in row else row


def assert_files_are_the_releases(then, now, but=()):
    for file in then.iterdir():
        if file.name.startswith("prolific-"):
            assert (now / file.name).read_bytes() == file.read_bytes()
        elif file.suffix == ".csv":
            assert_same_table(rows_of(file), list(map(with_erased_as_extra, rows_of(now / file.name))), but)
    assert analyze(*read_exports(now / "trials.csv", now / "reports.csv")).audit.status == "passed"


def step_at(url):
    page = new_http().get(url, timeout=60)
    page.raise_for_status()
    return re.search(r'data-step="(\w*)"', page.text)[1]


def test_a_stored_study_exports_and_pays_as_it_did(version, run):
    restore_study(Path("sqlite"), Path())
    run("export --out out")
    run("payments --out out")
    assert_files_are_the_releases(Path("sqlite/stopped"), Path("out"))


@pytest.mark.parametrize("version", ["1.2"])
def test_stored_statuses_give_way_to_any_file(version, run):
    restore_study(Path("sqlite"), Path())
    assert "stranger0000000000000000: awaiting review" in run("payments --out out")
    lines = f"Submission id,Participant id,Status\n{9:024x},{'h':0<24},AWAITING REVIEW\n"  # was rejected
    Path("newer.csv").write_text(lines)
    run("payments --out out --submissions newer.csv")
    assert Path(f"out/prolific-approve-{'5' * 24}.txt").read_text() == f"{'h':0<24}\n"


@pytest.mark.parametrize(
    ("version", "database"),
    [
        pytest.param(version, database, marks=() if (version, database) == ("1.2", "sqlite") else slow)
        for version in RELEASES
        for database in ("sqlite", "postgresql")
    ],
)
def test_a_study_stopped_in_mid_work_resumes(version, database, tmp_path, request):
    stored = RELEASES[version] / database
    url = request.getfixturevalue("postgres_url") if database == "postgresql" else ""
    server = Server(tmp_path, latest_study(restore_study(stored, tmp_path, url)), url)
    server.session = rows_of(stored / "stopped" / "trials.csv")[0]["session"]
    out = tmp_path / f"out-{server.session}"
    if url:  # on SQLite the server migrates
        server.files()
        assert_files_are_the_releases(stored / "stopped", out)
    steps = {
        name.replace("_", "").ljust(24, "0") if server.study.on_prolific else name: name.rstrip("2")
        for name in UNFINISHED[version]
    }
    with server:
        open_tabs = stored_json(version, f"{database}/addresses.json")
        for label, address in open_tabs.items():
            assert step_at(server.url + address) == steps.get(label, "end")
        submissions = dict(
            server.query(SUBMISSIONS)
        )  # in their links; the other seats go to the first browser
        people = [Person(server, label, SESSION_ID=submissions[label]) for label in steps]
        if server.study.matching == "live":
            people[2:] = *grouped(people[2:5]), *grouped(people[5:])
        for person in people:
            person.go_to("end")
        server.files()
    assert_files_are_the_releases(stored / "ended", out, but=TIMES + WAITING if version == "1.0" else TIMES)
    assert server.errors == ""
