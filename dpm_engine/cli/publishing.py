"""Commands that write what is registered or published: plan."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from dpm_engine.cli.options import StudyFile, study_in
from dpm_engine.errors import InputError

app = typer.Typer()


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
