"""outcomes.csv, as an export writes it, and what `dpm export` says."""

import re
import sqlite3
from contextlib import closing

import pandas as pd

from dpm_engine.files.reader import read_table
from dpm_engine.publishing.export import outcomes_table
from dpm_engine.schema import OUTCOME_COLUMNS
from tests.analysis.commands import run
from tests.promises.stored import RELEASES
from tests.publishing.first_release import restore

NAMES = ("trials.csv", "reports.csv")


def test_released_exports_of_different_designs_get_their_outcomes_together():
    folders = [
        RELEASES["1.0"] / "demo",
        RELEASES["1.1"] / "live-crossover",
        RELEASES["1.1"] / "earlier-between",
    ]
    trials, reports = (
        pd.concat(
            [read_table(folder / name).assign(session=f"s{n}") for n, folder in enumerate(folders)]
        ).fillna("")
        for name in NAMES
    )
    found = outcomes_table(trials, reports)
    assert list(found) == list(OUTCOME_COLUMNS)
    key, work = ["session", "participant", "treatment"], trials.query("stage == 'work' and group != ''")
    expected = work["success"].astype(int).groupby([work[name] for name in key]).agg(["size", "sum"])
    counts = found.query("tasks != '0'").set_index(key).sort_index()[["tasks", "successes"]]
    assert counts.index.equals(expected.index)
    assert counts.to_numpy().tolist() == expected.astype(str).to_numpy().tolist()
    assert set(found["earnings"]) == {""}  # those releases exported no piece rate
    assert found.groupby("session")["part"].agg(set).tolist() == [{""}, {"1", "2"}, {""}]


def test_earnings_show_no_rounding_error():
    trials, reports = (read_table(RELEASES["1.1"] / "live-crossover" / name) for name in NAMES)
    found = outcomes_table(trials, reports.assign(per_success="0.10"))
    assert set(found.query("successes == '3'")["earnings"]) == {"0.3"}


def test_a_study_in_which_nobody_has_worked_has_only_the_heading():
    trials, reports = (read_table(RELEASES["1.1"] / "live-crossover" / name) for name in NAMES)
    ungrouped = {"group": "", "treatment": ""}
    for tables in (
        (trials[:0], reports[:0]),
        (trials.query("stage == 'practice'").assign(**ungrouped), reports.assign(**ungrouped)),
    ):
        assert outcomes_table(*tables).shape == (0, len(OUTCOME_COLUMNS))


def test_with_the_server_stopped_it_says_how_many_had_not_finished(tmp_path, monkeypatch):
    monkeypatch.delenv("DATABASE_URL", raising=False)
    restore(tmp_path / "data")

    def unfinished_after(change):
        with closing(sqlite3.connect(tmp_path / "data/db.sqlite3")) as database, database:
            database.execute(f"UPDATE dpm_experiment_player SET {change}")
        printed = run("export", "--data", tmp_path / "data", "--out", tmp_path / "out")
        return re.findall(r"(\d+) had not finished", printed)

    assert unfinished_after("ending = 'finished', step = 'end'") == []
    assert unfinished_after("ending = '', step = 'survey' WHERE seat < 3") == ["2"]
