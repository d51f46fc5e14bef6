"""The order in which requests are served, and the bound on unread replies, without a study around them."""

import asyncio
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest
import websocket

import tests.experiment.app  # noqa: F401  (sets oTree up)
from dpm_experiment.otree_adapter.connections import WebServer
from dpm_experiment.server.database_lock import Rank, turn

MAX_UNREAD_BYTES = 1_000_000  # as docs/reference/security.md states it


def run(coroutine):
    with ThreadPoolExecutor(1) as thread:  # Playwright may have a loop running in this one
        return thread.submit(asyncio.run, asyncio.wait_for(coroutine, 60)).result()


def order_served(ranks):
    served = []

    async def ask(rank):
        async with turn(rank):
            served.append(rank)

    async def all_at_once():
        await asyncio.gather(*map(ask, ranks))

    run(all_at_once())
    return served


def test_people_at_work_go_before_a_crowd_of_newcomers():
    served = order_served([Rank.NEWCOMER] * 100 + [Rank.PAGE] * 3 + [Rank.AT_WORK] * 3)
    assert [rank for rank in served[:7] if rank != Rank.NEWCOMER] == [Rank.AT_WORK] * 3 + [Rank.PAGE] * 3


def test_nobody_starves():
    assert Rank.HASTY in order_served([Rank.HASTY] + [Rank.AT_WORK] * 100)[:10]


@pytest.mark.filterwarnings("ignore:websockets.handshake is deprecated")
def test_replies_that_are_never_read_wait_for_nobody_and_fill_a_bounded_buffer():
    reply, buffered = "x" * 100_000, []

    async def talk_to_a_deaf_browser():
        said_all = asyncio.Event()

        async def app(scope, receive, send):
            await receive()
            await send({"type": "websocket.accept"})
            await receive()
            [connection] = web.server_state.connections
            for _ in range(500):
                await send({"type": "websocket.send", "text": reply})
                buffered.append(connection.transport.get_write_buffer_size())
            said_all.set()

        web = WebServer(app, 100, lambda: lambda: True)
        web.config.lifespan = "off"
        with socket.create_server(("127.0.0.1", 0)) as listener:
            serving = asyncio.create_task(web.serve([listener]))
            address = f"ws://127.0.0.1:{listener.getsockname()[1]}"
            deaf = await asyncio.to_thread(websocket.create_connection, address, http_no_proxy=["*"])
            deaf.send("hello")
            await said_all.wait()
            deaf.shutdown()
            web.should_exit = True
            await serving

    run(talk_to_a_deaf_browser())
    assert MAX_UNREAD_BYTES < max(buffered) < MAX_UNREAD_BYTES + 2 * len(reply)
    assert buffered[-1] == 0
