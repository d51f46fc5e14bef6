import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import typer

from dpm_engine import Market, allocate, solve
from dpm_engine.cli.main import app
from dpm_engine.files import read_market
from dpm_engine.files.reader import read_table
from dpm_engine.mechanisms.registry import BOUNDED_MECHANISMS, MECHANISMS
from tests.analysis.exports import make_exports
from tests.files.forms import FORMS

INPUTS = "examples/values.csv examples/log.csv --tasks examples/tasks.csv"


def parsed(result):
    assert result.status == 0, result.err
    return json.loads(result.out, parse_constant=pytest.fail)


def write(**files):
    for name, text in files.items():
        Path(f"{name}.csv").write_text(text, encoding="utf-8")


def test_solve_gives_the_papers_market_and_its_manipulation(run):
    write(values="worker,x,y\n007,3,1\nNA,4,1\n1e3,1,2", tasks="task,arrivals\ny,0.5\nx,0.5")
    found = parsed(run("solve values.csv --tasks tasks.csv --json"))
    assert (found["workers"], found["tasks"]) == (["007", "NA", "1e3"], ["x", "y"])
    np.testing.assert_allclose(found["shares"], np.array([[1, 1], [2, 0], [0, 2]]) / 3)
    assert (found["prices"], found["budgets"]) == (pytest.approx([4.5, 1.5]), pytest.approx([1, 1.5, 0.5]))
    assert (found["values"][0], found["misreports"]["values"][0]) == pytest.approx((2 / 3, 1))
    assert found["envy"]["envied"] == ["NA", None, None]
    assert "at least +25.0%" in run("solve values.csv --report-range 1 4").out
    assert parsed(run("solve values.csv --equal-budgets --json"))["budgets"] == pytest.approx([1, 1, 1])


@pytest.mark.parametrize("mechanism", MECHANISMS)
def test_allocate_writes_what_the_library_gives(run, mechanism):
    bound = 20 if mechanism in BOUNDED_MECHANISMS else None
    options = f"--mechanism {mechanism} --seed 5 --effort minutes" + (f" --bound {bound}" if bound else "")
    found = parsed(run(f"allocate {INPUTS} {options} --out out.csv --json"))
    market, out = read_market("examples/values.csv", "examples/tasks.csv"), pd.read_csv("out.csv", dtype=str)
    workers = allocate(market, out["task"].map(market.task_types.index), mechanism, bound, seed=5)
    assert out["worker"].tolist() == [market.workers[each] for each in workers]
    assert out.iloc[:, :-1].values.tolist() == pd.read_csv("examples/log.csv", dtype=str).values.tolist()
    minutes = out["minutes"].astype(int).groupby(out["worker"]).sum()
    assert found["effort_balance"]["imbalance"] == pytest.approx((minutes - minutes.mean()).abs().mean())


def test_compare_averages_the_runs_of_allocate(run):
    options = f"{INPUTS} --mechanism bdpm --bound 9 --cap 40 --effort minutes --json"
    (row,) = parsed(run(f"compare {options} --runs 2 --seed 3 --figure f.svg"))["mechanisms"]
    runs = [parsed(run(f"allocate {options} --seed {seed} --out out.csv")) for seed in (3, 4)]
    assert row["imbalance"] == pytest.approx(np.mean([each["balance"]["imbalance"] for each in runs]))
    assert row["effort_imbalance"] == pytest.approx(
        np.mean([each["effort_balance"]["imbalance"] for each in runs])
    )
    assert row["values"] == pytest.approx(np.mean([each["values"] for each in runs], axis=0))
    assert (row["redirections"], row["ex_post"]) == (40, runs[0]["ex_post"])
    assert "<svg" in Path("f.svg").read_text(encoding="utf-8")


def test_compare_shows_each_mechanisms_promise(run):
    found = parsed(run(f"compare {INPUTS} --effort-noise 0.5 --json"))
    rows = {row["mechanism"]: row for row in found["mechanisms"]}
    assert list(rows) == [name for name in MECHANISMS if name not in ("shuffled", "floor")]
    assert [name for name, row in rows.items() if row["ex_post"]["efficient"]] == ["dpm", "equal-budgets"]
    assert rows["rotation"]["spread"] <= 15 < rows["rotation"]["effort_imbalance"] < found["effort_bound"]
    assert rows["guided"]["imbalance"] < rows["dpm"]["imbalance"] < found["imbalance_bound"]
    assert (rows["rotation"]["total_gain"], rows["equal-budgets"]["envy"]["count"]) == (0, 0)
    assert Path("compare.png").read_bytes().startswith(b"\x89PNG")


def test_the_floor_in_each_command(run):
    market = "examples/values.csv --tasks examples/tasks.csv"
    plain, found = (parsed(run(f"solve {market} {each} --json")) for each in ("", "--floor"))
    assert (plain["worse_off"], found["worse_off"], found["prices"]) == (1, 0, None)
    assert np.ptp(found["loads"]) < 1e-9
    assert "with a floor" in run("solve examples/values.csv --floor").out
    assert parsed(run(f"allocate {INPUTS} --mechanism floor --out out.csv --json"))["bound"] is None
    free, bounded = parsed(run(f"compare {INPUTS} --mechanism floor --bound 20 --json"))["mechanisms"]
    assert (free["bound"], free["worse_off"], free["estimated"], free["redirections"]) == (None, 0, False, 0)
    assert (bounded["bound"], bounded["estimated"]) == (20, True)
    assert bounded["imbalance"] < free["imbalance"] / 2


def test_arrivals_default_to_the_logs_counts(run):
    write(values="worker,x,y\nAnn,2,1\nBob,1,2", log="task\n" + "x\n" * 900 + "y\n" * 100)
    loads = parsed(run("allocate values.csv log.csv --out out.csv --json"))["balance"]["loads"]
    assert loads == pytest.approx([500, 500], abs=50)


def test_a_type_with_no_expected_arrivals_disturbs_nothing_and_is_assigned(run):
    write(two="worker,x,y\nAnn,3,1\nBob,4,1\nCy,1,2", three="worker,x,y,z\nAnn,3,1,1\nBob,4,1,1\nCy,1,2,9")
    write(tasks="task,arrivals\nx,1\ny,1\nz,0", log="task\nx\nz\ny")
    without, with_z = (
        parsed(run(f"solve {files} --json")) for files in ("two.csv", "three.csv --tasks tasks.csv")
    )
    np.testing.assert_allclose(np.array(with_z["shares"])[:, :2], without["shares"])
    assert run("allocate three.csv log.csv --tasks tasks.csv --out out.csv").status == 0
    assert read_table("out.csv")["worker"][1] == "Cy"


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_values_from_a_billionth_to_a_billion(run, dtype):
    values = (10.0 ** np.random.default_rng(0).integers(-9, 10, (12, 4))).astype(dtype)
    pd.DataFrame(values).to_csv("values.csv")
    found = parsed(run("solve values.csv --json"))
    shares, for_money = np.array(found["shares"]), values / np.array(found["prices"])
    np.testing.assert_allclose([*shares.sum(axis=0), *shares.sum(axis=1) * 3], 1)
    np.testing.assert_allclose((for_money / for_money.max(axis=1, keepdims=True))[shares > 0], 1, rtol=1e-6)
    np.testing.assert_allclose(solve(Market(values)).shares, shares, atol=1e-6)


@pytest.mark.parametrize("out", ["out.csv", "out.tsv", "out.xlsx"])
def test_names_come_out_as_they_went_in(run, out):
    names = ["007", "NA", "1e3", "=1+1", "[bold]é[/x]", "\x1b[2J"]
    write(values="worker,$x$\n" + "\n".join(f"{name},1" for name in names), log="task\n" + "$x$\n" * 6)
    result = run(f"allocate values.csv log.csv --mechanism cycle --out {out}")
    assert sorted(read_table(out)["worker"]) == sorted(names)
    assert "[bold]é[/x]" in result.out
    assert "\x1b" not in result.out


@pytest.mark.parametrize("values", ["worker,x\nAnn,1", "worker,x,y\nAnn,1,2\nBob,2,1\nCy,1,1"])
@pytest.mark.parametrize(
    "command", ["compare values.csv log.csv", "allocate values.csv log.csv --out out.csv"]
)
def test_a_single_task(run, command, values):
    write(values=values, log="task\nx")
    assert parsed(run(f"{command} --json"))["n_tasks"] == 1
    assert "1 task," in run(command).out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"allocate {INPUTS} --out examples/log.csv", "would overwrite the input"),
        (f"allocate {INPUTS} --out examples/../examples/tasks.csv", "would overwrite the input"),
        (f"allocate {INPUTS} --out out.xls", "ends in one of"),
        (f"allocate {INPUTS} --out old.csv --mechanism guidde", "Did you mean 'guided'"),
        (f"allocate {INPUTS} --out old.csv --mechanism guided", "needs a bound (--bound)"),
        (f"allocate {INPUTS} --out old.csv --effort minutes --effort-noise 1", "either --effort"),
        (f"allocate {INPUTS} --out old.csv --effort-noise nan", "noise in effort"),
        (f"allocate {INPUTS} --out old.csv --shift -30", "zero or less after --fill and --shift"),
        ("allocate examples/log.csv examples/values.csv --out old.csv", "examples/log.csv, cell B2"),
        (f"compare {INPUTS} --figure old.csv", "ends in one of"),
        ("solve examples/values.csv --floor --equal-budgets", "Leave out the floor"),
        ("solve examples/values.csv --floor --report-range 1 9", "Leave out the range"),
        (f"compare {INPUTS} --runs 0", "number of runs"),
        (f"compare {INPUTS} --bound -1", "zero or more"),
        (f"compare {INPUTS} --mechanism dpm --bound 3", "take a bound"),
        ("solve examples/values.csv --fill inf", "--fill is inf"),
        ("predict --g-x 0.5 --g-y 0.5 --g-both 0.6", "--g-both is 0.6"),
        ("predict --g-x 0.5", "--log FILE, or all of"),
        ("predict --log examples/log.csv --reversal 0.2", "Leave out --reversal"),
        ("predict --log examples/log.csv --n-workers 0", "--n-workers is 0"),
        ("predict --log examples/tasks.csv", "--log-worker"),
        ("predict --g-x 0.5 --g-y 0.5 --g-both 0.2 --ranks", "--ranks goes with a log"),
        (f"compare {INPUTS} --outcome success", "Add --report"),
        (f"compare {INPUTS} --report old.csv", "ends in one of"),
        (f"compare {INPUTS} --report page.html --outcome minutes", "--success"),
    ],
)
def test_a_mistake_exits_with_2_and_changes_no_file(run, tmp_path, line, message):
    write(old="kept")

    def contents():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    before, result = contents(), run(line)
    assert (result.status, result.out, contents()) == (2, "", before)
    assert message in result.err


@pytest.mark.parametrize("log", ["log.csv", "examples/log.csv"])
def test_the_terminal_shows_the_figures_of_the_json(run, log):
    pd.read_csv("examples/log.csv").drop(columns="date").to_csv("log.csv", index=False)
    line = f"predict --log {log} --values examples/values.csv --figure f.svg --survey-first"
    found, shown = parsed(run(f"{line} --json")), run(line).out
    for name in ("direct_gain", "ranked_gain", "gain", "direct_rotation"):
        assert f" {100 * found[name]:.1f}" in shown
    assert f"{found['direct_gain'] * (found['tasks_per_month'] or 1000):+.0f} tasks" in shown
    assert all(each in shown for each in [found["direct_conclusion"], *found["direct_assumptions"]])


def test_a_long_list_of_workers_says_that_it_is_cut(run):
    for line in ("solve examples/values.csv", f"allocate {INPUTS} --out out.csv"):
        assert ["first 2 of 6" in run(f"{line} --show {show}").out for show in (2, 6)] == [True, False]


def test_predict(run):
    found = parsed(run("predict --n-workers 2 --g-x 0.5 --g-y 0.5 --g-both 0.25 --json"))
    assert found == pytest.approx({"gain": 0.1875, "rotation": 0.5, "dpm": 0.6875})


def test_a_real_process_prints_notes_apart_and_survives_a_narrow_encoding(dpm, tmp_path):
    (tmp_path / "values.csv").write_bytes("worker;x\nZoë;1,5".encode("cp1252"))
    result = dpm("solve", "values.csv", env={"PYTHONIOENCODING": "ascii"})
    assert result.returncode == 0, result.stderr
    assert r"Zo\xeb gets all of x" in result.stdout
    assert "read as Windows-1252" in result.stderr


def test_exports_saved_again_by_excel_give_the_same_verdict(run):
    expected = None
    exports = dict(zip(("trials", "reports"), make_exports(groups=8), strict=True))
    for form in ("clean", "semicolons, decimal commas", "UTF-16 with tabs", "xlsx"):
        for name, frame in exports.items():
            kept = frame if form == "clean" else frame.round(9)  # the digits that Excel shows
            content = FORMS[form](
                [list(frame), *kept.astype(object).where(frame.notna(), None).values.tolist()]
            )
            Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
        found = parsed(run("analyze trials reports --json"))
        expected = expected or found
        assert (found["gain"], found["p_value"]) == pytest.approx((expected["gain"], expected["p_value"]))
        assert (found["verdict"], found["audit"]) == (expected["verdict"], expected["audit"])
    assert "swapped" in run("analyze reports trials").err


@pytest.mark.slow
def test_every_option_that_takes_one_file_or_column_is_refused_when_given_twice(dpm):
    tried = 0
    for name, command in typer.main.get_command(app).commands.items():
        for option in command.params:
            if (
                option.metavar in ("FILE", "COLUMN")
                and not option.multiple
                and name not in ("serve", "preview")
            ):
                finished = dpm(name, option.opts[0], "one", f"{option.opts[0]}=two")
                assert (finished.returncode, f"{option.opts[0]} is given twice" in finished.stderr) == (
                    2,
                    True,
                )
                tried += 1
    assert tried > 10
    assert "given twice" in dpm("demo", "--abilities", "one", "--abilities", "two").stderr
