"""`simulate_study` against the audit, the rules of pay, and bots in the real app."""

import numpy as np
import pandas as pd
import pytest

from dpm_engine import InputError, Study, analyze, load_study, power_curve, simulate_study
from dpm_engine.agents import Agent
from dpm_engine.hosting.demo import play_demo
from dpm_engine.publishing.export import write_export

SMALL = {"group_size": 3, "seats": 36, "tasks_per_person": 12, "practice_per_type": 1}
LEARNS_AND_LEAVES = Agent(learning=0.4, quitting=0.3)
RICH = """
group_size = 2
seats = 12
tasks_per_person = 8
practice_per_type = 2
design = "crossover"
[choice]
tasks = 3
[[survey]]
name = "age"
question = "Age?"
kind = "number"
min = 18
max = 99
[[conditions]]
name = "low"
pay.per_success = 0.02
[[conditions]]
name = "high"
pay.per_success = 0.10
practice_feedback = false
"""


@pytest.mark.parametrize("conditions", [[], [{"name": "a"}, {"name": "b", "group_size": 2}]])
@pytest.mark.parametrize("design", ["between", "crossover"])
@pytest.mark.parametrize("matching", ["live", "earlier"])
def test_every_design_passes_the_audit(matching, design, conditions):
    more = {"choice": {"tasks": 3}} if design == "crossover" else {"arms": ["dpm", "rotation", "bdpm"]}
    study = Study(**SMALL, **more, matching=matching, design=design, conditions=conditions)
    data = simulate_study(study, LEARNS_AND_LEAVES)
    assert analyze(data.trials, data.reports).audit.status == "passed"
    assert (set(data.reports.is_bot), data.reports.participant.nunique()) == ({1}, 36)
    assert set(data.reports.ending) == {"finished", "idle"}
    assert ("chosen" in set(data.trials.stage)) == (design == "crossover")


def test_pay_follows_from_the_rows():
    agent = Agent(taste_for_dpm=0.07, aversion=0.05)
    data = simulate_study(Study(**SMALL, design="crossover", choice={"tasks": 6}), agent)
    people = data.reports.drop_duplicates("participant").set_index("participant")
    tasks = 0.01 * (data.trials.status == "answered") + 0.05 * data.trials.success
    planned = data.trials[data.trials.stage != "chosen"]
    fee = np.ceil(300 * (planned.status != "abandoned").groupby(planned.participant).mean() - 1e-9) / 100
    expected = fee + tasks.groupby(data.trials.participant).sum() + people.choice_pay.fillna(0)
    left = data.trials.query("stage == 'chosen' and status == 'abandoned'").participant
    assert (people.choice_pay.max() > 0, people.choice_pay[left].max()) == (True, 0)
    assert np.allclose(people.earnings, expected[people.index])


def test_a_seed_fixes_the_rows_and_a_list_is_a_mixture():
    agents = [Agent(reports="flat"), Agent(reports="extreme")]
    one, again, other = (simulate_study(Study(**SMALL), agents, seed) for seed in (1, 1, 2))
    pd.testing.assert_frame_equal(one.trials, again.trials)
    assert not one.trials.success.equals(other.trials.success)
    assert one.reports.session[0] != other.reports.session[0]  # so they can be pooled
    assert set(one.reports.value) == {1, 50, 100}
    assert power_curve(Study(**SMALL), [10], studies=2, agents=agents)


@pytest.mark.parametrize(
    "agents", [[], Agent, [Agent(), "agents.toml"], type("R", (Agent,), {"answer": id})()]
)
def test_what_cannot_be_simulated_is_refused(agents):
    with pytest.raises(InputError, match="agent"):
        simulate_study(Study(**SMALL), agents)


@pytest.mark.slow
def test_the_tables_have_the_form_and_the_draws_of_the_apps_export(tmp_path):
    (tmp_path / "study.toml").write_text(RICH)
    (agents := tmp_path / "agents.toml").write_text("[[agents]]\nlearning = 0.4\nquitting = 0.3")
    study = load_study(tmp_path / "study.toml")
    write_export(play_demo(study, 12, 5, None, lambda *_: None, agents), tmp_path / "demo")
    trials, reports = (pd.read_csv(tmp_path / f"demo/{name}.csv") for name in ("trials", "reports"))
    data = simulate_study(study, agents, 5)
    for ours, theirs in ((data.trials, trials), (data.reports, reports)):
        pd.testing.assert_series_equal(ours.dtypes, theirs.dtypes)

    def practice(table):
        columns = ["condition", "task_type", "position", "status", "success", "seconds", "input"]
        return table.loc[table.stage == "practice", columns].reset_index(drop=True)

    def groups(table):
        columns = ["condition", "group_in_condition", "treatment", "block", "schedule_seed", "settings"]
        return sorted(table[columns].dropna().values.tolist())

    pd.testing.assert_frame_equal(practice(data.trials), practice(trials))
    assert groups(data.reports) == groups(reports)
