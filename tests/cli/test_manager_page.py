"""The recommendation, and the page that shows it."""

import json
import re
import shlex
from html import unescape
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from dpm_engine import allocate
from dpm_engine.files import read_market_and_log
from dpm_engine.firm import read_team, recommend
from tests.experiment.conftest import browser  # noqa: F401
from tests.firm.logs import as_frame, draw_days

EXAMPLE = "examples/values.csv examples/log.csv"
VALUES = np.tile(1 + 3 * np.eye(4), (2, 1)) + np.arange(8)[:, None] / 10


@pytest.fixture(autouse=True)
def few_runs(monkeypatch):
    monkeypatch.setattr("dpm_engine.firm.recommendation._RUNS", 20)


def page(run, arguments):
    result = run(f"compare {arguments} --figure f.svg --report page.html")
    assert result.status == 0, result.err
    html = Path("page.html").read_text(encoding="utf-8")
    text = " ".join(unescape(re.sub("<[^>]*>", " ", html.split("<body>")[1])).split())
    return text, shlex.split(unescape(re.search("<code>(.*)</code>", html)[1]))


def write_firm(chances, values=VALUES, days=40, prefix=""):
    log = draw_days(np.random.default_rng(0), chances, days, one_type=False)[0]
    frame = as_frame(log).assign(date=log.days.astype("datetime64[D]"))
    frame.assign(worker=prefix + frame["worker"], task=prefix + frame["task"]).to_csv("log.csv", index=False)
    names = ([prefix + name for name in each] for each in (log.workers, log.task_types))
    pd.DataFrame(values, *names).to_csv("values.csv", index_label="worker")


@pytest.mark.usefixtures("run")
@pytest.mark.parametrize(
    ("at_favourite", "days", "reason", "rule"),
    [
        (0.9, 40, "gain", "guided"),
        (0.3, 40, "loss", "rotation"),
        (0.6, 4, "thin", "rotation"),
        (0.6, 1500, "none", "rotation"),
    ],
)
def test_a_rule_is_recommended_only_if_the_log_shows_its_gain(at_favourite, days, reason, rule):
    chances = np.where(VALUES > 3, at_favourite, 0.6)
    write_firm(chances, days=days)
    advice = recommend(read_team("values.csv", "log.csv"), runs=5, survey_first=True)
    assert (advice.reason, advice.rule.mechanism) == (reason, rule)
    found, bundles = advice.gains[advice.candidate], advice.candidate.bundles
    truth = ((bundles - bundles.mean(axis=0)) * chances).sum() / bundles.sum()
    assert found.gain == pytest.approx(truth, abs=3 * found.se)
    tidy = advice.tidy().set_index(["analysis", "term"])
    assert tidy.loc[(advice.candidate.label, "gain"), "ci_low"] == found.ci[0]


@pytest.mark.parametrize(("at_favourite", "days"), [(0.3, 40), (0.6, 4)])
def test_a_page_without_a_clear_gain_starts_rotation_and_names_the_alternative(run, at_favourite, days):
    write_firm(np.where(VALUES > 3, at_favourite, 0.6), days=days)
    text, command = page(run, "values.csv log.csv --runs 5")
    assert command[command.index("--mechanism") + 1] == "rotation"
    assert "--mechanism guided --bound 3." in text
    assert ("would go from" in text) == (days == 40)  # thin records bear no forecast


def test_a_rule_that_hurts_a_worker_or_lets_loads_drift_is_passed_over(run):
    text, command = page(run, f"{EXAMPLE} --mechanism dpm --mechanism equal-budgets --runs 2")
    assert "Stay with Rotation No other rule" in text
    assert "rotation" in command


def test_the_example_s_page_balances_minutes_and_its_command_does_what_it_says(run):
    for name in ("values", "log"):
        path = Path(f"examples/{name}.csv")
        path.write_text(path.read_text().replace("South desk", "<i>South"))
    text, command = page(run, f"{EXAMPLE} --runs 100 --survey-first")
    html = Path("page.html").read_text(encoding="utf-8")
    assert not re.search(r"<i>|(src|href)=", html)
    assert re.search(r"task types\. Use the Floor rule, with a bound", text)
    assert "Who would be worse off. <i>South (-1." in text

    log = pd.read_csv("examples/log.csv")
    means = log.groupby("task")["minutes"].mean()
    assert f"its mean under “minutes” in the log: billing {means['billing']:.4g}" in text
    rates = (log["success"] == "yes").groupby([log["worker"], log["task"]]).mean()
    market, logged = read_market_and_log(*EXAMPLE.split(), "page-tasks.csv")
    bound, found = float(command[command.index("--bound") + 1]), []
    for seed in reversed(range(100)):  # the page's own runs
        workers = np.array(market.workers)[allocate(market, logged.tasks, "floor", bound, seed)]
        loads = log["minutes"].groupby(workers).sum()
        gain = sum(map(rates.to_dict().get, zip(workers, log["task"], strict=True)))
        found.append((gain - log["task"].map(rates.groupby("task").mean()).sum(), loads.min(), loads.max()))
    assert run(command[1:]).status == 0
    assert list(pd.read_csv("assigned.csv")["worker"]) == list(workers)
    shown = re.search(r"per month \+(\d+) .*? Loads in minutes (\d+) to (\d+)", text).groups()
    expected = np.mean(found, axis=0) * [365.25 / 12 / 30, 1, 1]
    assert np.array(shown, float) == pytest.approx(expected, abs=0.5)


def test_a_page_changes_no_json_and_keeps_given_weights(run):
    line = f"compare {EXAMPLE} --runs 2 --figure f.svg --json"
    assert json.loads(run(line).out) == json.loads(run(f"{line} --report other.html").out)
    text, command = page(run, f"{EXAMPLE} --tasks examples/tasks.csv --runs 2")
    assert "the weight that you gave it" in text
    assert "examples/tasks.csv" in command
    assert not Path("page-tasks.csv").exists()


def test_the_page_s_weights_replace_only_an_earlier_page_s(run):
    for path in map(Path, EXAMPLE.split()):  # a comma in a name makes the file's headings quoted
        path.write_text(path.read_text().replace("billing", '"bills, fees"'))
    for _ in range(2):
        page(run, f"{EXAMPLE} --runs 1")
    Path("page-tasks.csv").write_text("ticket,task\n1,billing\n")
    assert "would replace page-tasks.csv" in run(f"compare {EXAMPLE} --report page.html").err
    assert Path("page-tasks.csv").read_text() == "ticket,task\n1,billing\n"


def test_the_command_repeats_how_the_files_were_read(run):
    Path("it's.csv").write_text(",Ann,Bob\nx,1,2\ny,2,1\n")
    Path("log.csv").write_text("kind\n" + "x\ny\nz\n" * 20)
    text, command = page(run, "it's.csv log.csv --transpose --ranks --log-type kind --skip-unknown --runs 2")
    assert "The log has no outcomes" in text
    assert run(command[1:]).status == 0
    assert set(pd.read_csv("assigned.csv").itertuples(index=False, name=None)) == {("x", "Ann"), ("y", "Bob")}


def test_a_page_for_one_worker_and_one_task(run):
    Path("values.csv").write_text("worker,x\nAnn,1\n")
    Path("log.csv").write_text("task\nx\n")
    assert "Stay with Rotation" in page(run, "values.csv log.csv --runs 1")[0]


def test_a_large_team_with_long_names_and_every_warning_prints_on_two_pages(run, browser):  # noqa: F811
    rng = np.random.default_rng(0)
    write_firm(np.full((60, 16), 0.6), rng.integers(1, 100, (60, 16)), 4, "Second line of support, ")
    Path("values.csv").write_text("".join(Path("values.csv").read_text().splitlines(True)[:-2]))
    log = pd.read_csv("log.csv")
    pd.concat([log, *[log[:1]] * 40]).assign(minutes=5).to_csv("log.csv", index=False)
    text = page(run, "values.csv log.csv --runs 2")[0]
    assert all(said in text for said in ("lacks 2 workers", "not given out blindly", "run a trial"))
    tab = browser.new_page()
    tab.goto(Path("page.html").absolute().as_uri())
    for size in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", tab.pdf(format=size))) == 2
