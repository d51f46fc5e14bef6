"""Starts oTree in a process of its own, in a project folder laid out for it."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from dpm_engine.own_code import files_in, unpack

if TYPE_CHECKING:  # a command that only hands over would load the whole engine for nothing
    from dpm_engine.study.config import Study

PACKAGED = Path(__file__).with_name("project")
APP = Path(__file__).parents[2] / "dpm_experiment"  # beside the engine, which must not import it
STATIC = APP / "static" / "dpm"  # served as /static/dpm, so that no other app's file has the same address


def command(job: str, **options: object) -> list[str]:
    # -P keeps the working folder off the import path. -W quiets loky, which tidies up after a killed server.
    python = [sys.executable, "-P", "-W", "ignore:resource_tracker"]
    return [*python, "-m", "dpm_experiment", job, json.dumps(options, default=str)]


def hand_over(arguments: list[str]) -> NoReturn:
    """Become the server, so that a signal to this process reaches it and nothing is left behind."""
    if os.name == "posix":
        os.execv(arguments[0], arguments)
    with subprocess.Popen(arguments) as child:
        try:
            child.wait()
        except KeyboardInterrupt:  # the console sends it to the child too
            child.wait()
    sys.exit(child.returncode)


def project_source() -> Path:
    """Find settings.py and the examples. A wheel has them in a package; a checkout, at its root."""
    return PACKAGED if PACKAGED.is_dir() else Path(__file__).parents[2]


def copy_files(folder: Path, target: Path) -> None:
    for file in files_in(folder):
        copy = target / file.relative_to(folder)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)  # without its mode, as an install may be read-only


def lay_out_project(project: Path, study: "Study") -> None:
    """Write the folder in which oTree looks for its settings, static files and app."""
    shutil.rmtree(project, ignore_errors=True)
    copy_files(APP, project / APP.name)
    (project / "_static").mkdir()
    unpack(study.app_files, project)
    for bots in (project / app / "tests.py" for app in study.apps if study.app_files):
        if not bots.exists():  # oTree needs one, even if it plays nothing
            bots.write_text("from otree.api import Bot as PlayerBot\n", encoding="utf-8")
    shutil.copyfile(project_source() / "settings.py", project / "settings.py")
    (project / "study.json").write_text(study.model_dump_json(), encoding="utf-8")
