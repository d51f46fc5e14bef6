"""How often the randomisation test finds a gain when nobody has a comparative advantage.

python -m benchmarks.randomisation
"""

from itertools import product

import numpy as np

from dpm_engine.agents import Population
from dpm_engine.estimation.estimators import Contrast
from dpm_engine.estimation.jackknife import ALPHA
from dpm_engine.estimation.randomisation import randomisation_p_value
from dpm_engine.estimation.scores import score_groups
from dpm_engine.planning.studies import simulate_study
from dpm_engine.study.config import Study

STUDIES = 2000
UNITS_PER_ARM = 20
GROUP_SIZES = {"live": 3, "earlier": 6}


def false_positives(study: Study) -> float:
    alike, blocks = Population.of(specific=0), np.arange(2 * UNITS_PER_ARM) // (2 * study.block_repeats)
    samples = (simulate_study(study, alike, UNITS_PER_ARM, seed).sample for seed in range(STUDIES))
    return (
        sum(randomisation_p_value(Contrast(score_groups(each)), blocks) < ALPHA for each in samples) / STUDIES
    )


if __name__ == "__main__":
    for design, (matching, size) in product(("between", "crossover"), GROUP_SIZES.items()):
        rate = false_positives(Study(design=design, matching=matching, group_size=size))
        print(f"{design}, {matching}: {rate:.1%} of {STUDIES:,} simulated studies")
