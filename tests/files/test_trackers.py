"""Logs with a row per update, several exports, names that mean nobody, and a tracker's dates."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest

from dpm_engine import InputError
from dpm_engine.files import Layout, read_log
from dpm_engine.files.durations import find_durations
from dpm_engine.files.log import open_log
from dpm_engine.files.outcomes import read_outcomes
from dpm_engine.files.type_column import read_own_types
from tests.files.forms import FORMS
from tests.files.team import TYPES, WORKERS, offered

SIZE = 200
_RNG = np.random.default_rng(0)
LOG = pd.DataFrame(
    {
        "ref": [f"R-{number}" for number in range(SIZE)],
        "worker": _RNG.choice(WORKERS, SIZE),
        "task": _RNG.choice(TYPES, SIZE),
        "success": _RNG.integers(2, size=SIZE),
    }
)
CLEAN = LOG[["worker", "task", "success"]].to_numpy().tolist()
MOMENTS = pd.Series(pd.date_range("2026-03-01 08:00", periods=SIZE, freq="317min"))


def outcomes(log, **options):
    layout = Layout(**options)
    return read_outcomes(*read_own_types(open_log(log, layout), layout, set()), layout)


def records(log, **options):
    read = outcomes(log, **options)
    triples = zip(read.done_by, read.tasks, read.succeeded, strict=True)
    return [[read.workers[worker], read.task_types[task], int(success)] for worker, task, success in triples]


def handed_on(log):
    """Each ticket's earlier row: another worker had it, and it was not solved yet."""
    return log.assign(
        worker=log["worker"].map(dict(zip(WORKERS, np.roll(WORKERS, 1), strict=True))), success=0
    )


REPEATED = {
    "a row per update": LOG.loc[LOG.index.repeat(_RNG.integers(1, 6, SIZE))],
    "handed on": pd.concat([handed_on(LOG), LOG]).sort_index(kind="stable"),
    "handed on, much later": pd.concat([handed_on(LOG[::3]), LOG]),
    "in no order": LOG.loc[LOG.index.repeat(3)].sample(frac=1, random_state=0),
    "pasted exports that overlap": pd.concat([LOG[:120], LOG[100:]]),
}


@pytest.mark.parametrize("heading", ["Vorgang", "ticket"])
@pytest.mark.parametrize("numbered", [False, True])
@pytest.mark.parametrize("log", REPEATED.values(), ids=REPEATED)
def test_a_repeated_ticket_is_refused_until_the_user_says_what_it_is(log, heading, numbered):
    log = log.assign(ref=log.index + 1 if numbered else log["ref"]).rename(columns={"ref": heading})
    log = log.reset_index(drop=True)
    for read in (records, lambda log: read_log(log, TYPES)):
        with pytest.raises(InputError, match=rf"--ticket {heading}\n.*--keep-repeats"):
            read(log)
    assert sorted(records(log, ticket=heading)) == sorted(CLEAN)
    assert len(records(log, keep_repeats=True)) == len(log)


@pytest.mark.parametrize("form", ["{}.0", "26.{:04}", "2026-03-01-{:03}", "Printer {:b} fails"])
def test_a_ticket_of_any_form_and_with_a_corrected_type(form):
    log = LOG.assign(
        ref=[form.format(each).translate({48: "o"} if " " in form else {}) for each in LOG.index]
    )
    for earlier in (log, log.assign(task=TYPES[0])):
        updates = pd.concat([earlier, log]).sort_index(kind="stable").reset_index(drop=True)
        with pytest.raises(InputError, match="--ticket ref"):
            records(updates)
        assert records(updates, ticket="ref") == CLEAN


def test_other_columns_that_repeat_are_no_tickets(caplog):
    rng, kind = np.random.default_rng(1), LOG["task"].map(TYPES.index)
    log = LOG.drop(columns="ref").assign(
        customer=[f"C{number}" for number in rng.integers(80, size=SIZE)],
        took=10 + 20 * kind + rng.integers(20, size=SIZE),
        price=(9.5 + 20 * kind + rng.integers(20, size=SIZE)),
        subject=LOG["task"] + " " + rng.choice(list("abcdefghijklmnopqrstuvwxyz"), SIZE),
        opened=MOMENTS.dt.date,
    )
    assert records(log) == CLEAN
    assert records(log[:40].assign(queue_code="Q" + kind.astype(str))) == CLEAN[:40]
    specialists = log.assign(task=log["worker"], login="u" + log["worker"].map(WORKERS.index).astype(str))
    assert len(records(specialists[:100])) == 100
    assert not caplog.text
    products = [f"P{each}-{rng.integers(15)}" for each in kind]
    assert records(log.assign(product=products)) == CLEAN
    assert "--ticket product" in caplog.text
    paged = log.sort_values("task", ignore_index=True).assign(page=LOG.index // 10)
    assert len(records(paged, **offered(paged, records)[1])) == SIZE


@pytest.mark.parametrize(
    "closed", [MOMENTS.astype(str), MOMENTS.dt.strftime("%d. März %H:%M"), 46_000.875 + LOG.index]
)
@pytest.mark.parametrize("ids", [["ID"], []])
def test_times_are_no_tickets(caplog, closed, ids):
    """A tracker closes a batch of tickets of one type at one moment."""
    log = LOG.sort_values("task", ignore_index=True).rename(columns={"ref": "ID"})
    log = log[[*ids, "worker", "task", "success"]].assign(Batch=np.array(closed)[LOG.index // 4])
    assert len(records(log)) == SIZE
    assert "--ticket" not in caplog.text


def test_distinct_ids_make_every_row_a_task_unless_they_count_updates(caplog):
    updates = REPEATED["a row per update"].reset_index(drop=True)
    updates["ID"] = 7000 + updates.index
    assert len(records(updates)) == len(updates)
    assert "--ticket ref" in caplog.text
    merged, _ = offered(updates.rename(columns={"ref": "ticket"}), records)
    assert records(updates.rename(columns={"ref": "ticket"}), **merged) == CLEAN
    with pytest.raises(InputError, match="--ticket ref"):  # amounts are no IDs
        records(updates.drop(columns="ID").assign(price=np.random.default_rng(0).random(len(updates))))


@pytest.mark.parametrize("joint", ["{}, {}", "{} <br>{}", "{} und {}", "{}/{}", "{}\n{}", "[{}];[{}];[Eve]"])
def test_a_task_that_workers_share_counts_for_none(caplog, joint):
    shared = LOG[:7].assign(ref="", worker=[joint.format("Ann", "BOB")] * 4 + [joint.format("Di", "Ann")] * 3)
    assert records(pd.concat([LOG, shared], ignore_index=True)) == CLEAN
    assert "7 tasks that several workers shared" in caplog.text


def test_a_name_that_holds_other_names_may_be_one_worker(caplog):
    names = ["Ann", "Lee", "Ann Lee", "Lee (night desk)"]
    assert len(records(LOG.assign(worker=LOG["worker"].map(dict(zip(WORKERS, names, strict=True)))))) == SIZE
    assert "'Ann Lee'" in caplog.text


@pytest.mark.parametrize(
    ("log", "options", "message"),
    [
        (LOG.drop(columns="worker"), {}, "--log-worker.*'ref', 'task', 'success'"),
        (LOG.assign(success=""), {}, "no row with both"),
        (LOG, {"outcome": "worker"}, "'worker' cannot hold both"),
        (LOG, {"ticket": "task"}, "'task' cannot hold both"),
        (pd.DataFrame({"task": range(6000), "worker": "Al"}), {}, "5,000 task types.*--log-type"),
        (
            LOG[:3].assign(ref="R", at=["02/03/26", "09/09/26", "03/02/26"])[::2],
            {"ticket": "ref"},
            "--date-order",
        ),
    ],
)
def test_a_log_that_cannot_be_used_names_the_remedy(log, options, message):
    with pytest.raises(InputError, match=message):
        records(log.reset_index(drop=True), **options)


@pytest.mark.parametrize(
    ("log", "options", "clue"),
    [
        (LOG.rename(columns={"success": "Reopened"}), {"outcome": "Reopened"}, "--failure"),
        (LOG.assign(success=LOG["success"].map({1: "yes", 0: ""})), {}, "--success filled"),
        (LOG.assign(worker=LOG["worker"].replace("Di", "Ann.")), {}, "'Ann.'"),
    ],
)
def test_a_likely_slip_gets_a_note(caplog, log, options, clue):
    records(log, **options)
    assert clue in caplog.text


def test_the_latest_row_stands_when_the_newest_comes_first():
    log = pd.concat([LOG.assign(at=MOMENTS + pd.Timedelta("1h")), handed_on(LOG).assign(at=MOMENTS)])
    log["at"] = log["at"].dt.strftime("%d/%b/%y %I:%M %p")
    assert records(log.reset_index(drop=True), ticket="ref") == CLEAN


def test_tickets_are_matched_as_names_are_and_an_empty_one_matches_none(save):
    path = save("ref,task\nT-1,audit\n,phone\n t-1 ,claims\n,phone")
    assert read_log(path, TYPES, ticket="ref").tasks.tolist() == [2, 1, 2]


@pytest.mark.parametrize("form", ["semicolons, decimal commas", "title", "xlsx"])
def test_several_logs_are_read_as_one(save, caplog, form):
    march = save(LOG[:90].assign(Comment="").to_csv(index=False) + "Exported on 1 April\n", "march.csv")
    later = LOG[90:].iloc[:, ::-1].rename(columns=str.upper)
    april = save(FORMS[form]([list(later), *later.to_numpy().tolist()]), "april")
    assert records([march, april]) == CLEAN
    assert "not in every log, and are left out: 'Comment'" in caplog.text


def test_a_message_names_the_log_and_its_own_cell(save):
    logs = [save("ref,task\n1,audit\n2,phone", "a.csv"), save("task,ref\naudit,3\nspam,4\nphone,5", "b.csv")]
    with pytest.raises(InputError, match=r"cell A3 \(\S+b\.csv\)"):
        read_log(logs, TYPES)
    with pytest.raises(InputError, match="a.csv is given twice"):
        read_log([*logs, str(logs[0])], TYPES)
    with pytest.raises(InputError, match="different columns"):
        read_log([logs[0], save("type,id\naudit,3", "c.csv")], TYPES)


@pytest.mark.parametrize(("columns", "shared"), [(slice(None), 5), (slice(1, None), 30)])
def test_logs_that_overlap(save, columns, shared):
    parts = (LOG[: 100 + shared], LOG[100:])
    logs = [save(part.iloc[:, columns].to_csv(index=False), f"{len(part)}.csv") for part in parts]
    for order in (logs, logs[::-1]):
        with pytest.raises(InputError, match="--ticket"):
            records(order)
    assert len(records(logs, keep_repeats=True)) == SIZE + shared
    assert columns.start or records(logs, ticket="A") == CLEAN


@pytest.mark.parametrize(
    "name", ["?", "-", "???", "N/A", "unknown", "(Unknown)", "NO_SERVER", "Not assigned", "Bot"]
)
def test_names_that_mean_nobody(caplog, name):
    log = pd.concat([LOG, LOG[:30].assign(worker=name, ref="")], ignore_index=True)
    assert records(log, nobody="bot" if name == "Bot" else ()) == CLEAN
    assert f"taken for nobody: {name!r}" in caplog.text


def test_names_that_only_look_like_nobody():
    log = LOG.assign(
        worker=LOG["worker"].map(dict(zip(WORKERS, ["NA", "No Min-woo", "Blank", "0"], strict=True)))
    )
    assert len(records(log)) == SIZE
    with pytest.raises(InputError, match="no 'Blnak'.*Did you mean 'Blank'"):
        records(log, nobody="Blnak")


@pytest.mark.parametrize(("option", "filled"), [("success", 1), ("failure", 0)])
@pytest.mark.parametrize("empty", ["", "-"])
def test_being_filled_is_the_outcome(option, filled, empty):
    log = LOG.drop(columns="success").assign(
        Closed=MOMENTS.astype(str).where(LOG["success"] == filled, empty)
    )
    with pytest.raises(InputError, match=f"--{option} filled"):
        records(log, outcome="Closed")
    assert records(log, outcome="Closed", **{option: "filled"}) == CLEAN
    assert outcomes(log, outcome="Closed", **{option: "filled"}).days is None


@pytest.mark.parametrize("stand_in", ["Open", "0000-00-00 00:00:00", "0"])
def test_a_stand_in_for_an_empty_cell_is_no_success(stand_in):
    log = LOG.assign(success=MOMENTS.astype(str).where(LOG["success"] == 1, np.resize([stand_in, ""], SIZE)))
    with pytest.raises(InputError, match=f'--failure "{stand_in}"'):
        records(log, success="filled")
    assert records(log, success="filled", failure=stand_in) == CLEAN


def test_outcomes_in_a_spreadsheet_s_number_format():
    assert records(LOG.assign(success=LOG["success"].map("{:.2E}".format))) == CLEAN


def test_filled_beside_named_outcomes():
    orders = LOG.assign(success=LOG["success"].map({1: "Filled", 0: "Cancelled"}))
    assert records(orders, success="filled") == CLEAN
    closed = LOG.assign(success=LOG["ref"].where(LOG["success"] == 1, "Won't do"))
    assert records(closed, success="filled", failure="won't do") == CLEAN
    with pytest.raises(InputError, match="every cell"):
        records(closed, success="filled")


FORMATS = [
    *(
        "%Y-%m-%d %H:%M:%S",
        "%Y-%m-%dT%H:%M:%SZ",
        "%d/%b/%y %I:%M %p",
        "%d-%m-%Y %H:%M:%S",
        "%m-%d-%Y %H:%M:%S",
    ),
    *(
        "%d.%m.%Y %H:%M",
        "%m/%d/%y %I:%M %p",
        "%b %d, %Y %H:%M",
        "%d %B %Y",
        "%a, %d.%m.%Y %H:%M",
        "%a, %d %b %Y %H:%M:%S +0100",
    ),
]


@pytest.mark.parametrize("form", FORMATS)
def test_dates_as_trackers_write_them(caplog, form):
    log = LOG.assign(Created=MOMENTS.dt.strftime(form))
    read = outcomes(log)
    assert read.days.tolist() == [(day - dt.date(1970, 1, 1)).days for day in MOMENTS.dt.date]
    assert read.span_days == 45
    for rows in (SIZE, 4, 30):  # within one day, and while day and month could still be swapped
        caplog.clear()
        read_log(log[:rows], TYPES)
        assert "backwards" not in caplog.text
        read_log(log[:rows][::-1].reset_index(drop=True), TYPES)
        assert "backwards" in caplog.text or (rows == 4 and "%M" not in form)


SECONDS = (MOMENTS - pd.Timestamp(0)) // pd.Timedelta("1s")


@pytest.mark.parametrize("numbers", [SECONDS / 86_400 + 25_569, SECONDS, SECONDS * 1000])
def test_numbers_are_dates_only_under_such_a_heading(caplog, numbers):
    days = outcomes(LOG.assign(Created=MOMENTS)).days.tolist()
    assert outcomes(LOG.assign(Date=numbers)).days.tolist() == days
    assert outcomes(LOG.assign(Tag=numbers), date="Tag").days.tolist() == days
    assert outcomes(LOG.assign(Tag=numbers)).days is None
    read_log(LOG.assign(Date=numbers)[::-1].reset_index(drop=True), TYPES)
    assert "backwards" in caplog.text


def test_dates_that_are_not_understood_get_a_note(caplog):
    assert outcomes(LOG.assign(Date=MOMENTS.dt.strftime("%b %d"))).days is None
    assert "'Date' in The log table is not used" in caplog.text


def test_day_or_month_first_is_not_guessed(caplog):
    log = LOG[:30].assign(Created=MOMENTS.dt.strftime("%d/%m/%Y"))
    assert (outcomes(log).span_days, len(set(outcomes(log).days))) == (None, 7)
    assert "--date-order" in caplog.text
    assert [outcomes(log, date_order=order).span_days for order in ("day-first", "month-first")] == [7, 182]
    with pytest.raises(InputError, match="'13/03/2026'.*month-first"):
        outcomes(LOG.assign(Created=MOMENTS.dt.strftime("%d/%m/%Y")), date_order="month-first")


def test_the_date_is_not_one_that_only_successes_have():
    closed = (MOMENTS + pd.Timedelta("90D")).where(LOG["success"] == 1)
    assert outcomes(LOG.assign(Closed=closed)).days is None
    log = LOG.assign(Hired="2019-05-01", Closed=closed, Opened=MOMENTS)
    assert [outcomes(log, date=date).span_days for date in (None, "Hired")] == [45, 1]


@pytest.mark.parametrize(
    ("columns", "found"),
    [
        ({"minutes": [4, ""], "Minutes waiting": [9, 9]}, ("minutes", 4, "minutes")),
        ({"Handle time (s)": [240, 3]}, ("Handle time (s)", 240, "seconds")),
        ({"Time": ["09:30", "09:45"], "Duration": ["4:00", "0:03"]}, ("Duration", 240, "seconds")),
        ({"Duration": [4, 5]}, ("Duration", 4, None)),
        ({"Talk time": [4, 5], "Handle time": [6, 7]}, None),
        ({"minutes": [4, -5]}, None),
    ],
)
def test_durations_are_found_only_where_they_are_plain(columns, found):
    durations = find_durations(open_log(LOG[:2].assign(**columns), Layout()), Layout())
    assert (durations and (durations.column, durations.amounts[0], durations.unit)) == found
