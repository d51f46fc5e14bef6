"""Answers on a new server's port until that server can.

A platform starts the new server beside the old one, and sends people to it once it looks healthy. It cannot open the
study before the old one stops. So a visitor is held here, and then sent to the same address again, form and all.
"""

import socket
from contextlib import suppress
from http.server import BaseHTTPRequestHandler
from select import select
from threading import Event, Thread
from typing import Any

from dpm_experiment.server.request_checks import MAX_UPLOAD_BYTES

HEALTH = "/health"
HOLD_SECONDS = 20  # a platform's router gives up after 30


class Standby:
    def __init__(self, listener: socket.socket) -> None:
        self.has_visitors = False  # the platform has switched to this server, so the old one should stop
        self.over = Event()
        self._listener = listener
        self._thread = Thread(target=self._accept, daemon=True)
        self._thread.start()

    def end(self) -> None:
        """Later connections wait at the port for the real server."""
        self.over.set()
        self._thread.join()

    def _accept(self) -> None:
        self._listener.setblocking(False)
        while not self.over.is_set():
            with suppress(OSError):
                if select([self._listener], [], [], 0.05)[0]:
                    Thread(target=self._answer, args=self._listener.accept(), daemon=True).start()

    def _answer(self, connection: socket.socket, peer: Any) -> None:
        with connection, suppress(OSError):
            _Request(connection, peer, self)  # type: ignore[arg-type]


class _Request(BaseHTTPRequestHandler):
    server: Any  # the Standby
    timeout = HOLD_SECONDS

    def do_HEAD(self) -> None:
        self._reply(200)

    def do_GET(self) -> None:
        if self.path.partition("?")[0] in ("/", HEALTH):  # a platform also looks for the port by asking for /
            return self._reply(200)
        self.server.has_visitors = True
        if self.headers.get("upgrade", "").lower() == "websocket":  # the page tries again by itself
            return self._reply(503)
        length = self.headers.get("content-length", "")
        self.rfile.read(min(int(length), MAX_UPLOAD_BYTES) if length.isdecimal() and len(length) < 12 else 0)
        self.server.over.wait(HOLD_SECONDS)
        return self._reply(307, Location="/" + self.path.lstrip("/\\"))

    do_POST = do_GET

    def _reply(self, status: int, **headers: str) -> None:
        self.send_response_only(status)
        usual = {"Content-Length": "0", "Connection": "close", "Cache-Control": "no-store"}
        for name, value in (usual | headers).items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *_: Any, **__: Any) -> None:
        """Addresses hold participants' keys and IDs."""
