from tests.experiment.conftest import postgres_url  # noqa: F401
