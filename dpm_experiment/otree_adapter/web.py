"""oTree's web application: its login, its exports, and what a real study changes in it."""

import asyncio
import json
from collections.abc import Callable
from contextlib import suppress
from random import SystemRandom
from typing import Any

import otree.common
from otree import database, export
from otree.asgi import app as web_app  # noqa: F401
from otree.channels import consumers
from otree.common2 import json_dumps, write_page_completion_buffer  # noqa: F401
from otree.middleware import lock2
from otree.views import cbv
from sqlalchemy.exc import DBAPIError

from dpm_experiment.otree_adapter.rows import Participant, Session, connection, engine, session_scope

COOKIE_KEY = otree.common._SECRET
LOGGED_IN = {otree.common.AUTH_COOKIE_NAME: otree.common.AUTH_COOKIE_VALUE}  # what its own pages look for


def adapt_for_people() -> None:
    """Change oTree's server where it would lose a study's data, misstate its pay or give its keys away."""

    async def delete_nothing(socket: Any, _: object) -> None:
        cbv.enqueue_admin_message(
            "warning", "Deleting is switched off in a real study. You can archive a session."
        )
        await socket.send_json("ok")

    # The default generator can be predicted from its output, and it makes participants' codes.
    otree.common.rng = SystemRandom()
    # All requests share one connection, so one outside the lock could commit or roll back another's writes.
    consumers.BaseCreateSession.lock = lock2
    consumers.WSDeleteSessions.post_receive_json = delete_nothing
    Participant._update_monitor_table = lambda _: None  # it builds a row at every page, whoever is watching


def close_database() -> None:
    with suppress(DBAPIError), session_scope():
        write_page_completion_buffer()  # oTree keeps the latest page times in memory
    engine.dispose()
    database.sqlite_disk_conn.close()  # folds the write-ahead log into the file


def read_only(function: Callable[..., Any], *arguments: object) -> Any:
    """Call `function` on one consistent view of the database that it cannot change. For a helper only."""
    export.write_page_completion_buffer = lambda: None  # the server does it before it asks for page times
    # oTree would store a participant's fields whenever it reads one.
    database.VarsDict.changed = lambda _: None
    with session_scope():
        if engine.name == "sqlite":
            connection().execute("PRAGMA query_only = ON")
            connection().execute("BEGIN")
        else:
            connection().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        return function(*arguments)


def data_tab_rows(session: Session) -> list[object]:
    return list(export.get_rows_for_data_tab(session))


def export_message(wanted: dict[str, Any]) -> str:
    """Return what oTree's export socket replies."""

    class Caught(consumers.WSExportData):
        def __init__(self) -> None:
            self.text = ""

        async def send_json(self, data: object) -> None:
            self.text = json.dumps(data)

    consumer = Caught()
    asyncio.run(consumer.post_receive_json(wanted))
    return consumer.text
