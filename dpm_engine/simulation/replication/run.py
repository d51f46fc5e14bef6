"""Run the design, and write its rows, figures and findings to one folder."""

from concurrent.futures import Executor
from pathlib import Path

from dpm_engine.errors import InputError
from dpm_engine.files import replacing
from dpm_engine.simulation.parallel import Progress
from dpm_engine.simulation.replication.design import Design, Results
from dpm_engine.simulation.replication.figures import draw_figures
from dpm_engine.simulation.replication.findings import Finding, as_markdown, compare_with_paper
from dpm_engine.simulation.sweep import sweep


def replicate(
    out: str | Path,
    scale: float = 1,
    seed: int = 0,
    *,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Finding]:
    """Write into the folder `out`, continuing a run of the same scale and seed. The rest is as in `sweep`."""
    out, design = Path(out), Design(scale, seed)
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file. Give a folder for the figures.")
    results = Results(
        design, sweep(design.scenarios(), out / "sweep.csv", executor=executor, progress=progress)
    )
    for name, figure in draw_figures(results).items():
        with replacing(out / f"{name}.png") as draft:
            figure.savefig(draft)
        with replacing(out / f"{name}.pdf") as draft:
            figure.savefig(draft, metadata={"CreationDate": None})  # so that one seed gives identical files
    findings = compare_with_paper(results)
    with replacing(out / "findings.md") as draft:
        draft.write_text(as_markdown(findings, results), encoding="utf-8")
    return findings
