"""The entry point: gathers the commands, and turns our errors into a message and an exit status."""

import typer

from dpm_engine.cli import analyze, bots, collecting, own_data, power, publishing, running, sweeps
from dpm_engine.errors import run_politely

app = typer.Typer(
    help="Balanced task allocation: run the experiment, analyse it, or try the mechanisms on your own data.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
_PANELS = {
    "Run a study": [bots, running, collecting],
    "Plan and analyse": [analyze, publishing, power],
    "Your own data": [own_data],
    "Simulate": [sweeps],
}
for panel, modules in _PANELS.items():
    for module in modules:
        for command in module.app.registered_commands:
            command.rich_help_panel = panel
        app.add_typer(module.app)


def main() -> None:
    run_politely(lambda: app(prog_name="dpm"))
