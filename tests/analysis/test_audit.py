import pandas as pd
import pytest

from dpm_engine import analyze
from dpm_engine.mechanisms import MECHANISMS
from tests.analysis.exports import BOLD_REPORTS, BOLD_TRIALS, make_exports, pooled, study_with


def problem(trials, reports):
    result = analyze(trials, reports)
    mismatch = result.audit.mismatches[0]
    assert {each.group for each in result.audit.mismatches} == {"1"}
    assert (result.audit.status, mismatch.session, mismatch.group) == ("failed", "s1", "1")
    assert "The audit failed" in result.verdict
    return mismatch.problem


def test_every_mechanism_replays_with_weights_and_phases():
    arrivals = ((1, 4), (2, 1), (3, 1), 1)
    study = study_with((3, 1, 0.7, 1), arrivals, arms=MECHANISMS, group_size=4, tasks_per_person=11)
    audit = analyze(*make_exports(14, study)).audit
    assert (audit.status, audit.replayed) == ("passed", 14)


@pytest.mark.parametrize("column", ["participant", "task_type"])
def test_changing_one_assignment_fails(exports, column):
    trials, reports = exports
    trials.loc[0, column] = next(cell for cell in trials[column] if cell != trials.loc[0, column])
    found = problem(trials, reports)
    assert f"Period {trials.loc[0, 'period']:.0f} " in found
    assert "1 of 120 periods" in found


def test_missing_and_repeated_rows_fail(exports):
    trials, reports = exports
    assert "119 rows for 120 periods" in problem(trials[1:], reports)
    assert "repeated" in problem(pd.concat([trials, trials[:1]]), reports)
    assert "0 rows" in problem(trials[trials["group"] != 1], reports)


@pytest.mark.parametrize(
    ("column", "cell", "message"),
    [
        ("schedule_seed", 7, "periods differ"),
        ("scheduled_tasks", 121, "period 121 is missing"),
        ("scheduled_tasks", 10**12, "No schedule has"),
        ("arrival_phases", "soon", "cannot be replayed"),
        ("arrival_phases", "0", "not the mean"),
        ("member", 1, "not numbered"),
        ("treatment", "bdpm", "cannot be replayed"),
    ],
)
def test_a_changed_draw_fails(exports, column, cell, message):
    for table in exports:
        if column in table:
            table[column] = table[column].astype(object).mask(table["group"] == 1, cell)
    assert message in problem(*exports)


def test_a_changed_arm_or_report_fails(exports):
    trials, reports = exports
    dpm = reports["treatment"] == "dpm"
    reversed_values = reports.assign(value=reports["value"].mask(dpm, 101 - reports["value"]))
    assert len(analyze(trials, reversed_values).audit.mismatches) == 10
    swapped = [rows.replace({"treatment": {"dpm": "rotation", "rotation": "dpm"}}) for rows in exports]
    assert len(analyze(*swapped).audit.mismatches) == 20 + 20  # the schedules and the arms


def test_groups_without_seeds_are_not_counted_as_passed(exports):
    trials, reports = make_exports(4, session="bare")
    audit = analyze(*pooled(exports, (trials[BOLD_TRIALS], reports[BOLD_REPORTS])), "plain").audit
    assert (audit.status, audit.replayed, audit.groups) == ("incomplete", 20, 24)
