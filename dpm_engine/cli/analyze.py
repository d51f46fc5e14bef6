"""The command that tests the hypothesis: analyze."""

import json
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from dpm_engine.cli.layout_options import Encoding
from dpm_engine.cli.options import AsJson, Sessions, study_in
from dpm_engine.errors import InputError

app = typer.Typer()

ExclusionsFile = Annotated[
    Path | None, Option(metavar="FILE", help="Leave people out: a table of participant and reason.")
]


@app.command()
def analyze(
    trials: Annotated[Path, Argument(help="trials.csv from `dpm export`.")],
    reports: Annotated[Path, Argument(help="reports.csv from the same export.")],
    report: Annotated[Path | None, Option(metavar="FILE", help="Write a self-contained HTML report.")] = None,
    tables: Annotated[Path | None, Option(metavar="DIR", help="Write the tables as CSV and LaTeX.")] = None,
    figures: Annotated[Path | None, Option(metavar="DIR", help="Write the figures as PDF.")] = None,
    plan: Annotated[Path | None, Option(metavar="FILE", help="List departures from this `dpm plan`.")] = None,
    study: Annotated[
        Path | None, Option(metavar="FILE", help="List departures from this study file.")
    ] = None,
    add: Annotated[
        list[Path] | None, Option(metavar="DIR", help="Pool the export in this folder too. May be repeated.")
    ] = None,
    session: Sessions = None,
    exclude: ExclusionsFile = None,
    prediction: Annotated[
        str | None, Option(metavar="NAME", help="Which decides: ranked or paper. Default: as registered.")
    ] = None,
    by: Annotated[
        str | None, Option(metavar="COLUMN", help="Explore the main estimates by a column of the reports.")
    ] = None,
    as_json: AsJson = False,
    encoding: Encoding = None,
) -> None:
    """Test whether DPM's gain over Rotation exceeds the prediction."""
    from dpm_engine.analysis import Result
    from dpm_engine.estimation.exclusions import read_exclusions
    from dpm_engine.estimation.pooling import files_in, load_exports
    from dpm_engine.estimation.registration import studies_in
    from dpm_engine.files import check_output
    from dpm_engine.report.study.contents import gather_contents, summary_lines
    from dpm_engine.report.study.flow import participants

    if plan and study:
        raise InputError("Give either --plan or --study. The plan is better: it cannot have changed since.")
    pairs = [(trials, reports), *map(files_in, add or [])]
    if report:
        check_output(report, [*(path for pair in pairs for path in pair), plan, study, exclude])
    for folder in (tables, figures):
        if folder and folder.exists() and not folder.is_dir():
            raise InputError(f"{folder} is a file. Give --tables and --figures the name of a folder.")
    planned = study_in(study) if study else None
    if plan:
        from dpm_engine.report.planning.plan import read_plan  # late, as it loads the simulators

        planned = read_plan(plan)
    reasons = read_exclusions(exclude, encoding) if exclude else None
    exports = load_exports(pairs, session or (), reasons, encoding)
    ran = studies_in((path.parent for _, path in pairs), set(participants(exports)["session"]))
    result = Result(exports, prediction, by)
    if report or tables or figures:
        from dpm_engine.report.study.document import build_report  # late, as it loads Matplotlib

        document = build_report(result, planned, ran)
        writers = (document.write_html, document.write_tables, document.write_figures)
        for path, write in zip((report, tables, figures), writers, strict=True):
            if path:
                write(path)
                typer.echo(f"Wrote {path}", err=True)
        contents = document.contents
    else:
        contents = gather_contents(result, planned, ran)
    if as_json:
        departures = [each._asdict() for each in contents.check.departures]
        of_plan = {
            "verdict": str(contents.verdict),
            "departures": departures,
            "not_compared": contents.check.gaps,
        }
        typer.echo(json.dumps(result.to_dict() | of_plan, indent=2))
    else:
        typer.echo("\n".join(summary_lines(contents)))
