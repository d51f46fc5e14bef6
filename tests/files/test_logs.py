"""Logs as trackers export them: the column of types, durations, and rows that are no task."""

import datetime as dt
import re

import pytest

from dpm_engine import InputError
from dpm_engine.files import read_log, read_market
from tests.files.forms import delimited, workbook
from tests.files.team import TYPES, text


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("Ticket,Topic,Status\n1,phone,done\n2,audit,open\n3,phone,done", {}),
        ("Type,Queue\nIncident,Phone\nTask,Audit\nIncident,Phone", {}),
        ("Nr;Bereich\n1;phone\n2;audit\n3;phone\nExported from the tracker in May", {}),
        ("Category,minutes\nphone,2\naudit,5\nphone,4\nTotal,11", {}),
        ("First,Last\naudit,phone\naudit,audit\nclaims,phone", {"log_type": "last"}),
    ],
)
def test_a_tracker_s_log(save, caplog, content, options):
    assert read_log(save(content), TYPES, **options).tasks.tolist() == [2, 0, 2]
    assert options or "--log-type" in caplog.text


@pytest.mark.parametrize(
    "cells",
    [
        ["2:23", "0:05", "62:05"],
        ["0:02:23", "00:00:05", "1:02:05"],
        ["2m 23s", "5 sec", "1h 2m 5s"],
        ["0 days 00:02:23", "0 days 00:00:05", "0 days 01:02:05"],
        [dt.time(0, 2, 23), dt.time(0, 0, 5), dt.timedelta(seconds=3725)],
    ],
)
def test_durations(save, caplog, cells):
    table = [["task", "Talk time"], *(["audit", cell] for cell in cells)]
    path = save(delimited(table) if isinstance(cells[0], str) else workbook(Sheet1=table))
    assert read_log(path, TYPES, effort="Talk time").efforts.tolist() == [143, 5, 3725]
    assert "--time-unit" in caplog.text
    assert read_log(path, TYPES, effort="Talk time", time_unit="minutes").efforts[1] == 5 / 60


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("Ticket ID,task\n7,audit\n8,audit\n9,phone\n8,audit", "rows 3, 5 .*under 'Ticket ID'"),
        ("task,Tickets\naudit,120\nphone,80", "each type once"),
        ("Created,task\n2026-03-09,audit\n2026-03-02,audit\n2026-02-27,phone", "'Created' .*backwards"),
        ("ID,Created,task,minutes\n1,2026-03-02,audit,4\n2,2026-03-02,audit,4\n3,2026-03-02,phone,4", "^$"),
    ],
)
def test_a_log_that_is_not_one_row_per_task_in_order(save, caplog, content, said):
    assert len(read_log(save(content), TYPES).tasks) == content.count("\n")
    assert re.search(said, caplog.text)


def test_unknown_types_are_left_out_only_on_request(save, caplog):
    path = save("task,minutes\nphone,1\nSpam,2\n,3\naudit,4")
    with pytest.raises(InputError, match="cell A3 .*--skip-unknown"):
        read_log(path, TYPES)
    log = read_log(path, TYPES, effort="minutes", skip_unknown=True)
    assert (log.tasks.tolist(), log.efforts.tolist(), len(log.rows)) == ([2, 0], [1, 4], 2)
    assert "2 of the 4 tasks" in caplog.text
    with pytest.raises(InputError, match="no such task type"):
        read_log(path, ["other"], skip_unknown=True)


def test_durations_as_weights_and_among_numbers(save):
    tasks = save("Topic,weight,arrivals\naudit,1:30,2\nclaims,0:45,3\nphone,10:00,4\nTotal,12:15,9", "tasks")
    assert read_market(save(text()), tasks).weights.tolist() == [90, 45, 600]
    with pytest.raises(InputError, match="cell B3 .*durations"):
        read_log(save("task,time\naudit,2:23\naudit,7"), TYPES, effort="time")
