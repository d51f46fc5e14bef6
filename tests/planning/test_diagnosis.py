"""A small seeded `dpm diagnose`. The full run is in docs/methods/worlds.md."""

import json

from dpm_engine.estimation.estimators import estimate
from dpm_engine.estimation.scores import score_groups
from dpm_engine.planning import diagnosis
from dpm_engine.planning.scenarios import AGENT_BY_WORLD, named_world
from dpm_engine.report.planning.checks import diagnosis_lines
from dpm_engine.simulation.parallel import open_executor
from dpm_engine.study.config import Study
from dpm_engine.study.starter import online_study
from tests.analysis.commands import run


def diagnose(monkeypatch, names, study, size=None, studies=50):
    monkeypatch.setattr(diagnosis, "AGENT_BY_WORLD", names)
    with open_executor(1) as executor:
        return diagnosis.diagnose(study, size, studies=studies, executor=executor)


def test_each_outcome_comes_in_the_world_where_it_is_right(monkeypatch):
    found = diagnose(monkeypatch, ["reference", "paper", "two skills, boredom 0.3"], online_study())
    table = found.tidy()
    assert table.hypothesis.tolist() == ["true", "edge", "false"]
    likeliest = table[["supported", "inconclusive", "refuted"]].idxmax(axis=1)
    assert likeliest.tolist() == ["supported", "inconclusive", "refuted"]
    assert (found.groups_per_arm, found.misleading) == (50, [])


def test_sorting_does_not_make_the_hypothesis_true_when_boredom_takes_the_gain(monkeypatch):
    (world,) = diagnose(monkeypatch, ["boredom 0.8"], online_study(), studies=2).worlds
    assert world.gain < world.prediction < world.sorting
    assert not world.hypothesis_holds


def test_support_from_learning_alone_comes_with_its_warning(monkeypatch):
    (world,) = diagnose(monkeypatch, ["alike, learning by doing"], online_study()).worlds
    assert world.supported > 0.8 > 0.15 > world.supported_without_warning
    assert world.misleads == ""


def test_the_plain_prediction_misleads_both_ways(monkeypatch):
    study = online_study().model_copy(update={"prediction": "plain"})
    found = diagnose(monkeypatch, ["bins 70% and 40%", "paper, noisy reports"], study)
    assert [world.misleads for world in found.worlds] == ["missed", "false support"]
    assert 'prediction = "ranked"' in list(diagnosis_lines(found))[-1]


def test_a_taste_for_the_harder_bin_would_pass_the_plain_test_of_the_excess_alone():
    world = named_world("alike, prefer the harder bin", Study(prediction="plain"))
    found = [estimate(score_groups(world.simulate(40, seed).sample)) for seed in range(20)]
    assert sum(each.excess.above_zero for each in found) >= 14
    assert sum(each.supported for each in found) <= 3


def test_the_command_adds_the_researchers_agents_and_draws_the_figure(tmp_path):
    (tmp_path / "study.toml").write_text(
        'format = 2\nmatching = "earlier"\ndesign = "crossover"\ngroup_size = 6\n'
    )
    (tmp_path / "agents.toml").write_text("[[agents]]\nspecific = 2\n")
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
        1 + len(AGENT_BY_WORLD),
    )
    assert (own["world"], own["hypothesis_holds"], own["supported"], own["not_shown"]) == (
        "your agents",
        True,
        1,
        0,
    )
    assert "your agents" in (tmp_path / "d.svg").read_text()
