import pandas as pd
import pytest

from dpm_engine import analyze
from dpm_engine.mechanisms.registry import ARMS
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
    study = study_with((3, 1, 0.7, 1), arrivals, arms=ARMS, group_size=4, tasks_per_person=11)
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
    audit = analyze(*pooled(exports, (trials[BOLD_TRIALS], reports[BOLD_REPORTS]))).audit
    assert (audit.status, audit.replayed, audit.groups) == ("incomplete", 20, 24)


def test_arms_that_were_not_drawn_fail_even_if_their_schedules_replay(exports):
    trials, reports = exports
    assert analyze(trials, reports).audit.arms_replayed == 20
    audit = analyze(trials, reports.assign(arm_seed=1)).audit
    assert audit.status == "failed"
    assert all("where the session's draw gives" in each.problem for each in audit.mismatches)
    assert "The block is 9" in problem(
        trials, reports.assign(block=reports["block"].mask(reports["group"] == 1, 9))
    )
    assert "draw of the arms was not replayed" in str(analyze(trials, reports.assign(arm_seed=None)).audit)


def test_seeds_that_a_spreadsheet_rounded_do_not_fail(exports):
    trials, reports = exports
    rounded = reports.assign(
        schedule_seed=reports["schedule_seed"].map("{:.5E}".format), arm_seed="1.91852E+10"
    )
    audit = analyze(trials, rounded).audit
    assert (audit.status, audit.arms_replayed) == ("not run", 0)
    assert "a spreadsheet seems to have rounded" in str(audit)


def test_with_earlier_partners_a_person_has_exactly_their_own_periods_and_the_last_reporters():
    trials, reports = make_exports(6, study_with(matching="earlier", design="crossover", tasks_per_person=20))
    first = trials.index[(trials["group"] == 1) & (trials["stage"] == "work")][0]
    assert "is missing" in problem(trials.drop(first), reports)
    moved = trials.copy()
    moved.loc[first, ["part", "treatment"]] = 2, reports["treatment"].dropna().iloc[0].split("|")[1]
    assert "is under" in problem(moved, reports)
    audit = analyze(trials, reports.replace({"partners": {"p6|p7": "p1|p7"}})).audit
    assert audit.mismatches[-1].problem == "The partners are not those who last reported, who were p6, p7."
    audit = analyze(*(rows.dropna(subset="group") for rows in (trials, reports))).audit
    assert audit.not_replayed == {"the report of a partner or group mate is not in the reports": 2}


def test_groups_removed_from_both_files_are_pointed_out_but_excluded_ones_are_not(exports):
    def gaps(*tables):
        return [note for note in analyze(*tables).notes if "exports lack" in note]

    trials, reports = (rows[~rows["group"].isin([3, 7])] for rows in exports)
    [note] = gaps(trials, reports)
    assert "2 groups of session s1 that drew an arm, starting with group 3" in note
    assert gaps(trials, reports[BOLD_REPORTS]) == []  # data from elsewhere has its own numbers
    assert gaps(exports[0], exports[1].assign(excluded=exports[1]["group"].map({3: "test"}))) == []
