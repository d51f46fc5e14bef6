"""What DPM would do if it saw only two bins of task types: rank a market's workers, and give the first κ bin x.

A worker's *lean* is log(mean value in bin x / mean value in bin y). Their *tilt* is the part of their load that
they get from bin x, minus the κ/n that Rotation gives them.
"""

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.market import Floats, Mask

_DECIMALS = 12  # equal means must tie, whatever rounding their sums met


def leans(values: Floats, in_x: Mask) -> Floats:
    """Compute each worker's lean from [..., types] values. `in_x` marks the types of bin x."""
    x, y = (values @ members.astype(float) / members.sum() for members in (in_x, ~in_x))
    return np.log(x / y).round(_DECIMALS)


def tilts(own: Floats, market: Floats, load_x: ArrayLike) -> Floats:
    """Compute the tilts of workers whose leans are `own`, each in a market of [..., members] leans with them in it.

    `load_x` is bin x's share of all the load. A NaN is no member. Tied workers share their places.
    """
    ahead, tied = (np.count_nonzero(test(market, own[..., None]), axis=-1) for test in (np.greater, np.equal))
    kappa = np.count_nonzero(~np.isnan(market), axis=-1) * load_x
    return np.clip((kappa - ahead) / tied, 0, 1) - load_x
