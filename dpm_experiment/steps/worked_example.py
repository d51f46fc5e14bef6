"""The instructions' example: the mix that DPM gives a person beside two invented partners.

With two kinds of task, the equilibrium depends only on how the members' ratios are ordered. So five markets
cover every value that the person can try, and the page needs no further request.
"""

from functools import cache

import numpy as np

from dpm_engine.equilibrium import solve
from dpm_engine.market import Market

TASKS_PER_KIND = 30  # every case then comes out in whole tasks
PARTNERS = ((30, 50), (60, 40))  # by rising ratio; from 50 : 50, one slider alone reaches every mix
# The person's ratio is below both partners', equal to the first, between, equal to the second, or above.
_OWN_VALUES = ((1, 100), PARTNERS[0], (50, 50), PARTNERS[1], (100, 1))


@cache
def example_cases() -> dict[str, object]:
    """Solve the five markets. `mixes` is cases × members × kinds: expected tasks, with the person first."""
    markets = [Market([own, *PARTNERS], [1, 1], [TASKS_PER_KIND] * 2) for own in _OWN_VALUES]
    mixes = np.rint([TASKS_PER_KIND * solve(market).shares for market in markets]).astype(int)
    return {"partners": PARTNERS, "mixes": mixes.tolist()}
