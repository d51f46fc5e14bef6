"""What the console shows of a study under way."""

import pytest

from tests.experiment.app import models
from tests.experiment.console.desk import DESIGNS, WHOLE_FEE, id_of, prolific_id, through_lobby, to_the_end

# isort: split
from dpm_experiment.console import overview_page, payments_page


def everything_shown(desk):
    snapshot = desk.snapshot()
    return (
        overview_page.overview(snapshot)
        | overview_page.people(snapshot, "", "")
        | payments_page.payments(snapshot)
    )


def test_the_flow_the_rates_and_the_cost_count_participants_and_not_tests(desk):
    desk.open(planned_groups_per_arm=9, pay=WHOLE_FEE)
    first, _ = through_lobby([desk.admit(label).to_lobby() for label in "ab"])
    first.answer(right=False)
    desk.admit("c").page(consent="no")
    desk.do("test", desk.admit("d").to_report())
    desk.admit("e")
    shown = everything_shown(desk)
    counts = {name: count for name, count in shown["flow"] if count}
    assert counts == {"Consent": 1, "Work": 2, "No consent": 1, "Tests": 1}
    assert [practice for _, practice, _ in shown["rates"]] == ["100% of 2"] * 2
    assert {work for *_, work in shown["rates"]} == {"0% of 1", "–"}
    assert sorted(count for _, count in shown["sample"]) == [0, 1]
    assert (shown["taken"], shown["cost"]) == (5, "£6.25")  # two fees, five answers and four successes
    assert shown["people"][0]["state"].startswith("Work, task 2 of")


@pytest.mark.parametrize(("matching", "design"), DESIGNS)
def test_every_design_is_paid_as_its_end_pages_say_and_no_figure_depends_on_the_arms(desk, matching, design):
    desk.open(matching=matching, design=design, recruitment="prolific", seats=4, tasks_per_person=2)
    people = through_lobby([desk.admit(prolific_id(n)).to_lobby(10 + 20 * n, 45) for n in range(4)])
    assert {person["state"][:12] for person in everything_shown(desk)["people"]} == {"Work, task 1"}
    for person in people:
        to_the_end(person)
    desk.do("list")
    shown = everything_shown(desk)
    cents = [6 * len(models.Trial.values_dicts(player_id=person.player.id)) for person in people]
    assert shown["lines"].split() == [f"{prolific_id(n)},0.{each}" for n, each in enumerate(cents)]
    assert all(f"£3.{each}<" in person.page() for person, each in zip(people, cents, strict=True))
    assert float(shown["cost"][1:]) == pytest.approx(
        (12 + sum(cents) / 100) * 4 / 3, abs=0.015
    )  # with the fee
    assert shown["starters"] == (matching == "earlier")
    assert sum(count for _, count in shown["sample"]) == (2 if matching == "live" else 3)

    changed = set()
    for arm in desk.study.treatments:
        models.WorkGroup.objects_filter(session_id=people[0].player.session_id).update({"arm": arm})
        changed |= {name for name, value in everything_shown(desk).items() if value != shown[name]}
    assert changed == {"sample"}


def test_starters_are_needed_once_for_all_sessions_with_the_same_settings(desk):
    desk.open(matching="earlier", group_size=4)
    assert desk.snapshot().starters_needed == 3
    desk.admit("a").to_lobby(), desk.do("end-all")
    assert "first 2 participants will be starters" in desk.plan("next-session")[1].confirmation
    desk.do("next-session", seats=2)
    desk.admit("b").to_lobby(), desk.admit("c").to_lobby(), desk.do("end-all")
    assert desk.snapshot().starters_needed == 0
    assert "starters" not in desk.plan("next-session")[1].confirmation
    desk.save(desk.study.model_copy(update={"tasks": desk.study.tasks[::-1]}))
    assert "first 3 participants" in desk.plan("next-session", from_file="yes")[1].confirmation


def test_a_search_and_what_is_owed_reach_into_earlier_sessions(desk):
    early, first = desk.open().admit("Ann").begin(), desk.session
    desk.do("end", early), desk.do("next-session"), desk.admit("Bo")
    assert [person["id"] for person in overview_page.people(desk.snapshot(), " ANN", "x")["people"]] == [
        id_of(early)
    ]
    assert everything_shown(desk)["owed_elsewhere"] == [(first, "£3.00")]
    desk.do("paid", early, amount="3.00")
    assert everything_shown(desk)["owed_elsewhere"] == []


def test_the_people_who_used_one_lab_seat_stay_apart(desk):
    desk.open(seats=2, seat_labels=["D1", "D10"], secret_links=False)
    first, _ = desk.admit("D1").begin(), desk.admit("D10")
    desk.do("end", first), desk.do("next-session")
    second = desk.admit("D1")
    found = overview_page.people(desk.snapshot(), "d1", "")["people"]
    assert [(each["id"], each["earned"]) for each in found] == [
        (id_of(second), "£0.00"),
        (id_of(first), "£3.00"),
    ]
