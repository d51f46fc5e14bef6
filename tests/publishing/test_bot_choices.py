"""Outcomes and the paid choice, on exports that bots made through the app."""

import numpy as np
import pandas as pd
import pytest

from dpm_engine import analyze
from dpm_engine.agents.agent import TIMEOUTS
from tests.publishing.conftest import CHOICE, STUDIES, TASTE_FOR_DPM

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("design", STUDIES)]


@pytest.fixture
def tables(bot_export, design):
    return [pd.read_csv(bot_export(design) / f"{name}.csv") for name in ("trials", "reports", "outcomes")]


def test_the_bracket_holds_the_median_of_what_dpm_is_worth_to_the_bots(tables, design):
    trials, reports, _ = tables
    chose, size = reports.dropna(subset="choice_row"), STUDIES[design][1]["group_size"]
    pay = chose["per_success"] / 2 + chose["per_task"] * (1 - TIMEOUTS / 2)
    more_tasks = CHOICE["tasks"] * size * chose["arrival_probability"] * (chose["share"] - 1 / size)
    worth = TASTE_FOR_DPM + (more_tasks * pay).groupby(chose["participant"]).sum()
    tidy = analyze(trials, reports).tidy().query("analysis == 'willingness'").set_index("term")["estimate"]
    assert [tidy[f"share_at_{amount}"] for amount in CHOICE["amounts"]] == pytest.approx(
        [np.mean(worth > amount) for amount in CHOICE["amounts"]]
    )
    assert tidy["median_low"] <= worth.median() <= tidy["median_high"]


def test_the_outcomes_and_the_rest_of_the_pay_add_up_to_what_is_owed(tables):
    trials, reports, outcomes = tables
    people = reports.dropna(subset="choice_row").drop_duplicates("participant").set_index("participant")
    others = trials.query("stage != 'work'").merge(reports, on=["participant", "task_type"])
    pay = others["success"] * others["per_success"] + (others["status"] == "answered") * others["per_task"]
    paid = outcomes.groupby("participant")["earnings"].sum() + pay.groupby(others["participant"]).sum()
    assert (paid[people.index] + people["choice_pay"] + 3).tolist() == pytest.approx(
        people["earnings"].tolist()
    )
    fairness = outcomes.pivot(index="participant", columns="part", values="fairness").loc[people.index]
    assert fairness.to_numpy().tolist() == people[["fairness_1", "fairness_2"]].to_numpy().tolist()


def test_the_audit_passes_until_a_further_part_is_changed(tables):
    trials, reports, _ = tables
    assert analyze(trials, reports).audit.status == "passed"
    [mismatch] = analyze(trials.drop(trials.query("stage == 'chosen'").index[0]), reports).audit.mismatches
    assert mismatch.problem.startswith("Further part of")
