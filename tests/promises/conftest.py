import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from dpm_engine.cli.main import app
from tests.experiment.conftest import postgres_url  # noqa: F401
from tests.promises.stored import RELEASES


@pytest.fixture(params=RELEASES)
def version(request):
    return request.param


@pytest.fixture
def run(version, tmp_path, monkeypatch):
    """Runs a command line in this process, in a copy of the release's folder, and returns what it printed."""
    shutil.copytree(Path(__file__).with_name(f"release-{version}"), tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("DATABASE_URL", raising=False)

    def command(line):
        result = CliRunner().invoke(app, line.split(), catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout

    return command
