"""Tries an installed copy in an empty folder: short commands, then a server stopped with a socket open."""

import asyncio
import html
import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import requests
from websockets.legacy.client import connect

DPM = Path(sys.executable).with_name("dpm")
STOP_SECONDS = 10
COMMANDS = (  # chosen to use the libraries that we depend on
    "demo --participants 24",
    "power --people 72 --studies 20 --workers 2",
    "init --examples",
    "compare examples/values.csv examples/log.csv --runs 10 --report page.html",
    "init",
    "init --deploy --study study.toml",
)


async def stop_with_a_socket_open(server: subprocess.Popen[str], address: str) -> None:
    http = requests.Session()
    http.trust_env = False
    consent = http.get(f"http://{address}/room/study?participant_label=a")
    practice = http.post(consent.url, {"consent": "yes"})
    path = html.unescape(re.search(r'data-socket="(.+?)"', practice.text)[1])
    async with connect(f"ws://{address}{path}") as line:
        await line.send('{"type": "start", "number": 1}')
        assert '"picture"' in await line.recv()
        server.terminate()
        assert await asyncio.to_thread(server.wait, STOP_SECONDS) == 0


with TemporaryDirectory() as home:
    for command in COMMANDS:
        subprocess.run([DPM, *command.split()], cwd=home, check=True, stdout=subprocess.DEVNULL)
    Path(home, "study.toml").write_text("rules_first = false\n")  # so that tasks follow consent
    with subprocess.Popen(
        [DPM, "serve", "--port", "0"], cwd=home, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            link = next(line for line in server.stdout if line.startswith("Participants:"))
            asyncio.run(stop_with_a_socket_open(server, re.search(r"127\.0\.0\.1:\d+", link)[0]))
        finally:
            server.kill()
print(f"Python {sys.version.split()[0]}: the commands ran, and the server stopped with a socket open.")
