"""The planning commands' speed, and the simulated tables of their pages that no single command prints.

python -m benchmarks.planning [traits] [groups] [pay] [pilot] [skills] [bots]
python -m benchmarks.planning speed OTHER_DPM

OTHER_DPM is the `dpm` command of the installation to compare with.
"""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.harness import print_table, timed
from dpm_engine.agents import Agent, Population, read_agents
from dpm_engine.analysis import analyze
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.files import read_exports
from dpm_engine.hosting.demo import play_demo
from dpm_engine.planning.budget import simulate_lobby
from dpm_engine.planning.guessing import hourly_pay
from dpm_engine.planning.power import power_curve
from dpm_engine.planning.scenarios import WORLDS
from dpm_engine.planning.worlds import World
from dpm_engine.publishing.export import write_export
from dpm_engine.study.config import Study, Timing
from tests.planning.pilots import OFF_TARGET, STUDY, Crowd, advice_from, skills_of_pilots

Rows = Iterator[list[str]]
MIXTURE = Path(__file__).parents[1] / "examples" / "agents.toml"
GROUPS = 20_000
TASKS = {"addition": "x", "zeros": "x", "encoding": "x", "shapes": "y", "words": "y", "sliders": "y"}
DESIGNS = {  # as files of format 3, after their first line
    "default": 'matching = "earlier"\ngroup_size = 12\nseats = 83\npractice_per_type = 3\n'
    + "".join(f'[[tasks]]\nname = "{name}"\nbin = "{half}"\n' for name, half in TASKS.items()),
    "live groups of 3": "",
    "crossover, groups of 6": 'matching = "earlier"\ndesign = "crossover"\ngroup_size = 6\nseats = 105\n',
}
COMMANDS = "power --people 60,120,240", "plan", "diagnose", "calibrate --people 60,120 --studies 1000"


def speed(other: str, *designs: str) -> Rows:
    """Processor seconds of whole commands, with start-up and child processes"""
    yield ["Design", "Command", "This", "The other", "Times as fast"]
    for design in designs or DESIGNS:
        for command in COMMANDS if design == "default" else COMMANDS[:1]:
            ours, theirs = (
                _seconds(dpm, command, design) for dpm in ([sys.executable, "-m", "dpm_engine"], [other])
            )
            yield [design, command, f"{ours:.1f}", f"{theirs:.1f}", f"{theirs / ours:.1f}"]


def _seconds(dpm: list[str], command: str, design: str) -> float:
    with TemporaryDirectory() as folder:
        Path(folder, "study.toml").write_text(f"format = 3\n{DESIGNS[design]}")
        line = [*dpm, *command.split(), "--study", "study.toml"]
        seconds, done = timed(lambda: subprocess.run(line, cwd=folder, capture_output=True, text=True))
    if not done.stdout:  # the status does not tell, as calibrate fails when a row is out of range
        sys.exit(done.stderr)
    return seconds


def traits() -> Rows:
    """Gains over Rotation in the default design, from 20,000 people per arm"""
    yield ["Everyone has", "dpm", "shuffled", "Standard error"]
    singles = {"learning": 0.3, "fatigue": 0.5, "boredom": 0.3, "exaggeration": 8, "reports": "extreme"}
    for given in ({}, *({name: figure} for name, figure in singles.items())):
        world = World(Study(arms=("dpm", "rotation", "shuffled")), Population.of(**given))
        gains = [Evidence.of(world.simulate(GROUPS, 0)).gain_of(arm) for arm in ("dpm", "shuffled")]
        yield [world.population.describe(), *(f"{gain.value:.3f}" for gain in gains), f"{gains[0].se:.4f}"]


def groups() -> Rows:
    """The default design with other group sizes, from 2,000 studies, and the losses of a five-minute lobby"""
    rates = 0.5, 1, 2
    yield ["Group size", "Gain", "Power", *(f"Lost at {rate} per minute" for rate in rates)]
    for size in (3, 6, 12):
        curve = power_curve(Study(group_size=size), 36, 2_000)
        lost = (f"{simulate_lobby(Study(group_size=size), rate).lost:.0%}" for rate in rates)
        yield [str(size), f"{curve.gain:.3f}", f"{curve.points[0].power:.2f}", *lost]


def pay() -> Rows:
    """GBP per hour in the starter study, show-up fee included"""
    yield ["Wait after a wrong answer", "Honest work", "Guessing"]
    for wait in (Timing().wrong_answer_seconds, 0):
        found = hourly_pay(Study(timing=Timing(wrong_answer_seconds=wait)))
        yield [f"{wait:g} s", f"{found.honest:.2f}", f"{found.guessing:.2f}"]


def pilot() -> Rows:
    """One round of advice from 40 people, in 12 pilots per row"""
    study = STUDY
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


def skills() -> Rows:
    """Estimates of `specific` in the default design, from 400 pilots per row"""
    yield ["World", "People", "Truth", "Mean estimate", "Mean interval", "Coverage"]
    for name in ("reference", "cautious", "skills"):
        for people in (40, 100):
            truth = WORLDS[name].agents[0].specific
            found = skills_of_pilots(WORLDS[name], people, 400)
            value, low, high = np.array([(each.specific, *each.specific_ci) for each in found]).T
            figures = f"{truth:.2f}", f"{value.mean():.2f}", f"{low.mean():.2f} to {high.mean():.2f}"
            yield [name, str(people), *figures, f"{np.mean((low <= truth) & (truth <= high)):.0%}"]


def bots() -> Rows:
    """Bots in the real app against the fast simulation, for examples/agents.toml in the default design"""
    yield ["Source", "People", "Gain", "Standard error", "Prediction", "Left early"]
    study = Study()
    with TemporaryDirectory() as folder:
        write_export(play_demo(study, 211, 0, None, lambda *_: None, MIXTURE), Path(folder, "demo"))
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
    fast = Evidence.of(World(study, read_agents(MIXTURE)).simulate(GROUPS, 0))
    figures = (f"{figure:.4f}" for figure in (fast.gain.value, fast.gain.se, fast.prediction.value))
    yield ["fast simulation", f"{2 * GROUPS:,}", *figures, f"{fast.sample.left.mean():.1%}"]


if __name__ == "__main__":
    sections = {each.__name__: each for each in (traits, groups, pay, pilot, skills, bots)}
    if sys.argv[1:2] == ["speed"] and sys.argv[2:]:
        tables = {speed.__doc__: speed(*sys.argv[2:])}
    elif set(sys.argv[1:]) <= set(sections):
        tables = {sections[name].__doc__: sections[name]() for name in sys.argv[1:] or sections}
    else:
        sys.exit(__doc__)
    for title, rows in tables.items():
        print(f"### {title}\n")
        print_table(next(rows), rows)
