"""Commands on a firm's own values and logs: solve, allocate, compare and predict."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option
from typer.core import TyperCommand, TyperOption

from dpm_engine.cli.layout_options import OF_EFFORTS, OF_LOG, OF_OUTCOMES, OF_VALUES, flag, reads, spelt_out
from dpm_engine.cli.options import FIGURES, AsJson, Seed, write_figure
from dpm_engine.cli.progress import progress_bar
from dpm_engine.errors import InputError
from dpm_engine.text import count, printable

if TYPE_CHECKING:
    from dpm_engine.files import Log
    from dpm_engine.firm import LogPrediction
    from dpm_engine.market import Floats, Market

app = typer.Typer()

_SHOWN = 30
_FEW = 20  # tasks, whose envy and efficiency would mean nothing
_BOUND = "For {bounded}: how far a load may rise above the mean, in the units of the weights."


def _option(metavar: str, text: str) -> Any:
    return Option(metavar=metavar, help=text)


def _rate(text: str, *flags: str) -> Any:
    return Option(*flags, help=text, rich_help_panel="Without a log: the rates")


Values = Annotated[Path, Argument(help="CSV, TSV or xlsx. A row per worker: a name, then a value per type.")]
LogFile = Annotated[Path, Argument(help="A row per task, in order of arrival, with a column 'task'.")]
LogOrPipe = Annotated[Path, Argument(help="A row per task, with a column 'task'. - is standard input.")]
Tasks = Annotated[Path | None, _option("FILE", "A column 'task', and optionally 'weight' and 'arrivals'.")]
Cap = Annotated[int | None, _option("N", "For {capped}: stop redirecting after this many tasks.")]
Noise = Annotated[float | None, _option("X", "Simulate efforts, with a standard deviation of X weights.")]
Show = Annotated[int, Option(metavar="N", min=1, help="How many workers to list.")]
SurveyFirst = Annotated[
    bool, Option("--survey-first", help="The survey came before the log, so it decides alone.")
]
Blind = Annotated[bool, Option("--blind", help="A rule gave out the log's tasks without looking at them.")]


class _NamesMechanisms(TyperCommand):
    """Fills in the mechanisms' names only when the help is shown, so that `dpm --help` stays quick."""

    def format_help(self, ctx: Any, formatter: Any) -> None:
        from dpm_engine.mechanisms.registry import BOUNDED_MECHANISMS, CAPPED_MECHANISMS, MECHANISMS, traits

        on_request = [name for name in MECHANISMS if traits(name).on_request]
        lists = {"{all}": MECHANISMS, "{bounded}": BOUNDED_MECHANISMS, "{capped}": CAPPED_MECHANISMS}
        for gap, names in (*lists.items(), ("{on_request}", on_request)):
            for option in self.params:
                if isinstance(option, TyperOption) and option.help:
                    option.help = option.help.replace(gap, ", ".join(names))
        super().format_help(ctx, formatter)


@app.command()
@reads(OF_VALUES)
def solve(
    values: Values,
    tasks: Tasks = None,
    equal_budgets: Annotated[bool, Option("--equal-budgets", help="Equal budgets, not equal loads.")] = False,
    floor: Annotated[bool, Option("--floor", help="Leave nobody worse off than under Rotation.")] = False,
    report_range: Annotated[
        tuple[float, float] | None,
        _option("LOW HIGH", "Confine misreports to this range. Searches the listed workers only."),
    ] = None,
    show: Show = _SHOWN,
    json: AsJson = False,
    *,
    layout: dict[str, Any],
) -> None:
    """Find each worker's shares, and explain them: prices, value, envy and the gain from misreporting."""
    from dpm_engine.comparison import examine
    from dpm_engine.files import read_market
    from dpm_engine.firm.views import as_json, terminal

    market = read_market(values, tasks, **layout)
    _say_what_was_read(market)
    _say_who_carries_more(market)
    searched = range(min(show, market.n_workers)) if report_range else None
    found = examine(market, equal_budgets=equal_budgets, floor=floor, within=report_range, searched=searched)
    if json:
        as_json.print_examination(market, found)
    else:
        terminal.print_examination(market, found, show)


@app.command(cls=_NamesMechanisms)
@reads(OF_VALUES, OF_LOG, OF_EFFORTS)
def allocate(
    values: Values,
    log: LogOrPipe = Path("-"),
    out: Annotated[Path | None, _option("FILE", "Where to write the log with its workers.")] = None,
    tasks: Tasks = None,
    mechanism: Annotated[str | None, _option("M", "One of {all}. Default: the state's, or dpm.")] = None,
    bound: Annotated[float | None, _option("K", _BOUND)] = None,
    cap: Cap = None,
    seed: Annotated[int | None, _option("S", "The same seed gives the same result.")] = None,
    state: Annotated[Path | None, _option("FILE", "Carry on from the last call with this file.")] = None,
    away: Annotated[list[str] | None, _option("NAME", "A worker who is absent. May be repeated.")] = None,
    effort_noise: Noise = None,
    show: Show = _SHOWN,
    json: AsJson = False,
    *,
    layout: dict[str, Any],
) -> None:
    """Give each task in a log to a worker. With --state, day after day."""
    from dpm_engine.cli.piped import read_piped
    from dpm_engine.comparison import assess
    from dpm_engine.files import Layout, check_output, read_market_and_log, replacing, write_table
    from dpm_engine.files.log import open_log
    from dpm_engine.files.spelling import key
    from dpm_engine.files.vocabulary import TYPE_HEADINGS
    from dpm_engine.files.writing import TABLE_SUFFIXES
    from dpm_engine.firm import desk
    from dpm_engine.firm.views import as_json, terminal

    if out:
        check_output(out, [values, log, tasks], TABLE_SUFFIXES)
        if state and out.resolve() == state.resolve():
            raise InputError(f"{out} cannot be both the state and the output. Give --out another name.")
    piped, reading = str(log) == "-", Layout(**layout)
    sheet = open_log(read_piped(reading) if piped else log, reading)
    if piped and not reading.log_type and [sheet.keys[at] for at in sheet.headed(TYPE_HEADINGS)] == ["task"]:
        layout["log_type"] = "task"  # a ticket of a new type must not take a known one from another field
    tickets = desk.read_tickets(sheet, reading) if state and not reading.ticket else None
    if tickets is not None and len(set(tickets)) < len(tickets):
        layout["keep_repeats"] = True  # the state counts each ticket once
    market, logged = read_market_and_log(values, sheet, tasks, **layout)
    headless = not set(map(key, market.task_types)).isdisjoint(map(key, sheet.headings))  # a lone ticket
    if not len(logged.tasks) and (headless or not state):
        raise InputError(f"{sheet.source} has no task to give out. Send some below a header, or give a log.")
    _say_what_was_read(market)
    live = bool(state) or piped
    if not state and seed is None and (live or len(logged.tasks) < 2 * market.n_workers):
        seed, live = desk.seed_of(logged), True
    if not live:  # a whole log is its own forecast
        logged = replace(logged, forecast=True)
    efforts, effort = _efforts(market, logged, effort_noise, seed or 0)
    rule = {"mechanism": mechanism, "bound": bound, "cap": cap, "seed": seed}
    rule = {name: setting for name, setting in rule.items() if setting is not None}
    # The output appears only once the state is safe, and the state changes only if the output can be written.
    locking = desk.open_state(state) if state else nullcontext()
    with replacing(out) if out else nullcontext() as draft, locking as saved:
        batch = desk.give_out(saved, market, logged, reading, away or [], **rule)
        if draft:
            write_table(logged.with_workers(batch.names), draft)
    _say_who_carries_more(batch.run.market)  # by the forecast in use, which is not a small batch's counts
    if not state or (batch.tickets is None and len(batch.tasks)):
        typer.echo(desk.say("no_tickets" if state else "no_state"), err=True)
    few, found = len(logged.tasks) <= _FEW, None
    if not (state or away) and (json or not few):
        found = assess(batch.run.market, logged.tasks, batch.workers, efforts)
    if json:
        as_json.print_batch(batch, found, listed=few or live or not out)
    else:
        terminal.print_batch(batch, found, few or not out, show, effort)
    if out:
        typer.echo(f"Wrote {out}", err=True)


@app.command(cls=_NamesMechanisms)
@reads(OF_VALUES, OF_LOG, OF_EFFORTS, OF_OUTCOMES)
def compare(
    values: Values,
    log: LogFile,
    tasks: Tasks = None,
    mechanism: Annotated[
        list[str] | None,
        _option("M", "One of {all}. May be repeated. Default: all but {on_request}; --report adds floor."),
    ] = None,
    bound: Annotated[
        list[float] | None, _option("K", f"{_BOUND} May be repeated. Default: three average tasks.")
    ] = None,
    cap: Cap = None,
    seed: Seed = 0,
    runs: Annotated[
        int | None,
        _option("N", "Runs of each mechanism. Default: 100, fewer for large files. A page adds some."),
    ] = None,
    effort_noise: Noise = None,
    figure: Annotated[Path, _option("FILE", "A .png, .pdf or .svg file to draw in.")] = Path("compare.png"),
    report: Annotated[Path | None, _option("FILE", "Also recommend a rule, on an HTML page.")] = None,
    survey_first: SurveyFirst = False,
    blind: Blind = False,
    show: Show = _SHOWN,
    json: AsJson = False,
    *,
    layout: dict[str, Any],
) -> None:
    """Run the mechanisms on your log side by side, and with --report recommend one on a page for a manager."""
    from dpm_engine import comparison
    from dpm_engine.files import Layout, check_output, read_market_and_log, write_bytes
    from dpm_engine.firm import handover, reading, recommend
    from dpm_engine.firm.views import as_json, exhibits, figures, page, terminal

    check_output(figure, [values, log, tasks], FIGURES)
    claims: dict[str, Any] = {"survey_first": survey_first, "blind": blind}
    if report:
        check_output(report, [values, log, tasks], (".html", ".htm"))
    elif unused := [each.name for each in OF_OUTCOMES if each.name in layout] or [
        *filter(claims.get, claims)
    ]:
        raise InputError(f"{flag(unused[0])} is for the prediction on the manager's page. Add --report FILE.")
    market, logged = read_market_and_log(values, log, tasks, **layout)
    _say_what_was_read(market)
    efforts, effort = _efforts(market, logged, effort_noise, seed)
    if report:
        team = reading.make_team(market, logged, Layout(**layout), seed)
        if effort_noise is not None:
            team = replace(team, efforts=_efforts(team.market, logged, effort_noise, seed)[0], unit=effort)
        # The command must give the page's shares on any later batch of tasks, so it needs the weights and arrivals.
        listing = tasks if tasks and not team.weights_from else report.with_name(f"{report.stem}-tasks.csv")
        if listing is not tasks:
            handover.check_tasks_file(listing, [values, log, tasks])
        bounds = [team.in_weight(each) for each in bound] if bound else None
        with progress_bar("Allocating") as progress:
            advice = recommend(team, mechanism, bounds, seed, cap=cap, runs=runs, progress=progress, **claims)
    if report and not json:
        market, found = team.market, advice.comparison
    else:  # JSON is the same with a page as without one
        with progress_bar("Allocating") as progress:
            options: dict[str, Any] = {"cap": cap, "efforts": efforts, "runs": runs, "progress": progress}
            found = comparison.compare(market, logged.tasks, mechanism, bound or None, seed, **options)
    _say_who_carries_more(market)
    if json:
        as_json.print_comparison(market, found)
    else:
        terminal.print_comparison(market, found, show, effort)
    write_figure(figures.draw_tradeoff(found, effort), figure)
    if report:
        if listing is not tasks:
            handover.write_tasks_file(team.market, listing)
            origin = f", with each type's mean {team.weights_from!r} as its weight"
            typer.echo(f"Wrote {listing}{origin if team.weights_from else ''}", err=True)
        words = [*handover.rule_options(advice.rule, cap), *spelt_out(layout)]
        command = handover.command(values, log, listing, words)
        write_bytes(report, page.manager_page(advice, log.name, command).encode())
        typer.echo(f"Wrote {report}", err=True)
        typer.echo(f"Recommendation: {exhibits.headline(advice)}.\nTo start: {command}", err=json)


@app.command()
@reads(OF_OUTCOMES, OF_LOG, OF_VALUES, OF_EFFORTS)
def predict(
    log: Annotated[
        list[Path] | None,
        _option("FILE", "A row per task, with its 'worker', 'task' and 'success'. May be repeated."),
    ] = None,
    values: Annotated[Path | None, _option("FILE", "A survey of some or all of the workers.")] = None,
    tasks: Tasks = None,
    n_workers: Annotated[int, _option("N", "Workers in a team. It is not taken from the log.")] = 3,
    figure: Annotated[
        Path | None, _option("FILE", "A .png, .pdf or .svg file. Default: predict.png.")
    ] = None,
    seed: Seed = 0,
    survey_first: SurveyFirst = False,
    blind: Blind = False,
    g_x: Annotated[float | None, _rate("The share of workers who are good at task type x.")] = None,
    g_y: Annotated[float | None, _rate("The share who are good at y.")] = None,
    g_both: Annotated[float | None, _rate("The share who are good at both.")] = None,
    share_x: Annotated[float, _rate("The share of arrivals that are x.")] = 0.5,
    w_x: Annotated[float, _rate("The weight of x.")] = 1,
    w_y: Annotated[float, _rate("The weight of y.")] = 1,
    reversal: Annotated[float, _rate("The share of workers whose reports point the wrong way.")] = 0,
    round_kappa: Annotated[bool, _rate("Round the cutoff, as the paper does.", "--round-kappa")] = False,
    json: AsJson = False,
    *,
    layout: dict[str, Any],
) -> None:
    """Predict DPM's gain in productivity over Rotation, from a log with outcomes or from three rates."""
    from dpm_engine.files import check_output
    from dpm_engine.firm import handover, predict_from_log
    from dpm_engine.firm.views import as_json, exhibits, figures, terminal
    from dpm_engine.prediction.formula import predict_gain

    if log:
        rates = {"g_x": g_x, "g_y": g_y, "g_both": g_both}
        changed = {"share_x": share_x != 0.5, "w_x": w_x != 1, "w_y": w_y != 1, "reversal": reversal}
        changed["round_kappa"] = round_kappa
        if given := [name for name in rates if rates[name] is not None] + list(filter(changed.get, changed)):
            raise InputError(
                f"With --log, the rates come from the log. Leave out {flag(given[0])}, or --log."
            )
        figure = figure or Path("predict.png")
        check_output(figure, [*log, values, tasks], FIGURES)
        with _naming_options():
            predict_gain(n_workers, 0, 0, 0)  # checks the team's size, before a long log is read
        found = predict_from_log(
            log, values, tasks, n_workers, seed, survey_first=survey_first, blind=blind, **layout
        )
        _say_what_was_read(found)
        if json:
            as_json.print_prediction(found)
        else:
            words = ["--mechanism", "rotation", *spelt_out(layout)]
            trial = handover.command(values or Path("values.csv"), log[-1], tasks, words)
            terminal.print_prediction(found, trial)
        write_figure(figures.draw_prediction(found), figure)
        return
    files = {"values": values, "tasks": tasks, "figure": figure, "survey_first": survey_first, "blind": blind}
    if given := [*filter(files.get, files), *layout]:
        raise InputError(f"{flag(given[0])} goes with a log. Add --log FILE, or leave it out.")
    if g_x is None or g_y is None or g_both is None:
        raise InputError("Give a log with outcomes as --log FILE, or all of --g-x, --g-y and --g-both.")
    with _naming_options():
        gain = predict_gain(n_workers, g_x, g_y, g_both, share_x, w_x, w_y, reversal, round_kappa=round_kappa)
    rotation = share_x * g_x + (1 - share_x) * g_y
    predicted = {"gain": gain, "rotation": rotation, "dpm": rotation + gain}
    if json:
        as_json.print_keys(**predicted)
    else:
        terminal.print_lines(exhibits.say("rates", n_workers=n_workers, **predicted))


def _say_what_was_read(read: "Market | LogPrediction") -> None:
    from dpm_engine.files.spelling import listed, quote

    types = listed(list(map(quote, read.task_types[:_SHOWN])), len(read.task_types), _SHOWN)
    size = f"{count(len(read.workers), 'worker')} and {count(len(read.task_types), 'task type')}"
    typer.echo(f"Read {size}: {types}.", err=True)


def _say_who_carries_more(market: "Market") -> None:
    from dpm_engine.firm.views.exhibits import uneven_loads

    for line in uneven_loads(market):
        typer.echo(printable(line), err=True)


def _efforts(market: "Market", log: "Log", noise: float | None, seed: int) -> tuple["Floats | None", str]:
    """Take the log's efforts or simulate some, and say which."""
    from dpm_engine.metrics import draw_efforts

    if noise is None:
        return log.efforts, "real effort"
    if log.efforts is not None:
        raise InputError("Give either --effort, for real efforts, or --effort-noise, for simulated ones.")
    return draw_efforts(market, log.tasks, noise, seed), "simulated effort"


@contextmanager
def _naming_options() -> Iterator[None]:
    """Reword the library's errors, which name its arguments, to name the options that the user typed."""
    try:
        yield
    except InputError as error:
        names = r"\b[a-z]+_(x|y|both|workers)\b|^reversal"
        raise InputError(re.sub(names, lambda found: flag(found[0]), str(error))) from None
