"""HTTP and websocket connections that tolerate real browsers and proxies, and that no peer can hold up.

They extend the insides of the versions of uvicorn and websockets that oTree pins.
"""

import asyncio
import socket
from collections.abc import Callable
from typing import Any

import h11
import uvicorn
from starlette.types import ASGIApp, Message
from uvicorn.protocols.http.h11_impl import H11Protocol
from uvicorn.protocols.websockets.websockets_impl import WebSocketProtocol
from websockets.exceptions import ProtocolError
from websockets.frames import OP_TEXT

KEEP_ALIVE_SECONDS = 130  # longer than a proxy keeps an idle connection, so that it closes first
STOP_SECONDS = 3
PING_SECONDS = 5
MAX_HEADER_BYTES = 262_144  # cookies of the university's other sites count here
MAX_MESSAGE_BYTES = 16_384
MAX_UNREAD_BYTES = 1_000_000
LONGEST_SOCKET_HEADER = 4000  # the websockets library refuses a longer line

Headers = list[tuple[bytes, bytes]]
MayRead = Callable[[], bool]  # counts a socket's frame, and says whether it is allowed


class _TidyRequests(h11.Connection):
    def next_event(self) -> Any:
        event = super().next_event()
        if type(event) is h11.Request and any(name == b"connection" for name, _ in event.headers):
            object.__setattr__(event, "headers", _without_false_upgrade(list(event.headers)))
        return event


def _without_false_upgrade(headers: Headers) -> Headers:
    """Most nginx configurations send `Connection: upgrade` with every request, which uvicorn would refuse."""
    if any(name == b"upgrade" and value.lower() == b"websocket" for name, value in headers):
        return headers
    return [
        (name, value) for name, value in headers if name != b"connection" or b"upgrade" not in value.lower()
    ]


class HttpConnection(H11Protocol):
    headers: Headers

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.conn = _TidyRequests(h11.SERVER, max_incomplete_event_size=MAX_HEADER_BYTES)
        self.active_at = self.loop.time()

    def connection_made(self, transport: asyncio.Transport) -> None:
        super().connection_made(transport)
        self.timeout_keep_alive_task = self.loop.call_later(self.timeout_keep_alive, transport.abort)
        if (excess := len(self.connections) - self.config.most_connections) > 0:
            self._close_idle(excess)

    def _close_idle(self, count: int) -> None:
        """A browser keeps up to six connections for later. They give way when open files run short."""
        others = [each for each in self.connections if isinstance(each, HttpConnection) and each is not self]
        idle = [each for each in others if each.cycle is None or each.cycle.response_complete]
        for each in sorted(idle, key=lambda each: each.active_at)[:count]:
            each.transport.close()

    def data_received(self, data: bytes) -> None:
        self.active_at = self.loop.time()
        super().data_received(data)

    def handle_upgrade(self, event: h11.Request) -> None:
        """Other sites of the same domain may have set cookies that are too long for a socket, or not ASCII."""
        cookies = [part for name, value in self.headers if name == b"cookie" for part in value.split(b";")]
        ours = [(b"cookie", part.strip()) for part in cookies if part.strip().startswith(b"session=")]
        self.headers = [
            (name, value)
            for name, value in [*(each for each in self.headers if each[0] != b"cookie"), *ours]
            if value.isascii() and len(name + value) < LONGEST_SOCKET_HEADER
        ]
        super().handle_upgrade(event)

    def shutdown(self) -> None:
        if self.cycle is None or self.cycle.response_complete:
            self.transport.close()
        else:
            self.cycle.keep_alive = False


class SocketConnection(WebSocketProtocol):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.max_size, self.max_queue = MAX_MESSAGE_BYTES, 4
        self.ping_interval, self.ping_timeout, self.close_timeout = PING_SECONDS, 35, 1
        self.available_extensions = None  # pictures are compressed already
        self._may_read = self.config.frame_counter()

    async def read_frame(self, max_size: int | None) -> Any:
        frame = await super().read_frame(max_size)
        if not self._may_read():
            self.cut_off()
            raise ProtocolError("too many frames")
        return frame

    async def run_asgi(self) -> None:
        self.scope |= {"cut_off": self.cut_off}
        await super().run_asgi()

    async def asgi_send(self, message: Message) -> None:
        """Never waits for the peer: a reply joins a bounded buffer, or is dropped with the connection."""
        if message["type"] != "websocket.send":
            return await super().asgi_send(message)
        await self.handshake_completed_event.wait()
        if not self.open or self.transport.is_closing():
            return None
        if self.transport.get_write_buffer_size() > MAX_UNREAD_BYTES:
            return self.cut_off()
        return self.write_frame_sync(True, OP_TEXT, message["text"].encode())

    def cut_off(self) -> None:
        """Close without the handshake, which would mean reading all that the peer has sent."""
        self.transport.abort()


class WebServer(uvicorn.Server):
    def __init__(self, app: ASGIApp, most_connections: int, frame_counter: Callable[[], MayRead]) -> None:
        super().__init__(
            uvicorn.Config(
                app,
                http=HttpConnection,
                ws=SocketConnection,
                loop="asyncio",
                lifespan="on",
                timeout_keep_alive=KEEP_ALIVE_SECONDS,
                log_config=None,
                access_log=False,  # addresses hold participants' keys and IDs
            )
        )
        self.config.most_connections, self.config.frame_counter = most_connections, frame_counter

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """Unlike uvicorn's, this waits for no peer. From Python 3.12, that one waits for ever on an open socket."""
        for server in self.servers:
            server.close()
        state, loop = self.server_state, asyncio.get_running_loop()
        for connection in list(state.connections):
            connection.shutdown()
        deadline = loop.time() + STOP_SECONDS
        while (state.connections or state.tasks) and loop.time() < deadline and not self.force_exit:
            await asyncio.sleep(0.02)
        for connection in list(state.connections):
            connection.transport.abort()
        await self.lifespan.shutdown()
        if state.tasks:
            await asyncio.wait(state.tasks, timeout=1)
