"""The entry point: gathers the commands, and turns our errors into a message and an exit status."""

from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from dpm_engine import __version__
from dpm_engine.cli import analyze, demo, export, own_data, planning, publishing, serve, simulation
from dpm_engine.errors import InputError, run_politely


class _Commands(TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        for command in (self, *self.commands.values()):
            for option in command.get_params(ctx):
                if getattr(option, "is_flag", False):
                    option.metavar = ""  # the help would show <bool>, as if a value had to follow
        return super().parse_args(ctx, args)

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        name, command, rest = super().resolve_command(ctx, args)
        if command is not None:
            _refuse_repeats(command, rest)
        return name, command, rest


def _refuse_repeats(command: Any, arguments: list[str]) -> None:
    """Of a file or a column that is named twice, the parser would silently keep the last."""
    context = command.context_class(command, resilient_parsing=True)
    *_, given = command.make_parser(context).parse_args(list(arguments))
    for option in given:
        if option.metavar in ("FILE", "DIR", "COLUMN") and not option.multiple and given.count(option) > 1:
            raise InputError(f"{option.opts[0]} is given twice. It takes one: give it once.")


app = typer.Typer(
    cls=_Commands,
    help="Balanced task allocation: run the experiment, analyse it, or try the mechanisms on your own data.\n\n"
    "The Dynamic Pseudomarket (DPM) gives workers the task types that they value. Rotation gives each task to "
    "whoever has the least work.",
    epilog="Start with `dpm demo` for a study, or `dpm init --examples` for your own data. "
    "`dpm COMMAND --help` lists a command's options.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
_PANELS = {
    "Run a study": [demo, serve, export],
    "Plan and analyse": [analyze, publishing, planning],
    "Your own data": [own_data],
    "Simulate": [simulation],
}
for panel, modules in _PANELS.items():
    for module in modules:
        for command in module.app.registered_commands:
            command.rich_help_panel = panel
        app.add_typer(module.app)


@app.callback(invoke_without_command=True)
def _options(version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False) -> None:
    if version:
        print(f"dpm {__version__}")
        raise typer.Exit


def main() -> None:
    run_politely(lambda: app(prog_name="dpm"))
