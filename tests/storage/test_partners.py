"""Earlier partners carry over from one session to the next, through the real pages."""

import json

import numpy as np
import pytest

from dpm_engine.estimation.audit import check_draws
from dpm_engine.estimation.pooling import files_in, load_exports
from dpm_engine.files.reader import read_table
from dpm_engine.publishing.export import write_export
from dpm_engine.publishing.tables import reports_of_sessions, reports_table
from dpm_engine.storage.partners import starters_needed
from dpm_engine.storage.records import latest_study, read_sessions
from dpm_engine.study.draws import draw_group_schedule
from tests.experiment.app import db, settings
from tests.experiment.console.desk import id_of
from tests.experiment.people import Person
from tests.experiment.real_server import Server, small_study
from tests.promises.stored import RELEASES, restore_study, rows_of

# isort: split
from dpm_experiment.otree_adapter.rows import connection
from dpm_experiment.runtime.placement import group_of, markets_with, was_passed_over
from dpm_experiment.runtime.progress import PAGES
from dpm_experiment.runtime.sessions import context_of, use_for_next_sessions
from dpm_experiment.steps.report import accept_report

SETTINGS = {"matching": "earlier", "group_size": 3, "arms": ["dpm"], "tasks_per_person": 6}


@pytest.fixture
def session(desk, seat, monkeypatch):
    """Opens a session and returns its people. `desk` keeps the sessions of other tests out."""

    monkeypatch.setattr(settings, "STUDY", settings.STUDY)

    def open_session(**changes):
        study = small_study(**SETTINGS | changes)
        use_for_next_sessions(study)
        return seat(study)

    return open_session


def report(*actors):
    """Skips to the report, which is different for each person, and returns the last one's partners."""
    for actor in actors:
        actor.page(consent="yes")
        while actor.player.step != "report":
            PAGES[actor.player.step].skip(actor.player)
        accept_report(actor.player, [1 + actor.player.id % 100, 50])
    db.commit()
    return json.loads(group.partners) if (group := group_of(actors[-1].player)) else None


def ids(*actors):
    return [id_of(actor) for actor in actors]


def records(*actors):
    db.commit()
    return read_sessions(connection(), True, [actor.player.session.code for actor in actors])


def test_a_lab_has_starters_once_however_small_its_sessions(session):
    study, needed = small_study(**SETTINGS), []
    people = []
    for _ in range(4):
        needed.append(starters_needed(connection(), study))
        people.append(session()[0])
        assert starters_needed(connection(), study, people[-1].player.session_id) == needed[-1]
        assert report(people[-1]) == (ids(*people[-3:-1]) if len(people) > 2 else None)
    assert needed == [2, 1, 0, 0]


def test_a_schedule_is_drawn_from_the_borrowed_reports(session):
    first, later = session(), session(seats=9, title="Another title", pay={"show_up": 9})
    report(*first[:3])
    assert report(later[0]) == ids(first[1], first[2])
    assert report(later[1]) == ids(first[2], later[0])
    assert report(later[2]) == ids(later[0], later[1])
    player = later[0].player
    values = [json.loads(each.player.reported) for each in (first[1], first[2], later[0])]
    drawn = draw_group_schedule(context_of(player).study, values, "dpm", group_of(player).seed)
    assert json.loads(player.work_periods) == (np.flatnonzero(drawn.workers == 2) + 1).tolist()


@pytest.mark.parametrize(
    "change",
    [
        {"seconds": 30},
        {"pay": {"per_success": "0.5"}},
        {"pay": {"currency": "EUR"}},
        {"arms": ["dpm", "rotation"]},
        {"recruitment": "prolific"},
    ],
    ids=str,
)
def test_other_settings_start_afresh_and_are_passed_over(session, change):
    first = session()
    report(*first[:2])
    assert report(session(**change)[0]) is None
    assert report(session()[0]) == ids(*first[:2])


@pytest.mark.parametrize("excluded", ["test", "erased", "withdrawn"])
def test_an_excluded_person_does_not_carry_over(session, excluded):
    first = session()
    report(*first[:3])
    first[2].player.excluded = excluded
    assert not was_passed_over(first[2].player)
    assert report(session()[0]) == ids(*first[:2])
    assert was_passed_over(first[2].player)


@pytest.mark.parametrize("mark", ["_is_bot", "is_browser_bot", "is_demo"])
def test_bots_and_try_outs_neither_lend_nor_borrow(session, mark):
    first, unreal, last = session(), session(), session()
    report(*first[:2])
    setattr(unreal[-1].player.session if mark == "is_demo" else unreal[-1].player.participant, mark, True)
    assert [report(each) for each in unreal[:3]] == [None, None, ids(*unreal[:2])]
    assert report(last[0]) == ids(*first[:2])


def test_sessions_that_overlap_each_keep_one_chain(session):
    first, later = session(), session()
    report(*first[:2], later[0])
    assert report(first[2]) == ids(*first[:2])
    assert report(later[1]) == ids(first[1], later[0])


def test_one_sessions_export_keeps_its_partners_reports_and_nothing_else_of_them(session, tmp_path):
    first, later = session(), session()
    report(*first[:3], *later[:2])
    for actor in (first[2], later[0]):
        actor.go_to("end")
    for _ in range(2):  # the partners' rows do not pass for other data
        write_export(records(later[0]), tmp_path)
    trials, reports, outcomes = (
        read_table(tmp_path / f"{name}.csv") for name in ("trials", "reports", "outcomes")
    )
    lent = reports[reports["session"] == first[0].player.session.code]
    assert lent[["participant", "excluded", "value"]].to_numpy().tolist() == [
        [id_of(actor), "partner", str(value)]
        for actor in first[1:3]
        for value in json.loads(actor.player.reported)
    ]
    assert set(lent[["group", "treatment", "partners", "earnings", "satisfaction"]].stack()) == {""}
    assert set(trials["participant"]) == set(ids(*later[:2]))
    assert outcomes["participant"].tolist() == ids(later[0])

    whole = reports_table(records(first[0], later[0]))
    assert (set(whole["excluded"]), len(whole)) == ({""}, 2 * 5)
    assert reports_of_sessions(whole, [later[0].player.session.code]).equals(reports_table(records(later[0])))


def test_erasure_reaches_a_report_that_a_later_session_used(session, desk):
    desk.open(**SETTINGS)
    first, later = session(), session()
    report(*first[:3], *later[:3])
    assert [(group.id, row) for group, row in markets_with(first[2].player)] == [
        (group_of(actor.player).id, row) for actor, row in ((first[2], 2), (later[0], 1), (later[1], 0))
    ]
    desk.do("erase", first[2])
    assert [json.loads(group_of(each.player).shares).index(None) for each in later[:2]] == [1, 0]
    lent = reports_table(records(later[0])).set_index("participant").loc[id_of(first[2])]
    assert lent[["excluded", "value"]].to_numpy().tolist() == [["erased", ""]] * 2


@pytest.mark.slow
def test_a_new_session_borrows_from_a_migrated_one_until_a_partner_withdraws(
    tmp_path, dpm, postgres_url, monkeypatch
):
    stored = RELEASES["1.2"] / "postgresql"
    study = latest_study(restore_study(stored, tmp_path, postgres_url))
    with Server(tmp_path, study, postgres_url) as server:
        before = server.session
        Person(server.open_session(), "a" * 24).go_to("survey")
    assert server.errors == ""
    (kept, _), (returned, prolific_id) = (
        (row["participant"], row["label"])
        for row in rows_of(stored / "stopped" / "payments.csv")
        if row["label"].startswith(("secondpart", "work"))  # the last two who reported
    )
    (tmp_path / "prolific.csv").write_text(f"Participant id,Status\n{prolific_id},RETURNED\n")
    monkeypatch.setenv("DATABASE_URL", postgres_url)
    assert dpm("export", "--session", server.session, "--submissions", "prolific.csv").returncode == 0
    values = read_table(stored / "stopped" / "reports.csv").set_index("participant").loc[kept, "value"]
    reports = read_table(tmp_path / "export" / "reports.csv")
    assert set(reports["partners"]) == {"", f"{kept}|{returned}"}
    assert reports[reports["session"] == before][
        ["participant", "excluded", "value"]
    ].to_numpy().tolist() == [
        *([kept, "unverified", value] for value in values),
        *[[returned, "withdrawn", ""]] * 4,
    ]


def test_sessions_that_share_partners_pass_the_audit_together_alone_and_pooled(session, tmp_path):
    people = [*session()[:4], *session()[:3]]
    report(*people)
    sessions = records(people[0], people[-1])
    for name, chosen in {"both": sessions, "first": sessions[:1], "second": records(people[-1])}.items():
        write_export(chosen, tmp_path / name)
    both, first, second = (files_in(tmp_path / name) for name in ("both", "first", "second"))
    cuts = [([both], 5), ([second, first], 5), ([second], 3), ([both], 3, sessions[1].code)]
    for pairs, groups, *codes in cuts:
        audit, _ = check_draws(load_exports(pairs, codes))
        assert (audit.status, audit.replayed) == ("passed", groups)
