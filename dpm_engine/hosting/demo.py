"""Bots play a whole study in a scratch folder, and its records come back."""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from dpm_engine.agents.loading import read_population
from dpm_engine.errors import DpmError, InputError
from dpm_engine.hosting import process
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.records import SessionRecord, read_folder
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of

MAX_BOTS = 5000


def check_demo(
    study: Study, participants: int, abilities: Path | None, agents: Path | None, encoding: str | None
) -> None:
    """Refuse a demo that could not run, before anything is written."""
    conditions, size = study.by_condition.values(), study.seat_multiple
    if not design_of(study).live:
        size = len(conditions) * max(each.group_size for each in conditions)
        if not size <= participants <= MAX_BOTS:
            raise InputError(
                f"--participants is {participants}, and the first {study.total_starters} are starters. "
                f"Give {size} to {MAX_BOTS:,}."
            )
    elif not size <= participants <= MAX_BOTS or participants % size:
        nearest = min(max(round(participants / size), 1), MAX_BOTS // size) * size
        groups = "whole groups in each condition" if study.conditions else f"groups of {size}"
        raise InputError(
            f"--participants is {participants}. It must fill {groups}, up to {MAX_BOTS:,}: try {nearest}."
        )
    read_population(agents, abilities, encoding).check_fits(study)


def play_demo(
    study: Study,
    participants: int,
    seed: int,
    abilities: Path | None,
    progress: Callable[[int, int], None],
    agents: Path | None = None,
    encoding: str | None = None,
    pretest: Path | None = None,
) -> list[SessionRecord]:
    """Play the study. If any agent reads, the pre-test's files go into the folder `pretest`."""
    tasks = [
        own.practice_per_type * len(own.tasks) + own.tasks_per_person for own in study.by_condition.values()
    ]
    total = participants * sum(tasks) // len(tasks)
    with TemporaryDirectory(prefix="dpm-demo-") as scratch:
        folder, log = DataFolder(scratch, database_url=""), Path(scratch, "errors.txt")
        process.lay_out_project(folder.project, study)
        arguments = process.command(
            "demo", data=scratch, participants=participants, seed=seed, pretest=pretest and pretest.absolute()
        )
        files = {"DPM_ABILITIES": abilities, "DPM_AGENTS": agents}
        paths = {name: str(file.absolute()) if file else "" for name, file in files.items()}
        environment = os.environ | paths | {"DPM_ENCODING": encoding or ""}
        with (
            log.open("wb") as errors,
            subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=errors, env=environment) as bots,
        ):
            done = 0
            for line in bots.stdout or ():
                done += line.strip() == b"task"
                progress(min(done, total), total)
        if bots.returncode:
            message = log.read_text(errors="replace").strip().removeprefix("Error: ")
            if bots.returncode == 2:
                raise InputError(message)
            raise DpmError(f"The bots stopped early.\n{message}")
        progress(total, total)  # some tasks are never done
        return read_folder(folder)
