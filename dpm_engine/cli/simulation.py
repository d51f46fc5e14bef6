"""Commands that simulate markets: simulate and replicate."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from dpm_engine.cli.options import Mpi, Processes
from dpm_engine.cli.progress import Report, progress_bar

app = typer.Typer()


@app.command()
def simulate(
    grid: Annotated[
        Path | None, Argument(help="A TOML file of settings, with lines like workers = [3, 6, 12].")
    ] = None,
    assignments: Annotated[
        list[str] | None,
        Option("--set", metavar="NAME=A,B", help="A setting's values, as in noise=0.25,1. May be repeated."),
    ] = None,
    markets: Annotated[int | None, Option(help="Random markets per scenario. Default: 500.")] = None,
    seed: Annotated[int | None, Option(help="The same seed gives the same rows. Default: 0.")] = None,
    out: Annotated[Path, Option(metavar="FILE", help="The CSV file to write or continue.")] = Path(
        "sweep.csv"
    ),
    processes: Processes = None,
    mpi: Mpi = False,
) -> None:
    """Simulate a grid of scenarios, with one row for each. Run it again to continue after an interruption.

    With no grid and no --set, it tries 3, 6 and 12 workers at three levels of noise.
    """
    from dpm_engine.simulation.parallel import open_executor

    with open_executor(processes, mpi) as executor:
        from dpm_engine.simulation.grid import load_grid
        from dpm_engine.simulation.sweep import short_table, sweep

        scenarios = load_grid(grid, assignments or (), markets=markets, seed=seed)
        with _resumable(out) as progress:
            rows = sweep(scenarios, out, executor=executor, progress=progress)
        typer.echo(f"Simulated gain over Rotation, per task:\n{short_table(rows)}")
        typer.echo(f"Every column is in {out}", err=True)


@app.command()
def replicate(
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write or continue.")] = Path(
        "replication"
    ),
    scale: Annotated[float, Option(help="Multiply the paper's numbers of markets by this.")] = 1,
    seed: Annotated[int, Option(help="The same seed gives the same figures.")] = 0,
    processes: Processes = None,
    mpi: Mpi = False,
) -> None:
    """Redraw the paper's figures, let workers game DPM, and set its stated results beside ours."""
    from dpm_engine.simulation.parallel import open_executor

    with open_executor(processes, mpi) as executor:
        from dpm_engine.simulation import replication

        with _resumable(out) as progress:
            claims = replication.replicate(out, scale, seed, executor=executor, progress=progress)
        typer.echo("\n\n".join(map(str, claims)))
        typer.echo(f"\nThe figures, findings.md, sweep.csv and strategy.csv are in {out}", err=True)


@contextmanager
def _resumable(out: Path) -> Iterator[Report]:
    """Progress, with a word on stopping and resuming."""
    begun = False

    with progress_bar("Simulating markets") as bar:

        def report(done: int, total: int) -> None:
            nonlocal begun
            if done and not begun:
                print(f"{out} already holds {100 * done // total}% of the work.", file=sys.stderr)
            begun = True
            bar(done, total)

        try:
            yield report
        except KeyboardInterrupt:
            print(f"Stopped. Finished rows are in {out}; the same command continues.", file=sys.stderr)
            raise
