"""The tables of docs/methods/worlds.md, from 2,000 simulated studies per row or cell.

python -m benchmarks.worlds [default] [errors] [conditions]

It exits with status 1 if a wrong outcome comes in more than 7% of studies.
"""

import sys
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from benchmarks.harness import print_table
from dpm_engine.agents import Population
from dpm_engine.agents.agent import difficulties
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.sample import Sample, pool
from dpm_engine.estimation.subgroups import p_equal
from dpm_engine.planning.power import each_condition
from dpm_engine.planning.scenarios import CAUTIOUS_SCALE, LEAVING, PAPER, SKILLS, WORLDS
from dpm_engine.planning.worlds import World, run_studies
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study
from dpm_engine.study.design import DESIGNS

STUDIES, MOST_WRONG, DEFAULT = 2_000, 0.07, Study()
UNEVEN = SKILLS.with_traits(success={"x": 0.69, "y": 0.31})  # log odds of ±0.8
LEAVERS = {
    f"{kind}, {name}": people.with_traits(**traits)
    for kind, people in (("paper", PAPER), ("skills", SKILLS))
    for name, traits in LEAVING.items()
}


@dataclass(frozen=True, kw_only=True)
class Pooled(World):
    """Two sessions, each with half of the size."""

    second: World

    def simulate(self, groups_per_arm: int, seed: int, studies: int | None = None) -> Sample:
        a = super().simulate(groups_per_arm // 2, seed, studies)
        b = self.second.simulate(groups_per_arm // 2, derive_seed(seed, "second"), studies)
        return pool([a, b])


def edge_worlds(study: Study) -> dict[str, World]:
    """Make the worlds in which the true excess is zero."""
    names = [name for name in WORLDS if name.startswith("paper")] + ["skills", "skills, unequal bins"]
    people = {name: WORLDS[name] for name in names} | LEAVERS
    people["skills, slackening after DPM"] = SKILLS.with_traits(slackening=0.1)
    seconds = {
        "difficulty": study,
        "tasks per person": study.model_copy(update={"tasks_per_person": 12}),
        "group size": study.model_copy(update={"group_size": 2 if study.group_size == 3 else 3}),
    }
    return {name: World(study, each) for name, each in people.items()} | {
        f"sessions that differ in {name}": Pooled(study, PAPER, second=World(each, UNEVEN))
        for name, each in seconds.items()
    }


def in_each_design() -> dict[str, tuple[Study, int]]:
    """Give each design's study and size: 72 people with earlier partners, or 40 live groups of 3."""
    return {
        each.name: (Study(matching=each.matching, design=each.comparison, group_size=3), 20)
        if each.live
        else (Study(design=each.comparison), 36)
        for each in DESIGNS
    }


def outcomes(world: World, found: Evidence) -> dict[str, np.ndarray]:
    return {"supported": found.supported, "refuted": found.refuted}


def errors(studies: int = STUDIES, seed: int = 0) -> float:
    """Print how often each wrong outcome comes, and return the highest share."""
    rows, shares = {}, []
    for design, (study, size) in in_each_design().items():
        for name, world in edge_worlds(study).items():
            (found,) = run_studies(outcomes, world, [size], studies, derive_seed(seed, name, design))
            shares += [found["supported"], found["refuted"]]
            rows.setdefault(name, [name]).append(f"{100 * shares[-2]:.1f} / {100 * shares[-1]:.1f}")
    print(f"Supported / refuted in percent, where the excess is zero ({studies:,} studies per cell)\n")
    print_table(["World", *in_each_design()], rows.values())
    print(f"Supported in {min(shares[::2]):.1%} to {max(shares[::2]):.1%}.")
    print(f"Refuted in {min(shares[1::2]):.1%} to {max(shares[1::2]):.1%}.")
    return max(shares)


def conditions(studies: int = STUDIES) -> float:
    """Print how often a test errs where conditions differ in difficulty and pay, but not in their gain.

    Success is as far above one half in one condition as it is below in another. Return the highest share.
    """
    rows, people = [], SKILLS.with_traits(steepness=0.6)
    for (design, (study, size)), rates, quitting in product(
        in_each_design().items(), ((0.02, 0.1), (0.05,)), (0, 0.2)
    ):
        levels = {"easy": -1, "hard": 1}
        entries = [
            {
                "name": f"{level}{at}",
                "pay": {"per_success": rate if len(rates) > 1 else round(rate + 0.03 * step, 2)},
            }
            | {
                "tasks": {
                    name: {"difficulty": own + step}
                    for name, own in zip(study.task_names, difficulties(study)[1], strict=True)
                }
            }
            for (level, step), (at, rate) in product(levels.items(), enumerate(rates))
        ]
        world = World(
            Study(**study.model_dump(exclude={"seats", "conditions"}), conditions=entries),
            people.with_traits(quitting=quitting),
        )
        (found,) = run_studies(
            _differences, world, [size], studies, derive_seed(0, design, len(entries), quitting)
        )
        rows.append(
            [
                design,
                len(entries),
                quitting,
                *(found[name] for name in ("supported", "refuted", "gain", "excess")),
            ]
        )
    headings = ["Design", "Conditions", "Leave", "Supported", "Refuted", "Gains differ", "Excesses differ"]
    print_table(headings, ([*row[:3], *(f"{share:.1%}" for share in row[3:])] for row in rows))
    return max(max(row[3:]) for row in rows)


def _differences(world: World, found: Evidence) -> dict[str, np.ndarray]:
    levels = each_condition(found.sample)
    return outcomes(world, found) | {
        term: p_equal(found.sample, levels, term) < 0.05 for term in ("gain", "excess")
    }


def _figures(world: World, found: Evidence) -> dict[str, np.ndarray]:
    figures = {
        "gain": found.gain.value,
        "finer sorting": found.finer_sorting.value,
        "paper": found.against("paper").prediction.value,
        "supported": found.supported,
        "refuted": found.refuted,
    }
    return figures | {f"{name}²": np.square(each * 1.0) for name, each in figures.items()}


def default(studies: int = STUDIES) -> None:
    """Print the default design's figures beside those of an independent prototype, also from 2,000 studies."""
    heavy_x = [task.model_copy(update={"weight": 2}) if task.bin == "x" else task for task in DEFAULT.tasks]
    frustrated = [each.with_traits(**LEAVING["leaving after failure"]) for each in (PAPER, UNEVEN)]
    shared = Population.of(specific=0.8 / 2**0.5, bin_skill=0.8 / 2**0.5)
    rows = {
        "paper": (None, 25.0, 24.7, 0, 24.3, 5.1, 2.6),
        "paper, unequal bins": (None, 23.5, 23.1, 0, 22.5, 3.4, 2.2),
        "paper, 20% reversed": (None, 15.9, 14.9, 0, 14.7, 4.6, 3.4),
        "paper, weights 2:1": (World(Study(tasks=heavy_x), PAPER), 25.7, 25.4, 0, 25.2, 4.7, 3.9),
        "paper, drift": (None, 23.8, 23.2, 0.2, 24.3, 5.1, 2.4),
        "skills": (None, 6.0, 5.9, 0, 6.3, 5.2, 5.1),
        "skills, unequal bins": (None, 5.4, 5.4, 0, 10.5, 4.1, 4.3),
        "paper pooled with skills, leaving after failure": (
            Pooled(DEFAULT, frustrated[0], second=World(DEFAULT, frustrated[1])),
            *(15.2, 14.7, 0, 18.6, 3.8, 1.9),
        ),
        "reference": (None, 12.8, 3.5, 9.4, 3.7, 86, 0),
        "reference, leaving at random": (World().with_traits(quitting=0.2), 12.9, 3.4, 9.3, 3.6, 84, 0),
        "reference, own scale": (World().with_traits(own_scale=CAUTIOUS_SCALE), 13.0, 3.4, 9.3, 3.7, 76, 0),
        "reference, half of the skill shared": (World(DEFAULT, shared), 10.5, 5.6, 4.9, 6.0, 43, 0),
        "cautious": (None, 10.6, 5.4, 5.1, 5.8, 31, 0),
        "alike, learning 0.6": (None, 12.1, 0, 0, 0, 100, 0),
    }
    names, lines = ("gain", "prediction", "finer sorting", "paper", "supported", "refuted"), []
    for name, (world, *theirs) in rows.items():
        (found,) = run_studies(
            _figures, world or World(DEFAULT, WORLDS[name]), [36], studies, derive_seed(0, name)
        )
        lines.append([name])
        for figure, other in zip(names, theirs, strict=True):
            ours, spread = (
                100 * found[figure],
                100 * np.sqrt(max(found[f"{figure}²"] - found[figure] ** 2, 0)),
            )
            # Both figures have sampling error, and theirs is rounded.
            apart = abs(ours - other) > 3 * spread * np.sqrt(1 / studies + 1 / STUDIES) + 0.05
            lines[-1].append(
                f"{ours:z.1f} ± {spread / np.sqrt(studies):.2f} ({other:g}){' !' if apart else ''}"
            )
    print(
        "Points or percent ± standard error (the prototype's). ! marks a gap of over three standard errors.\n"
    )
    print_table(["World", *names], lines)
    leaving, learning = World().with_traits(quitting=0.2), World(DEFAULT, WORLDS["alike, learning 0.6"])
    failures, sorting = (run_studies(_other_tests, each, [36], studies, 0)[0] for each in (leaving, learning))
    print(
        f"Leaving at random, with abandoned tasks as failures: supported in {failures['failures']:.0%} (53%)."
    )
    print(f"Alike and learning: supported with finer sorting in {sorting['sorting']:.0%} (6%).\n")


def _other_tests(world: World, found: Evidence) -> dict[str, np.ndarray]:
    return outcomes(world, found) | {
        "failures": Evidence.of(replace(found.sample, reached=found.sample.tasks)).supported,
        "sorting": found.supported & found.finer_sorting.above_zero,
    }


if __name__ == "__main__":
    chosen = set(sys.argv[1:]) or {"default", "errors", "conditions"}
    if not chosen <= {"default", "errors", "conditions"}:
        sys.exit(__doc__)
    if "default" in chosen:
        default()
    checks = [check for check in (errors, conditions) if check.__name__ in chosen]
    if (most := max((check() for check in checks), default=0)) > MOST_WRONG:
        sys.exit(f"A wrong outcome came in {most:.1%} of studies, above {MOST_WRONG:.0%}.")
