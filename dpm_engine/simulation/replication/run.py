"""Run the design, and write its rows, figures and findings to one folder."""

from concurrent.futures import Executor
from pathlib import Path

from dpm_engine.errors import InputError
from dpm_engine.files import write_bytes
from dpm_engine.plotting import figure_bytes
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
        for kind in ("png", "pdf"):
            write_bytes(out / f"{name}.{kind}", figure_bytes(figure, kind))
    findings = compare_with_paper(results)
    write_bytes(out / "findings.md", as_markdown(findings, results).encode())
    return findings
