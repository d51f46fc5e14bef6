import json
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.stats import norm

from dpm_engine import InputError
from dpm_engine.analysis.estimators import estimate
from dpm_engine.analysis.scores import score_groups
from dpm_engine.planning.budget import Recruitment
from dpm_engine.planning.people import Assumed
from dpm_engine.planning.power import _interpolate, power_curve
from dpm_engine.planning.studies import Scenario, simulate_study
from dpm_engine.planning.summary import power_lines
from dpm_engine.study.config import Study
from tests.analysis.commands import run


class Remote(ThreadPoolExecutor):
    """Sends each job through pickle, as another process or an MPI rank would get it."""

    def submit(self, *job):
        return super().submit(*pickle.loads(pickle.dumps(job)))


def curve_of(*arguments, threads=1, **options):
    with Remote(threads) as executor:
        return power_curve(*arguments, **options, executor=executor)


def test_the_reference_design():
    curve = curve_of(Scenario(), (10, 40), 70)
    small, large = curve.points
    assert (curve.gain, curve.prediction) == pytest.approx((0.075, 0.030), abs=0.004)
    assert large.power >= 0.77 - 2 * large.power_se
    assert small.power < large.power > large.power_unadjusted
    # 3.00 to show up, 60 tasks at 0.01, about 54% in work and 50% in practice at 0.05, and a minute's wait
    assert (large.participants, large.budget) == (240, pytest.approx(240 * 5.275, rel=0.005))


def test_equal_abilities_need_no_size():
    curve = curve_of(Scenario(population=Assumed(specific=0)), (5,), 60)
    assert curve.gain == pytest.approx(0, abs=0.015)
    assert curve.needed is None
    assert "No size was found" in list(power_lines(curve))[-1]


def test_a_size_beyond_those_tried_is_marked():
    curve = curve_of(Scenario(), (10,), 60)
    assert curve.extrapolated
    assert 20 < curve.needed.groups_per_arm < 80


def test_the_size_needed_inverts_a_normal_power_curve():
    sizes = (10, 30, 60)
    powers = norm.cdf(0.4 * np.sqrt(sizes) - norm.ppf(0.95))
    assert _interpolate(sizes, powers, 0.8, 1000) == np.ceil(((norm.ppf(0.95) + norm.ppf(0.8)) / 0.4) ** 2)


def test_dropouts_abandon_half_their_work_on_average():
    sample, attempted = simulate_study(
        Scenario(population=Assumed(abilities=np.ones((1, 4))), dropouts=0.3), 200, 0
    )
    assert attempted.sum() / sample.tasks.sum() == pytest.approx(0.85, abs=0.025)
    np.testing.assert_array_equal(sample.successes, attempted)


def test_given_abilities_give_their_known_gain():
    # In a pair of opposite specialists DPM solves every task, and Rotation half. Half of all pairs are such.
    people = Assumed(report_noise=0, abilities=np.array([[1.0, 1, 0, 0], [0, 0, 1, 1]]))
    sample, _ = simulate_study(Scenario(Study(group_size=2), people), 400, 0)
    assert estimate(score_groups(sample)).gain.value == pytest.approx(0.25, abs=0.03)


def test_the_budget_counts_every_arm_and_those_who_find_no_group():
    scenario = Scenario(Study(arms=["dpm", "rotation", "guided"]), Assumed(abilities=np.ones((1, 4))))
    (point,) = curve_of(scenario, (4,), 1, recruitment=Recruitment(ungrouped=0.1, lobby_minutes=2)).points
    assert point.participants == 40
    assert point.budget == pytest.approx(36 * (3 + 60 * 0.06 + 0.2) + 4 * (3 + 20 * 0.06 + 0.5))


def test_the_seed_alone_fixes_the_result(monkeypatch):
    whole = curve_of(Scenario(), (5,), 6)
    monkeypatch.setattr("dpm_engine.planning.studies._GROUPS_IN_A_JOB", 20)
    assert curve_of(Scenario(), (5,), 6, threads=3) == whole
    assert curve_of(Scenario(), (5,), 6, seed=1).gain != whole.gain


def test_the_command_reads_a_study_and_abilities_and_draws_the_curve(tmp_path):
    (tmp_path / "study.toml").write_text('group_size = 4\n[pay]\ncurrency = "EUR"\n')
    (tmp_path / "abilities.csv").write_text("a,b,c,d\n0.9,0.8,0.2,0.1\n0.1,0.3,0.7,0.9\n")
    files = "--study", tmp_path / "study.toml", "--abilities", tmp_path / "abilities.csv"
    options = "--groups", "8,5", "--studies", 4, "--workers", 1, "--figure", tmp_path / "power.pdf"
    found = json.loads(run("power", *files, *options, "--json"))
    assert [point["participants"] for point in found["points"]] == [40, 64]
    assert (found["currency"], found["simulated"]) == ("EUR", True)
    assert (tmp_path / "power.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--groups 2", "from 3 to"),
        ("--groups ten", "whole numbers"),
        ("--studies 0", "from 1 to"),
        ("--dropouts 10", "share below 1"),
        ("--target 80", "such as 0.8"),
        ("--success nan", "between 0 and 1"),
        ("--figure power.docx", ".png"),
        ("--pilot folder --specific 1", "would do nothing"),
    ],
)
def test_wrong_options_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        run("power", "--workers", 1, *options.split())
