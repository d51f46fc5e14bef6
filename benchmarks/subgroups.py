"""How often `dpm analyze --by` finds that levels differ, when people fall into them by chance.

python -m benchmarks.subgroups
"""

import pandas as pd

from benchmarks.outcomes import designs
from dpm_engine.estimation.jackknife import ALPHA
from tests.analysis.no_difference import p_values_by_chance_level

STUDIES = 1000
LEVELS = {"two equal levels": (0.5, 0.5), "levels of 60%, 25% and 15%": (0.6, 0.25, 0.15)}

if __name__ == "__main__":
    for name, study, units in designs():
        for levels, shares in LEVELS.items():
            found = pd.DataFrame(
                p_values_by_chance_level(study, units, shares, seed) for seed in range(STUDIES)
            )
            rates = (
                f"{term} {(found[term].dropna() < ALPHA).mean():.1%} of {found[term].count():,}"
                for term in found
            )
            print(f"{name}, {levels}: {', '.join(rates)} simulated studies")
