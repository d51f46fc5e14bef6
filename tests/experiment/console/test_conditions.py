"""Conditions at the entrance and in the console."""

from dpm_engine.estimation.audit import check_draws
from dpm_engine.estimation.joining import join_exports
from dpm_engine.publishing.tables import reports_table, trials_table
from tests.experiment.console.desk import id_of

# isort: split
from dpm_experiment.console import overview_page

CONDITIONS = [{"name": "low", "pay": {"per_success": 0.02}}, {"name": "high", "pay": {"per_success": 0.17}}]


def test_someone_who_is_stopped_or_erased_is_paid_at_the_rates_of_their_condition(desk):
    desk.open(matching="earlier", conditions=CONDITIONS)
    people = [desk.admit(label).to_report() for label in "abcd"]  # two right answers each
    due = {id_of(each): {"low": "3.06", "high": "3.36"}[each.player.condition] for each in people}
    for person in people[:2]:
        desk.do("erase", person)
    assert "£6.42" in desk.plan("end-all")[1].confirmation
    desk.do("end-all")
    assert {row["participant"]: row["total"] for row in desk.file("payments.csv")} == due
    listed = overview_page.people(desk.snapshot(), "", "")["people"]
    assert {each["id"]: each["earned"][1:] for each in listed} == due


def test_tests_and_those_who_decline_keep_their_place_in_the_blocks(desk):
    desk.open(matching="earlier", seats=8, conditions=CONDITIONS)
    test, declines = desk.admit("test"), desk.admit("declines")
    desk.do("test", test), declines.page(consent="no")
    for label in "abcd":
        desk.admit(label).to_lobby()
    assert desk.admit("a").player.seat == 3  # coming back draws nothing
    shown = overview_page.overview(desk.snapshot())
    counts = {each["name"]: each["people"] for each in shown["conditions"]}
    assert counts == {test.player.condition: [2, 2, 0, 0], declines.player.condition: [3, 2, 0, 1]}
    assert [practice for _, practice, _ in shown["rates"]] == ["100% of 2"] * 4
    assert sum(count for _, count in shown["sample"]) == 2
    records = desk.records()
    assert check_draws(join_exports(trials_table(records), reports_table(records)))[0].status == "passed"
