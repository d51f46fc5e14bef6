"""Commands that try a design on simulated people: power, calibrate and diagnose."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

from dpm_engine.cli import options
from dpm_engine.cli.layout_options import Encoding
from dpm_engine.cli.progress import progress_bar
from dpm_engine.errors import DpmError, InputError

if TYPE_CHECKING:
    from dpm_engine.study.config import Study

app = typer.Typer()

Sizes = Annotated[
    str | None,
    Option(
        metavar="N,N,...",
        help="Groups per arm to try. With earlier partners a group is one person, and in a crossover an arm "
        "is one order.",
    ),
]
Headcounts = Annotated[
    str | None,
    Option(
        metavar="N,N,...",
        help="The sizes to try as people in all, without the first few who have no earlier partners.",
    ),
]
Studies = Annotated[int, Option(help="How many studies to simulate for each row.")]
FigureFile = Annotated[Path, Option(metavar="FILE", help="A .png, .pdf or .svg file.")]


@app.command()
def power(
    study: options.StudyFile = None,
    agents: options.AgentsFile = None,
    pilot: options.PilotExport = None,
    abilities: options.AbilitiesFile = None,
    revise: Annotated[
        bool,
        Option(
            "--revise",
            help="With --pilot: advise on difficulty, time and weight, and write a revised study file.",
        ),
    ] = False,
    success: Annotated[
        float | None, Option(help="The median agent's chance of success. Default: 0.5.")
    ] = None,
    general: Annotated[
        float | None,
        Option(help="The standard deviation of ability between agents, in log odds. Default: 0.8."),
    ] = None,
    specific: Annotated[
        float | None, Option(help="The same between one agent's task types. Default: 0.8.")
    ] = None,
    report_noise: Annotated[
        float | None,
        Option(help="The standard deviation of noise in agents' reports of 1 to 100. Default: 10."),
    ] = None,
    dropouts: Annotated[
        float | None, Option(help="The share who leave during work. Default: the pilot's, or 0.")
    ] = None,
    ungrouped: Annotated[float, Option(help="The share of recruits who reach no group.")] = 0,
    lobby_minutes: Annotated[
        float | None, Option(help="The mean wait of those who reach a group. Default: 1.")
    ] = None,
    arrival_rate: Annotated[
        float | None, Option(help="People per minute, to show what a lobby would lose.")
    ] = None,
    designs: Annotated[bool, Option("--designs", help="Also set the four designs side by side.")] = False,
    target: Annotated[float, Option(help="The power to reach.")] = 0.8,
    groups: Sizes = None,
    people: Headcounts = None,
    studies: Studies = 1000,
    figure: FigureFile = Path("power.png"),
    encoding: Encoding = None,
    seed: options.Seed = 0,
    processes: options.Processes = None,
    mpi: options.Mpi = False,
    as_json: options.AsJson = False,
) -> None:
    """Simulate power against the size of the study, with the participants and the budget needed."""
    from dpm_engine.files import check_output, write_bytes
    from dpm_engine.planning.advice import advise
    from dpm_engine.planning.budget import Recruitment
    from dpm_engine.planning.sizing import size_study
    from dpm_engine.planning.worlds import choose_world
    from dpm_engine.report.planning.advice import advice_lines, open_to_revise, revised_text
    from dpm_engine.report.planning.figures import draw_power
    from dpm_engine.report.planning.power import sizing_lines
    from dpm_engine.report.planning.warnings import design_warnings
    from dpm_engine.simulation.parallel import open_executor

    with open_executor(processes, mpi) as executor:
        check_output(figure, suffixes=options.FIGURES)
        if designs and groups:
            raise InputError("A group means something else in each design. With --designs, give --people.")
        if revise and not pilot:
            raise InputError("--revise learns from a pilot. Give its export with --pilot.")
        recruitment = Recruitment(ungrouped, lobby_minutes, arrival_rate)
        traits = {"success": success, "general": general, "specific": specific, "report_noise": report_noise}
        world = choose_world(
            options.study_in(study), agents, pilot, abilities, encoding, **traits, quitting=dropouts
        )
        lines: list[str] = []
        record: dict[str, object] = {}
        if revise and pilot:
            (document, revised), advice = open_to_revise(study), advise(world, pilot, encoding)
            lines = [*advice_lines(advice, world.study), "", "In the revised study:"]
            record = {"advice": advice.to_dict()}
            world = advice.world
        with progress_bar("Simulating studies") as progress:
            sizing = size_study(
                world,
                lambda each: _sizes(each, groups, people),
                cautious=not (agents or pilot),
                designs=designs,
                studies=studies,
                seed=seed,
                target=target,
                recruitment=recruitment,
                executor=executor,
                progress=progress,
            )
        warnings = design_warnings(world.study)
        lines += [*sizing_lines(sizing), *warnings]
        record |= sizing.to_dict() | {"warnings": warnings}
        typer.echo(json.dumps(record, indent=2) if as_json else "\n".join(lines))
        options.write_figure(draw_power(sizing), figure)
        if revise:
            write_bytes(revised, revised_text(document, advice, sizing.curve).encode())
            typer.echo(f"Wrote {revised}", err=True)


@app.command()
def calibrate(
    study: options.StudyFile = None,
    agents: options.AgentsFile = None,
    groups: Sizes = None,
    people: Headcounts = None,
    studies: Studies = 2000,
    seed: options.Seed = 0,
    processes: options.Processes = None,
    mpi: options.Mpi = False,
    as_json: options.AsJson = False,
) -> None:
    """Check the test's error rates and its intervals' coverage where the gain equals the prediction."""
    from dpm_engine.planning import calibration
    from dpm_engine.planning.worlds import choose_world, size_name
    from dpm_engine.report.planning.checks import calibration_failure, calibration_lines
    from dpm_engine.simulation.parallel import open_executor

    with open_executor(processes, mpi) as executor:
        world = choose_world(options.study_in(study), agents)
        sizes = _sizes(world.study, groups, people)
        with progress_bar("Simulating studies") as progress:
            rows = calibration.calibrate(world, sizes, studies, seed, executor=executor, progress=progress)
    records = [asdict(row) | {"passed": row.passed} for row in rows]
    lines = calibration_lines(rows, size_name(world.study))
    typer.echo(json.dumps(records, indent=2) if as_json else "\n".join(lines))
    if failure := calibration_failure(rows, world.study.prediction):
        raise DpmError(failure)


@app.command()
def diagnose(
    study: options.StudyFile = None,
    agents: Annotated[
        Path | None, Option("--agents", metavar="FILE", help="Also try your own agents.")
    ] = None,
    groups: Annotated[
        int | None, Option(help="Groups per arm, as for `dpm power`. Default: the study file's size.")
    ] = None,
    people: Annotated[
        int | None,
        Option(help="The size as people in all, without the first few who have no earlier partners."),
    ] = None,
    studies: Studies = 500,
    figure: FigureFile = Path("diagnosis.png"),
    seed: options.Seed = 0,
    processes: options.Processes = None,
    mpi: options.Mpi = False,
    as_json: options.AsJson = False,
) -> None:
    """Show how often each outcome comes with each kind of simulated people, and where the design would mislead."""
    from dpm_engine.files import check_output
    from dpm_engine.planning import diagnosis
    from dpm_engine.planning.worlds import choose_world
    from dpm_engine.report.planning.checks import diagnosis_lines
    from dpm_engine.report.planning.figures import draw_diagnosis
    from dpm_engine.report.planning.warnings import design_warnings
    from dpm_engine.simulation.parallel import open_executor

    with open_executor(processes, mpi) as executor:
        check_output(figure, suffixes=options.FIGURES)
        world = choose_world(options.study_in(study), agents)
        given = (None if each is None else str(each) for each in (groups, people))
        size = sizes[0] if (sizes := _sizes(world.study, *given)) else None
        own = world.population if agents else None
        with progress_bar("Simulating studies") as progress:
            found = diagnosis.diagnose(
                world.study, size, own, studies, seed, executor=executor, progress=progress
            )
        lines = [*diagnosis_lines(found), *design_warnings(world.study)]
        typer.echo(json.dumps(asdict(found), indent=2) if as_json else "\n".join(lines))
        options.write_figure(draw_diagnosis(found), figure)


def _sizes(study: "Study", groups: str | None, people: str | None) -> list[int] | None:
    """Give the units per treatment. They hold at least the `people` asked for, starters not counted."""
    if groups is not None and people is not None:
        raise InputError("--groups and --people both give the size. Give one of the two.")
    if (text := people if groups is None else groups) is None:
        return None
    try:
        numbers = [int(part) for part in text.replace(",", " ").split()]
    except ValueError:
        option = "--people" if groups is None else "--groups"
        raise InputError(f"{option} is {text!r}. Give whole numbers with commas, such as 10,20,40.") from None
    return [-(-count // study.people_in(1)) for count in numbers] if groups is None else numbers
