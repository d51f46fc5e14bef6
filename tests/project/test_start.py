"""`dpm --help` stays quick."""

import subprocess
import sys

HEAVY = {"babel", "matplotlib", "numba", "numpy", "otree", "pandas", "scipy", "tabulate"}


def test_the_commands_load_without_the_heavy_libraries():
    script = "import sys, dpm_engine.cli.main; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "dpm_engine.cli.main" in loaded
    assert HEAVY & set(loaded) == set()
