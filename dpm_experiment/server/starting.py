"""What a server, a preview and a helper do until oTree runs. Nothing here may import the rest of the app."""

import os
import shutil
import signal
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, chdir, contextmanager, suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import Any

import psutil

from dpm_engine.errors import InputError
from dpm_engine.hosting.process import lay_out_project
from dpm_engine.simulation.parallel import end_with_parent
from dpm_engine.storage.connecting import is_taken, refuse_pooler, when_free, with_timeouts
from dpm_engine.storage.database import stored_format, upgrade
from dpm_engine.storage.durability import WIPED
from dpm_engine.storage.folder import DataFolder, on_platform
from dpm_engine.storage.records import latest_has_people, latest_study
from dpm_engine.storage.secrets import secrets_from_environment
from dpm_engine.study.config import Study
from dpm_engine.study.draws import draw_group_schedule
from dpm_engine.study.loading import USUAL_STUDY_FILE, load_study, load_study_to_run
from dpm_engine.study.versions import same_apps
from dpm_engine.tasks.registry import build_task
from dpm_experiment.otree_adapter.startup import otree_environment, start_otree
from dpm_experiment.server.standby import Standby
from dpm_experiment.server.text import say

FOLDER_SECONDS = 15  # a server that stops lets go of the database before its folder
PREVIEW_PREFIX = "dpm-preview-"


@dataclass(frozen=True)
class Site:
    """What the console knows about the server that it runs in."""

    folder: DataFolder
    study_file: Path | None  # the one that the server started with
    address: str  # as printed at the start


@dataclass(frozen=True)
class Start:
    site: Site
    listener: socket.socket
    new_session: bool
    end_standby: Callable[[], None]


@contextmanager
def ready_to_serve(
    data: str, study: str | None, host: str, port: int, new_session: bool, platform: bool, durable_disk: bool
) -> Iterator[Start]:
    """Check the study, open the port, wait for an earlier server, upgrade the database, and start oTree."""
    folder = _checked_folder(data, study, new_session, platform, durable_disk)
    os.umask(0o077)  # the folder may be an existing one that others can enter
    folder.create()
    if folder.in_postgresql:
        refuse_pooler(folder.database_url())
    study_file = Path(study or USUAL_STUDY_FILE).resolve()  # the console can read it again
    with ExitStack() as running, ExitStack() as starting:
        if on_platform() and folder.in_postgresql:
            _rehearse(folder, study)
            _wait_for_database(folder, listener := listen(host, port), starting)
            running.enter_context(folder.locked(FOLDER_SECONDS))
        else:
            running.enter_context(folder.locked())
            listener = listen(host, port)
        if backup := upgrade(folder):
            print(f"The database was upgraded. Its backup is {backup}")
        start_for_people(folder, choose_study(folder, study, new_session))
        site = Site(folder, study_file if study_file.is_file() else None, _address(host, listener))
        yield Start(site, listener, new_session, starting.close)


def _checked_folder(
    data: str, study: str | None, new_session: bool, platform: bool, durable_disk: bool
) -> DataFolder:
    """Refuse settings under which a study would lose its data or give its password away."""
    if study:
        load_study(study)  # a faulty file is refused before any folder is made
    if platform:
        os.environ["DPM_PLATFORM"] = "1"
    if platform := on_platform():
        os.environ.setdefault("FORWARDED_ALLOW_IPS", "*")  # only its router can reach the server
    folder = DataFolder(data, wiped=platform and not durable_disk)
    if folder.wiped and not folder.in_postgresql:
        raise InputError(WIPED)
    if platform and "admin_password" not in secrets_from_environment():
        raise InputError(say("no_password"))
    if platform and new_session:
        raise InputError(say("new_session_on_platform"))
    return folder


@contextmanager
def ready_to_check(**options: Any) -> Iterator[None]:
    """Check the settings and the database's format, and start oTree in a scratch folder. Nothing is written."""
    folder = _checked_folder(**options)
    stored_format(folder)
    if folder.in_postgresql:
        refuse_pooler(folder.database_url())
    study = choose_study(folder, options["study"], options["new_session"])
    with TemporaryDirectory() as home, chdir(home):
        start_for_people(DataFolder(home, ""), study)
        yield


@contextmanager
def ready_to_preview(study: str | None, port: int) -> Iterator[socket.socket]:
    """Start oTree in a scratch folder that goes however the preview ends."""
    chosen = load_study(study) if study else Study()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))  # until the web server takes this signal over
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))  # a closed terminal
    _remove_killed_previews()
    listener = listen("127.0.0.1", port)
    with TemporaryDirectory(prefix=PREVIEW_PREFIX) as home, chdir(home):
        folder = DataFolder(home, "")  # never the database in DATABASE_URL
        with folder.locked():
            start_for_people(folder, chosen)
            yield listener


def start_helper(lifeline: Connection) -> None:
    """Start oTree in a helper, which has the server's environment and folder, and ends when `lifeline` closes."""

    end_with_parent(lifeline)
    if hasattr(os, "nice"):
        os.nice(19)
    start_otree(DataFolder(Path.cwd().parent), **otree_environment())


def _remove_killed_previews() -> None:
    """Windows kills a preview outright when it closes the terminal."""
    for home in Path(gettempdir()).glob(f"{PREVIEW_PREFIX}*"):
        with suppress(OSError):  # it is another user's
            folder = DataFolder(home, "")
            if folder.lock_file.exists() and folder.project.is_dir() and not folder.is_served():
                shutil.rmtree(home)


def _rehearse(folder: DataFolder, file: str | None) -> None:
    """A server that cannot run must fail before it looks healthy, so that the platform keeps the old one."""
    stored_format(folder)
    study = load_study_to_run(file) if file else Study()
    for task in (task for own in study.by_condition.values() for task in own.tasks):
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
        print(f"Waiting:      {say('waiting')}", flush=True)
    starting.enter_context(when_free(url, lambda: standby.has_visitors))


def choose_study(folder: DataFolder, file: str | None, new_session: bool) -> Study:
    """Load the study to run. A restart needs no study file, and a new session takes study.toml if there is one."""
    stored = latest_study(folder)
    if file is None and (stored is None or new_session) and USUAL_STUDY_FILE.exists():
        file = str(USUAL_STUDY_FILE)
    without_file = (
        "as stored; --study FILE changes it" if stored else "the defaults; `dpm init` writes a file"
    )
    print(f"Study:        {file or without_file}")
    study = load_study_to_run(file) if file else stored or Study()
    # On a platform a session in use goes on with its stored study, so oTree must load that one's apps.
    if stored and on_platform() and not same_apps(stored, study) and latest_has_people(folder):
        print(f"Warning:      {say('stored_apps_go_on')}")
        return stored
    return study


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


def _address(host: str, listener: socket.socket) -> str:
    port = listener.getsockname()[1]
    if host not in ("0.0.0.0", "::"):
        return f"http://{f'[{host}]' if ':' in host else host}:{port}"
    if on_platform():  # Heroku does not tell an app its address
        return os.environ.get("RENDER_EXTERNAL_URL") or "https://YOUR-APP"
    return f"http://{_name_in_network()}:{port}"


def _name_in_network() -> str:
    """Give this computer's IP address, which needs no name service. With several, its name is the better guess."""
    running = {name for name, card in psutil.net_if_stats().items() if card.isup}
    cards = [each for name, card in psutil.net_if_addrs().items() if name in running for each in card]
    own = [each.address for each in cards if each.family == socket.AF_INET]
    reachable = [address for address in own if not address.startswith(("127.", "169.254."))]
    return reachable[0] if len(reachable) == 1 else socket.gethostname()


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        raise InputError(say("no_port", host=host, port=port, cause=error.strerror)) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
