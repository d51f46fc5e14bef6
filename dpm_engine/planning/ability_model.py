"""Fit people's chances of success to their work, telling real differences from luck.

    successes[i, x] ~ Binomial(tasks[i, x], logistic(features[i, x]·slopes + general·z[i] + specific·z[i, x]))

Every z is standard normal. The likelihood assigns luck to the binomial, which leaves only real differences in
the two spreads.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial.hermite_e import hermegauss
from scipy.optimize import brentq, minimize
from scipy.special import expit, log_expit, logsumexp

from dpm_engine.market import Floats, Mask

_MAX_FITTED = 1500  # more people would add memory and little precision
_NODES, _MASSES = hermegauss(25)
_MASSES /= _MASSES.sum()
_PENALTY = 0.01  # keeps the fit finite when a type is always or never solved
_STEP = 1e-4


@dataclass(frozen=True)
class Fit:
    features: Floats  # [people, types, features]
    slopes: Floats
    covariance: Floats  # of the slopes
    general: float
    specific: float

    @property
    def log_odds(self) -> Floats:
        return self.features @ self.slopes

    def mean_chances(self) -> tuple[Floats, Floats]:
        """Each [people, types] chance averaged over both z, and its gradient in the slopes."""
        chances = expit(self.log_odds[..., None] + np.hypot(self.general, self.specific) * _NODES)
        return chances @ _MASSES, ((chances * (1 - chances)) @ _MASSES)[..., None] * self.features

    def with_means(self, means: Floats) -> "Fit":
        """The same people, with each type made easier or harder until it has this mean chance."""
        spread = np.hypot(self.general, self.specific) * _NODES

        def miss(shift: float, kind: int) -> float:
            return (expit(self.log_odds[:, kind, None] + shift + spread) @ _MASSES).mean() - means[kind]

        slopes = self.slopes.copy()
        slopes[: len(means)] += [brentq(miss, -100, 100, (kind,)) for kind in range(len(means))]
        return replace(self, slopes=slopes)


def fit_abilities(known: list[Floats], in_x: Mask, tasks: Floats, successes: Floats) -> Fit:
    """Fit [people, types] counts. `known` holds what was known before the work, on a scale of about 1."""
    features = _features(known, in_x)
    count = features.shape[-1]
    fitted = slice(None, None, -(-len(tasks) // _MAX_FITTED))
    data = features[fitted], tasks[fitted], successes[fitted]
    best = minimize(_misfit, np.append(np.zeros(count), [0.5, 0.5]), data, "L-BFGS-B", jac=True)
    nudged = [_misfit(best.x + step, *data)[1] for step in _STEP * np.eye(count, count + 2)]
    curvature = (np.array(nudged) - best.jac)[:, :count] / _STEP
    return Fit(features, best.x[:count], np.linalg.inv(curvature), *np.abs(best.x[count:]).tolist())


def _features(known: list[Floats], in_x: Mask) -> Floats:
    """List [people, types, features]: the type, and of each known figure the person's, the bin's and the type's part.

    The last two have their own slopes, as reports may tell the bins apart far better than the types in a bin.
    """
    count, n_types = known[0].shape
    columns = [np.broadcast_to(row, (count, n_types)) for row in np.eye(n_types)]
    for figures in known:
        centred = figures - figures.mean(axis=0)
        level = np.broadcast_to(centred.mean(axis=1, keepdims=True), centred.shape)
        of_bin = centred @ np.equal.outer(in_x, in_x) / (n_types / 2)
        columns += [level, of_bin - level, centred - of_bin]
    return np.stack(columns, axis=-1)


def _misfit(parameters: Floats, features: Floats, tasks: Floats, successes: Floats) -> tuple[float, Floats]:
    """The penalised negative log-likelihood and its gradient, with both z integrated out."""
    slopes, (general, specific) = parameters[:-2], parameters[-2:]
    log_masses = np.log(_MASSES)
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
