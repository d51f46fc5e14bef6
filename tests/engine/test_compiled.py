import os
import subprocess
import sys

import pytest

LOOP = """
from dpm_engine.equilibrium.compiled import compiled

@compiled
def double(x):
    return 2 * x

print(double(21), "cached" if double.stats.cache_hits else "compiled")
"""


@pytest.mark.parametrize(("home_is_writable", "second_run"), [(True, "cached"), (False, "compiled")])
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
