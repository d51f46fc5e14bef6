"""Commands around the hypothesis test: analyze, plan, power and calibrate."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from dpm_engine.cli.console import progress_bar
from dpm_engine.cli.options import AsJson, Mpi, Processes, Seed, StudyFile, study_in
from dpm_engine.errors import DpmError, InputError

app = typer.Typer()

Sizes = Annotated[str, Option(metavar="N,N,...", help="The numbers of groups an arm to try.")]
Studies = Annotated[int, Option(help="How many studies to simulate at each size.")]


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
    as_json: AsJson = False,
) -> None:
    """Test whether DPM's gain over Rotation exceeds the prediction."""
    from dpm_engine.analysis.departures import find_departures
    from dpm_engine.analysis.pooling import files_in, load_exports
    from dpm_engine.analysis.result import judge
    from dpm_engine.analysis.summary import summary_lines
    from dpm_engine.files import check_output
    from dpm_engine.planning.plan import read_plan

    if plan and study:
        raise InputError("Give either --plan or --study. The plan is better: it cannot have changed since.")
    pairs = [(trials, reports), *map(files_in, add or [])]
    if report:
        check_output(report, [*(path for pair in pairs for path in pair), plan, study])
    for folder in (tables, figures):
        if folder and folder.exists() and not folder.is_dir():
            raise InputError(f"{folder} is a file. Give --tables and --figures the name of a folder.")
    planned = read_plan(plan) if plan else study_in(study) if study else None
    exports = load_exports(pairs)
    if report or tables or figures:
        from dpm_engine.analysis.report.document import build_report

        document = build_report(exports, planned)
        result = document.result
        writers = (document.write_html, document.write_tables, document.write_figures)
        for path, write in zip((report, tables, figures), writers, strict=True):
            if path:
                write(path)
                typer.echo(f"Wrote {path}", err=True)
    else:
        result = judge(exports)
    departures = find_departures(exports, result, planned) if planned else None
    if as_json:
        extra = {} if departures is None else {"departures": [each._asdict() for each in departures]}
        typer.echo(json.dumps(result.to_dict() | extra, indent=2))
    else:
        typer.echo("\n".join(summary_lines(result, departures)))


@app.command()
def plan(
    study: StudyFile = None,
    groups: Annotated[int | None, Option(help="Groups an arm. Default: the study file's figure.")] = None,
    out: Annotated[Path, Option(metavar="FILE", help="Where to write the plan, in Markdown.")] = Path(
        "plan.md"
    ),
) -> None:
    """Write the pre-analysis plan: hypothesis, bins, estimator, exclusions and sample size."""
    from dpm_engine.files import write_bytes
    from dpm_engine.planning.plan import plan_text

    text = plan_text(study_in(study), groups).encode()
    if out.is_file() and out.read_bytes() != text:
        raise InputError(f"{out} exists, and a plan is a record. Delete it, or give another name with --out.")
    write_bytes(out, text)
    typer.echo(
        f"Wrote {out}. Register it before the study starts, and give it to `dpm analyze --plan` after."
    )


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
