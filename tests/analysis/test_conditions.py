"""Conditions and further arms: their planned estimates, and their place in the plan and the report."""

from functools import cache

import numpy as np
import pytest
from scipy import stats

from dpm_engine import analyze, simulate_study
from dpm_engine.report.planning.plan import plan_differences, plan_text, read_plan
from dpm_engine.report.study.contents import gather_contents
from dpm_engine.report.study.flow import flow_table
from tests.analysis.exports import DESIGNS, in_conditions, make_exports, study_with, with_ungrouped
from tests.analysis.reference import Reference

CHANGES = {"brief": {"tasks_per_person": 8}, "long": {"tasks_per_person": 20, "group_size": 4}}


def planned(design="between-earlier", **changes):
    conditions = [{"name": name, **each} for name, each in (CHANGES | changes).items()]
    return study_with(**DESIGNS[design], conditions=conditions, planned_groups_per_arm=12)


@cache
def parts(design):
    studies = planned(design).by_condition.items()
    return {name: make_exports(12, study, seed=len(name), dropouts=0.2) for name, study in studies}


@pytest.mark.parametrize("design", ["between-live", "crossover-earlier"])
def test_the_verdict_pools_the_conditions_with_a_dummy_for_each(design):
    exports = in_conditions(**parts(design))
    result, (values, errors) = analyze(*exports), Reference(*exports).estimates()
    for term in ("gain", "prediction", "excess", "sorting"):
        assert (result.main[term].value, result.main[term].se) == pytest.approx(
            (values[term], errors[term]), abs=1e-8
        )
    assert result.main["gain"].freedom == 24 - 5


def test_each_condition_is_analysed_alone_and_welchs_test_compares_them():
    result = analyze(*in_conditions(**parts("between-earlier")))
    alone = {name: analyze(*exports).main for name, exports in parts("between-earlier").items()}
    for term in ("gain", "excess"):
        for name, each in alone.items():
            assert result.table[f"conditions.{name}"][term].interval == pytest.approx(each[term].interval)
        values, errors = np.array([(each[term].value, each[term].se) for each in alone.values()]).T
        freedom = (errors**2).sum() ** 2 / (errors**4 / 8).sum()
        expected = 2 * stats.t.sf(np.ptp(values) / np.hypot(*errors), freedom)
        assert result.conditions.p_values[term] == pytest.approx(expected)
    assert not result.to_dict()["conditions"]["exploratory"]
    assert f"{100 * alone['long'].gain:.1f} in long" in result.verdict
    assert analyze(*parts("between-earlier")["long"]).conditions is None


def test_the_flow_table_shows_who_declined_or_left_in_each_condition():
    brief, long = parts("between-live").values()
    found = analyze(*in_conditions(brief=with_ungrouped(*brief), long=long))
    rows = {row["Stage"]: (row["In brief"], row["In long"]) for row in flow_table(found).rows}
    left = tuple(
        trials.query("status == 'abandoned'")["participant"].nunique() for trials, _ in (brief, long)
    )
    assert (rows["Took a seat"], rows["Not drawn: did not consent"]) == ((38, 48), (1, 0))
    assert rows["Of whom left during the work"] == left


def test_a_plan_registers_the_conditions_and_their_differences_are_no_departure(tmp_path):
    study, plan = planned(), tmp_path / "plan.md"
    plan.write_text(text := plan_text(study), encoding="utf-8")
    assert "## Comparing conditions" in text
    assert "## Comparing conditions" not in plan_text(study_with())
    assert plan_differences(study, text) == []
    changed = planned(long=CHANGES["long"] | {"pay": {"per_success": 0.2}})
    assert len(plan_differences(changed, text)) == 1
    found = analyze(*in_conditions(**parts("between-earlier")))
    for ran, departures in ((study, []), (changed, ["Condition long"])):
        check = gather_contents(found, read_plan(plan), [ran]).check
        assert ([each.item for each in check.departures], check.early) == (departures, "")


def test_a_plan_holds_no_text_of_a_condition_but_notices_a_change_to_it():
    text = plan_text(study := planned(brief={"debrief": "Code C0DE99", "tasks": {"words": {"weight": 2}}}))
    assert ("C0DE99" in text, plan_differences(study, text)) == (False, [])
    assert (
        len(plan_differences(planned(brief={"debrief": "Bye", "tasks": {"words": {"weight": 2}}}), text)) == 1
    )


def test_a_further_arm_is_compared_with_both_rules_as_dpm_is_with_rotation():
    trials, reports = make_exports(18, study_with(arms=("dpm", "rotation", "bdpm"), tasks_per_person=8))
    result = analyze(trials, reports)
    for control, term in (("rotation", "gain"), ("dpm", "over_dpm")):
        names = {"bdpm": "dpm", control: "rotation"}
        alone = analyze(
            *(rows[rows["treatment"].isin(names)].replace({"treatment": names}) for rows in (trials, reports))
        )
        assert result.further_arms["bdpm"][term].interval == pytest.approx(alone.gain_ci)
        outcomes = result.table[f"outcomes.bdpm.{control}"]
        assert (outcomes.value_bdpm, *outcomes.value_ci, outcomes.value_p_value) == pytest.approx(
            (alone.outcomes.value_dpm, *alone.outcomes.value_ci, alone.outcomes.value_p_value)
        )
    assert result.further_arms["bdpm"].over_dpm_p_value == pytest.approx(
        2 * min(alone.gain_p_value, 1 - alone.gain_p_value)
    )
    assert f"{100 * alone.gain:.1f}" in next(line for line in result.verdict.splitlines() if "BDPM" in line)


@cache
def simulated():
    return simulate_study(
        study_with(**DESIGNS["between-earlier"], conditions=[{"name": "a"}, {"name": "b"}], seats=20)
    )


@pytest.mark.parametrize(
    "lost",
    [["condition"], ["group_in_condition"], ["condition", "conditions", "group_in_condition", "arm_seed"]],
)
def test_a_missing_column_of_the_conditions_does_not_fail_the_audit(lost):
    audit = analyze(simulated().trials, simulated().reports.drop(columns=lost)).audit
    assert (audit.mismatches, audit.arms_replayed) == ((), 0)


def test_edited_conditions_fail_the_audit_in_no_more_groups_than_there_are():
    reports = simulated().reports.replace({"condition": {"a": "c", "b": "d"}})
    audit = analyze(simulated().trials, reports).audit
    assert f"in {audit.groups} of {audit.groups} groups" in str(audit)
