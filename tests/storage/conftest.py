from tests.experiment.conftest import postgres_url, seat  # noqa: F401
from tests.experiment.console.conftest import desk  # noqa: F401
