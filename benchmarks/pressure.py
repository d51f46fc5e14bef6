"""Replies to 500 people at work, while the researcher downloads 5,000 people's data or a browser misbehaves.

python -m benchmarks.pressure

Quiet and loaded periods alternate, so that other work on the machine disturbs both alike.
"""

import asyncio
import gc
import json
import multiprocessing
import os
import socket
import time
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from random import Random
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from urllib.parse import urljoin

import psutil
import websocket

from benchmarks.crowd import Browser, copy_first_row, database_of, rush
from benchmarks.harness import duration, print_table
from tests.experiment.real_server import Server, small_study

AT_WORK, STORED, PACE_SECONDS = 500, 5000, 12
PERIOD_SECONDS = 12
RUSH_PEOPLE, RUSH_SECONDS = 300, 10
TASKS_STORED = 40
KINDS = ("addition", "shapes", "zeros", "words")
DOWNLOADS = ("/api/export_app_custom?app=dpm_experiment", "/ExportWide", "/monitor/prepare/export")
ROUNDS = len(DOWNLOADS)
STATE = json.dumps({"type": "state"})


def fill_other_seats(server, taken):
    """With copies of the first person, as if they had finished every task."""
    with database_of(server) as database:
        periods = list(range(1, TASKS_STORED + 1))
        copy_first_row(
            database, "dpm_experiment_player", "practice_queue, reported, consented, joined_at", taken
        )
        database.execute(
            "UPDATE dpm_experiment_player SET step = 'end', ending = 'finished', work_queue = ?, work_periods = ?"
            " WHERE seat > ?",
            (json.dumps([period % len(KINDS) for period in periods]), json.dumps(periods), taken),
        )
        database.execute(
            "UPDATE otree_participant SET visited = 1, label = id WHERE id_in_session > ?", (taken,)
        )
        for period in periods:
            database.execute(
                "INSERT INTO dpm_experiment_trial (player_id, stage, position, task_type, status, success, answer,"
                " seconds, focus_losses, pastes) SELECT id, 'work', ?, ?, 'answered', 1, '1', 9.5, 0, 0"
                " FROM dpm_experiment_player WHERE seat > ?",
                (period, KINDS[period % len(KINDS)], taken),
            )


def misbehave(address, pause):
    """Sends without reading, and comes back at once whenever it is cut off."""
    until = time.monotonic() + PERIOD_SECONDS
    small_window = [(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)]
    while time.monotonic() < until:
        with suppress(OSError, websocket.WebSocketException):
            line = websocket.create_connection(address, timeout=3, sockopt=small_window, http_no_proxy=["*"])
            while time.monotonic() < until:
                line.send(STATE)
                time.sleep(pause)


def keep_downloading(admin, address, key):
    """Returns the seconds and the MB of the last one."""
    until = time.monotonic() + PERIOD_SECONDS
    while (began := time.monotonic()) < until:
        response = admin.get(address, headers={"otree-rest-key": key}, allow_redirects=False)
        if response.status_code == 303:  # the console leads to a page that offers the file
            response = admin.get(urljoin(address, response.headers["location"] + "/file"))
        assert response.status_code == 200, response.status_code
        last = time.monotonic() - began, len(response.content) / 1e6
    return last


class Workday:
    def __init__(self, server, people, rogues, other_process):
        self.other_process = other_process
        self.server, self.people, self.rogues = server, people, rogues
        self.period, self.waits, self.answers = ("", 0), defaultdict(list), 0
        self.admin, self.process = server.admin(), psutil.Process(server.process.pid)
        self.downloads, self.flood_memory, self.dropped = {}, [], 0

    async def work(self, browser):
        rng = Random(browser.label)
        await asyncio.sleep(rng.uniform(0, PACE_SECONDS))
        while self.period and browser.state["state"] != "done":
            waits = self.waits[self.period]
            waits.append(await browser.answer())
            self.answers += 1
            await asyncio.sleep(rng.uniform(0.5, 1.5) * PACE_SECONDS)

    async def quiet(self, _):
        await asyncio.sleep(PERIOD_SECONDS)

    def _elsewhere(self, *call):
        """In another process, so that the load does not delay the timing of replies."""
        return asyncio.get_running_loop().run_in_executor(self.other_process, *call)

    async def download(self, turn):
        address, key = self.server.url + DOWNLOADS[turn], self.server.secrets["rest_key"]
        self.downloads[DOWNLOADS[turn]] = await self._elsewhere(keep_downloading, self.admin, address, key)

    async def _rogue(self, browser, pause):
        """Returns the server's memory in MB: before, and at its peak."""
        before = peak = self.process.memory_info().rss
        rogue = self._elsewhere(misbehave, browser.address, pause)
        while not rogue.done():
            await asyncio.sleep(0.2)
            peak = max(peak, self.process.memory_info().rss)
        await rogue
        return before / 1e6, peak / 1e6

    async def unread(self, _):
        await self._rogue(self.rogues[0], pause=1 / 19)  # just under the rate limit

    async def flood(self, _):
        self.flood_memory.append(await self._rogue(self.rogues[1], pause=0))

    async def rush(self, turn):
        arrived, failed = await rush(
            self.server, [f"new{turn}x{n}" for n in range(RUSH_PEOPLE)], RUSH_SECONDS
        )
        self.dropped += len(failed)
        for place, browser in enumerate(arrived):  # not all at once, or the study would pause itself
            asyncio.get_running_loop().call_later(place * 0.2, browser.close)

    async def run(self):
        workers = [asyncio.create_task(self.work(browser)) for browser in self.people]
        loads = [self.download, self.unread, self.flood]
        for turn in range(ROUNDS):
            for load in loads + [self.rush] * (turn == ROUNDS - 1):
                self.period = (f"before {load.__name__}", turn)
                await self.quiet(turn)
                self.period = (load.__name__, turn)
                await load(turn)
        self.period = None
        await asyncio.gather(*workers)

    def of(self, name):
        return [wait for (period, _), waits in self.waits.items() if period == name for wait in waits]


def p95(waits):
    return quantiles(waits, n=20)[-1]


async def measure(server, other_process):
    people = [await Browser(server, f"p{seat}").reach_work() for seat in range(AT_WORK + 2)]
    await asyncio.to_thread(fill_other_seats, server, len(people))
    await asyncio.to_thread(server.open_session, RUSH_PEOPLE)
    count = f"SELECT count(*) FROM dpm_experiment_trial WHERE stage = 'work' AND player_id <= {AT_WORK}"
    day = Workday(server, people[:AT_WORK], people[AT_WORK:], other_process)
    for rogue in day.rogues:
        rogue.close()
    gc.freeze()  # or this process's own collections would be timed
    await day.run()
    rows = []
    for name in ("download", "unread", "flood", "rush"):
        quiet, loaded = day.of(f"before {name}"), day.of(name)
        times = map(duration, (median(quiet), p95(quiet), median(loaded), p95(loaded)))
        rows.append((name, len(loaded), *times, f"{p95(loaded) / p95(quiet):.2f}"))
    print_table(
        ["Load", "Replies", "Quiet median", "Quiet 95th", "Median", "95th", "Ratio of the 95th"], rows
    )
    calm = [p95(waits) for (name, _), waits in day.waits.items() if name.startswith("before")]
    print(f"The 95th percentile of single quiet periods: {duration(min(calm))} to {duration(max(calm))}.")
    print(f"The machine's load average: {os.getloadavg()[1]:.1f} on {os.cpu_count()} cores.")
    print(f"Answers stored: {server.query(count)[0][0]:,} of {day.answers:,}.")
    print(f"Arrivals with a dropped request: {day.dropped} of {RUSH_PEOPLE}.")
    for path, (seconds, megabytes) in day.downloads.items():
        print(f"{path}: {megabytes:.1f} MB in {duration(seconds)}.")
    for before, peak in day.flood_memory:
        print(f"The server's memory in a flood: {before:.1f} MB before, {peak:.1f} MB at most.")


def main():
    timing = {"idle_seconds": 3600, "wrong_answer_seconds": 0}
    study = small_study(KINDS, 600, seats=STORED, tasks_per_person=80, matching="earlier", timing=timing)
    other_process = ProcessPoolExecutor(1, multiprocessing.get_context("fork"))
    other_process.submit(int).result()  # it forks now, before there are sockets to inherit
    with other_process, TemporaryDirectory() as home, Server(home, study) as server:
        asyncio.run(measure(server, other_process))
        assert server.errors == "", server.errors


if __name__ == "__main__":
    main()
