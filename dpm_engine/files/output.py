"""Write a file whole or not at all, and never over an input."""

import os
import secrets
import shutil
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from dpm_engine.errors import InputError


def check_output(
    path: str | Path, inputs: Iterable[str | Path | None] = (), suffixes: Collection[str] = ()
) -> None:
    """Refuse, before the work is done, an output that cannot be written or that is one of the `inputs`."""
    path = Path(path)
    if path.exists():
        if not path.is_file():
            raise InputError(f"{path} is a folder or a device. Give the name of a file to write.")
        for given in inputs:
            if given is not None and Path(given).exists() and path.samefile(given):
                raise InputError(f"Writing {path} would overwrite the input {given}. Give another name.")
        if not os.access(path, os.W_OK):
            raise InputError(f"{path} is read-only. Give another name, or allow it to be changed.")
    if suffixes and path.suffix.lower() not in suffixes:
        raise InputError(f"{path} cannot be written. Give a name that ends in one of {', '.join(suffixes)}.")


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """Yield a draft with the same suffix, which replaces `path` if the block ends without an error."""
    check_output(path)
    target = Path(os.path.realpath(path))  # a link stays a link
    draft = target.with_name(f".{secrets.token_hex(6)}{Path(path).suffix}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.touch(exist_ok=False)
            if target.exists():
                shutil.copymode(target, draft)
            yield draft
            with draft.open("rb+") as file:
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{path} could not be written: {error.strerror or error}. Nothing was changed. "
            "Close it in other programs, or give another name or folder."
        ) from error


def write_bytes(path: str | Path, content: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(content)
