"""Run many scenarios, into a table or into a file that survives an interruption."""

from collections.abc import Generator, Iterable
from concurrent.futures import Executor
from contextlib import closing
from pathlib import Path

import pandas as pd

from dpm_engine.simulation.journal import open_journal
from dpm_engine.simulation.parallel import Progress, stream_jobs
from dpm_engine.simulation.rows import RESULTS, SETTINGS, Row, batches, make_row, run_batch, work_per_market
from dpm_engine.simulation.scenario import Scenario
from dpm_engine.text import number, table

_MOST_ROWS = 40


def sweep(
    scenarios: Iterable[Scenario],
    out: str | Path | None = None,
    *,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Simulate each scenario into one row, on `executor` or else on all local cores.

    With `out`, each row is added to that CSV file as soon as it is ready, and rows that an earlier run of the
    same sweep left there are kept. `progress` gets (work done, all work).
    """
    scenarios = list(scenarios)
    report = progress or (lambda done, total: None)
    if out is None:
        rows = list(_stream_rows(scenarios, 0, executor, report))
    else:
        with open_journal(Path(out), scenarios) as journal:
            with closing(_stream_rows(scenarios, len(journal.rows), executor, report)) as stream:
                for row in stream:
                    journal.append(row)
            rows = journal.rows
    return pd.DataFrame(rows, columns=[*SETTINGS, *RESULTS]).astype(dict.fromkeys(RESULTS, float))


def short_table(rows: pd.DataFrame) -> str:
    """Lay out the settings that vary, and the main results that apply."""
    varied = [name for name in SETTINGS if rows[name].nunique(dropna=False) > 1]
    needs = {"imbalance": "tasks", "effort_imbalance": "effort_noise", "redirections": "redirections"}
    results = ["gain", "gain_se", "prediction", *(name for name in needs if rows[needs[name]].any())]
    head = rows.head(_MOST_ROWS)
    cells = head[varied].astype(str).fillna("").join(head[results].map(number, decimals=3))
    more = f"\n... and {len(rows) - _MOST_ROWS:,} more" if len(rows) > _MOST_ROWS else ""
    return table([*varied, *results], cells.to_numpy()) + more


def _stream_rows(
    scenarios: list[Scenario], first: int, executor: Executor | None, report: Progress
) -> Generator[Row, None, None]:
    work = [scenario.markets * work_per_market(scenario) for scenario in scenarios]
    done, total = sum(work[:first]), sum(work)
    report(done, total)
    jobs = (batch for scenario in scenarios[first:] for batch in batches(scenario))
    with closing(stream_jobs(run_batch, jobs, executor)) as tallies:
        for scenario in scenarios[first:]:
            so_far = None
            for batch, tally in zip(batches(scenario), tallies, strict=False):
                so_far = tally if so_far is None else so_far + tally
                done += batch.markets * work_per_market(scenario)
                report(done, total)
            assert so_far is not None
            yield make_row(scenario, so_far)
