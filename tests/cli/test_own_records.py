"""`dpm predict --log` and the manager's page."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from dpm_engine import InputError, predict_from_log
from tests.firm.logs import as_frame, draw_chances, draw_log


@pytest.fixture(scope="module")
def records():
    rng = np.random.default_rng(0)
    return as_frame(draw_log(rng, draw_chances(rng, 12), 40))


@pytest.mark.parametrize(
    ("headings", "outcomes", "options"),
    [
        ("worker task success", ("No", " YES"), {}),
        ("Agent Category Solved", (False, True), {}),
        ("Assignee Topic Outcome", (0.0, 1.0), {}),
        ("worker task Status", ("Reopened", "Done"), {"outcome": "status", "success": "done"}),
        ("worker task Reopened", ("1", "0"), {"outcome": "Reopened", "failure": "1"}),
        (
            "wer was wie",
            ("", "x"),
            {"log_worker": "wer", "log_type": "was", "outcome": "C", "success": ["x"]},
        ),
    ],
)
def test_outcomes_as_people_write_them(tmp_path, records, headings, outcomes, options):
    frame = records.assign(success=records["success"].map(dict(enumerate(outcomes))))
    path = tmp_path / "log.csv"
    path.write_text(frame.to_csv(index=False, header=headings.split()) + "\nExported on 3 May\n")
    assert predict_from_log(path, **options).gain_ci == predict_from_log(records).gain_ci


def test_a_help_desk_s_export(records, caplog):
    """Its likeliest headings hold other things, some tickets have no rating, and some no topic."""
    ratings = records["success"] * 3 + 1 + records.index % 2
    tickets = pd.DataFrame(
        {
            "Owner": "Support",
            "Name": records["worker"],
            "Type": "Ticket",
            "Topic": records["task"],
            "CSAT": ratings,
        }
    )
    others = tickets[:2].assign(Topic=["t00", ""], CSAT=["Offered", 5])
    options = {"outcome": "CSAT", "success": "4,5", "failure": ["1", "2"], "skip_unknown": True}
    found = predict_from_log(pd.concat([others, tickets], ignore_index=True), **options)
    assert found.gain_ci == predict_from_log(records).gain_ci
    assert "are left out: 'Offered'" in caplog.text


def test_the_outcome_is_the_column_that_says_yes_or_no(records):
    tickets = records.rename(columns={"success": "Passed"}).assign(Resolved="2026-03-02")
    assert predict_from_log(tickets).gain_ci == predict_from_log(records).gain_ci


def test_tickets_that_repeat_count_only_when_the_user_says_so(records):
    tickets = records.assign(Ticket=records.index // 2)
    with pytest.raises(InputError, match="--keep-repeats"):
        predict_from_log(tickets)
    assert predict_from_log(tickets, keep_repeats=True).gain_ci == predict_from_log(records).gain_ci


def test_open_tickets_and_unused_types_are_left_out(records, caplog):
    unfinished = pd.DataFrame({"worker": ["w1", "-", "Unassigned"], "task": "t00", "success": [None, 1, 0]})
    tasks = pd.DataFrame({"task": ["t03", "t02", "t01", "t00", "new"], "weight": [5, 1, 1, 1, 9]})
    found = predict_from_log(pd.concat([unfinished, records], ignore_index=True), tasks=tasks)
    assert found.gain == predict_from_log(records, tasks=tasks[:4]).gain != predict_from_log(records).gain
    assert "3 of the 483 tasks" in caplog.text


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        ({"success": "Done"}, {}, "cell C2 .*--success"),
        ({"success": 0.5}, {}, "cell C2 .*1 and 0"),
        ({"success": "Done"}, {"success": "Dnoe"}, "Did you mean 'Done'"),
        ({}, {"success": "1", "failure": "0,1"}, "'1' is given as a success and as a failure"),
        ({"success": None}, {}, "no row with both"),
        ({}, {"outcome": "worker"}, "both the workers and the outcomes"),
        (
            {},
            {"values": pd.DataFrame([[1, 2, 3, 5]], ["Ann"], ["t00", "t01", "t02", "t03"])},
            "Only 0 .*--log-worker",
        ),
    ],
)
def test_mistakes(records, change, options, message):
    with pytest.raises(InputError, match=message):
        predict_from_log(records.assign(**change), **options)


def test_the_command_gives_what_python_gives(run, caplog):
    pd.read_csv("examples/values.csv")[:4].to_csv("some.csv", index=False)
    result = run("predict --log examples/log.csv --values some.csv --n-workers 6 --figure f.svg --json")
    found, expected = json.loads(result.out), predict_from_log("examples/log.csv", "some.csv", n_workers=6)
    assert (found["gain"], tuple(found["gain_ci"]), found["surveyed"]) == (expected.gain, expected.gain_ci, 4)
    assert [found[name] for name in ("direct_gain", "ranked_gain")] == [
        expected.direct_gain,
        expected.ranked_gain,
    ]
    assert found["direct_gain_ci"] == list(expected.direct_gain_ci)
    assert found["rotation"] == pytest.approx((pd.read_csv("examples/log.csv")["success"] == "yes").mean())
    assert np.mean([each["gain"] for each in found["splits"]]) == pytest.approx(found["gain"])
    assert "gave no values: 'Night desk', 'Remote desk'" in result.err + caplog.text
    assert "Read 6 workers and 4 task types: 'billing', 'returns'" in result.err
    assert "<svg" in Path("f.svg").read_text(encoding="utf-8")


def test_the_options_reach_the_reader(run):
    Path("ranks.csv").write_text(",Ann,Bob\nx,1,2\ny,2,1\n")
    found = json.loads(run("solve ranks.csv --transpose --ranks --json").out)
    assert (found["workers"], found["shares"]) == (["Ann", "Bob"], [[1, 0], [0, 1]])
