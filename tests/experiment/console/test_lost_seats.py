"""On Prolific a lost seat is replaced, and the researcher hears of everyone who is turned away."""

from tests.experiment.actors import pass_time
from tests.experiment.console.desk import id_of, prolific_id

# isort: split
from dpm_experiment.console.alerts import study_alerts
from dpm_experiment.console.checklist import launch_facts
from dpm_experiment.console.overview_page import overview
from dpm_experiment.runtime.clock import clock


def is_admitted(desk, number):
    return desk.knock(prolific_id(700 + number)).status_code == 302


def alerts(desk):
    return [alert.text for alert in study_alerts(desk.snapshot()) if alert.kind == "turned_away"]


def test_lost_seats_are_replaced_up_to_the_number_of_seats(desk):
    desk.open(recruitment="prolific", seats=2).do("next-session")
    decliner, leaver = desk.admit(prolific_id(700)), desk.admit(prolific_id(701)).begin()
    assert not is_admitted(desk, 2)
    decliner.page(consent="no")
    assert (overview(desk.snapshot())["taken"], desk.snapshot().session.seats) == (1, 2)
    assert [is_admitted(desk, 2), is_admitted(desk, 3)] == [True, False]
    desk.do("end", leaver)
    desk.admit(prolific_id(703)).page(consent="no")
    assert not is_admitted(desk, 4)
    assert [row["label"] for row in desk.file("payments.csv")] == [prolific_id(700 + n) for n in range(4)]


def test_a_spare_seat_is_not_taken_for_one_whose_holder_is_idle(desk, monkeypatch):
    desk.open(recruitment="prolific", seats=2).do("next-session")
    for number in (710, 711):
        desk.admit(prolific_id(number)).begin()
    later = clock.now() + 2 * desk.study.timing.idle_seconds
    monkeypatch.setattr(clock, "now", lambda: later)
    assert not is_admitted(desk, 12)


def test_whoever_leaves_the_consent_page_unanswered_is_replaced_and_keeps_their_row(desk):
    desk.open(recruitment="prolific", seats=2).do("next-session")
    silent, decliner = desk.admit(prolific_id(720)), desk.admit(prolific_id(721))
    decliner.page(consent="no")
    worker = desk.admit(prolific_id(722))
    pass_time(desk.study.timing.idle_seconds)
    worker.begin()
    desk.admit(prolific_id(723)).begin()
    people = {row.pop("participant"): row for row in desk.file("reports.csv")}
    assert [row["ending"] for row in people.values()] == ["no_consent"] * 2 + ["in_progress"] * 2
    assert people[id_of(silent)] == people[id_of(decliner)]
    assert not is_admitted(desk, 24)
    silent.page(consent="yes")
    assert not silent.player.consented


def test_whoever_was_replaced_on_the_consent_page_can_come_back_for_a_free_seat(desk):
    desk.open(recruitment="prolific", seats=2).do("next-session")
    silent, other = desk.admit(prolific_id(730)), desk.admit(prolific_id(731))
    pass_time(desk.study.timing.idle_seconds)
    other.begin()
    desk.admit(prolific_id(732)).begin()
    assert not is_admitted(desk, 30)
    desk.do("end", other)
    assert desk.admit(prolific_id(730)).begin().player.seat > silent.player.seat
    assert [row["total"] for row in desk.file("payments.csv")][0] == "0.00"


def test_turning_anyone_away_raises_an_alert_until_the_next_session(desk):
    desk.open(seats=2).do("next-session")
    desk.admit("a").page(consent="no")
    desk.admit("b")
    assert alerts(desk) == []
    assert desk.knock("c").status_code == 200  # a lab's seat is not replaced
    assert len(alerts(desk)) == 1
    desk.do("close")
    desk.knock("c")
    assert len(alerts(desk)) == 2
    desk.do("next-session")
    assert alerts(desk) == []


def test_the_checklist_asks_for_no_more_places_when_a_seat_is_lost_or_just_taken(desk):
    desk.open(recruitment="prolific", matching="earlier", seats=9).do("next-session")
    desk.admit(prolific_id(740)).begin().page(leave="yes")
    desk.admit(prolific_id(741))
    facts = launch_facts(desk.site, desk.snapshot().session.code)
    assert (facts["budget"].participants, facts["needed"], facts["free"]) == (9, 8, 8)
