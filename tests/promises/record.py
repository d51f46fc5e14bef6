"""Stores what a release writes, for later releases to be tested against. A stored folder never changes.

With the release's Python, and its checkout in PYTHONPATH:  python THIS_FILE FOLDER
FOLDER is named release-VERSION, and must hold the inputs already: study/ and market/.
"""

import json
import re
import shutil
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

from dpm_engine.files import read_market_and_log
from dpm_engine.mechanisms import start
from dpm_engine.mechanisms.registry import BOUNDED_MECHANISMS, MECHANISMS
from dpm_engine.study.loading import load_study
from tests.experiment.people import Person
from tests.experiment.postgres import private_postgres
from tests.experiment.real_server import Server

FOLDER = Path(sys.argv[1]).resolve()
STUDY = load_study(FOLDER / "study/study.toml")
PROLIFIC_STUDY = "5" * 24
FINISHED = ("starter", "starter2", "tester", "b", "c", "d", "e", "f", "g", "h")
UNFINISHED = ("chosen", "choice", "survey", "second_part", "work", "report", "practice", "consent")


def prolific_id(name):
    return name.replace("_", "").ljust(24, "0")


def dpm(line):
    subprocess.run([sys.executable, "-m", "dpm_engine", *line.split()], cwd=FOLDER, check=True)


def store(name, data):
    (FOLDER / name).write_text(json.dumps(data, ensure_ascii=False) + "\n", encoding="utf-8")


def record_commands():
    dpm("init starter.toml")
    dpm("init online.toml --online")
    dpm("init --text")
    store("study/study.json", STUDY.model_dump(mode="json"))
    dpm("plan --study study/study.toml --groups 4 --studies 20 --out plan.md")
    dpm("simulate --set workers=3,6 --set tasks=0,40 --markets 30 --workers 1 --out sweep.csv")
    (FOLDER / ".sweep.csv.lock").unlink(missing_ok=True)


def record_mechanisms():
    market, log = read_market_and_log(
        *(FOLDER / "market" / f"{name}.csv" for name in ("values", "log", "tasks"))
    )
    saved = []
    for name in MECHANISMS:
        running = start(market, name, 20 if name in BOUNDED_MECHANISMS else None, seed=7)
        running.assign_all(log.tasks[:20])
        saved.append({"state": running.state(), "then": running.assign_all(log.tasks[20:]).tolist()})
    store("mechanisms.json", saved)


def play_until_the_stop(server):
    """Somebody stands at each step in UNFINISHED, and the console has been used. Returns the people by name."""
    people, admin = {}, server.admin()

    def arrive(name):
        return people.setdefault(name, Person(server, prolific_id(name)))

    def console(action, name=None, files=None, **form):
        page = admin.get(f"{server.url}/monitor").text
        form |= {"token": re.search(r'name="token" value="(.*?)"', page)[1], "session": server.session}
        if name:
            form["person"] = f"{server.session}-{list(people).index(name) + 1}"
        admin.post(
            f"{server.url}/monitor/do/{action}", form | {"confirmed": "yes"}, files=files
        ).raise_for_status()

    for number, name in enumerate(FINISHED):
        person = arrive(name).go_to("work")
        for _ in range(number % 3):
            person.do_task(right=False)
        person.go_to("survey").submit(**person.form(), comment="=1+1 é", survey_job="cook").go_to("end")
        if name == "b":  # so the test has been a partner once
            console("test", "tester")
    arrive("declined").submit(consent="no")
    arrive("left").go_to("work").submit(leave="yes")
    for name in ("returned", "erased"):
        arrive(name).go_to("report").submit(leave="yes")
    for step in UNFINISHED:
        person = arrive(step).go_to(step)
        if step in ("practice", "work", "second_part", "chosen"):
            person.do_task(right=step != "work")

    statuses = dict.fromkeys([*people, "stranger"], "AWAITING REVIEW") | dict.fromkeys(UNFINISHED, "ACTIVE")
    statuses |= {"starter": "APPROVED", "b": "APPROVED", "h": "REJECTED", "returned": "RETURNED"}
    rows = (
        f"{n:024x},{prolific_id(name)},{status},FINISHED\n"
        for n, (name, status) in enumerate(statuses.items())
    )
    file = "Submission id,Participant id,Status,Completion code\n" + "".join(rows)
    console("submissions", files={"file": (f"prolific_export_{PROLIFIC_STUDY}.csv", file)})
    console("erase", "erased")
    console("list")
    console("paid", number=1)
    console("extra", "c", amount="0.50", reason="A slow page")
    return people


def dump(server):
    if not server.database_url:
        with closing(sqlite3.connect(server.data / "db.sqlite3")) as database:
            return "\n".join(database.iterdump()) + "\n"
    command = ["pg_dump", "--inserts", "--no-owner", "--no-privileges", server.database_url]
    dumped = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    return re.sub(r"(?m)^(--.*|\\.*|SET .*)?\n", "", dumped)  # what depends on PostgreSQL's version


def record_stopped_study(name, database_url):
    def keep_files(stage):
        server.kill(signal.SIGTERM)
        server.files()
        shutil.copytree(server.home / f"out-{server.session}", FOLDER / name / stage)
        (FOLDER / name / stage / "codebook.md").unlink()

    with TemporaryDirectory() as home, Server(home, STUDY, database_url) as server:
        people = play_until_the_stop(server)
        keep_files("stopped")
        (FOLDER / name / "database.sql").write_text(dump(server), encoding="utf-8")
        store(f"{name}/addresses.json", {each.label: urlsplit(each.url).path for each in people.values()})
        server.start()
        for step in UNFINISHED:
            Person(server, prolific_id(step)).go_to("end")
        keep_files("ended")


record_mechanisms()
record_stopped_study("sqlite", "")
with private_postgres() as url:
    record_stopped_study("postgresql", url)
record_commands()
