import numpy as np
import pytest
from scipy.special import expit

from dpm_engine import InputError
from dpm_engine.estimation.estimators import estimate
from dpm_engine.estimation.joining import join_exports
from dpm_engine.estimation.scores import score_groups
from dpm_engine.planning.ability_model import fit_abilities
from dpm_engine.planning.pilot import fit_pilot
from dpm_engine.planning.worlds import World
from dpm_engine.study.config import Study
from tests.analysis.commands import run
from tests.analysis.exports import make_exports, save


def lucky_people(rng, shape, practice):
    """Everyone is alike, and reports their luck in practice."""
    solved = rng.binomial(practice, 0.6, shape)
    return np.full(shape, 0.6), solved, 1 + 99 * solved / practice


def gain_from(exports):
    pilot = fit_pilot(join_exports(*exports), Study())
    return pilot, estimate(score_groups(World(population=pilot).simulate(400, 0).sample)).gain.value


def test_the_fit_recovers_slopes_and_spreads():
    rng = np.random.default_rng(0)
    known, tasks = rng.normal(size=(200, 4)), np.full((200, 4), 10.0)
    log_odds = 0.5 * known + rng.normal(0, 0.9, (200, 1)) + rng.normal(0, 0.5, (200, 4))
    fit = fit_abilities([known], tasks, rng.binomial(10, expit(log_odds)))
    assert (fit.general, fit.specific) == pytest.approx((0.9, 0.5), abs=0.15)
    assert (np.abs(fit.slopes - [0, 0, 0, 0, 0.5, 0.5]) < 3 * np.sqrt(fit.covariance.diagonal())).all()


def test_a_pilot_of_the_reference_design_gives_its_gain():
    pilot, gain = gain_from(make_exports(40))
    assert 0.004 < pilot.gain_se < 0.012
    assert gain == pytest.approx(0.075, abs=0.02)


def test_a_pilot_of_one_design_serves_to_plan_another():
    pilot, gain = gain_from(make_exports(50, Study(matching="earlier", design="crossover", group_size=6)))
    assert len(pilot.values) == 50  # the starters are not in it
    assert gain == pytest.approx(0.075, abs=2.5 * pilot.gain_se)
    assert pilot.gain_se < 0.016


def test_luck_in_a_pilot_promises_no_gain():
    pilot, gain = gain_from(make_exports(30, people=lucky_people))
    assert gain == pytest.approx(0, abs=0.02)
    assert pilot.fit.specific < 0.25


def test_leaving_is_not_taken_for_a_lack_of_ability():
    pilot = fit_pilot(join_exports(*make_exports(20, people=lucky_people, dropouts=0.4)), Study())
    assert pilot.dropouts == pytest.approx(0.4, abs=0.15)
    assert pilot.fit.mean_chances()[0].mean() == pytest.approx(0.6, abs=0.03)


def test_the_command_says_how_little_a_pilot_fixes(tmp_path):
    save(tmp_path, *make_exports(6, bots=1))
    options = "--groups", 5, "--studies", 3, "--workers", 1, "--figure", tmp_path / "power.svg"
    printed = run("power", "--pilot", tmp_path, *options)
    assert "a pilot's 18 bots" in printed
    assert "The pilot fixes that gain only to" in printed


def test_unusable_pilots_are_refused():
    with pytest.raises(InputError, match="at least 12"):
        fit_pilot(join_exports(*make_exports(3)), Study())
    other = Study(tasks=[{"name": "addition", "bin": "x"}, {"name": "words", "bin": "y"}])
    with pytest.raises(InputError, match="pilot's task types"):
        fit_pilot(join_exports(*make_exports(4)), other)
