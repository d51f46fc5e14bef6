"""People like those of a pilot, allowing for the noise in its success rates.

Rates from a few tasks differ more than abilities do, and taking them for chances would promise
too much power. So a simulated person has a pilot participant's real practice results and reports, and chances
drawn from a model of the pilot's work stage. DPM groups count too: their tasks depend on the reports, which
the model holds fixed.
"""

from dataclasses import dataclass

import numpy as np

from dpm_engine.agents.agent import spread_chances
from dpm_engine.agents.population import People, Population
from dpm_engine.equilibrium import solve_batch
from dpm_engine.errors import InputError
from dpm_engine.estimation.joining import Exports
from dpm_engine.market import Floats
from dpm_engine.planning.ability_model import Fit, fit_abilities
from dpm_engine.planning.skills import Skills, measure_skills
from dpm_engine.study.config import Study
from dpm_engine.study.draws import mean_arrivals

MIN_PEOPLE = 12
_SEATS = 12_000  # in the random groups over which the gain's standard error is averaged


@dataclass(frozen=True, kw_only=True)
class Pilot(Population):
    """The pilot gives the abilities and the reports, and the agents give the behaviour at work."""

    fit: Fit
    values: Floats
    practice: tuple[Floats, Floats] | None  # tasks and successes, if the pilot recorded them
    dropouts: float  # in the pilot
    gain_se: float  # of the gain that these people imply
    skills: Skills | None
    simulated: bool

    def draw(self, count: int, study: Study, rng: np.random.Generator, sessions: int = 1) -> People:
        rows = rng.integers(len(self.values), size=count * sessions)
        chances = spread_chances(self.fit.log_odds[rows], self.fit.general, self.fit.specific, rng)
        which, values = self.draw_agents(count, rng, sessions), self.values[rows]
        if self.practice is None:
            return People(which, chances, *self.practise(which, chances, study, rng), values, values)
        return People(which, chances, self.practice[0][rows], self.practice[1][rows], values, values)

    def describe(self) -> str:
        return (
            f"the practice results and reports of a pilot's {len(self.values):,} "
            f"{'bots' if self.simulated else 'participants'}, with abilities fitted to their work; "
            f"{super().describe()}"
        )


def fit_pilot(exports: Exports, study: Study) -> Pilot:
    sample, members = exports.sample, exports.members
    if len(members) < MIN_PEOPLE:
        raise InputError(
            f"The pilot has {len(members)} participants whose work has ended, and at least {MIN_PEOPLE} are "
            "needed. Run more, or assume abilities instead."
        )
    if set(exports.types) != set(study.task_names):
        raise InputError(
            f"The pilot's task types are {', '.join(exports.types)}, but the study's are "
            f"{', '.join(study.task_names)}. Give a study file with the pilot's task types."
        )
    if exports.source == "mixed":
        raise InputError("The pilot mixes bots with people. Remove the rows of the sessions with is_bot = 1.")

    order = [exports.types.index(name) for name in study.task_names]
    in_x = np.array([task.bin == "x" for task in study.tasks])
    values, known = sample.values[:, order], [sample.values[:, order] / 100]
    practice = None
    if sample.practice_tasks.all():
        practice = sample.practice_tasks[:, order], sample.practice_successes[:, order]
        known.append(practice[1] / practice[0])

    # Leaving is simulated on its own, so an abandoned task must not also count as a lack of ability.
    fit = fit_abilities(known, in_x, sample.reached[:, order], sample.successes[:, order])
    return Pilot(
        fit=fit,
        values=values,
        practice=practice,
        dropouts=float(sample.left.mean()),
        gain_se=_gain_se(fit, values, study),
        skills=measure_skills(sample),
        simulated=exports.source == "bots",
    )


def _gain_se(fit: Fit, values: Floats, study: Study) -> float:
    """Estimate how far another pilot of this size would move the gain, through the slopes and who took part."""
    size, count = study.group_size, len(values)
    rows = np.random.default_rng(0).integers(count, size=(_SEATS // size, size))
    arrivals = mean_arrivals(study)
    moved = arrivals * (solve_batch(values[rows], study.weights, arrivals).shares - 1 / size)
    chances, gradients = fit.mean_chances()
    gains = (moved * chances[rows]).sum(axis=(1, 2))
    by_slope = np.einsum("gix,gixf->f", moved, gradients[rows]) / len(rows)
    by_person = np.bincount(rows.ravel(), (gains - gains.mean()).repeat(size)) / len(rows)
    return float(np.sqrt(by_slope @ fit.covariance @ by_slope + by_person @ by_person))
