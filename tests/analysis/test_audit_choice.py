"""The audit of the paid choice, and of returned submissions."""

from itertools import cycle

import pandas as pd
import pytest

from dpm_engine.estimation.audit import check_draws
from dpm_engine.estimation.joining import join_exports
from tests.analysis.choices import with_choice
from tests.analysis.exports import DESIGNS, make_exports, study_with


def audit(trials, reports):
    return check_draws(join_exports(trials, reports))[0]


@pytest.fixture(scope="module", params=["crossover-live", "crossover-earlier"])
def made(request):
    study = study_with(
        (2, 1, 1, 1), ((1, 4), 1, 2, 1), tasks_per_person=8, practice_per_type=1, **DESIGNS[request.param]
    )
    trials, reports = make_exports(8, study)
    worth = dict(zip(reports["participant"].unique(), cycle([0.02, -1, 1, 0.07])))
    trials, reports = with_choice(trials, reports, study, worth)
    paid = reports.query("choice_pay > 0 and chosen_rule == 'rotation'")["participant"]
    return trials, reports, paid[paid.isin(trials.query("stage == 'chosen'")["participant"])].iloc[0]


def changed(table, rows, **cells):
    return table.assign(**{name: table[name].mask(rows, cell) for name, cell in cells.items()})


def test_honest_choices_replay(made):
    found = audit(*made[:2])
    assert (found.status, found.replayed) == ("passed", 8)


@pytest.mark.parametrize(
    ("cells", "problem"),
    [
        ({"choice_row": 9}, "Row 9 was carried out, where the draw gives"),
        ({"chosen_rule": "dpm"}, "The rule is dpm, where the drawn row and the switch give rotation."),
        (
            {"wtp_low": 0.3, "wtp_high": None},
            "The rule is rotation, where the drawn row and the switch give dpm.",
        ),
        ({"wtp_low": -0.2, "wtp_high": 0.3}, "not neighbours"),
        ({"wtp_low": None, "wtp_high": None, "choice_row": None}, "no choice is recorded"),
        ({"choice_pay": 0}, "The choice paid 0, where"),
        ({"choice_tasks": 1e12}, "No schedule has"),
    ],
)
def test_a_changed_choice_fails(made, cells, problem):
    trials, reports, name = made
    [mismatch] = audit(trials, changed(reports, reports["participant"] == name, **cells)).mismatches
    assert mismatch.problem.startswith(f"Further part of {name}. ")
    assert problem in mismatch.problem


def test_a_changed_further_part_fails(made):
    trials, reports, name = made
    first = trials.index == trials.query("stage == 'chosen' and participant == @name").index[0]
    other = next(kind for kind in reports["task_type"] if kind != trials.loc[first, "task_type"].iloc[0])
    for problem, table in {
        "is missing": trials[~first],
        "is repeated": pd.concat([trials, trials[first]]),
        "is under dpm": changed(trials, first, treatment="dpm"),
        f"has {other} for {name}": changed(trials, first, task_type=other),
        "where 0 is due": changed(trials, first, status="abandoned", success=0),
    }.items():
        [mismatch] = audit(table, reports).mismatches
        assert problem in mismatch.problem


def test_a_further_part_without_its_columns_is_not_counted_as_passed(made):
    found = audit(made[0], made[1].drop(columns="choice_amounts"))
    assert (found.mismatches, list(found.not_replayed)) == (
        (),
        ["the exports lack the columns that record the paid choice"],
    )


def test_a_returned_submission_is_a_gap_and_no_failure(made):
    trials, reports, _ = made
    returned = changed(
        reports.assign(excluded=None), reports["participant"] == "p4", excluded="withdrawn", value=None
    )
    found = audit(trials[trials["participant"] != "p4"], returned)
    [(reason, groups)] = found.not_replayed.items()
    assert (found.status, groups) == ("incomplete", 2 if reports["partners"].notna().any() else 1)
    assert "returned their submission" in reason
