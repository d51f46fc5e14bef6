"""The entry point: gathers the commands, and turns our errors into a message and an exit status."""

import sys
from collections.abc import Callable
from io import TextIOWrapper

import typer

from dpm_engine.cli import analysis, hosting, markets, sweeps
from dpm_engine.errors import DpmError, InputError

app = typer.Typer(
    help="Balanced task allocation: run the experiment, analyse it, or try the mechanisms on your own data.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
_PANELS = {"Run a study": hosting, "Plan and analyse": analysis, "Your own data": markets, "Simulate": sweeps}
for panel, commands in _PANELS.items():
    for command in commands.app.registered_commands:
        command.rich_help_panel = panel
    app.add_typer(commands.app)


def run_politely(job: Callable[[], object]) -> None:
    """Run `job`, and end the process with a message instead of a traceback if the user can fix the fault."""
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a character in a name
    try:
        job()
    except (DpmError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError | OSError) else 1)


def main() -> None:
    run_politely(lambda: app(prog_name="dpm"))
