"""Runs oTree's production server for people: durable writes, one lock for everything, and a session in the room."""

import asyncio
import gc
import logging
import socket
from collections.abc import Callable, Coroutine

from starlette.routing import Router
from starlette.types import ASGIApp

from dpm_engine.prose import fill_template
from dpm_engine.report.planning.warnings import design_warnings
from dpm_engine.storage.backup import backup_fault
from dpm_engine.storage.durability import durability_fault
from dpm_engine.storage.folder import on_platform
from dpm_engine.study.config import Study
from dpm_engine.study.text_gaps import left_in_english
from dpm_engine.study.versions import design_changes
from dpm_experiment.models import Setup
from dpm_experiment.otree_adapter.connections import WebServer
from dpm_experiment.otree_adapter.rows import connection, engine, otree_lock, session_scope, settings
from dpm_experiment.otree_adapter.web import adapt_for_people, close_database, web_app
from dpm_experiment.runtime.identity import entrance_link
from dpm_experiment.runtime.rendering import TEMPLATES
from dpm_experiment.runtime.timeouts import keep_time
from dpm_experiment.server.background import stop_helpers
from dpm_experiment.server.entrance import ROOM
from dpm_experiment.server.first_session import open_session
from dpm_experiment.server.guard import guarded
from dpm_experiment.server.login import password_to_print, recall_logouts
from dpm_experiment.server.open_files import connection_limit
from dpm_experiment.server.ownership import own_the_database, stop_when_asked
from dpm_experiment.server.pipeline import pipeline
from dpm_experiment.server.seats import free_seats
from dpm_experiment.server.sockets import frame_counter
from dpm_experiment.server.starting import Start
from dpm_experiment.server.text import say

Task = Callable[[], Coroutine[None, None, None]]


def run_server(start: Start, add_console: Callable[[Router], ASGIApp], watch: Task) -> None:
    claim_database()
    folder, in_file = start.site.folder, settings.STUDY
    with session_scope():
        recall_logouts()
        session = open_session(start.new_session, unattended=on_platform())
        announcement = fill_template(
            TEMPLATES / "started.txt",
            site=start.site,
            settings=settings,
            session=session,
            seats=(seats := session.num_participants - Setup.objects_get(session_id=session.id).spare_seats),
            taken=seats - free_seats(connection(), session.id),
            is_open=ROOM.has_session(),
            password=password_to_print(),
            link=start.site.address + entrance_link(settings.STUDY),
        )
    faults = [backup_fault(folder), durability_fault(folder)]
    if changes := design_changes(settings.STUDY, in_file):
        faults.append(say("stored_study_goes_on", changes=changes))
    lines = [*warnings_about(settings.STUDY, *faults), announcement]

    def on_ready() -> None:
        start.end_standby()
        print(*lines, sep="\n", flush=True)

    serve_until_stopped(start.listener, on_ready, add_console, stop_when_asked, watch)
    print(f"Stopped. To resume, run the same command{' without --new-session' if start.new_session else ''}.")


def claim_database() -> None:
    """Take the database for this server alone. Call it before any session is opened."""
    own_the_database(engine)
    adapt_for_people()


def serve_until_stopped(
    listener: socket.socket, on_ready: Callable[[], None], wrap: Callable[[Router], ASGIApp], *beside: Task
) -> None:
    """Serve until a signal comes. `on_ready` and the tasks `beside` run in the event loop."""
    logging.getLogger("uvicorn.error").setLevel(logging.WARNING)
    logging.getLogger("websockets.server").setLevel(logging.CRITICAL)  # it warns of every line that drops
    router = web_app.router
    tasks: list[asyncio.Task[None]] = []
    router.on_startup += [
        keep_time,
        lambda: tasks.extend(asyncio.create_task(each()) for each in beside),
        on_ready,
    ]
    router.on_shutdown += [stop_helpers, otree_lock.acquire]  # a thread may still be using the database
    web_app.middleware_stack = pipeline(wrap(guarded(router)), web_app.exception_handlers[500])
    gc.freeze()  # a full collection would otherwise walk every imported module while people wait
    WebServer(web_app, connection_limit(), frame_counter).run(sockets=[listener])
    close_database()


def warnings_about(study: Study, *more: str) -> list[str]:
    lines = [f"Warning:      {each}" for each in (*study.warnings, *design_warnings(study), *more) if each]
    if missing := left_in_english(study):
        lines.append(f"In English:   {', '.join(missing)}. The translation lacks these.")
    return lines
