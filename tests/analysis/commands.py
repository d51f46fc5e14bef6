"""Run the commands in this process, which saves starting Python for every case."""

from typer.testing import CliRunner

from dpm_engine.cli.main import app


def run(*arguments):
    """What the command prints on standard output. Its errors are raised."""
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout
