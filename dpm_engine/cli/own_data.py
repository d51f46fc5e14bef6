"""Commands on a user's own values and logs: solve, allocate, compare and predict."""

import json
import re
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from dpm_engine.cli.console import progress_bar
from dpm_engine.cli.late_help import NamesMechanisms
from dpm_engine.cli.options import AsJson, Seed
from dpm_engine.errors import InputError

if TYPE_CHECKING:
    from dpm_engine.files import Log
    from dpm_engine.market import Floats, Market

app = typer.Typer()


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


_MARKS = {None: None, DecimalMark.POINT: ".", DecimalMark.COMMA: ","}
_SHOWN = 30
_BOUND = "For {bounded}: how far a load may rise above the mean, in the units of the weights."

Values = Annotated[Path, Argument(help="CSV, TSV or xlsx. A row a worker: a name, then a value a task type.")]
LogFile = Annotated[Path, Argument(help="A row a task, in order of arrival, with a column 'task' or 'type'.")]
Tasks = Annotated[
    Path | None, Option(metavar="FILE", help="A column 'task', and optionally 'weight' and 'arrivals'.")
]
Fill = Annotated[float | None, Option(metavar="X", help="The value of an empty cell.")]
Shift = Annotated[float, Option(metavar="X", help="Add this to every value, after --fill.")]
Decimal = Annotated[DecimalMark | None, Option(help="The decimal mark, where 1,234 leaves it in doubt.")]
Cap = Annotated[int | None, Option(metavar="N", help="For {capped}: stop redirecting after this many tasks.")]
Effort = Annotated[str | None, Option(metavar="COLUMN", help="The log's column of each task's real effort.")]
EffortNoise = Annotated[
    float | None,
    Option(metavar="X", help="Simulate efforts, with a standard deviation of X times the weight."),
]
Show = Annotated[int, Option(metavar="N", min=1, help="How many workers to list.")]


@app.command()
def solve(
    values: Values,
    tasks: Tasks = None,
    fill: Fill = None,
    shift: Shift = 0,
    decimal: Decimal = None,
    equal_budgets: Annotated[
        bool, Option("--equal-budgets", help="Solve for equal budgets instead of equal loads.")
    ] = False,
    report_range: Annotated[
        tuple[float, float] | None,
        Option(
            metavar="LOW HIGH", help="Confine misreports to this range. Searches the listed workers only."
        ),
    ] = None,
    show: Show = _SHOWN,
    as_json: AsJson = False,
) -> None:
    """Find each worker's shares, and explain them: prices, value, envy and the gain from misreporting."""
    from dpm_engine.cli.views import solve as view
    from dpm_engine.comparison import examine
    from dpm_engine.files import read_market

    market = read_market(values, tasks, fill=fill, shift=shift, decimal=_MARKS[decimal])
    searched = range(min(show, market.n_workers)) if report_range else None
    findings = examine(market, equal_budgets=equal_budgets, within=report_range, searched=searched)
    if as_json:
        view.print_json(market, findings)
    else:
        view.print_tables(market, findings, show)


@app.command(cls=NamesMechanisms)
def allocate(
    values: Values,
    log: LogFile,
    out: Annotated[Path, Option(metavar="FILE", help="Where to write the log with its workers.")],
    tasks: Tasks = None,
    mechanism: Annotated[str, Option(metavar="M", help="{mechanisms}.")] = "dpm",
    bound: Annotated[float | None, Option(metavar="K", help=_BOUND)] = None,
    cap: Cap = None,
    seed: Seed = 0,
    effort: Effort = None,
    effort_noise: EffortNoise = None,
    fill: Fill = None,
    shift: Shift = 0,
    decimal: Decimal = None,
    show: Show = _SHOWN,
    as_json: AsJson = False,
) -> None:
    """Give each task in a log to a worker, and report the balance, value, envy and efficiency."""
    from dpm_engine.cli.views import allocate as view
    from dpm_engine.comparison import assess
    from dpm_engine.files import check_output, read_market_and_log, write_table
    from dpm_engine.files.writing import TABLE_SUFFIXES
    from dpm_engine.mechanisms import BOUNDED_MECHANISMS, start

    check_output(out, [values, log, tasks], TABLE_SUFFIXES)
    market, logged = read_market_and_log(
        values, log, tasks, effort=effort, fill=fill, shift=shift, decimal=_MARKS[decimal]
    )
    if bound is None and mechanism in BOUNDED_MECHANISMS:
        three = 3 * market.weights[logged.tasks].mean()
        raise InputError(
            f"{mechanism} needs --bound. --bound {three:.3g} allows three average tasks above the mean load."
        )
    efforts = _efforts(market, logged, effort_noise, seed)
    running = start(market, mechanism, bound, seed, cap=cap)
    workers = running.assign_all(logged.tasks)
    outcome = assess(market, logged.tasks, workers, efforts)
    write_table(logged.with_workers(market.workers, workers), out)
    if as_json:
        view.print_json(running, outcome)
    else:
        view.print_tables(running, outcome, show, simulated_effort=effort_noise is not None)
    typer.echo(f"Wrote {out}", err=True)


@app.command(cls=NamesMechanisms)
def compare(
    values: Values,
    log: LogFile,
    tasks: Tasks = None,
    mechanism: Annotated[
        list[str] | None,
        Option(metavar="M", help="{mechanisms}. May be repeated. Default: all but {placebos}."),
    ] = None,
    bound: Annotated[
        list[float] | None,
        Option(metavar="K", help=f"{_BOUND} May be repeated. Default: three average tasks."),
    ] = None,
    cap: Cap = None,
    seed: Seed = 0,
    runs: Annotated[
        int | None,
        Option(metavar="N", help="Runs of each mechanism. Default: 100, or fewer for large files."),
    ] = None,
    effort: Effort = None,
    effort_noise: EffortNoise = None,
    fill: Fill = None,
    shift: Shift = 0,
    decimal: Decimal = None,
    figure: Annotated[Path, Option(metavar="FILE", help="A .png, .pdf or .svg file.")] = Path("compare.png"),
    show: Show = _SHOWN,
    as_json: AsJson = False,
) -> None:
    """Run every mechanism on your log, side by side, and draw value against imbalance."""
    from dpm_engine import comparison
    from dpm_engine.cli.views import compare as view
    from dpm_engine.comparison.tradeoff import write_figure
    from dpm_engine.files import check_output, read_market_and_log

    check_output(figure, [values, log, tasks], (".png", ".pdf", ".svg"))
    market, logged = read_market_and_log(
        values, log, tasks, effort=effort, fill=fill, shift=shift, decimal=_MARKS[decimal]
    )
    efforts = _efforts(market, logged, effort_noise, seed)
    with progress_bar("Allocating") as progress:
        result = comparison.compare(
            market,
            logged.tasks,
            mechanism,
            bound or None,
            seed,
            cap=cap,
            efforts=efforts,
            runs=runs,
            progress=progress,
        )
    if as_json:
        view.print_json(market, result)
    else:
        view.print_tables(market, result, show, simulated_effort=effort_noise is not None)
    write_figure(result, figure)
    typer.echo(f"Wrote {figure}", err=True)


@app.command()
def predict(
    g_x: Annotated[float, Option(help="The share of workers who are good at task type x.")],
    g_y: Annotated[float, Option(help="The share who are good at y.")],
    g_both: Annotated[float, Option(help="The share who are good at both.")],
    n_workers: Annotated[int, Option(help="Workers in a group.")] = 3,
    share_x: Annotated[float, Option(help="The share of arrivals that are x.")] = 0.5,
    w_x: Annotated[float, Option(help="The weight of x.")] = 1,
    w_y: Annotated[float, Option(help="The weight of y.")] = 1,
    reversal: Annotated[float, Option(help="The share of workers whose reports point the wrong way.")] = 0,
    round_kappa: Annotated[
        bool, Option("--round-kappa", help="Round the cutoff as the paper does, which is not exact.")
    ] = False,
    as_json: Annotated[bool, Option("--json", help="Print JSON.")] = False,
) -> None:
    """Predict DPM's gain in productivity over Rotation from three success rates."""
    from dpm_engine.cli.views.predict import print_tables
    from dpm_engine.prediction import predict_gain

    try:
        gain = predict_gain(n_workers, g_x, g_y, g_both, share_x, w_x, w_y, reversal, round_kappa=round_kappa)
    except InputError as error:  # the library names its arguments, and the user typed options
        message = re.sub(r"\b([a-z]+)_(x|y|both|workers)\b", r"--\1-\2", str(error))
        raise InputError(re.sub("^reversal", "--reversal", message)) from None
    rotation = share_x * g_x + (1 - share_x) * g_y
    if as_json:
        typer.echo(json.dumps({"gain": gain, "rotation": rotation, "dpm": rotation + gain}, indent=2))
    else:
        print_tables(n_workers, rotation, gain)


def _efforts(market: "Market", log: "Log", noise: float | None, seed: int) -> "Floats | None":
    from dpm_engine.metrics import draw_efforts

    if noise is None:
        return log.efforts
    if log.efforts is not None:
        raise InputError("Give either --effort, for real efforts, or --effort-noise, for simulated ones.")
    return draw_efforts(market, log.tasks, noise, seed)
