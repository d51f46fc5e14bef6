"""`dpm allocate`, day after day."""

import io
import json
import sqlite3
import subprocess
import sys
from collections import Counter
from contextlib import closing
from pathlib import Path

import pandas as pd
import pytest

from dpm_engine.files import read_market
from dpm_engine.mechanisms import start

ROSTER = """worker,FTE,billing,returns,technical,complaints
Ann,1,8,never,3,2
Bob,0.5,2,7,6,never
Cy,1,5,4,never,never
"""
VALUES = "examples/values.csv"


@pytest.fixture
def send(run, monkeypatch):
    """Send tickets to standard input, and return the JSON, or else the error."""
    Path("roster.csv").write_text(ROSTER)

    def call(tickets, options="", values=VALUES):
        text = tickets if isinstance(tickets, str) else tickets.to_csv(index=False)
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        result = run(f"allocate {values} - --json {options}")
        return result.err if result.status else json.loads(result.out)

    return call


@pytest.fixture
def log(run):
    return pd.read_csv("examples/log.csv", dtype=str)[["ticket", "task"]][:40]


def workers(found):
    return [each["worker"] for each in found["assignments"]]


@pytest.mark.parametrize(
    ("values", "options"),
    [
        (VALUES, ""),
        (VALUES, "--mechanism floor --bound 20 --tasks examples/tasks.csv --seed 3"),
        ("roster.csv", "--mechanism bdpm --bound 2"),
        ("roster.csv", "--mechanism rotation --tasks examples/tasks.csv"),
    ],
)
def test_single_tickets_and_daily_batches_give_what_one_batch_gives(send, log, values, options):
    whole = send(log, f"--state whole.db {options}", values)
    cuts, found = [0, 1, 2, 3, 4, 17, 30, 40], []
    for begin, end in zip(cuts, cuts[1:], strict=False):  # later calls take everything from the state
        last = send(log[begin:end], f"--state days.db {'' if begin else options}", values)
        found += workers(last)
    assert (found, last["loads"]) == (workers(whole), whole["loads"])
    assert last["excess"] == pytest.approx(whole["excess"])


def test_the_state_follows_the_values_and_never_a_batch_s_own_counts(send, log):
    market = read_market(VALUES)
    assert workers(send(log, "--state s.db")) == start(market).assign_all(list(log["task"]))


@pytest.mark.parametrize("option", ["", "--ticket ticket"])
def test_a_ticket_keeps_its_worker_and_counts_once(send, log, option):
    first = send(log[:25], f"--state s.db {option}")
    again = send(log, f"--state s.db {option}")
    assert workers(again)[:25] == workers(first)
    assert [each["repeated"] for each in again["assignments"]] == [True] * 25 + [False] * 15
    assert (again["n_tasks"], sum(again["loads"])) == (15, 40)


@pytest.mark.parametrize("options", ["", "--ticket id --log-type queue --out out.csv"])
@pytest.mark.parametrize("empty", ["", "\n", "[]", "id,queue,task\n"])
def test_an_empty_batch_is_a_success_with_a_state(send, log, empty, options):
    assert "no task" in send(empty, options)
    assert send(empty, f"--state s.db {options}")["assignments"] == []
    found = send(log, "--state s.db")
    assert workers(found) == workers(send(log, "--state other.db"))
    assert send(empty, f"--state s.db {options}")["loads"] == found["loads"]


@pytest.mark.parametrize(
    ("batches", "count"),
    [
        (['{"ticket": 7, "task": "billing"}', '{"ticket": 7.0, "task": "billing"}'], 1),
        (["ticket,task\n7.0,billing", "ticket,task\n7,billing\n70,billing\n07,billing"], 3),
        (['{"ticket": 1.1, "task": "billing"}', '{"ticket": 1.10, "task": "billing"}'], 2),
        (['{"ticketId": 7, "task": "billing"}'] * 2, 1),
        (["ticket,task\nc0ffee,billing\ndecade,billing"] * 2, 2),
        (["ticket,task\nNo mail,billing\nNo mail,billing\nRoom 2 is cold,billing"], 3),
    ],
)
def test_which_tickets_are_the_same(send, batches, count):
    assert sum([send(each, "--state s.db") for each in batches][-1]["loads"]) == count


@pytest.mark.parametrize("rows", ["1,billing\n" * 2, "1,billing\n2,returns\n" * 2])
def test_a_ticket_twice_in_one_batch_counts_once_without_a_warning(send, caplog, rows):
    found = send(f"ticket,task\n{rows}", "--state s.db")
    half = rows.count("\n") // 2
    assert (found["n_tasks"], workers(found)[:half]) == (half, workers(found)[half:])
    assert "--ticket" not in caplog.text


def test_a_lone_ticket_without_a_header_is_no_empty_batch(send):
    assert "header" in send("15,billing", "--state s.db --log-type B")


def test_repeats_that_the_state_would_count_twice_are_refused(send):
    rows = "".join(f"{2 * at + again},INC{at},billing\n" for at in range(9) for again in (0, 1))
    assert "--ticket number" in send(f"id,number,task\n{rows}", "--state s.db")


@pytest.mark.parametrize("heading", ["id", "ID", "Key", "task_id", "callId"])
def test_ids_are_ticket_numbers(send, log, heading):
    log = log.rename(columns={"ticket": heading}).assign(ticket="No mail")
    first, again = (send(part, "--state s.db") for part in (log[:25], log))
    assert (workers(again)[:25], sum(again["loads"])) == (workers(first), 40)


@pytest.mark.parametrize("columns", [["task"], ["reference", "task"]])
def test_a_batch_without_ticket_numbers_is_not_given_out_again(run, log, columns):
    def allocate(first, options=""):
        log.rename(columns={"ticket": "reference"})[columns][first : first + 30].to_csv(
            "day.csv", index=False
        )
        return run(f"allocate {VALUES} day.csv --state s.db --json {options}")

    other = (log["task"] != log["task"][0]).argmax()
    assert [allocate(first).status for first in (0, other, 0)] == [0, 0, 2]
    assert all(option in allocate(0).err for option in ("--ticket", "--keep-repeats"))
    assert sum(json.loads(allocate(0, "--keep-repeats").out)["loads"]) == 90


@pytest.mark.parametrize("batch", ["billing", "billing\nreturns", '{"task": "billing", "priority": "high"}'])
def test_a_few_tasks_without_numbers_may_repeat_by_chance_and_count_again(send, batch):
    first, again = (send(batch, "--state s.db") for _ in range(2))
    assert sum(again["loads"]) == 2 * sum(first["loads"]) > 0


def test_a_single_ticket_of_an_unknown_type_is_refused_or_skipped(send):
    ticket = '{"ticket": 1, "subject": "billing", "task": "chat"}'
    assert "--skip-unknown" in send(ticket, "--state s.db")
    assert send(ticket, "--state s.db --skip-unknown")["assignments"] == []


def test_numbers_that_start_again_are_not_taken_for_old_tickets(send):
    send("ticket,task\n1,billing", "--state s.db")
    assert "--keep-repeats" in send("ticket,task\n1,returns", "--state s.db")
    assert sum(send("ticket,task\n1,returns", "--state s.db --keep-repeats")["loads"]) == 2
    assert sum(send("ticket,task\n1,returns", "--state s.db --ticket A")["loads"]) == 2
    assert "no ticket number" in send("ticket,task\n,returns", "--state s.db --ticket A")


def test_a_ticket_that_nobody_can_do_waits_for_a_later_call(send):
    tickets = "ticket,task\n1,complaints\n2,technical\n"
    found = send(tickets, "--state s.db --away ann --out out.csv", "roster.csv")
    assert (workers(found), found["unassigned"]) == ([None, "Bob"], [0])
    assert Path("out.csv").read_text() == "ticket,task,worker\n1,complaints,\n2,technical,Bob\n"
    assert workers(send(tickets, "--state s.db --away Bob,Cy", "roster.csv")) == ["Ann", "Bob"]
    assert "Did you mean 'Ann'" in send(tickets, "--away Anne", "roster.csv")


def test_hires_leavers_new_types_and_a_new_rule_keep_the_loads(send, log):
    before = send(log, "--state s.db --mechanism floor --bound 9 --tasks examples/tasks.csv")
    pd.read_csv(VALUES).replace("North desk", "New desk").assign(chat=5)[::-1].to_csv("new.csv", index=False)
    Path("new.csv").write_text(Path("new.csv").read_text().replace("South desk", "south  desk"))
    after = send("chat", "--state s.db --mechanism rotation", "new.csv")
    loads = dict(zip(before["workers"][1:], before["loads"][1:], strict=True)) | {"New desk": 0}
    loads["south  desk"] = loads.pop("South desk")
    loads[workers(after)[0]] += pd.read_csv("examples/tasks.csv")["weight"].mean()
    assert dict(zip(after["workers"], after["loads"], strict=True)) == loads
    assert (after["mechanism"], after["bound"]) == ("rotation", None)


@pytest.mark.parametrize(
    "text",
    [
        "billing\nreturns\n",
        "Task\r\nbilling\r\nreturns",
        '["billing", "returns"]',
        '[{"id": 1, "type": "billing"}, {"id": 2, "type": "returns", "note": null}]',
        '{"task": "billing"}\n{"task": "returns"}\n',
    ],
)
def test_the_forms_of_standard_input(send, text):
    assert workers(send(text, "--seed 1")) == start(read_market(VALUES), seed=1).assign_all(
        ["billing", "returns"]
    )


def test_a_call_that_fails_changes_nothing(send, log):
    assert all("Error" in send(text, "--state s.db") for text in ("{", "biling", '{"a": 1}'))
    assert "Error" in send(log, "--state s.db --out examples/log.csv/out.csv")
    assert "Error" in send(log.assign(note="x" * 40_000), "--state s.db --out out.xlsx")
    assert send(log, "--state s.db")["n_tasks"] == 40
    with closing(sqlite3.connect("other.db")) as other:
        other.execute("CREATE TABLE people (name)")
    for path in map(Path, ("other.db", "roster.csv")):
        content = path.read_bytes()
        assert "cannot be used as the state" in send(log, f"--state {path}")
        assert path.read_bytes() == content


def test_a_state_saved_in_python_carries_on(send, log):
    desk = start(read_market(VALUES), "bdpm", 2, 5)
    desk.assign_all([0, 1, 1, 3])
    Path("saved.json").write_text(saved := json.dumps(desk.state()))
    found = [name for part in (log[:9], log[9:]) for name in workers(send(part, "--state saved.json"))]
    assert (found, Path("saved.json").read_text()) == (desk.assign_all(list(log["task"])), saved)
    Path("saved.json").write_text(json.dumps(desk.state()))
    assert "another saved state" in send(log, "--state saved.json")


def test_small_batches_without_a_state_do_not_always_go_to_the_same_workers(run, log):
    counts = Counter()
    for first in range(0, 40, 4):
        log[first : first + 4].to_csv("day.csv", index=False)
        result = run(f"allocate {VALUES} day.csv --mechanism rotation --out out.csv")
        counts.update(pd.read_csv("out.csv")["worker"])
    assert len(counts) == 6
    assert "from zero" in result.err
    assert "0040" in result.out
    assert "Envies" not in result.out


def test_uneven_loads_and_a_broken_bound_are_told(run, send):
    Path("roster.csv").write_text("worker,x,y\nAnn,1,1\nBob,never,1\nCy,never,1\n")
    assert "Ann must carry 50% more" in run("solve roster.csv").err
    Path("roster.csv").write_text("worker,x,y,z\nAnn,1,1,1\nBob,never,1,1\n")
    assert send("x\n" * 5, "--mechanism bdpm --bound 1", "roster.csv")["breaches"] == 3


@pytest.mark.slow
def test_calls_at_once_and_a_killed_one_neither_lose_nor_double_a_ticket(send, log):
    dying = "import os; from dpm_engine.firm import desk; desk._store = lambda *_, **__: os._exit(9); "
    calls = []
    for place, before in enumerate([dying, "", "", ""]):
        log[8 * place : 8 * place + 16].to_csv(f"{place}.csv", index=False)
        program = [sys.executable, "-c", f"{before}from dpm_engine.cli.main import main; main()"]
        words = ["allocate", VALUES, f"{place}.csv", "--state", "s.db", "--json"]
        calls.append(subprocess.Popen([*program, *words], stdout=subprocess.PIPE))
    outputs = [each.communicate(timeout=300)[0] for each in calls]
    assert [each.returncode for each in calls] == [9, 0, 0, 0]
    final = send(log, "--state s.db")
    for place, output in enumerate(outputs[1:], 1):
        assert workers(json.loads(output)) == workers(final)[8 * place : 8 * place + 16]
    assert (final["n_tasks"], final["loads"]) == (8, list(map(workers(final).count, final["workers"])))


def test_uneven_loads_are_judged_by_the_forecast_and_not_by_one_batch(run):
    Path("roster.csv").write_text(ROSTER)
    Path("one.csv").write_text("ticket,task\nT1,complaints\n")
    assert "must carry" not in run("allocate roster.csv one.csv --state desk.db").err
    Path("tasks.csv").write_text("task,arrivals\nbilling,1\nreturns,1\ntechnical,1\ncomplaints,7\n")
    assert (
        "Ann must carry 75% more" in run("allocate roster.csv one.csv --state desk.db --tasks tasks.csv").err
    )
    assert "Ann must carry 75% more" in run("allocate roster.csv one.csv --state desk.db").err


def test_workers_and_tasks_that_qualifications_leave_out(run):
    Path("roster.csv").write_text("worker,a,b,c\nAnn,1,2,never\nBob,2,1,never\nCy,never,never,never\n")
    assert "Cy gets nothing." in run("solve roster.csv --floor").out
    Path("only-c.csv").write_text("task\nc\nc\n")
    refused = run("compare roster.csv only-c.csv")
    assert refused.status == 2
    assert "Nobody is qualified for any" in refused.err


@pytest.mark.parametrize("tickets", ["billing\nlost in the post", '["billing", "lost in the post"]'])
def test_a_last_ticket_of_an_unknown_type_is_refused_and_not_taken_for_a_footer(send, tickets):
    refusal = send(tickets, "--state desk.db")
    assert "Standard input" in refusal
    assert "no such task type" in refusal


def test_a_new_state_says_once_that_it_has_no_forecast(run, caplog):
    for options in ("--state a.db", "--state a.db", "--state b.db --tasks examples/tasks.csv"):
        run(f"allocate {VALUES} examples/log.csv {options}")
        assert caplog.text.count("equally often") == 1
