"""Bots play a whole study in a scratch folder, and its records come back."""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from dpm_engine.errors import DpmError, InputError
from dpm_engine.files import read_abilities
from dpm_engine.hosting import child
from dpm_engine.hosting.folder import DataFolder
from dpm_engine.hosting.records import SessionRecord, read_folder
from dpm_engine.study.config import Study

MAX_BOTS = 5000


def check_demo(study: Study, participants: int, abilities: Path | None) -> None:
    size = study.group_size
    if not size <= participants <= MAX_BOTS or participants % size:
        nearest = min(max(round(participants / size), 1), MAX_BOTS // size) * size
        raise InputError(
            f"--participants is {participants}. It must fill groups of {size}, up to {MAX_BOTS:,}: try {nearest}."
        )
    if abilities and (columns := read_abilities(abilities).shape[1]) != len(study.tasks):
        raise InputError(
            f"{abilities} has {columns} columns of chances and the study has {len(study.tasks)} task types. "
            f"Give one column for each of: {', '.join(study.task_names)}."
        )


def play_demo(
    study: Study, participants: int, seed: int, abilities: Path | None, progress: Callable[[int, int], None]
) -> list[SessionRecord]:
    total = participants * (study.practice_per_type * len(study.tasks) + study.tasks_per_person)
    with TemporaryDirectory(prefix="dpm-demo-") as scratch:
        folder, log = DataFolder(scratch, database_url=""), Path(scratch, "errors.txt")
        child.lay_out_project(folder.project, study)
        arguments = child.command("demo", data=scratch, participants=participants, seed=seed)
        environment = os.environ | {"DPM_ABILITIES": str(abilities.resolve()) if abilities else ""}
        with (
            log.open("wb") as errors,
            subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=errors, env=environment) as bots,
        ):
            done = 0
            for line in bots.stdout or ():
                done += line.strip() == b"task"
                progress(done, total)
        if bots.returncode:
            message = log.read_text(errors="replace").strip().removeprefix("Error: ")
            raise (
                InputError(message)
                if bots.returncode == 2
                else DpmError(f"The bots stopped early.\n{message}")
            )
        return read_folder(folder)
