"""Hundreds of light browsers in one process. Each asks for what Chromium asks for, over kept-alive connections."""

import asyncio
import html
import json
import re
import sqlite3
import time
from contextlib import closing, contextmanager
from random import Random
from urllib.parse import urlencode, urlsplit

from websockets.legacy.client import connect

from tests.experiment.people import usual_form

PATIENCE_SECONDS = 120


class Browser:
    def __init__(self, server, label):
        self.server, self.label = server, label
        self.stream = self.socket = None
        self.cookie = {}
        self.cached, self.page_seconds, self.requests = set(), [], 0

    async def request(self, method, path, form=None):
        """No retry: a connection that the server drops is a dropped request."""
        self.stream = self.stream or await asyncio.open_connection("127.0.0.1", self.server.port)
        reader, writer = self.stream
        body = urlencode(form or {})
        head = f"{method} {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: {len(body)}\r\n"
        head += "".join(f"{name}: {value}\r\n" for name, value in self.cookie.items())
        writer.write(f"{head}Content-Type: application/x-www-form-urlencoded\r\n\r\n{body}".encode())
        self.requests += 1
        async with asyncio.timeout(PATIENCE_SECONDS):
            first, *lines = (await reader.readuntil(b"\r\n\r\n")).decode().strip().split("\r\n")
            headers = {name.lower(): value for name, _, value in (line.partition(": ") for line in lines)}
            content = b"" if method == "HEAD" else await _read_body(reader, headers)
        if int(first.split()[1]) >= 400:
            raise ConnectionError(first)
        if "set-cookie" in headers:
            self.cookie = {"Cookie": headers["set-cookie"].partition(";")[0]}
        return headers, content.decode(errors="replace")

    async def go(self, path, form=None):
        began = time.perf_counter()
        if form:  # the page's check that the server is up
            await self.request("HEAD", re.search(r'"(/static/[^"]*study.css)"', self.text)[1])
        headers, self.text = await self.request("POST" if form else "GET", path, form)
        while "location" in headers:
            path = urlsplit(headers["location"]).path
            headers, self.text = await self.request("GET", path)
        for file in set(re.findall(r'"(/static/[^"]+)"', self.text)) - self.cached:
            await self.request("GET", file)
            self.cached.add(file)
        self.path = path
        self.page_seconds.append(time.perf_counter() - began)
        if self.socket:
            await self.socket.close()
        self.socket = None
        if address := html.unescape(re.search(r'data-socket="(.*?)"', self.text)[1]):
            self.address = f"ws://127.0.0.1:{self.server.port}{address}"
            self.socket = await connect(
                self.address, extra_headers=self.cookie, ping_interval=None, open_timeout=PATIENCE_SECONDS
            )
            self.requests += 1
            await self.send(type="state")

    async def send(self, **message):
        await self.socket.send(json.dumps(message))
        async with asyncio.timeout(PATIENCE_SECONDS):
            self.state = {"pushed": True}
            while "pushed" in self.state:
                self.state = json.loads(await self.socket.recv())["live_method_payload"]
        assert "refused" not in self.state, self.state

    async def submit(self):
        await self.go(self.path, usual_form(self.text, self.server.study, Random(self.label)))

    async def arrive(self):
        """From the link to the first task."""
        await self.go(f"/room/study?participant_label={self.label}")
        while 'id="tasks"' not in self.text:
            await self.submit()
        await self.send(type="start", number=1)
        assert self.state["state"] == "task"
        return self

    async def answer(self):
        """Returns the seconds until the reply."""
        if self.state["state"] == "gate":
            await self.send(type="start", number=self.state["number"])
        began, words = time.perf_counter(), "abcde" if self.state["widget"] == "letters" else "1"
        await self.send(type="answer", number=self.state["number"], answer=words)
        return time.perf_counter() - began

    async def reach_work(self):
        await self.arrive()
        while self.state["state"] != "done":
            await self.answer()
        await self.go(self.path)
        while 'id="tasks"' not in self.text:
            await self.submit()
        await self.send(type="start", number=1)
        return self

    def close(self):
        if self.stream:
            self.stream[1].close()
        if self.socket:
            self.socket.transport.abort()
        self.stream = self.socket = None


async def _read_body(reader, headers):
    if "content-length" in headers:
        return await reader.readexactly(int(headers["content-length"]))
    body = b""
    while size := int(await reader.readline(), 16):
        body += (await reader.readexactly(size + 2))[:-2]
    await reader.readline()
    return body


async def rush(server, labels, seconds):
    """Everyone arrives, evenly over `seconds`. Returns those who reached a task, and the others' errors."""

    async def arrive(place, label):
        await asyncio.sleep(place * seconds / len(labels))
        return await Browser(server, label).arrive()

    ends = await asyncio.gather(*map(arrive, range(len(labels)), labels), return_exceptions=True)
    return [end for end in ends if isinstance(end, Browser)], [
        end for end in ends if not isinstance(end, Browser)
    ]


@contextmanager
def database_of(server):
    """For filling seats faster than people could."""
    with closing(sqlite3.connect(server.data / "db.sqlite3", timeout=60)) as database, database:
        yield database


def copy_first_row(database, table, columns, after):
    database.execute(
        f"UPDATE {table} SET ({columns}) = (SELECT {columns} FROM {table} WHERE id = 1) WHERE id > {after}"
    )
