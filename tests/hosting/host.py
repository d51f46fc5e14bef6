"""A stand-in for Heroku on loopback: it builds a pushed folder, runs its Procfile, and routes to one instance."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import venv
from contextlib import suppress
from importlib import metadata

import psutil
import requests

from tests.experiment.people import wait_for
from tests.experiment.real_server import FIXED_SEED, Server, new_http

PASSWORD = "from-the-environment"
AUTHOR = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")


def run(*command, cwd):
    finished = subprocess.run(
        command, cwd=cwd, env=os.environ | {"PYTHONPATH": ""}, capture_output=True, text=True
    )
    assert finished.returncode == 0, finished.stderr


def push(folder, to):
    """Only what Git takes arrives."""
    for step in (
        ["init"],
        ["add", "."],
        [*AUTHOR, "commit", "--no-gpg-sign", "-m", "Deploy"],
        ["clone", ".", to],
    ):
        run("git", *step, cwd=folder)
    return to


def build(pushed, home):
    """A new environment. It is lent only the packages that requirements.txt pins, so nothing downloads."""
    venv.create(home)
    [packages] = home.glob("lib/python*/site-packages")
    for name in re.findall(r"(?m)^([\w-]+)==", (pushed / "requirements.txt").read_text()):
        lent = metadata.distribution(name)
        for top in {file.parts[0] for file in lent.files} - {"..", "__pycache__"}:
            with suppress(FileExistsError):
                (packages / top).symlink_to(lent.locate_file(top))
    install = ("install", "--no-index", "--no-compile", "--quiet", "-r", "requirements.txt")
    run(sys.executable, "-m", "pip", "--python", home / "bin" / "python", *install, cwd=pushed)
    return home / "bin"


class Instance:
    """The Procfile under honcho, on a disk of its own that holds only what was pushed."""

    def __init__(self, pushed, scripts, disk, database_url):
        self.disk, self.log = shutil.copytree(pushed, disk), disk.with_suffix(".log")
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        variables = {"DYNO": "web.1", "DATABASE_URL": database_url.replace("postgresql:", "postgres:")}
        variables |= {"PATH": f"{scripts}:{os.defpath}", "HOME": str(disk), "DPM_HOST": "127.0.0.1"}
        variables |= {"DPM_ADMIN_PASSWORD": PASSWORD, "PYTHONPATH": FIXED_SEED}
        command = [sys.executable, "-m", "honcho", "start", "web", "--port", str(self.port)]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(command, cwd=disk, env=variables, stdout=log, stderr=log)

    @property
    def printed(self):
        return self.log.read_text()

    def is_healthy(self):
        assert self.process.poll() is None, self.printed
        with suppress(requests.ConnectionError):
            return new_http().get(f"{self.url}/health", timeout=30).status_code == 200
        return False

    def stop(self):
        if self.process.poll() is None:
            children = psutil.Process(self.process.pid).children(recursive=True)
            self.process.send_signal(signal.SIGTERM)
            self.process.wait(60)
            assert not psutil.wait_procs(children, 30)[1]
        shutil.rmtree(self.disk, ignore_errors=True)


class Platform(Server):
    """`url` is where the router sends new connections. Open sockets stay with their instance."""

    def __init__(self, home, study, database_url, pushed, scripts):
        super().__init__(home, study, database_url)
        self.pushed, self.scripts, self.instances = pushed, scripts, []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for each in self.instances:
            each.stop()

    def launch(self):
        disk = self.home / f"disk-{len(self.instances)}"
        self.instances.append(Instance(self.pushed, self.scripts, disk, self.database_url))
        wait_for(self.instances[-1].is_healthy, seconds=300)
        return self.instances[-1]

    def route_to(self, instance):
        self.url, self.room = instance.url, f"{instance.url}/room/study"

    @property
    def errors(self):
        return "".join(each.printed for each in self.instances)
