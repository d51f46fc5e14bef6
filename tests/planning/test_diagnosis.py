"""A small seeded `dpm diagnose`. The full run is in docs/methods/worlds.md."""

import json
from dataclasses import replace

import pytest

from benchmarks import worlds as benchmark
from dpm_engine.estimation import evidence
from dpm_engine.planning import diagnosis
from dpm_engine.planning.scenarios import WORLDS
from dpm_engine.report.planning.checks import diagnosis_lines
from dpm_engine.simulation.parallel import open_executor
from dpm_engine.study.config import Study
from tests.analysis.commands import run


def diagnose(monkeypatch, names, size=None, studies=100, **settings):
    monkeypatch.setattr(diagnosis, "WORLDS", {name: WORLDS[name] for name in names})
    with open_executor(1) as executor:
        return diagnosis.diagnose(Study(**settings), size, studies=studies, executor=executor)


def test_each_outcome_comes_in_the_world_where_it_is_right(monkeypatch):
    found = diagnose(monkeypatch, ["reference", "paper", "boredom 0.8"], 120, 50)
    table = found.tidy()
    assert table.hypothesis.tolist() == ["true", "edge", "false"]
    likeliest = table[["supported", "inconclusive", "refuted"]].idxmax(axis=1)
    assert (likeliest.tolist(), found.misleading) == (["supported", "inconclusive", "refuted"], [])
    assert table.finer_sorting[2] > 0.05  # sorting works, but boredom takes the gain


def test_support_from_learning_alone_shows_no_finer_sorting(monkeypatch):
    learning, cautious = diagnose(monkeypatch, ["alike, learning 0.6", "cautious"]).worlds
    assert learning.supported > 0.9 > 0.15 > learning.supported_with_finer_sorting
    assert (learning.misleads, cautious.misleads) == ("", "missed")


def test_the_papers_formula_misleads_where_luck_matters(monkeypatch):
    found = diagnose(monkeypatch, ["skills, unequal bins"], prediction="paper")
    assert found.worlds[0].misleads == "false refutation"
    assert 'prediction = "ranked"' in list(diagnosis_lines(found))[-1]


def test_a_test_that_counted_abandoned_tasks_as_failures_would_be_caught(monkeypatch):
    monkeypatch.setattr(evidence, "expected_successes", lambda sample: sample.successes)
    found = diagnose(monkeypatch, ["skills, more leave DPM", "skills, more leave Rotation"], 60)
    assert [world.misleads for world in found.worlds] == ["false refutation", "false support"]


def test_a_test_on_both_parts_of_a_crossover_would_be_caught(monkeypatch):
    def both_parts(found, sample):
        second = sample.by_group(sample.second_successes), sample.by_group(sample.second_tasks)
        return sum(found.contrast.within_groups((found.group_successes, found.group_tasks), second)) / 2

    def faulty(sample, prediction, honest=evidence.Evidence.of):
        found = honest(sample, prediction)
        return replace(found, gains=both_parts(found, sample))

    monkeypatch.setattr(evidence.Evidence, "of", faulty)
    found = diagnose(monkeypatch, ["paper", "paper, slackening after DPM"], 150, design="crossover")
    assert [world.misleads for world in found.worlds] == ["", "false support"]


@pytest.mark.slow
def test_wrong_outcomes_are_rare_in_every_design_and_world():
    """A small `python -m benchmarks.worlds errors`. The limit is 6% and 3.5 standard errors of a cell."""
    assert 0.05 < benchmark.errors(studies=200) < 0.12


def test_the_command_adds_the_researchers_agents_and_draws_the_figure(tmp_path):
    (tmp_path / "study.toml").write_text('design = "crossover"\ngroup_size = 6\n')
    (tmp_path / "agents.toml").write_text("[[agents]]\nspecific = 3\n")
    files = (
        "--study",
        tmp_path / "study.toml",
        "--agents",
        tmp_path / "agents.toml",
        "--figure",
        tmp_path / "d.svg",
    )
    found = json.loads(run("diagnose", *files, "--people", 50, "--studies", 4, "--workers", 1, "--json"))
    own = found["worlds"][0]
    assert (found["groups_per_arm"], found["size_name"], len(found["worlds"])) == (
        25,
        "people per order",
        1 + len(WORLDS),
    )
    assert (own["world"], own["hypothesis"], own["supported"]) == ("your agents", "true", 1)
    assert "your agents" in (tmp_path / "d.svg").read_text()
