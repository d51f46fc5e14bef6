import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

from dpm_engine import InputError
from dpm_engine.agents import Agent, Population
from dpm_engine.estimation.adjustments import ADJUSTMENTS
from dpm_engine.estimation.registration import planned_groups
from dpm_engine.planning.budget import Recruitment
from dpm_engine.planning.power import _interpolate, power_curve
from dpm_engine.planning.scenarios import cautious_world
from dpm_engine.planning.sizing import size_study
from dpm_engine.planning.worlds import World
from dpm_engine.report.planning.power import design_lines, power_lines, sizing_lines
from dpm_engine.study.config import Study
from dpm_engine.study.starter import online_study
from tests.analysis.commands import run

PERFECT = Population(abilities=np.ones((1, 4)))


class Remote(ThreadPoolExecutor):
    """Sends each job through pickle, as another process or an MPI rank would get it."""

    def submit(self, *job):
        return super().submit(*pickle.loads(pickle.dumps(job)))


def curve_of(*arguments, threads=1, **options):
    with Remote(threads) as executor:
        return power_curve(*arguments, **options, executor=executor)


def test_the_reference_design():
    curve = curve_of(Study(prediction="centred"), (10, 40), 70)
    small, large = curve.points
    assert (curve.gain, curve.prediction) == pytest.approx((0.075, 0.030), abs=0.004)
    assert large.power >= 0.77 - 2 * large.power_se
    assert small.power < large.power > large.power_unadjusted
    # 3.00 to show up, 57 answers at 0.01, 54% of work and 50% of practice at 0.05, and a minute's wait
    assert (large.participants, large.budget) == (240, pytest.approx(240 * 5.246, rel=0.005))
    assert curve.tidy()["power"].tolist() == [small.power, large.power]


def test_equal_abilities_need_no_size():
    curve = curve_of(World(population=Population.of(specific=0)), (5,), 60)
    assert curve.gain == pytest.approx(0, abs=0.015)
    assert curve.needed is None
    assert "No size was found" in list(power_lines(curve))[-1]


def test_a_size_beyond_those_tried_is_marked():
    curve = curve_of(World(), (10,), 60)
    assert curve.extrapolated
    assert 30 < curve.needed.groups_per_arm < 130


def test_side_by_side_the_smallest_size_tried_is_marked():
    curve = curve_of(World(population=Population.of(specific=3)), (40,), 3)
    *_, row, _, note = design_lines([curve])
    assert "40 groups per arm+" in row
    assert note.startswith("+ The smallest size tried")


def test_the_size_needed_inverts_a_normal_power_curve():
    sizes = (10, 30, 60)
    powers = norm.cdf(0.4 * np.sqrt(sizes) - norm.ppf(0.95))
    assert _interpolate(sizes, powers, 0.8, 1000) == np.ceil(((norm.ppf(0.95) + norm.ppf(0.8)) / 0.4) ** 2)


def test_the_online_starter_has_its_power_and_pays_its_starters():
    study = online_study()
    curve = curve_of(study, (30, planned_groups(study)), 300)
    assert (curve.gain, curve.prediction) == pytest.approx((0.101, 0.041), abs=0.005)
    assert curve.points[0].power == pytest.approx(0.63, abs=0.09)
    assert curve.points[1].power >= 0.8 - curve.points[1].power_se
    (point,) = curve_of(World(study, PERFECT), (500,), 1).points
    assert point.participants == 1005
    assert point.budget == pytest.approx(1005 * (3 + 60 * 0.06), rel=0.002)  # no lobby to pay for


def test_the_shuffled_arm_has_its_own_power():
    study = Study(arms=["dpm", "rotation", "shuffled"])
    powers = [
        curve_of(World(study, Population.of(learning=1, specific=specific)), (30,), 20).points[0]
        for specific in (0, 0.8)
    ]
    assert powers[0].power_over_shuffled < 0.25 < 0.75 < min(powers[1].power_over_shuffled, powers[0].power)


def test_a_lobby_that_forms_no_group_says_so():
    curve = curve_of(World(Study(group_size=30)), (3,), 5, recruitment=Recruitment(arrivals_per_minute=0.5))
    assert curve.points[0].participants is None
    assert "Almost no group would form" in list(power_lines(curve))[-1]


def test_a_show_up_fee_below_prolifics_minimum_is_named():
    for fee, warned in ((1, True), (3, False)):
        lines = power_lines(curve_of(World(Study(pay={"show_up": fee})), (3,), 1))
        assert ("raise pay.show_up" in "".join(lines)) == warned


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
    assert [(point["groups_per_arm"], point["participants"]) for point in points] == [(10, 72)] * 2 + [
        (30, 62)
    ] * 2
    assert found["designs"][0]["points"] == found["points"]


def sizing_of(world, sizes, studies):
    with Remote(1) as executor:
        return size_study(
            world, lambda _: sizes, cautious=False, designs=False, studies=studies, executor=executor
        )


@pytest.mark.parametrize(("tasks", "cheaper"), [(8, "tasks"), (240, "people")])
def test_more_tasks_are_the_cheaper_way_only_while_tasks_are_few(tasks, cheaper):
    study = online_study().model_copy(update={"tasks_per_person": tasks})
    sizing = sizing_of(World(study), (10, 100) if tasks < 40 else (10, 25), 50)
    assert sizing.cheaper == cheaper
    assert sizing.more_tasks.show_up_per_hour == pytest.approx(sizing.curve.show_up_per_hour, rel=0.01)
    assert f"more {cheaper} is" in list(sizing_lines(sizing))[-1]
    assert replace(sizing, more_tasks=sizing.curve).close_call
    assert not replace(sizing, curve=replace(sizing.curve, studies=10_000)).close_call


def test_the_cautious_world_and_the_warning_about_two_types_are_shown(tmp_path):
    tasks = '[[tasks]]\nname = "zeros"\nbin = "x"\n[[tasks]]\nname = "words"\nbin = "y"'
    (tmp_path / "study.toml").write_text(f"format = 3\n{tasks}")
    options = "--study", tmp_path / "study.toml", "--groups", 5, "--studies", 2, "--workers", 1
    printed = run("power", *options, "--dropouts", 0.3, "--figure", tmp_path / "power.svg")
    assert "assumes quitting 0.3. Other traits are the reference agent's.\nIn the cautious world" in printed
    agents = cautious_world(World().with_traits(quitting=0.3)).population.agents
    assert [agent.quitting for agent in agents] == pytest.approx([0.45, 0.45])
    assert "two task types" in printed
    assert "cautious" in (tmp_path / "power.svg").read_text()


def test_agents_may_be_one_agent_a_population_or_a_file(tmp_path):
    (tmp_path / "agents.toml").write_text("[[agents]]\nspecific = 2")
    given = Agent(specific=2), Population.of(specific=2), str(tmp_path / "agents.toml")
    first, *others = (curve_of(Study(), 5, 2, agents=each) for each in given)
    assert others == [first, first]
    assert first.gain > curve_of(Study(), 5, 2).gain
    with pytest.raises(InputError, match="load_study"):
        power_curve("study.toml")


def test_the_studys_own_size_is_among_those_tried():
    curve = curve_of(Study(seats=42), studies=1)
    assert [point.groups_per_arm for point in curve.points][:2] == [7, 10]
    assert any(line.startswith("The study's own size, 7 groups per arm") for line in power_lines(curve))


def test_a_new_adjustment_gets_its_power(monkeypatch, tmp_path):
    monkeypatch.setitem(ADJUSTMENTS, "reports", lambda sample: sample.sum_by_group(sample.values[:, :1]))
    options = "--groups", 6, "--studies", 2, "--workers", 1, "--figure", tmp_path / "power.svg"
    assert {"main", "reports", "paper"} <= set(
        json.loads(run("power", *options, "--json"))["by_analysis"]["power"]
    )


def test_the_seed_alone_fixes_the_result(monkeypatch):
    whole = curve_of(World(), (5,), 6)
    monkeypatch.setattr("dpm_engine.planning.worlds._GROUPS_IN_A_JOB", 20)
    assert curve_of(World(), (5,), 6, threads=3) == whole
    assert curve_of(World(), (5,), 6, seed=1).gain != whole.gain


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
