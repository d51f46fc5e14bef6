"""The simulations in Highsmith's "Do Preferences Matter in Balanced Task Allocation?", run again."""

from concurrent.futures import Executor
from pathlib import Path

from dpm_engine.errors import InputError
from dpm_engine.files import write_bytes, write_table
from dpm_engine.plotting import figure_bytes
from dpm_engine.simulation.parallel import Progress, part_of
from dpm_engine.simulation.replication.claims import Claim, as_markdown, judge_claims
from dpm_engine.simulation.replication.design import Design, Results
from dpm_engine.simulation.replication.figures import draw_figures
from dpm_engine.simulation.replication.strategy import play_strategies
from dpm_engine.simulation.sweep import sweep


def replicate(
    out: str | Path,
    scale: float = 1,
    seed: int = 0,
    *,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Claim]:
    """Rerun the paper's simulations into the folder `out`, continuing a run of the same scale and seed."""
    out, design = Path(out), Design(scale, seed)
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file. Give a folder for the figures.")
    # The two halves take about as long as each other.
    rows = sweep(design.scenarios(), out / "sweep.csv", executor=executor, progress=part_of(progress, 0, 2))
    plays = play_strategies(design, executor, part_of(progress, 1, 2))
    results = Results(design, rows)
    write_table(plays, out / "strategy.csv")
    for name, figure in draw_figures(results, plays).items():
        for kind in ("png", "pdf"):
            write_bytes(out / f"{name}.{kind}", figure_bytes(figure, kind))
    claims = judge_claims(results, plays)
    write_bytes(out / "findings.md", as_markdown(claims, results, plays).encode())
    return claims
