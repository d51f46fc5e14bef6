"""A real `dpm serve` on loopback, and what a researcher can do with it."""

import csv
import json
import os
import re
import signal
import subprocess
import sys
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import psutil
import requests
from sqlalchemy import create_engine, text
from sqlalchemy.pool import NullPool

from dpm_engine.payments.owed import write_payments
from dpm_engine.publishing.export import write_export
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.records import read_folder
from dpm_engine.study.config import Study

CODES = {name: name.upper() for name in ("finished", "no_consent", "failed_check", "no_group", "idle")}
FIXED_SEED = str(Path(__file__).with_name("fixed_seed"))  # by chance, a person could get no task


def small_study(kinds=("addition", "shapes"), seconds=120, **settings):
    tasks = [{"name": kind, "bin": "xy"[index % 2], "seconds": seconds} for index, kind in enumerate(kinds)]
    usual = {"seats": 6, "tasks_per_person": 4, "practice_per_type": 1, "tasks": tasks, "codes": CODES}
    usual |= {"matching": "live", "group_size": 3, "check_attempts": 3}
    timing = {"feedback_seconds": 0, "wrong_answer_seconds": 0} | settings.pop("timing", {})
    return Study.model_validate(usual | settings | {"timing": timing})


def read_rows(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def new_http():
    http = requests.Session()
    http.trust_env = False  # loopback, never a proxy
    return http


class Server:
    def __init__(
        self, home, study, database_url="", environment=None, before_start=None, python=sys.executable
    ):
        self.home, self.study, self.database_url = Path(home), study, database_url
        self.data = self.home / "study-data"
        self.environment, self.before_start = environment or {}, before_start
        self.port, self.process, self.python = 0, None, python
        (self.home / "study.json").write_text(study.model_dump_json(), encoding="utf-8")

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.kill()

    def start(self, *flags):
        port = [] if "PORT" in self.environment else ["--port", str(self.port)]
        arguments = ["serve", "--study", "study.json", *port, *flags]
        environment = os.environ | {"DATABASE_URL": self.database_url} | self.environment
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, [FIXED_SEED, environment.get("PYTHONPATH")]))
        with (self.home / "errors.txt").open("a") as errors:
            self.process = subprocess.Popen(
                [self.python, "-m", "dpm_engine", *arguments],
                cwd=self.home,
                env=environment,
                preexec_fn=self.before_start,
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
            )
        self.printed = ""
        while "Ctrl+C" not in self.printed:
            line = self.process.stdout.readline()
            assert line, self.errors
            self.printed += line
        self.url, port = re.search(r"(http://127\.0\.0\.1:(\d+))/monitor", self.printed).groups()
        self.port, self.room = int(port), f"{self.url}/room/study"
        self.session = re.search(r"Session: +(\w+)", self.printed)[1]
        self.secrets = json.loads((self.data / "secrets.json").read_text())
        self.secrets["admin_password"] = self.environment.get(
            "DPM_ADMIN_PASSWORD", self.secrets["admin_password"]
        )
        return self

    def kill(self, how=signal.SIGKILL):
        self.process.send_signal(how)
        self.process.communicate(timeout=60)
        return self.process.returncode

    def processor_seconds(self):
        return sum(psutil.Process(self.process.pid).cpu_times()[:2])

    def helpers(self):
        return [each for each in psutil.Process(self.process.pid).children() if "--pipe" in each.cmdline()]

    @contextmanager
    def frozen_helpers(self):
        """No download can finish meanwhile, however fast the machine."""
        self.admin().get(f"{self.url}/ExportWide").raise_for_status()  # a helper starts when first needed
        with ExitStack() as thaw:
            for helper in self.helpers():
                with suppress(psutil.NoSuchProcess):  # an idle one ends by itself
                    helper.suspend()
                    thaw.callback(helper.resume)
            yield

    @property
    def errors(self):
        return (self.home / "errors.txt").read_text()

    def open_session(self, seats=None):
        """Fresh seats in the room, so that tests can share one server."""
        created = new_http().post(
            f"{self.url}/api/sessions",
            headers={"otree-rest-key": self.secrets["rest_key"]},
            json={
                "session_config_name": "dpm_experiment",
                "num_participants": seats or self.study.seats,
                "room_name": "study",
                "modified_session_config_fields": {"seed": "test"},
            },
        )
        self.session = created.json()["code"]
        return self

    def latest_session(self):
        return self.query("SELECT code FROM otree_session ORDER BY id")[-1].code

    def execute(self, sql, **parameters):
        self._engine().execute(text(sql).execution_options(autocommit=True), **parameters)

    def _engine(self):
        return create_engine(self.database_url or f"sqlite:///{self.data / 'db.sqlite3'}", poolclass=NullPool)

    def admin(self):
        http = new_http()
        token = re.search(r'name="csrftoken" value="(\d+)"', http.get(f"{self.url}/login").text)[1]
        login = {"username": "admin", "password": self.secrets["admin_password"], "csrftoken": token}
        assert "/monitor" in http.post(f"{self.url}/login", login).url
        return http

    def query(self, sql, **parameters):
        with self._engine().connect() as connection:
            return connection.execute(text(sql), **parameters).fetchall()

    def files(self):
        """The current session's trials, reports and payments, as the commands write them."""
        out = self.home / f"out-{self.session}"
        sessions = read_folder(DataFolder(self.data, self.database_url), self.session)
        write_export(sessions, out)
        write_payments(sessions, out)
        return [read_rows(out / f"{name}.csv") for name in ("trials", "reports", "payments")]
