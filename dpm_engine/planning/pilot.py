"""People like those of a pilot, allowing for the noise in its success rates.

Rates from a few tasks differ more than abilities do, and a simulation that took them for chances would promise
too much power. So a simulated person has a pilot participant's real practice results and reports, and chances
drawn from a model of the pilot's work stage:

    successes[i, x] ~ Binomial(tasks[i, x], logistic(features[i, x]·slopes + general·z[i] + specific·z[i, x]))

The likelihood assigns binomial noise to the binomial, which leaves only real differences in the two spreads.
DPM groups count too: their tasks depend on the reports, which the model holds fixed.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.hermite_e import hermegauss
from scipy.optimize import minimize
from scipy.special import expit, log_expit, logsumexp

from dpm_engine.analysis.exports import Exports
from dpm_engine.analysis.sample import ratio
from dpm_engine.errors import InputError
from dpm_engine.planning.people import People, draw_chances, practise
from dpm_engine.prediction import Floats
from dpm_engine.study.config import Study

MIN_PEOPLE = 12
_MAX_FITTED = 1500  # more people would add memory and little precision
_NODES, _MASSES = hermegauss(25)
_PENALTY = 0.01  # keeps the fit finite when a type is always or never solved


@dataclass(frozen=True)
class Pilot:
    log_odds: Floats  # [people, types] what practice and reports say of each person's chances
    general: float
    specific: float
    values: Floats
    practice: tuple[Floats, Floats] | None  # tasks and successes, if the pilot recorded them
    dropouts: float
    simulated: bool

    def draw(self, count: int, study: Study, rng: np.random.Generator) -> People:
        rows = rng.integers(len(self.values), size=count)
        chances = draw_chances(self.log_odds[rows], self.general, self.specific, rng)
        if self.practice is None:
            return People(chances, *practise(chances, study, rng), self.values[rows])
        return People(chances, self.practice[0][rows], self.practice[1][rows], self.values[rows])

    def describe(self) -> str:
        return (
            f"the practice results and reports of a pilot's {len(self.values):,} "
            f"{'bots' if self.simulated else 'participants'}, with abilities fitted to their work"
        )


def fit_pilot(exports: Exports, study: Study) -> Pilot:
    sample, members = exports.sample, exports.members
    if len(members) < MIN_PEOPLE:
        raise InputError(
            f"The pilot has {len(members)} participants in finished groups, and at least {MIN_PEOPLE} are "
            "needed. Run more, or assume abilities instead."
        )
    if set(exports.types) != set(study.task_names):
        raise InputError(
            f"The pilot's task types are {', '.join(exports.types)}, but the study's are "
            f"{', '.join(study.task_names)}. Give a study file with the pilot's task types."
        )
    if exports.source == "mixed":
        raise InputError("The pilot mixes bots with people. Remove the rows of the sessions with is_bot = 1.")

    # Leaving is simulated on its own, so an abandoned task must not also count as a lack of ability.
    trials = exports.trials
    left = trials[(trials["stage"] == "work") & (trials["status"] == "abandoned")]
    abandoned = np.zeros((len(exports.people), len(exports.types)))
    np.add.at(abandoned, (left["person_row"], left["type_row"]), 1)
    order = [exports.types.index(name) for name in study.task_names]
    attempted, successes = (sample.tasks - abandoned[members.index])[:, order], sample.successes[:, order]
    values, known = sample.values[:, order], [sample.values[:, order] / 100]
    practice = None
    if sample.practice_tasks.all():
        practice = sample.practice_tasks[:, order], sample.practice_successes[:, order]
        known.append(ratio(practice[1], practice[0]))

    features = _features(known)
    fitted = slice(None, None, -(-len(members) // _MAX_FITTED))
    start = np.append(np.zeros(features.shape[-1]), [0.5, 0.5])
    data = features[fitted], attempted[fitted], successes[fitted]
    *slopes, general, specific = minimize(_misfit, start, data, "L-BFGS-B", jac=True).x
    dropouts = float(members["abandoned"].mean())
    simulated = exports.source == "bots"
    return Pilot(features @ slopes, abs(general), abs(specific), values, practice, dropouts, simulated)


def _features(known: list[Floats]) -> Floats:
    """[people, types, features]: the type, then the person's mean and the type's lead in each known figure."""
    count, n_types = known[0].shape
    columns = [np.broadcast_to(row, (count, n_types)) for row in np.eye(n_types)]
    for figures in known:
        centred = figures - figures.mean(axis=0)
        level = np.broadcast_to(centred.mean(axis=1, keepdims=True), centred.shape)
        columns += [level, centred - level]
    return np.stack(columns, axis=-1)


def _misfit(parameters: Floats, features: Floats, tasks: Floats, successes: Floats) -> tuple[float, Floats]:
    """The penalised negative log-likelihood and its gradient. Gauss–Hermite nodes integrate out both z."""
    slopes, (general, specific) = parameters[:-2], parameters[-2:]
    log_masses = np.log(_MASSES / _MASSES.sum())
    # The axes are people, types, nodes of z[i], nodes of z[i, x].
    log_odds = (features @ slopes)[..., None, None] + general * _NODES[:, None] + specific * _NODES
    tasks, successes = tasks[..., None, None], successes[..., None, None]
    at_node = tasks * log_expit(-log_odds) + successes * log_odds + log_masses
    of_type = logsumexp(at_node, axis=3, keepdims=True)
    at_level = of_type.sum(axis=1, keepdims=True) + log_masses[:, None]
    of_person = logsumexp(at_level, axis=2, keepdims=True)

    pull = np.exp(at_node - of_type + at_level - of_person) * (successes - tasks * expit(log_odds))
    by_slope = np.einsum("ix,ixf->f", pull.sum(axis=(2, 3)), features)
    by_spread = pull.sum(axis=(0, 1, 3)) @ _NODES, pull.sum(axis=(0, 1, 2)) @ _NODES
    misfit = _PENALTY * parameters @ parameters / 2 - of_person.sum()
    return float(misfit), _PENALTY * parameters - np.append(by_slope, by_spread)
