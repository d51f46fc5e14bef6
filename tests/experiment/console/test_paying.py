"""Extra payments, payment lists, and the currency's smallest unit."""

from decimal import Decimal

import pytest
from pydantic import ValidationError

from dpm_engine import analyze
from dpm_engine.errors import InputError
from dpm_engine.files import read_exports
from dpm_engine.payments.bonus_lists import list_of
from dpm_engine.payments.owed import summarise
from dpm_engine.study.config import Study
from tests.experiment.actors import pass_time
from tests.experiment.app import create_session, models, settings
from tests.experiment.console.desk import WHOLE_FEE, prolific_id, through_lobby
from tests.experiment.real_server import CODES

# isort: split
from dpm_experiment.otree_adapter.sequence import add_to_payoff
from dpm_experiment.steps.price_list import PriceList

YEN = {"currency": "JPY", "show_up": 500, "per_task": 2, "per_success": 10, "per_lobby_minute": 17}


def test_a_second_bonus_file_holds_only_what_is_still_owed(desk):
    desk.open(recruitment="prolific", pay=WHOLE_FEE)
    early, late = (desk.admit(prolific_id(200 + number)).begin() for number in range(2))
    early.answer(), late.answer()
    desk.do("end", early)
    assert "£0.06 for 1 person" in desk.do("list")
    desk.do("extra", early, amount="1,5", reason="=waited")
    late.answer()
    assert "Do not pay it twice" in " ".join(summarise(desk.records()[0]))
    with pytest.raises(InputError, match="List 1 is still open"):
        desk.do("list")
    desk.do("paid", number=1)
    with pytest.raises(InputError, match="not open"):
        desk.do("paid", number=1)

    owed = f"{prolific_id(200)},1.50\n{prolific_id(201)},0.12\n"
    assert desk.file(f"prolific-bonuses-{desk.session}.csv") == owed
    row = desk.file("payments.csv")[0]
    assert [row[name] for name in ("total", "extra", "paid", "still_owed", "note")] == [
        *("4.56", "1.50", "0.06", "1.50", "'=waited")
    ]
    assert desk.file("reports.csv")[0]["earnings"] == "4.56"
    assert early.player.participant.payoff == Decimal("4.56")
    assert "£4.56" in early.page()

    desk.do("end-all"), desk.do("list"), desk.do("discard", number=2), desk.do("list")
    assert [str(amount) for _, amount in list_of(desk.records()[0], 3)] == ["1.50", "0.12"]
    with pytest.raises(InputError, match="not open"):
        desk.do("paid", number=2)
    desk.do("paid", number=3)
    assert desk.file(f"prolific-bonuses-{desk.session}.csv") == ""
    with pytest.raises(InputError, match="Nothing is owed"):
        desk.do("list")


def test_the_files_follow_piece_rates_and_the_paid_choice_before_and_after_an_erasure(desk):
    rates = {"addition": Decimal("0.10"), "shapes": Decimal("0.02")}
    tasks = [
        {"name": name, "bin": bin, "per_success": rates[name]} for name, bin in zip(rates, "xy", strict=True)
    ]
    choice = {"tasks": 6, "amounts": [0.25]}
    desk.open(recruitment="prolific", design="crossover", tasks=tasks, choice=choice)
    people = through_lobby([desk.admit(prolific_id(230 + n)).to_lobby(20 + 60 * n, 50) for n in range(2)])
    for person in people:  # both take Rotation with its 0.25, and the second gives up in the further part
        person.go_to("choice").page(**PriceList(person.player).form(dpm_rows=0))
    people[0].go_to("end")
    people[1].go_to("chosen").answer()
    people[1].page(leave="yes")

    def by_hand(person):
        done = models.Trial.values_dicts(player_id=person.player.id)
        assert {each["stage"] for each in done} == {"practice", "work", "chosen"}
        return sum(Decimal("0.01") + rates[each["task_type"]] for each in done)

    bonuses = [by_hand(people[0]) + Decimal("0.25"), by_hand(people[1])]
    lines = [f"{prolific_id(230 + n)},{bonus}" for n, bonus in enumerate(bonuses)]
    assert [row["choice"] for row in desk.file("payments.csv")] == ["0.25", "0.00"]
    assert desk.file(f"prolific-bonuses-{desk.session}.csv").split() == lines
    for person in people:
        desk.do("erase", person)
    assert desk.file(f"prolific-bonuses-{desk.session}.csv").split() == lines
    assert all(f"£{3 + bonus}<" in person.page() for person, bonus in zip(people, bonuses, strict=True))


def test_erasing_someone_who_left_early_keeps_their_share_of_the_fee(desk):
    person = desk.open(matching="earlier").admit("Ann").to_report()
    person.page(leave="yes")
    desk.do("erase", person)
    [row] = desk.file("payments.csv")
    assert (row["show_up"], row["still_owed"]) == ("1.00", "1.12")  # two tasks of six, at 0.06


def test_in_a_lab_one_person_is_recorded_as_paid_their_whole_total_once(desk):
    person = desk.open().admit("a").begin()
    desk.do("end", person)
    with pytest.raises(InputError, match=r"is owed £3\.00"):
        desk.do("paid", person, amount="2.00")
    desk.do("paid", person, amount="3.00")
    with pytest.raises(InputError, match=r"is owed £0\.00"):
        desk.do("paid", person, amount="3.00")
    desk.do("extra", person, amount="1", reason="late start"), desk.do("list")
    with pytest.raises(InputError, match="on a payment list"):
        desk.do("paid", person, amount="1.00")


def test_a_test_is_owed_nothing_but_what_was_paid_to_it_stays_on_record(desk):
    paid, unpaid, listed = desk.open().admit("a").begin(), desk.admit("b").begin(), desk.admit("c").begin()
    desk.do("end-all"), desk.do("paid", paid, amount="3.00")
    desk.do("test", paid), desk.do("test", unpaid)
    assert "£3.00 for 1 person" in desk.do("list")
    assert [(row["label"], row["paid"]) for row in desk.file("payments.csv")] == [
        ("a", "3.00"),
        ("c", "0.00"),
    ]
    with pytest.raises(InputError, match="tests are not paid"):
        desk.do("extra", unpaid, amount="1", reason="why")
    with pytest.raises(InputError, match="on a payment list"):
        desk.do("test", listed)


def test_paying_one_sessions_list_leaves_anothers_open(desk):
    desk.do("end", desk.open().admit("a").begin()), desk.do("list"), desk.do("next-session")
    desk.do("end", desk.admit("b").begin()), desk.do("list")
    desk.do("paid", number=1)
    assert [row["still_owed"] for row in desk.file("payments.csv")] == ["3.00", "0.00"]


def test_a_bonus_file_leaves_out_someone_without_a_prolific_id(desk):
    person = desk.open(recruitment="prolific", pay=WHOLE_FEE).admit(prolific_id(210)).begin()
    person.answer()
    person.player.participant.label = "Sam"  # a stored session may hold one
    assert desk.file(f"prolific-bonuses-{desk.session}.csv") == ""
    assert desk.file("payments.csv")[0]["still_owed"] == "0.06"


def test_an_extra_payment_is_a_plain_amount_with_a_reason_and_only_an_unpaid_one_is_taken_back(desk):
    person = desk.open().admit("a").begin()
    for amount in ("", "0", "1,000", "0.005", "1e3", "NaN", "£1", "1000001", "９"):
        with pytest.raises(InputError, match="not an amount of GBP"):
            desk.do("extra", person, amount=amount, reason="why")
    for reason, refusal in [(" ", "Give a reason"), ("x" * 501, "Shorten it")]:
        with pytest.raises(InputError, match=refusal):
            desk.do("extra", person, amount="1", reason=reason)
    desk.do("extra", person, amount="50", reason="meant 0.50")
    with pytest.raises(InputError, match=r"at most £50\.00"):
        desk.do("extra", person, amount="-51", reason="too much")
    desk.do("extra", person, amount="-49.50", reason="mended")
    desk.do("end", person), desk.do("list")
    with pytest.raises(InputError, match=r"at most £0\.00"):
        desk.do("extra", person, amount="-0.50", reason="on a list")
    assert desk.file("payments.csv")[0]["total"] == "3.50"


def test_yen_are_whole_on_the_screen_and_in_every_file(desk, monkeypatch):
    monkeypatch.setattr(settings, "REAL_WORLD_CURRENCY_CODE", "JPY")
    person = desk.open(pay=YEN).admit("a").to_lobby()
    person.call_in(), pass_time(4), person.call_in()
    with pytest.raises(InputError, match="not an amount of JPY"):
        desk.do("extra", person, amount="0.5", reason="why")
    desk.do("end", person)
    [row] = desk.file("payments.csv")
    assert (row["waiting"], row["total"], row["still_owed"]) == ("2", "526", "526")  # 4 s earn 1.13
    assert "." not in row["hourly_rate"] + row["paid"]
    assert desk.file("reports.csv")[0]["earnings"] == "526"
    assert "¥526<" in person.page()


def test_a_rate_below_the_smallest_unit_is_refused_in_format_2_only():
    with pytest.raises(ValidationError, match="KRW.*per_task.*per_success"):
        Study(pay={"currency": "KRW"})
    assert Study(format=1, pay={"currency": "KRW"}).pay.per_task == Decimal("0.01")
    assert Study(pay={"currency": "KWD", "per_task": "0.005"}).pay.unit == Decimal("0.001")


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"codes": CODES | {"idle": "finished"}}, "finished and idle share a completion code"),
        ({"check_attempts": 1}, "requires two tries"),
    ],
)
def test_what_prolific_cannot_work_with_is_refused_in_format_2_and_a_warning_in_format_1(change, fault):
    study = {"recruitment": "prolific", "codes": CODES} | change
    with pytest.raises(ValidationError, match=fault):
        Study(**study)
    assert fault in " ".join(Study(format=1, **study).warnings)
    assert Study(**study | {"recruitment": "lab"}).warnings == []


def test_prolific_needs_a_code_for_the_lobby_only_where_there_is_one():
    study = {"recruitment": "prolific", "codes": CODES | {"no_group": ""}}
    assert Study(**study, matching="earlier").codes.no_group == ""
    with pytest.raises(ValidationError, match="add: no_group"):
        Study(**study, matching="live")


def test_the_payoff_is_added_to_what_another_app_paid(desk):
    person = desk.open().admit("a").begin()
    person.player.participant.payoff += 7
    desk.do("end", person)
    assert (person.player.payoff, person.player.participant.payoff) == (3, 10)


@pytest.mark.parametrize(
    ("per_point", "places", "most_over"),
    [(1, 2, 0), (0.01, 0, 0), (0.03, 1, 0), (1 / 7, 2, 0), (0.009, 0, 1), (1, 0, 99)],
)
def test_pay_in_points_is_never_short_nor_a_point_too_much(desk, monkeypatch, per_point, places, most_over):
    monkeypatch.setattr("dpm_experiment.runtime.project.IS_OUR_PROJECT", False)
    monkeypatch.setattr(settings, "USE_POINTS", True)
    monkeypatch.setattr(settings, "POINTS_DECIMAL_PLACES", places)
    config = {"real_world_currency_per_point": per_point}
    session = create_session("dpm_experiment", num_participants=24, modified_session_config_fields=config)
    for cents, player in enumerate(models.Player.objects_filter(session=session), 430):
        add_to_payoff(player, Decimal(cents) / 100)
        assert cents <= 100 * player.participant.payoff_in_real_world_currency() <= cents + most_over


@pytest.mark.parametrize(
    ("setting", "config", "fault"),
    [
        ({"REAL_WORLD_CURRENCY_CODE": "USD"}, {}, "pays in GBP"),
        ({"USE_POINTS": True}, {"real_world_currency_per_point": 0}, "what a point is worth"),
    ],
)
def test_a_project_whose_payoff_cannot_hold_our_pay_is_refused(desk, monkeypatch, setting, config, fault):
    monkeypatch.setattr("dpm_experiment.runtime.project.IS_OUR_PROJECT", False)
    for name, value in setting.items():
        monkeypatch.setattr(settings, name, value)
    with pytest.raises(Exception, match=fault):
        create_session("dpm_experiment", num_participants=3, modified_session_config_fields=config)


@pytest.mark.parametrize(
    ("action", "step", "amount"),
    [
        *((action, "chosen", "0.30") for action in ("end", "end-all", "erase")),
        ("end", "draw", "0.30"),
        ("end", "choice", "0"),
    ],
)
def test_whoever_is_stopped_after_the_draw_gets_its_amount(desk, action, step, amount):
    choice = {"tasks": 6, "amounts": ["0.30"]}
    desk.open(matching="earlier", design="crossover", choice=choice, tasks_per_person=8)
    desk.admit("starter").to_lobby(10, 90).go_to("end")
    person = desk.admit("a").to_lobby(90, 10).go_to("choice")
    if step != "choice":
        person.page(**PriceList(person.player).form(0))
    due = 3 + Decimal("0.06") * person.go_to(step).player.successes + Decimal(amount)
    whom = None if action == "end-all" else person
    assert f"£{due}" in desk.plan(action, whom)[1].confirmation
    desk.do(action, whom)
    assert desk.file("payments.csv")[1]["still_owed"] == str(due)
    assert "not paid" not in person.read()
    assert action == "erase" or f"Total £{due}" in person.read()
    assert (
        analyze(*read_exports(desk.home / "out/trials.csv", desk.home / "out/reports.csv")).audit.status
        != "failed"
    )


def test_whoever_is_stopped_with_no_further_task_left_gets_the_amount_once(desk):
    desk.open(matching="earlier", design="crossover", choice={"tasks": 1, "amounts": ["0.30"]})
    desk.admit("starter").to_lobby(10, 90)
    person = desk.admit("a").to_lobby(90, 10).go_to("choice")
    person.player.further_parts = '{"dpm": [[], []], "rotation": [[], []]}'
    person.page(**PriceList(person.player).form(0))
    desk.do("end", person)
    paid = desk.file("payments.csv")[1]
    assert (paid["ending"], paid["choice"], paid["extra"]) == ("stopped", "0.30", "0.00")
