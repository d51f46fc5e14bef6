"""`dpm allocate --state` in real processes: its cost after a long past, and calls that meet or are killed.

python -m benchmarks.desk [cost] [kills]
"""

import json
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.harness import duration, print_table, timed

VALUES = Path(__file__).parents[1] / "examples" / "values.csv"
TYPES = ("billing", "returns", "technical", "complaints")


def call(state: Path, tickets: range) -> subprocess.Popen[bytes]:
    batch = state.with_name(f"{tickets.start}-{tickets.stop}.csv")
    batch.write_text("ticket,task\n" + "".join(f"T{each},{TYPES[each % 4]}\n" for each in tickets))
    words = ["allocate", VALUES, batch, "--state", state, "--mechanism", "floor", "--bound", "3", "--json"]
    return subprocess.Popen(
        [sys.executable, "-m", "dpm_engine", *words], stdout=-1, stderr=subprocess.DEVNULL
    )


def cost(folder: Path) -> None:
    """The best of five calls with one new ticket, in turn on the two states."""
    states = {past: folder / f"{past}.db" for past in (10, 1_000_000)}
    for past, state in states.items():
        call(state, range(past)).communicate()
    times = []
    for new in range(2_000_000, 2_000_005):
        found = [timed(lambda: call(each, range(new, new + 1)).communicate()[0]) for each in states.values()]  # noqa: B023
        assert [sum(json.loads(out)["loads"]) for _, out in found] == [
            past + len(times) + 1 for past in states
        ]
        times.append([seconds for seconds, _ in found])
    short, long = np.min(times, axis=0)
    print_table(
        ["After 10 tickets", "After a million", "Ratio"],
        [[duration(short), duration(long), f"{long / short:.2f}"]],
    )
    if long > 1.25 * short:
        sys.exit("A call costs more after a long past.")


def kills(folder: Path, rounds: int = 8, size: int = 20_000) -> None:
    """Start three calls with overlapping batches, and kill the first two while one of them is writing."""
    state, rng, told, caught = folder / "desk.db", np.random.default_rng(0), set(), 0
    journal = state.with_name("desk.db-journal")
    for first in range(0, rounds * 2 * size, 2 * size):
        *doomed, last = (call(state, range(first + at, first + at + size)) for at in (0, size, size // 2))
        while not journal.exists() and last.poll() is None:
            time.sleep(0.0005)
        time.sleep(rng.uniform(0, 0.03))
        caught += journal.exists()
        for each in doomed:
            each.kill()
            each.communicate()
        told |= _pairs(json.loads(last.communicate()[0]))
    found = json.loads(call(state, range(rounds * 2 * size)).communicate()[0])
    counts = Counter(worker for _, worker in _pairs(found))
    print(
        f"{2 * rounds} calls were killed. In {caught} of {rounds} rounds, a call was writing at that moment."
    )
    if not told <= _pairs(found) or found["loads"] != [counts[name] for name in found["workers"]]:
        sys.exit("A ticket was lost, moved or counted twice.")
    print(f"Each of {counts.total():,} tickets kept its worker, and counts once.")


def _pairs(found: dict) -> set[tuple[str, str]]:
    return {(each["ticket"], each["worker"]) for each in found["assignments"]}


if __name__ == "__main__":
    parts = {"cost": cost, "kills": kills}
    for name in sys.argv[1:] or parts:
        with TemporaryDirectory() as scratch:
            parts[name](Path(scratch))
