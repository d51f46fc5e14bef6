"""Commands that write what is made public: plan and package."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from dpm_engine.cli import options
from dpm_engine.cli.analyze import ExclusionsFile
from dpm_engine.cli.export import SubmissionsFiles
from dpm_engine.cli.layout_options import Encoding
from dpm_engine.cli.progress import progress_bar
from dpm_engine.errors import InputError

app = typer.Typer()


@app.command()
def plan(
    study: options.StudyFile = None,
    groups: Annotated[
        int | None,
        Option(
            help="Groups per arm, as in `dpm power`. Default: the study file's figure, or what its seats hold."
        ),
    ] = None,
    out: Annotated[Path, Option(metavar="FILE", help="Where to write the plan, in Markdown.")] = Path(
        "plan.md"
    ),
    agents: options.AgentsFile = None,
    pilot: options.PilotExport = None,
    studies: Annotated[int, Option(help="How many studies to simulate for the power.")] = 500,
    encoding: Encoding = None,
    seed: options.Seed = 0,
) -> None:
    """Write the pre-analysis plan: hypothesis, design, sample size, power, estimator and exclusions."""
    from dpm_engine.estimation.estimate import POWER
    from dpm_engine.files import check_output, write_bytes
    from dpm_engine.planning.power import power_curve
    from dpm_engine.planning.scenarios import cautious_world
    from dpm_engine.planning.worlds import choose_world
    from dpm_engine.report.planning.plan import plan_text, planned_size
    from dpm_engine.report.planning.warnings import design_warnings
    from dpm_engine.simulation.parallel import part_of

    check_output(out)
    world = choose_world(options.study_in(study), agents, pilot, encoding=encoding)
    size = planned_size(world.study, groups)
    worlds = [world] if agents or pilot else [world, cautious_world(world)]
    with progress_bar("Simulating studies") as progress:
        curve, *cautious = (
            power_curve(
                each, size, studies, seed, every_arm=not index, progress=part_of(progress, index, len(worlds))
            )
            for index, each in enumerate(worlds)
        )
    text = plan_text(world.study, size, curve, *cautious).encode()
    if out.is_file() and out.read_bytes() != text:
        raise InputError(f"{out} exists, and a plan is a record. Delete it, or give another name with --out.")
    write_bytes(out, text)
    power = curve.points[0].power
    typer.echo(f"The plan has {size:,} {curve.size_name}, and a simulated power of {power:.2f}.")
    if power < POWER:
        typer.echo(f"That is below the usual {POWER}. `dpm power` finds the size that reaches it.")
    for warning in design_warnings(world.study):
        typer.echo(warning)
    typer.echo(
        f"Wrote {out}. Register it before the study starts, and give it to `dpm analyze --plan` after."
    )


@app.command()
def package(
    out: Annotated[Path, Option(metavar="DIR", help="A new or empty folder to write to.")],
    data: Annotated[
        Path, Option(metavar="DIR", help="The study's data folder, or one from `dpm export` or `dpm demo`.")
    ] = options.DATA,
    plan: Annotated[Path | None, Option(metavar="FILE", help="The registered plan, from `dpm plan`.")] = None,
    session: options.Sessions = None,
    exclude: ExclusionsFile = None,
    demographics: options.DemographicsFiles = None,
    free_text: Annotated[
        bool, Option("--free-text", help="Include participants' comments and other free text.")
    ] = False,
    app_data: Annotated[
        bool, Option("--app-data", help="Include your own oTree apps and their data.")
    ] = False,
    submissions: SubmissionsFiles = None,
    encoding: Encoding = None,
) -> None:
    """Write a replication package: data, codebook, plan, pages, report and an R script.

    It holds no participant IDs or completion codes.
    """
    from dpm_engine.estimation.exclusions import read_exclusions
    from dpm_engine.publishing.package import write_package

    lines = write_package(
        data,
        out,
        plan,
        sessions=session or (),
        demographics=demographics or (),
        free_text=free_text,
        submissions=submissions or (),
        exclude=read_exclusions(exclude, encoding) if exclude else None,
        encoding=encoding,
        app_data=app_data,
    )
    typer.echo("\n".join(lines))
