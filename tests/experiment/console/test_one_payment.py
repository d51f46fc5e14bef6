"""One ID has one seat and one payment, by every route."""

import pytest
from starlette.testclient import TestClient

from dpm_engine.errors import InputError
from dpm_engine.payments.owed import summarise
from tests.experiment.actors import Actor
from tests.experiment.app import create_session, db, models
from tests.experiment.console.desk import ROOM, WHOLE_FEE, prolific_id

# isort: split
from dpm_experiment.runtime.identity import with_key
from dpm_experiment.server.entrance import enter_by_own_link

LABELS = {"seats": 2, "seat_labels": ["A1", "A2"], "secret_links": False}


def create_in_otree(room=ROOM.name):
    ROOM.set_session(None)
    return create_session("dpm_experiment", num_participants=2, room_name=room)


NEW_SESSION = {
    "command": lambda desk: desk.restart(new_session=True),
    "console": lambda desk: desk.do("next-session"),
    "otree": lambda _: create_in_otree(),
}


@pytest.mark.parametrize("route", NEW_SESSION)
def test_a_consent_page_left_open_leads_to_the_new_session_and_pays_once(desk, route):
    early = desk.open(**LABELS, pay=WHOLE_FEE).admit("A1")
    address = early.player.participant._url_i_should_be_on()
    NEW_SESSION[route](desk)
    sent = early.client.post(address, {"consent": "yes"})
    assert sent.headers["location"] == "/room/study?participant_label=A1"
    db.expire_all()
    desk.admit("A1").begin()
    assert [(row["session"], row["total"]) for row in desk.file("payments.csv")] == list(
        zip(desk.codes, ["0.00", "3.00"], strict=True)
    )


@pytest.mark.parametrize("room", [ROOM.name, None])
def test_a_prolific_id_keeps_its_seat_when_otree_makes_another_session(desk, room):
    first = desk.open(recruitment="prolific").admit(who := prolific_id(100 + bool(room))).begin()
    desk.do("end", first)
    create_in_otree(room)
    assert desk.admit(who.upper()).player is first.player


def test_a_lab_seat_is_used_again_only_once_its_last_use_has_ended(desk):
    first = desk.open(seats=2, seat_labels=["B1", "B2"], secret_links=False).admit("B1").begin()
    create_in_otree()
    assert desk.admit("B1").player is first.player
    desk.do("end", first)
    assert desk.admit("B1").player.session_id != first.player.session_id


@pytest.mark.parametrize(
    ("settings", "is_refused"), [({"recruitment": "prolific"}, True), (LABELS, True), ({}, False)]
)
def test_otrees_own_link_to_an_unused_seat_is_no_way_round_the_entrance(desk, settings, is_refused):
    desk.open(**settings)
    code = ROOM.get_session().get_participants()[0].code

    async def seat(scope, receive, send):
        await send({"type": "http.response.start", "status": 204, "headers": []})
        await send({"type": "http.response.body"})

    async def app(scope, receive, send):
        await enter_by_own_link(seat, scope | {"path_params": {"code": code}}, receive, send)

    response = TestClient(app).get("/", allow_redirects=False)
    assert (response.status_code, response.headers.get("location")) == (
        (302, "/room/study") if is_refused else (204, None)
    )


def test_an_id_that_is_stored_on_two_seats_is_paid_once(desk):
    first = desk.open(recruitment="prolific", pay=WHOLE_FEE).admit(who := prolific_id(102)).begin()
    first.answer()
    second = Actor(models.Player.objects_filter(session=create_in_otree()).first())
    second.player.participant.initialize(who)
    second.begin().answer()
    assert [row["still_owed"] for row in desk.file("payments.csv")] == ["0.06", "0.00"]
    assert [desk.file(f"prolific-bonuses-{code}.csv") for code in desk.codes] == [f"{who},0.06\n", ""]
    assert "has an earlier seat" in " ".join(summarise(desk.records()[1]))


def test_the_next_session_waits_for_those_at_work_and_refuses_seats_that_fill_no_groups(desk):
    person, first = desk.open().admit("a").begin(), desk.session
    with pytest.raises(InputError, match="1 person still taking part"):
        desk.do("next-session")
    desk.do("end-all")
    assert person.player.ending == "stopped"
    for seats, reason in [("5", "4 or 6"), ("many", "not a number of seats"), ("6000", "5000")]:
        with pytest.raises(InputError, match=reason):
            desk.do("next-session", seats=seats)
    desk.do("next-session", seats=4)
    assert desk.snapshot().session.seats == 4
    with pytest.raises(InputError, match="Another session has begun"):
        desk.do("next-session", session=first)


def test_a_closed_entrance_turns_away_newcomers_only(desk):
    inside = desk.open().admit("a")
    desk.do("close")
    assert desk.knock("b").status_code == 200
    assert desk.admit("a").player is inside.player
    desk.do("open")
    assert desk.admit("b").player.seat == 2
    assert inside.begin().player.step == "practice"


def test_with_secret_links_a_seat_opens_only_with_its_own_key_in_every_session(desk):
    desk.open(seats=2, seat_labels=["C1", "C2"], secret_links=True)
    mine = with_key(desk.study, "C1")
    for guess in ("C1", "C1-", mine.replace("C1", "C2"), mine[:-1], mine + "é"):
        assert desk.knock(guess).status_code == 200
    early = desk.admit(f" {mine.upper()} ")
    assert early.player.participant.label == "C1"
    desk.do("next-session")
    back = early.client.get(early.player.participant._url_i_should_be_on(), allow_redirects=False)
    assert back.headers["location"].endswith(f"={mine}")
    assert desk.admit(mine).player.session.code == desk.codes[1]
