"""A private PostgreSQL server on loopback, so that no test can reach a real study."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

INITDB = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)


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
        run(control, "start", "--wait", "-l", f"{home}/log", "-o", f"-h 127.0.0.1 -p {port} -k {home}")
        try:
            yield f"postgresql://dpm:unused@127.0.0.1:{port}/postgres"
        finally:
            run(control, "stop", "--mode=immediate")
