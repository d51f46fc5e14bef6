"""The pause, by hand and after an outage, and the lobby after the clock has stood still."""

import pytest

from tests.experiment.actors import pass_time
from tests.experiment.app import clock, db, models
from tests.experiment.console.desk import through_lobby

# isort: split
from dpm_experiment.console import outages
from dpm_experiment.runtime import clock as clock_module
from dpm_experiment.runtime import pause
from dpm_experiment.runtime.pause import pausing
from dpm_experiment.server import sockets
from dpm_experiment.server.traffic import Traffic


def set_clocks(monkeypatch, wall, monotonic):
    monkeypatch.setattr(pause, "time", lambda: wall)
    monkeypatch.setattr(pause, "monotonic", lambda: monotonic)


@pytest.mark.parametrize(("jump", "restart"), [(3600, False), (-3600, False), (3600, True)])
def test_a_pause_counts_the_time_that_passed_when_the_wall_clock_jumps(desk, monkeypatch, jump, restart):
    desk.open()
    desk.admit("a").begin()
    set_clocks(monkeypatch, 10_000, 0)
    desk.do("pause")
    set_clocks(monkeypatch, 10_090 + jump, 90)
    if restart:
        pausing.follow_wall_clock()  # as at each beat
        db.commit()
        clock.paused = False
        desk.restart()
    desk.do("resume")
    assert desk.file("reports.csv")[0]["paused_seconds"] == "90"


def test_a_paused_clock_stands_still_and_holds_for_a_moment_after(desk, monkeypatch):
    desk.open()
    seconds = [100.0]
    monkeypatch.setattr(clock_module, "monotonic", lambda: seconds[0])
    own = clock_module.Clock()
    own._seconds, own._read_at = 0.0, 100.0

    def after(step):
        seconds[0] += step
        return own.now()

    assert after(1) == 1
    own.set_paused(True)
    assert after(500) == 1
    own.set_paused(False)
    assert (after(clock_module.RECONNECT_SECONDS), after(1)) == (1, 2)


def test_a_pause_holds_every_message_outlasts_a_restart_and_is_exported(desk, monkeypatch):
    desk.open()
    working, done, waiting = (desk.admit(label) for label in "abc")
    state = working.begin().send(type="state")
    desk.do("end", done.begin())
    set_clocks(monkeypatch, 1000, 1000)
    desk.do("pause", notice="Back <soon>")
    clock.paused = False  # as in a new process
    set_clocks(monkeypatch, 1030, 5)
    desk.restart()
    before = working.stored()
    assert working.answer() == {"state": "paused", "notice": "Back <soon>"}
    assert working.stored() == before
    set_clocks(monkeypatch, 1090, 65)
    assert desk.do("resume") == "Resumed the study after 90 s."
    assert working.send(type="state") == state
    assert [row["paused_seconds"] for row in desk.file("reports.csv")[::2]] == ["90", "0", "0"]
    assert waiting.begin().answer()["result"]["kind"] == "right"


def test_someone_who_joins_or_leaves_during_a_pause_has_only_the_time_that_they_were_held(desk, monkeypatch):
    desk.open()
    staying, leaving, joining = desk.admit("a").begin(), desk.admit("b").begin(), desk.admit("c")
    moments = {
        1000: lambda: desk.do("pause"),
        1020: lambda: desk.do("end", leaving),
        1060: lambda: joining.page(consent="yes"),
        1090: lambda: desk.do("resume"),
    }
    for moment, act in moments.items():
        set_clocks(monkeypatch, moment, moment)
        said = act()
    assert (said, staying.player.ending) == ("Resumed the study after 90 s.", "")
    assert [row["paused_seconds"] for row in desk.file("reports.csv")[::2]] == ["90", "20", "30"]


@pytest.mark.parametrize("stillness", ["crash", "pause"])
def test_only_people_seen_since_the_clock_stood_still_are_grouped(desk, stillness):
    desk.open(group_size=3)
    gone, *others = [desk.admit(label).to_lobby() for label in "abc"]
    for person in (*others, gone):  # the roll call lacks only the others' second call
        person.call_in()
        pass_time(0.1)
    desk.restart() if stillness == "crash" else (desk.do("pause"), desk.do("resume"))
    assert [person.player.step for person in through_lobby(others)] == ["lobby"] * 2
    assert {person.player.step for person in through_lobby([gone, *others])} == {"work"}


@pytest.fixture
def cut_off(desk):
    """Six people at a task, all lost five seconds ago."""
    desk.open(seats=8)
    people = [desk.admit(f"p{number}").begin() for number in range(6)]
    heard = clock.now()
    pass_time(5)
    pausing.begin_for_outage({person.player.participant.code for person in people}, heard)
    return people


def test_after_an_outage_the_study_resumes_when_half_are_back_and_no_time_is_lost(cut_off):
    states = [person.send(type="state") for person in (cut_off[0], *cut_off[:3])]
    assert [state["state"] for state in states] == ["paused"] * 3 + ["task"]
    assert states[-1]["left"] == 20


def test_after_an_outage_the_first_back_does_not_wait_for_ever(cut_off, monkeypatch):
    pausing.note_return()
    assert cut_off[0].send(type="state")["state"] == "paused"
    monkeypatch.setattr(pause, "STRAGGLER_SECONDS", 0)
    pausing.note_return()
    assert not clock.paused


def test_a_newcomer_ends_a_pause_for_an_outage_unless_the_researcher_has_taken_it_over(cut_off, desk):
    desk.admit("new").page()
    assert not clock.paused
    pausing.begin_for_outage({"x", "y", "z"}, clock.now())
    desk.do("pause")
    desk.admit("new").page()
    db.expire_all()
    assert (clock.paused, models.Pause.objects_first().automatic) == (True, False)


@pytest.mark.parametrize(
    ("connected", "lost", "silent", "expected"),
    [
        ("", "abc", 1, "abc"),
        ("", "ab", 1, ""),
        ("d", "abc", 1, ""),
        ("abc", "", 13, "abc"),
        ("abc", "", 6, ""),
    ],
)
def test_an_outage_is_every_socket_closed_or_silent(desk, monkeypatch, connected, lost, silent, expected):
    traffic, watcher = Traffic(), outages.OutageWatcher(desk.open().site)
    monkeypatch.setattr(outages, "traffic", traffic)
    monkeypatch.setattr(sockets, "connected", lambda: set(connected or lost))
    assert watcher._cut_off() == set()
    monkeypatch.setattr(sockets, "connected", lambda: set(connected))
    for code in lost:
        traffic.note_lost(code)
    pass_time(silent)
    assert watcher._cut_off() == set(expected)


def test_one_outage_pauses_the_study_once_however_soon_it_is_resumed(desk, monkeypatch):
    traffic, watcher = Traffic(), outages.OutageWatcher(desk.open().site)
    monkeypatch.setattr(outages, "traffic", traffic)
    for person in [desk.admit(label).begin() for label in "abc"]:
        traffic.note_lost(person.player.participant.code)
    watcher._pause_if_cut_off()
    assert clock.paused
    desk.do("resume")
    watcher._pause_if_cut_off()
    assert not clock.paused
