import pytest

from dpm_engine.simulation.parallel import open_executor
from dpm_engine.simulation.scenario import Scenario
from dpm_engine.simulation.sweep import sweep


@pytest.fixture(scope="session")
def run():
    """`sweep` in this process."""
    with open_executor(1) as executor:
        yield lambda scenarios, out=None, **options: sweep(scenarios, out, executor=executor, **options)


@pytest.fixture(scope="session")
def row(run):
    return lambda **settings: run([Scenario(**settings)]).iloc[0]
