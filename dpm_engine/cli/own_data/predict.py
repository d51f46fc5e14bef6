"""`dpm predict`."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from dpm_engine.cli.layout_options import OF_LOG, OF_OUTCOMES, OF_VALUES, reads
from dpm_engine.cli.options import FIGURES, AsJson, Seed, write_figure
from dpm_engine.cli.own_data.shared import Tasks, flag, say_what_was_read
from dpm_engine.errors import InputError

_RATES = "Without a log: the rates"


def _rate(text: str, *flags: str) -> Any:
    return Option(*flags, help=text, rich_help_panel=_RATES)


@reads(OF_OUTCOMES, OF_LOG, OF_VALUES)
def predict(
    log: Annotated[
        list[Path] | None,
        Option(
            metavar="FILE", help="One row per task, with its 'worker', 'task' and 'success'. May be repeated."
        ),
    ] = None,
    values: Annotated[
        Path | None, Option(metavar="FILE", help="A survey of some or all of the workers.")
    ] = None,
    tasks: Tasks = None,
    n_workers: Annotated[
        int,
        Option(metavar="N", help="Workers in a team that shares its tasks. It is not taken from the log."),
    ] = 3,
    figure: Annotated[
        Path | None,
        Option(
            metavar="FILE", help="Draw the estimates in this .png, .pdf or .svg file. Default: predict.png."
        ),
    ] = None,
    seed: Seed = 0,
    g_x: Annotated[float | None, _rate("The share of workers who are good at task type x.")] = None,
    g_y: Annotated[float | None, _rate("The share who are good at y.")] = None,
    g_both: Annotated[float | None, _rate("The share who are good at both.")] = None,
    share_x: Annotated[float, _rate("The share of arrivals that are x.")] = 0.5,
    w_x: Annotated[float, _rate("The weight of x.")] = 1,
    w_y: Annotated[float, _rate("The weight of y.")] = 1,
    reversal: Annotated[float, _rate("The share of workers whose reports point the wrong way.")] = 0,
    round_kappa: Annotated[
        bool, _rate("Round the cutoff as the paper does, which is not exact.", "--round-kappa")
    ] = False,
    as_json: AsJson = False,
    *,
    layout: dict[str, Any],
) -> None:
    """Predict DPM's gain in productivity over Rotation, from a log with outcomes or from three rates."""
    from dpm_engine.cli.views import predict as view
    from dpm_engine.prediction.formula import predict_gain

    rates = {"g_x": g_x, "g_y": g_y, "g_both": g_both}
    others = {"share_x": share_x != 0.5, "w_x": w_x != 1, "w_y": w_y != 1, "reversal": reversal}
    others |= {"round_kappa": round_kappa}
    if log:
        if given := [name for name in rates if rates[name] is not None] + list(filter(others.get, others)):
            raise InputError(
                f"With --log, the rates come from the log. Leave out {flag(given[0])}, or --log."
            )
        _predict_from_log(log, values, tasks, n_workers, seed, figure or Path("predict.png"), as_json, layout)
        return
    files = {"values": values, "tasks": tasks, "figure": figure}
    if given := [*filter(files.get, files), *layout]:
        raise InputError(f"{flag(given[0])} goes with a log. Add --log FILE, or leave it out.")
    if g_x is None or g_y is None or g_both is None:
        raise InputError("Give a log with outcomes as --log FILE, or all of --g-x, --g-y and --g-both.")
    with _naming_options():
        gain = predict_gain(n_workers, g_x, g_y, g_both, share_x, w_x, w_y, reversal, round_kappa=round_kappa)
    view.print_rates(n_workers, share_x * g_x + (1 - share_x) * g_y, gain, as_json)


def _predict_from_log(
    log: list[Path],
    values: Path | None,
    tasks: Path | None,
    n_workers: int,
    seed: int,
    figure: Path,
    as_json: bool,
    layout: dict[str, Any],
) -> None:
    from dpm_engine.cli.views import predict as view
    from dpm_engine.files import check_output
    from dpm_engine.firm import predict_from_log
    from dpm_engine.prediction.formula import predict_gain
    from dpm_engine.report.firm.figures import draw_prediction

    check_output(figure, [*log, values, tasks], FIGURES)
    with _naming_options():
        predict_gain(n_workers, 0, 0, 0)  # before a long log is read
    prediction = predict_from_log(log, values, tasks, n_workers, seed, **layout)
    say_what_was_read(prediction.workers, prediction.task_types)
    (view.print_json if as_json else view.print_tables)(prediction)
    write_figure(draw_prediction(prediction), figure)


@contextmanager
def _naming_options() -> Iterator[None]:
    """The library's errors name its arguments, and the user typed options."""
    try:
        yield
    except InputError as error:
        names = r"\b[a-z]+_(x|y|both|workers)\b|^reversal"
        raise InputError(re.sub(names, lambda found: flag(found[0]), str(error))) from None
