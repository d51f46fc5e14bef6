import pytest

from tests.analysis.exports import make_exports


@pytest.fixture(scope="session")
def _twenty_groups():
    return make_exports(20, dropouts=0.1)


@pytest.fixture
def exports(_twenty_groups):
    """Ten groups an arm, with dropouts. A test may change its copy."""
    return tuple(table.copy() for table in _twenty_groups)
