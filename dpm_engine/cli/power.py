"""Commands that try a design on simulated people: power and calibrate."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from dpm_engine.cli.console import progress_bar
from dpm_engine.cli.options import AsJson, Mpi, Processes, Seed, StudyFile, study_in
from dpm_engine.errors import DpmError, InputError

app = typer.Typer()

Sizes = Annotated[str, Option(metavar="N,N,...", help="The numbers of groups an arm to try.")]
Studies = Annotated[int, Option(help="How many studies to simulate at each size.")]


@app.command()
def power(
    study: StudyFile = None,
    pilot: Annotated[
        Path | None, Option(metavar="DIR", help="Simulate people like a pilot export's.")
    ] = None,
    abilities: Annotated[
        Path | None, Option(metavar="FILE", help="True chances of success: a row a person, a column a type.")
    ] = None,
    success: Annotated[float | None, Option(help="The typical chance of success. Default: 0.5.")] = None,
    general: Annotated[float | None, Option(help="Spread between people, in log odds. Default: 0.8.")] = None,
    specific: Annotated[float | None, Option(help="Spread between a person's types. Default: 0.8.")] = None,
    report_noise: Annotated[float | None, Option(help="Noise in reports of 1 to 100. Default: 10.")] = None,
    dropouts: Annotated[
        float | None, Option(help="The share who leave during work. Default: the pilot's, or 0.")
    ] = None,
    ungrouped: Annotated[float, Option(help="The share of recruits who reach no group.")] = 0,
    lobby_minutes: Annotated[float, Option(help="The mean wait of those who reach a group.")] = 1,
    target: Annotated[float, Option(help="The power to reach.")] = 0.8,
    groups: Sizes = "10,20,30,40,60",
    studies: Studies = 1000,
    figure: Annotated[Path, Option(metavar="FILE", help="A .png, .pdf or .svg file.")] = Path("power.png"),
    seed: Seed = 0,
    processes: Processes = None,
    mpi: Mpi = False,
    as_json: AsJson = False,
) -> None:
    """Simulate power against the number of groups, with the participants and the budget needed."""
    from dpm_engine.files import check_output
    from dpm_engine.planning.budget import Recruitment
    from dpm_engine.planning.figure import write_power_figure
    from dpm_engine.planning.power import power_curve
    from dpm_engine.planning.scenarios import choose_scenario
    from dpm_engine.planning.summary import power_lines
    from dpm_engine.simulation.parallel import open_executor

    with open_executor(processes, mpi) as executor:
        check_output(figure, suffixes=(".png", ".pdf", ".svg"))
        assumed = {"success": success, "general": general, "specific": specific, "report_noise": report_noise}
        scenario = choose_scenario(study_in(study), pilot, abilities, assumed, dropouts)
        sizes, recruitment = _sizes(groups), Recruitment(ungrouped, lobby_minutes)
        with progress_bar("Simulating studies") as progress:
            curve = power_curve(
                scenario,
                sizes,
                studies,
                seed,
                target=target,
                recruitment=recruitment,
                executor=executor,
                progress=progress,
            )
        typer.echo(json.dumps(asdict(curve), indent=2) if as_json else "\n".join(power_lines(curve)))
        write_power_figure(curve, figure)
        typer.echo(f"Wrote {figure}", err=True)


@app.command()
def calibrate(
    study: StudyFile = None,
    groups: Sizes = "10,20,40",
    studies: Studies = 2000,
    seed: Seed = 0,
    processes: Processes = None,
    mpi: Mpi = False,
    as_json: AsJson = False,
) -> None:
    """Check the test's false positives and its intervals' coverage on simulated studies with no excess."""
    from dpm_engine.planning import calibration
    from dpm_engine.planning.summary import calibration_lines
    from dpm_engine.simulation.parallel import open_executor

    with open_executor(processes, mpi) as executor:
        scenarios, sizes = calibration.standard_scenarios(study_in(study)), _sizes(groups)
        with progress_bar("Simulating studies") as progress:
            rows = calibration.calibrate(
                scenarios, sizes, studies, seed, executor=executor, progress=progress
            )
    records = [asdict(row) | {"passed": row.passed} for row in rows]
    typer.echo(json.dumps(records, indent=2) if as_json else "\n".join(calibration_lines(rows)))
    if failed := sum(not row.passed for row in rows):
        raise DpmError(f"{failed} of {len(rows)} rows are out of range. Plan with a size that is in range.")


def _sizes(text: str) -> list[int]:
    try:
        return [int(part) for part in text.replace(",", " ").split()]
    except ValueError:
        raise InputError(f"--groups is {text!r}. Give whole numbers with commas, such as 10,20,40.") from None
