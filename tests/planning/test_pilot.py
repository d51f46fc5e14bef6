import numpy as np
import pytest
from scipy.special import expit

from dpm_engine import InputError
from dpm_engine.agents import Population
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.joining import join_exports
from dpm_engine.planning.ability_model import fit_abilities
from dpm_engine.planning.pilot import fit_pilot
from dpm_engine.planning.scenarios import WORLDS
from dpm_engine.planning.skills import measure_skills
from dpm_engine.planning.worlds import World
from dpm_engine.study.config import Study
from tests.analysis.commands import run
from tests.analysis.exports import make_exports, save, study_with
from tests.planning.pilots import skills_of_pilots


def lucky_people(rng, shape, practice):
    """Everyone is alike, and reports their luck in practice."""
    solved = rng.binomial(practice, 0.6, shape)
    return np.full(shape, 0.6), solved, 1 + 99 * solved / practice


def gain_from(exports):
    pilot = fit_pilot(join_exports(*exports), study_with())
    return pilot, Evidence.of(World(study_with(), pilot).simulate(400, 0)).gain.value


def test_the_fit_recovers_slopes_and_spreads():
    rng = np.random.default_rng(0)
    known, tasks = rng.normal(size=(200, 4)), np.full((200, 4), 10.0)
    log_odds = 0.5 * known + rng.normal(0, 0.9, (200, 1)) + rng.normal(0, 0.5, (200, 4))
    fit = fit_abilities([known], np.arange(4) < 2, tasks, rng.binomial(10, expit(log_odds)))
    assert (fit.general, fit.specific) == pytest.approx((0.9, 0.5), abs=0.15)
    assert (np.abs(fit.slopes - [0, 0, 0, 0, 0.5, 0.5, 0.5]) < 3 * np.sqrt(fit.covariance.diagonal())).all()


def test_a_pilot_of_the_reference_design_gives_its_gain():
    pilot, gain = gain_from(make_exports(40))
    assert 0.004 < pilot.gain_se < 0.012
    assert gain == pytest.approx(0.075, abs=0.02)


def test_a_pilot_of_one_design_serves_to_plan_another():
    pilot, gain = gain_from(
        make_exports(50, study_with(matching="earlier", design="crossover", group_size=6))
    )
    assert len(pilot.values) == 50  # the starters are not in it
    assert gain == pytest.approx(0.075, abs=2.5 * pilot.gain_se)
    assert pilot.gain_se < 0.016


def test_luck_in_a_pilot_promises_no_gain():
    pilot, gain = gain_from(make_exports(30, people=lucky_people))
    assert gain == pytest.approx(0, abs=0.02)
    assert pilot.fit.specific < 0.25


def test_leaving_is_not_taken_for_a_lack_of_ability():
    pilot = fit_pilot(join_exports(*make_exports(20, people=lucky_people, dropouts=0.4)), study_with())
    assert pilot.dropouts == pytest.approx(0.4, abs=0.15)
    assert pilot.fit.mean_chances()[0].mean() == pytest.approx(0.6, abs=0.03)


def test_the_command_says_how_little_a_pilot_fixes(tmp_path):
    save(tmp_path, *make_exports(6, bots=1))
    (tmp_path / "study.toml").write_text("format = 3")
    options = (
        "--study",
        tmp_path / "study.toml",
        "--groups",
        5,
        "--studies",
        3,
        "--workers",
        1,
        "--figure",
        tmp_path / "power.svg",
    )
    printed = run("power", "--pilot", tmp_path, *options)
    assert "a pilot's 18 bots" in printed
    assert "The pilot fixes that gain only to" in printed
    skills = measure_skills(join_exports(*make_exports(6)).sample)
    assert f"is {skills.specific:.2f} (95% interval {skills.specific_ci[0]:.2f} to" in printed


@pytest.mark.parametrize("world", ["reference", "cautious", "skills"])
def test_a_pilot_tells_how_far_skills_are_separate(world):
    (agent,), found = WORLDS[world].agents, skills_of_pilots(WORLDS[world], 60, 200)
    for trait in ("specific", "bin_skill"):
        truth, (low, high) = (
            getattr(agent, trait),
            np.array([getattr(each, f"{trait}_ci") for each in found]).T,
        )
        assert np.mean((low <= truth) & (truth <= high)) > 0.88  # 93%, less three standard errors
        assert np.mean(high - low) < 0.7
        if truth:
            assert np.mean([getattr(each, trait) for each in found]) == pytest.approx(truth, abs=0.07)


def test_skills_cannot_be_told_with_two_types_or_with_no_luck():
    two = Study(tasks=[{"name": "addition", "bin": "x"}, {"name": "words", "bin": "y"}])
    for world in (World(two), World(Study(), Population(abilities=np.ones((1, 6))))):
        assert measure_skills(world.simulate(10, 0)) is None


@pytest.mark.slow
def test_a_pilot_with_one_skill_per_bin_promises_no_finer_sorting():
    def people(rng, shape, practice):
        drawn = Population.of(specific=0, bin_skill=1.2).draw(shape[0], study_with(), rng)
        return drawn.chances, drawn.practice_successes, drawn.values

    pilot = fit_pilot(join_exports(*make_exports(80, people=people)), study_with())
    found = Evidence.of(World(study_with(), pilot).simulate(3000, 0))
    assert found.finer_sorting.value < 0.01 < 0.05 < found.prediction.value


def test_unusable_pilots_are_refused():
    with pytest.raises(InputError, match="at least 12"):
        fit_pilot(join_exports(*make_exports(3)), study_with())
    other = Study(tasks=[{"name": "addition", "bin": "x"}, {"name": "words", "bin": "y"}])
    with pytest.raises(InputError, match="pilot's task types"):
        fit_pilot(join_exports(*make_exports(4)), other)
