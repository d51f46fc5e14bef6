"""`dpm serve` until oTree runs: the checks, the port, the wait for an earlier server, and the upgrade."""

import os
import signal
import socket
import sys
from contextlib import ExitStack
from pathlib import Path

from dpm_engine.errors import InputError
from dpm_engine.hosting.process import lay_out_project
from dpm_engine.storage.connecting import is_taken, refuse_pooler, when_free, with_timeouts
from dpm_engine.storage.database import readable_format, upgrade
from dpm_engine.storage.durability import WIPED
from dpm_engine.storage.folder import DataFolder, on_platform
from dpm_engine.storage.records import latest_study
from dpm_engine.storage.secrets import secrets_from_environment
from dpm_engine.study.config import Study
from dpm_engine.study.draws import draw_group_schedule
from dpm_engine.study.loading import USUAL_STUDY_FILE, load_study, load_study_to_run
from dpm_engine.tasks.registry import build_task
from dpm_experiment.otree_adapter.startup import start_otree
from dpm_experiment.server.standby import Standby

FOLDER_SECONDS = 15  # a server that stops lets go of the database before its folder


def serve(
    data: str, study: str | None, host: str, port: int, new_session: bool, platform: bool, durable_disk: bool
) -> None:
    if study:
        load_study(study)  # a faulty file is refused before any folder is made
    if platform:
        os.environ["DPM_PLATFORM"] = "1"
    if platform := on_platform():
        os.environ.setdefault("FORWARDED_ALLOW_IPS", "*")  # only its router can reach the server
    folder = DataFolder(data, wiped=platform and not durable_disk)
    if folder.wiped and not folder.in_postgresql:
        raise InputError(WIPED)
    os.umask(0o077)  # the folder may be an existing one that others can enter
    folder.create()
    if folder.in_postgresql:
        refuse_pooler(folder.database_url())
    study_file = Path(study or USUAL_STUDY_FILE).resolve()  # the console can read it again
    with ExitStack() as running, ExitStack() as starting:
        if platform and folder.in_postgresql:
            _rehearse(folder, study)
            _wait_for_database(folder, listener := listen(host, port), starting)
            running.enter_context(folder.locked(FOLDER_SECONDS))
        else:
            running.enter_context(folder.locked())
            listener = listen(host, port)
        if backup := upgrade(folder):
            print(f"The database was upgraded. Its backup is {backup}")
        start_for_people(folder, choose_study(folder, study, new_session))
        from dpm_experiment.launch.serve import run_server

        run_server(
            folder, listener, host, new_session, study_file if study_file.is_file() else None, starting.close
        )


def _rehearse(folder: DataFolder, file: str | None) -> None:
    """A server that cannot run must fail before it looks healthy, so that the platform keeps the old one."""
    secrets_from_environment()
    readable_format(folder)
    study = load_study_to_run(file) if file else Study()
    for task in study.tasks:
        build_task(task, study.language)
    # On a wiped disk the solver is compiled again, which is best done while the old server still works.
    # Without one the port opens first, as Heroku ends a server that takes a minute to open it.
    if is_taken(folder.database_url()):
        draw_group_schedule(study, [[1] * len(study.tasks)] * study.group_size, "dpm", 0)


def _wait_for_database(folder: DataFolder, listener: socket.socket, starting: ExitStack) -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    standby, url = Standby(listener), folder.database_url()
    starting.callback(standby.end)
    if is_taken(url):
        print(
            "Waiting:      another server has the database. This one takes over when visitors come to it.",
            flush=True,
        )
    starting.enter_context(when_free(url, lambda: standby.has_visitors))


def choose_study(folder: DataFolder, file: str | None, new_session: bool) -> Study:
    """A restart needs no study file. A new session takes study.toml if there is one."""
    stored = latest_study(folder)
    if file is None and (stored is None or new_session) and USUAL_STUDY_FILE.exists():
        file = str(USUAL_STUDY_FILE)
    without_file = (
        "as stored; --study FILE changes it" if stored else "the defaults; `dpm init` writes a file"
    )
    print(f"Study:        {file or without_file}")
    return load_study_to_run(file) if file else stored or Study()


def start_for_people(folder: DataFolder, study: Study) -> None:
    lay_out_project(folder.project, study)
    url, secrets = folder.database_url(), folder.secrets()
    start_otree(
        folder,
        DATABASE_URL=url if url.startswith("sqlite") else with_timeouts(url),
        OTREE_AUTH_LEVEL="STUDY",
        OTREE_ADMIN_PASSWORD=secrets.admin_password,
        OTREE_REST_KEY=secrets.rest_key,
        OTREE_SECRET_KEY=secrets.cookie_key,
    )


def listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except OSError as error:
        raise InputError(
            f"Cannot listen on {host}:{port} ({error.strerror}). Choose another --port or --host."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
