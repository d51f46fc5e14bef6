"""The tables of docs/methods/worlds.md. It exits with status 1 if a wrong outcome comes too often.

python -m benchmarks.worlds [online] [designs] [pooled] [dropouts]
"""

import sys
from collections.abc import Callable
from dataclasses import fields, replace
from decimal import Decimal

import numpy as np

from benchmarks.planning import Rows, print_sections
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.sample import Sample
from dpm_engine.planning.diagnosis import try_world
from dpm_engine.planning.scenarios import AGENT_BY_WORLD, named_world
from dpm_engine.planning.worlds import World, sizes_for_people
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation.parallel import open_executor
from dpm_engine.study.config import Study
from dpm_engine.study.design import DESIGNS
from dpm_engine.text import points

PEOPLE, STUDIES, MOST_WRONG = 120, 2_000, 0.07
STUDY_BY_DESIGN = {
    each.name: Study(matching=each.matching, design=each.comparison, group_size=3 if each.live else 6)
    for each in DESIGNS
}
PAPER_WORLDS = [name for name in AGENT_BY_WORLD if name.startswith("paper")]
PARTS = "gain", "prediction", "finer_sorting", "specialising"
wrong_shares: list[float] = []


def online() -> Rows:
    """The online design with 120 people, from 1,000 studies per row: mean estimate (truth) in points"""
    yield [
        "World",
        "Hypothesis",
        *PARTS,
        "Supported",
        "Refuted",
        "Supported, with finer sorting shown",
        "Unwarned",
    ]
    study = Study(matching="earlier", design="crossover", group_size=6)
    worlds = {name: named_world(name, study) for name in AGENT_BY_WORLD}
    worlds["median bins 70% and 40%"] = worlds["reference"].with_traits(success={"x": 0.7, "y": 0.4})
    for name, world in worlds.items():
        with open_executor(1) as executor:
            found = try_world(name, world, PEOPLE // 2, 1_000, 0, executor, None)
        parts = (
            f"{points(getattr(found, f'estimated_{each}'))} ({points(getattr(found, each))})"
            for each in PARTS
        )
        shares = (
            found.supported,
            found.refuted,
            found.supported_with_finer_sorting,
            found.supported_without_warning,
        )
        yield [name, found.hypothesis, *parts, *(f"{share:.0%}" for share in shares)]


def designs() -> Rows:
    """Supported / refuted in the paper's worlds, from 2,000 studies of 120 people"""
    yield ["World", *STUDY_BY_DESIGN]
    for name in PAPER_WORLDS:
        yield _errors(name, lambda study, name=name: [named_world(name, study)])


def pooled() -> Rows:
    """The same in two sessions of 60 people each"""
    yield ["The second session has", *STUDY_BY_DESIGN]
    usual = "paper, noisy reports"
    yield _errors(
        "other difficulties",
        lambda study: [named_world(name, study) for name in (usual, "paper, unequal bins")],
    )
    yield _errors(
        "other piece rates", lambda study: [named_world(usual, each) for each in (study, _cheap_y(study))]
    )


def dropouts() -> Rows:
    """The same with 20% dropouts, counting outcomes with no warning; in brackets, all"""
    yield ["World", *STUDY_BY_DESIGN]
    for name in PAPER_WORLDS:
        yield _errors(
            name, lambda study, name=name: [named_world(name, study).with_traits(quitting=0.2)], True
        )


def _errors(name: str, sessions_of: Callable[..., list[World]], unwarned: bool = False) -> list[str]:
    row = [name]
    for design, study in STUDY_BY_DESIGN.items():
        worlds, counts = sessions_of(study), np.zeros((2, 2))
        (size,) = sizes_for_people(study, [PEOPLE // len(worlds)])
        for index in range(STUDIES):
            seeds = (derive_seed(name, design, index, number) for number in range(len(worlds)))
            found = Evidence(_join([world.simulate(size, next(seeds)).sample for world in worlds]))
            if any(wrong := (found.main.supported, found.main.refuted)):
                counts += np.outer([1, not (unwarned and found.rests_on)], wrong)
        every, counted = (" / ".join(f"{share:.1%}" for share in shares) for shares in counts / STUDIES)
        wrong_shares.extend(counts[1] / STUDIES)
        row.append(f"{counted} ({every})" if unwarned else counted)
    return row


def _cheap_y(study: Study) -> Study:
    rate = {"per_success": Decimal("0.03")}
    tasks = tuple(task.model_copy(update=rate) if task.bin == "y" else task for task in study.tasks)
    return study.model_copy(update={"tasks": tasks})


def _join(sessions: list[Sample]) -> Sample:
    first, units = sessions[0], len(sessions[0].arm)
    names = [each.name for each in fields(first) if isinstance(getattr(first, each.name), np.ndarray)]
    joined = {
        name: np.concatenate([getattr(each, name) for each in sessions]) for name in names if name != "in_x"
    }
    numbers = np.arange(len(sessions))
    joined["group"] += units * numbers.repeat(len(first.group))
    return replace(first, **joined, session=numbers.repeat(units), settings=numbers.repeat(units))


if __name__ == "__main__":
    print_sections([online, designs, pooled, dropouts], __doc__)
    if max(wrong_shares, default=0) > MOST_WRONG:
        sys.exit(f"A wrong outcome came in {max(wrong_shares):.1%} of studies, above {MOST_WRONG:.0%}.")
