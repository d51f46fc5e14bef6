"""Exports as they come: partial, pooled, unfinished or wrong."""

import json
import math

import pandas as pd
import pytest

from dpm_engine import InputError, analyze
from tests.analysis.exports import BOLD_REPORTS, BOLD_TRIALS, make_exports, pooled, study_with, with_ungrouped


def figures(result):
    return [result.gain, result.prediction, result.p_value, *result.excess_ci]


def test_the_required_columns_give_the_same_test(exports):
    trials, reports = exports[0].assign(status="answered"), exports[1]
    bare = analyze(trials[BOLD_TRIALS], reports[BOLD_REPORTS])
    assert figures(bare) == pytest.approx(figures(analyze(trials, reports)))
    assert bare.audit.status == "not run"


def test_without_practice_the_gain_is_unadjusted(exports):
    trials, reports = exports
    work = trials[trials["stage"] == "work"].copy()
    means = work.groupby(["treatment", "group"])["success"].mean().groupby("treatment").mean()
    assert (work["status"] == "abandoned").any()
    work["success"] = work["success"].mask(work["status"] == "abandoned")
    result = analyze(work, reports)
    assert result.table["as_failures"].gain == pytest.approx(means["dpm"] - means["rotation"])
    productivity = result.table["productivity"]
    assert (result.gain, result.adjusted) == (pytest.approx(productivity.dpm - productivity.rotation), False)


FORMS = {
    "shuffled": lambda rows: rows.sample(frac=1, random_state=1),
    "text": lambda rows: rows.astype(str).fillna(""),
    "nullable": lambda rows: rows.convert_dtypes(),
    "objects": lambda rows: rows.astype(object),
    "categories": lambda rows: rows.astype({"treatment": "category", "task_type": "category"}),
    "capitals": lambda rows: rows.assign(treatment=rows["treatment"].str.upper() + " ").rename(
        columns=str.title
    ),
    "statuses": lambda rows: rows.replace({"status": {"abandoned": " Abandoned", "answered": "ANSWERED"}}),
    "booleans": lambda rows: rows.astype({"success": bool}) if "success" in rows else rows,
    "float groups in one table": lambda rows: rows.astype({"group": float}) if "bin" in rows else rows,
    "no group in practice": lambda rows: (
        rows.assign(group=rows["group"].where(rows["stage"] == "work"), treatment=None)
        if "stage" in rows
        else rows
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_form_of_the_tables_changes_nothing_and_they_are_left_alone(exports, form):
    changed = [FORMS[form](table) for table in exports]
    before = [table.copy() for table in changed]
    assert analyze(*changed) == analyze(*exports)
    for table, copy in zip(changed, before, strict=True):
        pd.testing.assert_frame_equal(table, copy)


def test_people_who_reached_no_group_are_counted_and_left_out(exports):
    result = analyze(*with_ungrouped(*exports))
    assert figures(result) == pytest.approx(figures(analyze(*exports)))
    assert len(result.exports.people) - len(result.exports.members) == 2
    assert result.audit.status == "passed"


def test_a_group_with_a_pending_task_is_left_out(exports):
    trials, reports = exports
    without = analyze(trials[trials["group"] != 7], reports[reports["group"] != 7])
    trials.loc[(trials["group"] == 7) & (trials["period"] == 120), ["status", "success"]] = (
        "pending",
        math.nan,
    )
    result = analyze(trials, reports)
    assert figures(result) == pytest.approx(figures(without))
    assert result.exports.groups["at_work"].sum() == 1


def test_sessions_with_the_same_group_numbers_and_ids_stay_apart():
    first, second = make_exports(8, session="a", seed=1), make_exports(8, session="b", seed=2)
    renumbered = [
        rows.assign(session="a", group=rows["group"] + 8, participant="q" + rows["participant"])
        for rows in second
    ]
    result = analyze(*pooled(first, second))
    assert result.groups == {"dpm": 8, "rotation": 8}
    assert figures(result) == pytest.approx(figures(analyze(*pooled(first, renumbered))))


def test_a_member_with_no_task_still_counts_in_the_group():
    trials, reports = make_exports(12, study_with(tasks_per_person=1))
    assert trials.query("stage == 'work'")["participant"].nunique() < 36
    result = analyze(trials, reports)
    assert result.groups == {"dpm": 6, "rotation": 6}
    assert result.audit.status == "passed"
    assert result.obstacle == "no_prediction"  # one task is never from both bins


def test_further_arms_get_their_gain_and_leave_the_test_alone():
    trials, reports = make_exports(36, study_with(arms=("dpm", "rotation", "guided")))
    result = analyze(trials, reports)

    def only(arm):
        return analyze(
            *(
                rows[rows["treatment"].isin([arm, "rotation"])].replace(arm, "dpm")
                for rows in (trials, reports)
            )
        )

    assert figures(result) == pytest.approx(figures(only("dpm")))
    assert result.further_arms["guided"].gain_ci == pytest.approx(only("guided").gain_ci)
    elsewhere = analyze(*pooled((trials, reports), make_exports(4, session="no guided arm", seed=1)))
    assert elsewhere.further_arms["guided"].gain_ci == pytest.approx(result.further_arms["guided"].gain_ci)


@pytest.mark.parametrize(
    ("keep", "reason", "arms"),
    [
        ("treatment == 'dpm'", "missing_arm", 1),
        ("treatment == 'rotation'", "missing_arm", 1),
        ("group <= 4", "too_few", 2),
        ("group < 0", "no_groups", 0),
    ],
)
def test_no_verdict_gives_the_reason_and_valid_json(exports, keep, reason, arms):
    result = analyze(*(rows.query(keep) for rows in exports))
    assert result.verdict.startswith("No verdict")
    assert result.obstacle == reason
    data = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert (data["p_value"], data["supported"], data["gain_ci"]) == (None, None, [None, None])
    assert len(result.table.get("productivity", ())) == arms


def test_bots_are_labelled_and_never_pooled_with_people(exports):
    bots = make_exports(8, session="bots", bots=1)
    assert "simulated" in analyze(*bots).verdict
    mixed = analyze(*pooled(exports, bots))
    assert mixed.obstacle == "mixed"
    assert math.isnan(mixed.gain)


def test_identical_outcomes_are_no_evidence(exports):
    trials, reports = exports
    result = analyze(trials.assign(success=1, status="answered"), reports.assign(value=50))
    assert (result.gain, result.excess) == pytest.approx((0, 0))
    assert result.supported is False


def test_sessions_that_ran_one_arm_each_are_pointed_out(exports):
    result = analyze(*(rows.assign(session=rows["treatment"]) for rows in exports))
    assert any("Only one of the two arms ran in 2 sessions" in note for note in result.notes)


@pytest.mark.parametrize(
    ("table", "column", "cell", "message"),
    [
        (0, "success", 2, "'2' in the column 'success', row 1 "),
        (0, "success", None, "an empty cell in the column 'success'"),
        (0, "success", "yes", "'yes' in the column 'success'"),
        (0, "stage", "main", "one of practice, work"),
        (0, "status", "done", "one of answered"),
        (0, "group", None, "the group of a work task"),
        (0, "participant", "nobody", "'nobody' .* but the reports do not"),
        (0, "task_type", "adition", "Did you mean 'addition'"),
        (0, "treatment", "cycle", "A group has one treatment"),
        (1, "treatment", "dmp", "'dmp' in the column 'treatment'"),
        (1, "treatment", None, "the group's mechanism"),
        (1, "value", 0, "a number above 0"),
        (1, "value", None, "an empty cell in the column 'value'"),
        (1, "value", math.inf, "'inf' in the column 'value'"),
        (1, "weight", 2, "differs within a group"),
        (1, "arrival_probability", 25, "0 to 1"),
        (1, "bin", "y", "same bins"),
        (1, "task_type", "zeros", "'zeros' twice"),
    ],
)
def test_a_wrong_cell_is_named(exports, table, column, cell, message):
    exports[table][column] = exports[table][column].astype(object)
    exports[table].loc[0, column] = cell
    with pytest.raises(InputError, match=message):
        analyze(*exports)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda trials, reports: (reports, trials), "swapped"),
        (lambda trials, reports: (pd.DataFrame({"participant.code": ["a"]}), reports), "wide export"),
        (
            lambda trials, reports: (trials, reports.rename(columns={"value": "values"})),
            "Did you mean 'values'",
        ),
        (lambda trials, reports: ("trials.csv", reports), "must be a DataFrame"),
        (lambda trials, reports: (trials, reports[1:]), "no row for 'addition'"),
        (lambda trials, reports: (trials, reports.assign(bin="x")), "both bins"),
        (lambda trials, reports: pooled((trials, reports), (trials, reports)), "exported twice"),
    ],
)
def test_wrong_tables_are_refused(exports, spoil, message):
    with pytest.raises(InputError, match=message):
        analyze(*spoil(*exports))
