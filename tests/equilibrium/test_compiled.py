import os
import subprocess
import sys

import numpy as np
import pytest

from dpm_engine import Market, allocate
from dpm_engine.equilibrium import prices, ties, transport, verification
from dpm_engine.mechanisms import cycle, dpm, least_loaded
from dpm_engine.mechanisms.registry import MECHANISMS
from tests.equilibrium.markets import awkward_market, bound_for

LOOP = """
from dpm_engine.equilibrium.compiled import compiled

@compiled
def double(x):
    return 2 * x

print(double(21), "cached" if double.stats.cache_hits else "compiled")
"""


@pytest.mark.parametrize(("home_is_writable", "second_run"), [(True, "cached"), (False, "compiled")])
@pytest.mark.slow
def test_an_install_that_cannot_be_written(tmp_path, home_is_writable, second_run):
    (tmp_path / "loop.py").write_text(LOOP)
    # A file where the folder should be stops even root, whom permissions do not.
    (tmp_path / "__pycache__").touch()
    home = tmp_path / ("home" if home_is_writable else "__pycache__")
    env = os.environ | {"HOME": str(home), "XDG_CACHE_HOME": str(home / "cache"), "NUMBA_CACHE_DIR": ""}
    runs = [
        subprocess.check_output([sys.executable, tmp_path / "loop.py"], env=env, text=True) for _ in range(2)
    ]
    assert [run.split() for run in runs] == [["42", "compiled"], ["42", second_run]]


def test_once_warm_no_shape_or_layout_of_input_compiles_again():
    """A live study warms the engine before anybody joins, and must not stall later."""

    def variants():
        modules = (prices, ties, transport, verification, cycle, dpm, least_loaded)
        return sum(
            len(getattr(each, "signatures", ())) for module in modules for each in vars(module).values()
        )

    def run(market, tasks):
        for mechanism in MECHANISMS:
            allocate(market, tasks, mechanism, bound_for(mechanism, 3))

    run(Market([[3, 1], [4, 1], [1, 2]]), [0])
    warm = variants()
    for seed in range(15):
        market = awkward_market(seed)
        run(market, np.zeros(9, np.int8))
        run(Market(market.values.T), np.broadcast_to(0, 9))
    assert variants() == warm > 0
