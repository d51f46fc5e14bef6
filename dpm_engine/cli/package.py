"""The command that writes a replication package: package."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from dpm_engine.cli.analyze import ExclusionsFile
from dpm_engine.cli.export import SubmissionsFiles
from dpm_engine.cli.layout_options import Encoding
from dpm_engine.cli.options import DATA, DemographicsFiles

app = typer.Typer()


@app.command()
def package(
    out: Annotated[Path, Option(metavar="DIR", help="A new or empty folder to write to.")],
    data: Annotated[
        Path, Option(metavar="DIR", help="The study's data folder, or one from `dpm export` or `dpm demo`.")
    ] = DATA,
    plan: Annotated[Path | None, Option(metavar="FILE", help="The registered plan, from `dpm plan`.")] = None,
    session: Annotated[
        list[str] | None, Option(metavar="CODE", help="Publish only this session. May be repeated.")
    ] = None,
    exclude: ExclusionsFile = None,
    demographics: DemographicsFiles = None,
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
    from dpm_engine.report.study.terminal import verdict_lines

    written = write_package(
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
    typer.echo("\n".join([*verdict_lines(written.contents), "", *written.advice]))
