"""The researcher's own oTree apps, which are stored in the study like every other file that it names."""

import re
import sys
from base64 import b64decode, b64encode
from pathlib import Path
from typing import Annotated

from pydantic import AfterValidator, StringConstraints

from dpm_engine.errors import InputError
from dpm_engine.own_code import MAX_STORED_BYTES, StoredFiles, files_in
from dpm_engine.study.messages import say

SHARED_FOLDERS = ("_static", "_templates")  # where oTree keeps what all of a project's apps may use
_SET_ON_PARTICIPANT = re.compile(rb"participant\.([a-zA-Z]\w*) *=(?!=)")
_OF_OTREE = {"payoff", "label", "status", "code", "vars"}
_TAKEN = {"otree", "dpm_engine", "dpm_experiment", "settings", "project", *sys.stdlib_module_names}


def _refuse_taken(name: str) -> str:
    if name in _TAKEN:
        raise ValueError(f"Python or the study uses the name {name!r} already. Rename the app's folder.")
    return name


AppName = Annotated[str, StringConstraints(pattern=r"^[A-Za-z]\w{0,39}$"), AfterValidator(_refuse_taken)]


def read_apps(folder: Path, names: list[str]) -> StoredFiles:
    """Read the files of the apps in `folder`, without hidden ones and Python's caches."""
    for name in names:
        if not name.isidentifier() or not (folder / name / "__init__.py").is_file():
            raise InputError(say("no_app", name=repr(name), file=folder / name / "__init__.py"))
    files = {
        file.relative_to(folder).as_posix(): file
        for name in (*names, *SHARED_FOLDERS)
        for file in files_in(folder / name)
    }
    if sum(file.stat().st_size for file in files.values()) > MAX_STORED_BYTES:
        largest = max(files.values(), key=lambda file: file.stat().st_size)
        raise InputError(say("large_apps", most=MAX_STORED_BYTES, largest=largest))
    return tuple((name, b64encode(files[name].read_bytes()).decode()) for name in sorted(files))


def participant_fields(files: StoredFiles) -> list[str]:
    """List what the apps set as `participant.NAME`, which oTree wants declared in its settings."""
    code = b"\n".join(b64decode(content) for name, content in files if name.endswith(".py"))
    found = {name.decode() for name in _SET_ON_PARTICIPANT.findall(code)}
    return sorted({"condition", *found} - _OF_OTREE) if files else []
