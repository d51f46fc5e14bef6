"""How often the intervals from the paid choice hold the truth, for people whose willingness to pay is known.

python -m benchmarks.willingness
"""

from dataclasses import replace

import numpy as np
from scipy import stats

from dpm_engine.estimation.joining import Exports, join_exports
from dpm_engine.estimation.outcomes.willingness import measure_willingness
from tests.analysis.choices import AMOUNTS
from tests.analysis.exports import make_exports, study_with

STUDIES, PEOPLE = 1000, 120
TRUTH = stats.norm(0.055, 0.08)  # its median is close to an amount, which is the hard case


def covered(exports: Exports, seed: int) -> list[bool]:
    """For the median, then each amount's share. Half of the variance is shared within a group."""
    rng, group = np.random.default_rng(seed), exports.people["group_row"].to_numpy()
    normal = (rng.normal(size=len(exports.groups))[group] + rng.normal(size=len(group))) / np.sqrt(2)
    switch = np.searchsorted(AMOUNTS, TRUTH.mean() + TRUTH.std() * normal)
    ends = np.array([np.nan, *AMOUNTS, np.nan])
    people = exports.people.assign(
        wtp_low=ends[switch], wtp_high=ends[switch + 1], choice_amounts="|".join(map(str, AMOUNTS))
    )
    found = measure_willingness(replace(exports, people=people))
    assert found
    low, high = found["median_low"].interval
    intervals = {amount: found[f"share_at_{amount}"].interval for amount in AMOUNTS}
    shares = (least <= TRUTH.sf(amount) <= most for amount, (least, most) in intervals.items())
    return [not (TRUTH.median() < low or TRUTH.median() > high), *shares]


if __name__ == "__main__":
    for matching, units in (("earlier", PEOPLE), ("live", PEOPLE // 3)):
        study = study_with(design="crossover", matching=matching, tasks_per_person=8, practice_per_type=1)
        exports = join_exports(*make_exports(units, study))
        median, *shares = np.mean([covered(exports, seed) for seed in range(STUDIES)], axis=0)
        print(
            f"{matching}: the median in {median:.1%} of {STUDIES:,} simulated studies; "
            f"each share in {min(shares):.1%} to {max(shares):.1%}"
        )
