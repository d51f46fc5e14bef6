"""The simulated tables of the pages on agents, designs and pilots that no single command prints.

python -m benchmarks.planning [traits] [groups] [lobby] [pay] [pilot] [bots]
"""

import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.harness import print_table
from dpm_engine.agents import Agent, Population, read_agents
from dpm_engine.analysis import analyze
from dpm_engine.estimation.estimators import Estimates, compare_arms, estimate
from dpm_engine.estimation.scores import score_groups
from dpm_engine.files import read_exports
from dpm_engine.hosting.demo import play_demo
from dpm_engine.market import Indices
from dpm_engine.planning.budget import simulate_lobby
from dpm_engine.planning.guessing import hourly_pay
from dpm_engine.planning.power import power_curve
from dpm_engine.planning.worlds import World
from dpm_engine.publishing.export import write_export
from dpm_engine.simulation.parallel import open_executor
from dpm_engine.study.config import Study, Timing
from dpm_engine.study.starter import online_study
from tests.planning.pilots import OFF_TARGET, Crowd, advice_from

Rows = Iterator[list[str]]
MIXTURE = Path(__file__).parents[1] / "examples" / "agents.toml"
GROUPS = 20_000


class OneInThree(Population):
    """The first member of every group is the first agent, and the other two are the second."""

    def draw_agents(self, count: int, rng: np.random.Generator) -> Indices:
        return (np.arange(count) % 3 > 0).astype(np.intp)


def traits() -> Rows:
    """Gains over Rotation, from 20,000 groups per arm"""
    yield ["Everyone has", "dpm", "shuffled", "Standard error"]
    study, repetition = (
        Study(arms=("dpm", "rotation", "shuffled")),
        {"learning": 0.3, "fatigue": 0.5, "boredom": 0.3},
    )
    singles = [{name: figure} for name, figure in repetition.items()]
    for given in ({}, *singles, repetition, {"exaggeration": 8}, {"reports": "extreme"}):
        world = World(study, Population.of(**given))
        scores = score_groups(world.simulate(GROUPS, 0).sample)
        contrasts = [compare_arms(scores, arm, "rotation") for arm in ("dpm", "shuffled")]
        gains = [each.summarise(each.gains) for each in contrasts]
        yield [world.population.describe(), *(f"{gain.value:.3f}" for gain in gains), f"{gains[0].se:.4f}"]
    for name, powers in (("one exaggerator's own gain", (8, 1)), ("one honest member's own gain", (1, 8))):
        people = OneInThree(tuple(Agent(exaggeration=power) for power in powers), (1 / 3, 2 / 3))
        sample = World(Study(), people).simulate(5 * GROUPS, 0).sample
        counts = [sample.under(rule) for rule in ("dpm", "rotation")]
        dpm, rotation = (successes[::3].sum() / tasks[::3].sum() for tasks, successes in counts)
        yield [name, f"{dpm - rotation:.3f}", "", ""]
    carried = _estimates(World(Study(design="crossover"), Population.of(learning=0.3))).gain
    yield ["learning 0.3, in a crossover", f"{carried.value:.3f}", "", f"{carried.se:.4f}"]


def groups() -> Rows:
    """Crossovers with earlier partners, from 1,000 studies of 100 people per row"""
    yield ["Group size", "Gain", "Prediction", "Power"]
    for size in (3, 6, 12):
        study = Study(matching="earlier", design="crossover", group_size=size)
        with open_executor(1) as executor:
            curve = power_curve(study, 50, 1_000, executor=executor)
        yield [str(size), f"{curve.gain:.3f}", f"{curve.prediction:.3f}", f"{curve.points[0].power:.2f}"]


def lobby() -> Rows:
    """People lost in a lobby with a limit of five minutes"""
    rates = 0.5, 1, 2
    yield ["Group size", *(f"{rate} per minute" for rate in rates)]
    for size in (3, 6, 12):
        yield [str(size), *(f"{simulate_lobby(Study(group_size=size), rate).lost:.0%}" for rate in rates)]


def pay() -> Rows:
    """GBP per hour in the starter study, show-up fee included"""
    yield ["Wait after a wrong answer", "Honest work", "Guessing"]
    for wait in (Timing().wrong_answer_seconds, 0):
        found = hourly_pay(Study(timing=Timing(wrong_answer_seconds=wait)))
        yield [f"{wait:g} s", f"{found.honest:.2f}", f"{found.guessing:.2f}"]


def pilot() -> Rows:
    """One round of advice from 40 people, in 12 pilots per row"""
    study = online_study()
    yield ["Steepness", "True success before", "Mean after", "Types in 40-70%", "Pilots with all four"]
    for steepness in (0.3, 0.6, 1):
        crowd = Crowd(Agent(success=OFF_TARGET, steepness=steepness))
        with TemporaryDirectory() as folder:
            advice = [advice_from(Path(folder), study, crowd.pilot(study, 40, seed)) for seed in range(12)]
        after = np.array([crowd.true_success(each.world.study) for each in advice])
        inside = (after >= 0.4) & (after <= 0.7)
        rates = (
            ", ".join(f"{rate:.0%}" for rate in each)
            for each in (crowd.true_success(study), after.mean(axis=0))
        )
        yield [f"{steepness:g}", *rates, f"{inside.mean():.0%}", f"{inside.all(axis=1).mean():.0%}"]


def bots() -> Rows:
    """Bots in the real app against the fast simulation, for examples/agents.toml with earlier partners"""
    yield ["Source", "People", "Gain", "Standard error", "Prediction", "Left early"]
    study = Study(matching="earlier", design="crossover", group_size=6)
    with TemporaryDirectory() as folder:
        write_export(play_demo(study, 205, 0, None, lambda *_: None, MIXTURE), Path(folder, "demo"))
        trials, reports = read_exports(
            Path(folder, "demo", "trials.csv"), Path(folder, "demo", "reports.csv")
        )
    found, left = analyze(trials, reports), (reports["ending"] != "finished").mean()
    yield [
        "bots",
        "200",
        f"{found.gain:.4f}",
        f"{found.gain_se:.4f}",
        f"{found.prediction:.4f}",
        f"{left:.1%}",
    ]
    sample = World(study, read_agents(MIXTURE)).simulate(GROUPS, 0).sample
    fast = estimate(score_groups(sample))
    figures = (f"{figure:.4f}" for figure in (fast.gain.value, fast.gain.se, fast.prediction.value))
    yield ["fast simulation", f"{2 * GROUPS:,}", *figures, f"{np.mean(sample.left_in != 0):.1%}"]


def _estimates(world: World) -> Estimates:
    return estimate(score_groups(world.simulate(GROUPS, 0).sample))


def print_sections(sections: list[Callable[[], Rows]], usage: str | None) -> None:
    """Those that the command line names, or else all."""
    by_name = {each.__name__: each for each in sections}
    if not set(sys.argv[1:]) <= set(by_name):
        sys.exit(usage)
    for name in sys.argv[1:] or by_name:
        rows = by_name[name]()
        print(f"### {by_name[name].__doc__}\n")
        print_table(next(rows), rows)


if __name__ == "__main__":
    print_sections([traits, groups, lobby, pay, pilot, bots], __doc__)
