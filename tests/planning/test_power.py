import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

from dpm_engine import InputError
from dpm_engine.agents import Agent, Population
from dpm_engine.planning.budget import Recruitment
from dpm_engine.planning.power import _needed, power_curve
from dpm_engine.planning.scenarios import cautious_world
from dpm_engine.planning.sizing import Sizing, size_study
from dpm_engine.planning.worlds import World
from dpm_engine.report.planning.power import sizing_lines
from dpm_engine.study.config import Study
from tests.analysis.commands import run
from tests.analysis.exports import study_with

PERFECT = Population(abilities=np.ones((1, 6)))


class Remote(ThreadPoolExecutor):
    """Sends each job through pickle, as another process or an MPI rank would get it."""

    def submit(self, *job):
        return super().submit(*pickle.loads(pickle.dumps(job)))


def curve_of(*arguments, threads=1, **options):
    with Remote(threads) as executor:
        return power_curve(*arguments, **options, executor=executor)


def printed(curve):
    return "\n".join(sizing_lines(Sizing(curve, None, None, [curve])))


def test_the_default_design_has_its_power_in_both_worlds_and_pays_its_starters():
    curve, cautious = (curve_of(world, (20, 36), 400) for world in (World(), cautious_world(World())))
    small, own = curve.points
    # Within three standard errors of an independent prototype's figures
    assert (curve.gain, curve.prediction) == pytest.approx((0.128, 0.035), abs=0.005)
    assert (cautious.gain, cautious.prediction) == pytest.approx((0.106, 0.054), abs=0.006)
    assert (own.power, cautious.points[1].power) == (
        pytest.approx(0.86, abs=0.055),
        pytest.approx(0.31, abs=0.07),
    )
    assert curve.tidy()["power"].tolist() == [small.power, own.power]
    assert 20 < curve.needed.groups_per_arm < 36
    (point,) = curve_of(World(Study(), PERFECT), (500,), 1).points
    assert point.participants == 1011
    assert point.budget == pytest.approx(1011 * (3 + 58 * 0.06), rel=0.002)  # no lobby to pay for


def test_a_smaller_size_has_the_power_that_it_has_alone():
    cut, alone = (curve_of(study_with(), sizes, 500).points[0] for sizes in ((12, 30), (12,)))
    assert cut.power == pytest.approx(alone.power, abs=3 * np.hypot(cut.power_se, alone.power_se))


def test_no_size_is_given_beyond_those_tried():
    curve = curve_of(study_with(), 10, 30)
    assert curve.needed is None
    assert "over 10 groups per arm" in printed(curve)


def test_the_size_needed_is_interpolated_only_between_near_sizes():
    def needed(*sizes):
        return _needed(sizes, norm.cdf(0.4 * np.sqrt(sizes) - norm.ppf(0.95)), 0.8, 1000)

    assert needed(10, 30, 60) == (np.ceil(((norm.ppf(0.95) + norm.ppf(0.8)) / 0.4) ** 2), False)
    assert needed(10, 500) == needed(500, 600) == (500, True)
    assert needed(10, 30) == (None, False)
    assert "at most 40 people per arm" in printed(curve_of(World().with_traits(specific=3), 40, 3))


def test_the_shuffled_arm_has_its_own_power():
    study = study_with(arms=["dpm", "rotation", "shuffled"])
    powers = [
        curve_of(World(study, Population.of(learning=1, specific=specific)), (30,), 20).points[0]
        for specific in (0, 0.8)
    ]
    assert powers[0].power_over_shuffled < 0.25 < 0.75 < min(powers[1].power_over_shuffled, powers[0].power)


def test_a_lobby_that_forms_no_group_says_so():
    curve = curve_of(study_with(group_size=30), (10,), 5, recruitment=Recruitment(arrivals_per_minute=0.5))
    assert curve.points[0].participants is None
    assert "Almost no group would form" in printed(curve)


def test_a_show_up_fee_below_prolifics_minimum_is_named():
    for fee, warned in ((1, True), (3, False)):
        lines = printed(curve_of(World(Study(pay={"show_up": fee})), (3,), 1))
        assert ("raise pay.show_up" in lines) == warned


def test_the_designs_side_by_side(tmp_path):
    options = (
        "--designs",
        "--arrival-rate",
        0.5,
        "--people",
        60,
        "--studies",
        3,
        "--figure",
        tmp_path / "p.svg",
    )
    found = json.loads(run("power", *options, "--workers", 1, "--json"))
    points = [each["points"][0] for each in found["designs"]]
    assert [point["groups_per_arm"] for point in points] == [3, 3, 30, 30]
    assert [point["participants"] for point in points[2:]] == [71, 71]
    assert found["designs"][2]["points"] == found["points"]


def sizing_of(world, sizes, studies):
    with Remote(1) as executor:
        return size_study(
            world, lambda _: sizes, cautious=False, designs=False, studies=studies, executor=executor
        )


@pytest.mark.parametrize(("tasks", "cheaper"), [(8, "tasks"), (240, "people")])
def test_more_tasks_are_the_cheaper_way_only_while_tasks_are_few(tasks, cheaper):
    study = Study(tasks_per_person=tasks)
    sizing = sizing_of(World(study), (30, 60, 120) if tasks < 40 else (12, 20, 36), 100)
    assert sizing.cheaper == cheaper
    assert sizing.more_tasks.show_up_per_hour == pytest.approx(sizing.curve.show_up_per_hour, rel=0.01)
    assert f"more {cheaper} is" in "".join(sizing_lines(sizing))
    assert replace(sizing, more_tasks=sizing.curve).close_call
    assert not replace(sizing, curve=replace(sizing.curve, studies=10_000)).close_call


def test_the_cautious_world_and_the_warning_about_two_types_are_shown(tmp_path):
    tasks = '[[tasks]]\nname = "zeros"\nbin = "x"\n[[tasks]]\nname = "words"\nbin = "y"'
    (tmp_path / "study.toml").write_text(f"format = 3\n{tasks}")
    options = "--study", tmp_path / "study.toml", "--groups", 5, "--studies", 2, "--workers", 1
    printed = run("power", *options, "--dropouts", 0.3, "--figure", tmp_path / "power.svg")
    assert "assumes quitting 0.3" in printed
    assert cautious_world(World().with_traits(quitting=0.3)).population.agents[0].quitting == 0.3
    assert "two task types" in printed
    assert "Cautious" in (tmp_path / "power.svg").read_text()


def test_agents_may_be_one_agent_a_population_or_a_file(tmp_path):
    (tmp_path / "agents.toml").write_text("[[agents]]\nspecific = 2")
    given = Agent(specific=2), Population.of(specific=2), str(tmp_path / "agents.toml")
    first, *others = (curve_of(Study(), 5, 2, agents=each) for each in given)
    assert others == [first, first]
    assert first.gain > curve_of(Study(), 5, 2).gain
    with pytest.raises(InputError, match="load_study"):
        power_curve("study.toml")


def test_the_studys_own_size_is_among_those_tried():
    curve = curve_of(Study(seats=41), studies=1)
    assert [point.groups_per_arm for point in curve.points][:2] == [15, 20]
    assert "own size, 15 people per arm" in printed(curve)


def test_the_seed_alone_fixes_the_result(monkeypatch):
    monkeypatch.setattr("dpm_engine.planning.worlds._PEOPLE_IN_A_BATCH", 20)
    whole = curve_of(World(), (5,), 6)
    monkeypatch.setattr("dpm_engine.planning.worlds._BATCHES_ALONE", 0)
    assert curve_of(World(), (5,), 6, threads=3) == whole
    assert curve_of(World(), (5,), 6, seed=1).gain != whole.gain


def test_the_command_reads_a_study_and_abilities_and_draws_the_curve(tmp_path):
    (tmp_path / "study.toml").write_text('format = 3\ngroup_size = 4\n[pay]\ncurrency = "EUR"\n')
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
        ("--groups 5 --people 30", "one of the two"),
        ("--groups 5 --designs", "give --people"),
        ("--arrival-rate 0", "people per minute"),
        ("--arrival-rate 1 --lobby-minutes 2", "Leave out"),
        ("--pilot folder --specific 1", "would do nothing"),
        ("--revise", "with --pilot"),
    ],
)
def test_wrong_options_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        run("power", "--workers", 1, *options.split())
