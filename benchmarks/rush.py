"""What an arrival costs, from the link to the first task, and 300 arrivals in 10 seconds.

python -m benchmarks.rush [PYTHON]

Given the interpreter of another release's environment, it sets an arrival's cost against that release's instead.
"""

import asyncio
import os
import sys
from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.crowd import Browser, rush
from benchmarks.harness import duration, print_table
from benchmarks.live import KINDS, ONLINE, served
from dpm_engine.study.config import Study
from tests.experiment.real_server import CODES, Server, small_study

WARM_UP, MEASURED, COMPARED = 25, 150, 300
RUSH_PEOPLE, RUSH_SECONDS = 300, 10
LABELS = (f"{number:024}" for number in count())


async def one_by_one(server, people):
    before = server.processor_seconds()
    for _ in range(people):
        browser = await Browser(server, next(LABELS)).arrive()
        browser.close()
    return (server.processor_seconds() - before) / people, browser.requests


async def measure(server):
    staying = await Browser(server, next(LABELS)).arrive()  # or the study would pause itself
    await one_by_one(server, WARM_UP)
    cost, requests = await one_by_one(server, MEASURED)
    before = server.processor_seconds()
    arrived, failed = await rush(server, [next(LABELS) for _ in range(RUSH_PEOPLE)], RUSH_SECONDS)
    pages = [wait for each in arrived for wait in each.page_seconds]
    rows = {
        "Processor time per arrival": duration(cost),
        "Requests per arrival": requests,
        f"{RUSH_PEOPLE} in {RUSH_SECONDS} s: processor time": duration(server.processor_seconds() - before),
        "Median page": duration(median(pages)),
        "Slowest page": duration(max(pages)),
        "People with a dropped request": len(failed),
        "The machine's load average": f"{os.getloadavg()[0]:.1f}",
    }
    for browser in (staying, *arrived):
        browser.close()
    print_table(["Measure", "Result"], rows.items())


async def compare(*servers):
    """Person by person in turns, so that the machine's load falls on both alike."""
    staying = [await Browser(server, next(LABELS)).arrive() for server in servers]
    for server in servers:
        await one_by_one(server, WARM_UP)
    before = [server.processor_seconds() for server in servers]
    for server in servers * COMPARED:
        await one_by_one(server, 1)
    ours, theirs = (
        (each.processor_seconds() - then) / COMPARED for each, then in zip(servers, before, strict=True)
    )
    for browser in staying:
        browser.close()
    row = "An arrival: processor time", duration(ours), duration(theirs), f"{ours / theirs:.2f}"
    print_table(["Work", "Time", "Against", "Ratio"], [row])


def main(home, python=None):
    if python is None:
        study = Study.model_validate({"recruitment": "prolific", "seats": 480, "codes": CODES})
        with Server(home, study) as running:
            return asyncio.run(measure(running))
    study = small_study(KINDS, 600, recruitment="prolific", seats=480, **ONLINE)
    with served(home / "ours", study) as ours, served(home / "theirs", study, python) as theirs:
        return asyncio.run(compare(ours, theirs))


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch), *sys.argv[1:])
