"""A private PostgreSQL server on loopback, so that no test can reach a real study."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import psutil

INITDB = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)


class Address(str):
    """A private server's address, which can also put that server out of action."""

    @contextmanager
    def stopped(self):
        self.stop("--mode=fast")
        try:
            yield
        finally:
            self.start()

    @contextmanager
    def frozen(self):
        """Its connections stay open, and nothing answers on them."""
        first = psutil.Process(int(self.pid_file.read_text().split()[0]))
        first.suspend()
        for each in (children := first.children()):
            each.suspend()
        try:
            yield
        finally:
            for each in (*children, first):
                each.resume()


@contextmanager
def private_postgres():
    """Yields its address."""
    control = Path(INITDB).resolve().with_name("pg_ctl")
    user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory(dir="/tmp") as home:
        if user:
            shutil.chown(home, user)

        def run(*command):
            subprocess.run(
                [*command, "-D", f"{home}/data"], user=user, cwd=home, check=True, capture_output=True
            )

        run(INITDB, "--auth=trust", "--username=dpm", "--encoding=UTF8", "--no-locale", "--no-sync")
        url = Address(f"postgresql://dpm:unused@127.0.0.1:{port}/postgres")
        options = f"-h 127.0.0.1 -p {port} -k {home}"
        url.start = partial(run, control, "start", "--wait", "-l", f"{home}/log", "-o", options)
        url.stop, url.pid_file = partial(run, control, "stop"), Path(home, "data", "postmaster.pid")
        url.start()
        try:
            yield url
        finally:
            url.stop("--mode=immediate")
