"""How often the secondary tests find a difference where there is none. Every study is simulated.

python -m benchmarks.secondary
"""

import numpy as np
import pandas as pd

from dpm_engine.estimation.estimate import ALPHA
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.randomisation import randomisation_p_value
from tests.analysis.no_difference import MARKETS, finds_a_difference, p_values_by_chance_level
from tests.analysis.samples import world

SEEDS = range(2000)
LEVELS = {"two equal levels": (0.5, 0.5), "levels of 60%, 25% and 15%": (0.6, 0.25, 0.15)}


def randomisation_rejects(matching: str, seed: int) -> bool:
    """Nobody has a comparative advantage."""
    sample = world(**MARKETS[matching], specific=0, seed=seed)
    return randomisation_p_value(Evidence.of(sample), np.arange(len(sample.arm)) // 4) < ALPHA


if __name__ == "__main__":
    for matching in MARKETS:
        print(
            f"{matching}, randomisation: {np.mean([randomisation_rejects(matching, seed) for seed in SEEDS]):.1%}"
        )
        for parts in (1, 2):
            holm, unadjusted = np.mean([finds_a_difference(matching, parts, seed) for seed in SEEDS], axis=0)
            print(f"{matching}, outcomes in {parts} part(s): {holm:.1%}; {unadjusted:.1%} without Holm")
        for name, shares in LEVELS.items():
            found = pd.DataFrame(p_values_by_chance_level(matching, shares, seed) for seed in SEEDS)
            rates = (f"{term} {(found[term].dropna() < ALPHA).mean():.1%}" for term in found)
            print(f"{matching}, {name}: {', '.join(rates)}")
