"""Write a file whole or not at all, and never over an input."""

import errno
import os
import secrets
import shutil
from collections.abc import Collection, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from dpm_engine.errors import InputError
from dpm_engine.files.notes import refusal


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
    with replacing_together(path) as [draft]:
        yield draft


@contextmanager
def replacing_together(*paths: str | Path) -> Iterator[list[Path]]:
    """Do as `replacing`, for files that belong together: all are replaced, or none is."""
    for path in paths:
        check_output(path)
    targets = [Path(os.path.realpath(path)) for path in paths]  # a link stays a link
    drafts = [_beside(target, Path(path).suffix) for target, path in zip(targets, paths, strict=True)]
    try:
        try:
            for target, draft in zip(targets, drafts, strict=True):
                target.parent.mkdir(parents=True, exist_ok=True)
                draft.touch(exist_ok=False)
                if target.exists():
                    shutil.copymode(target, draft)
            yield drafts
            for draft in drafts:
                with draft.open("rb+") as written:
                    os.fsync(written.fileno())
            _move_all(drafts, targets)
        finally:
            for draft in filter(Path.exists, drafts):
                draft.unlink()
    except OSError as error:
        named = {str(error.filename), str(error.filename2)}
        failed = [path for path, target in zip(paths, targets, strict=True) if str(target) in named] or paths
        file, cause = str(failed[0]), str(error.strerror or error)
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise refusal("disk_full", file=file, cause=cause) from error
        raise refusal("not_written", file=file, cause=cause) from error


def _beside(target: Path, suffix: str) -> Path:
    return target.with_name(f".{secrets.token_hex(6)}{suffix}")


def _move_all(drafts: list[Path], targets: list[Path]) -> None:
    """Move the drafts, and keep each old file until the last has gone: Windows may refuse one that is open."""
    kept = []
    with ExitStack() as undo:
        for draft, target in zip(drafts[:-1], targets, strict=False):
            if target.exists():
                kept.append(target.replace(_beside(target, ".old")))
                undo.callback(kept[-1].replace, target)
            undo.callback(draft.replace(target).unlink)
        drafts[-1].replace(targets[-1])
        undo.pop_all()
    for old in kept:
        old.unlink()


def write_bytes(path: str | Path, content: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(content)
