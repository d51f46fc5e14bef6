"""Runs a researcher's own Python file, such as a task or an agent, from its stored source and files."""

import ast
import inspect
import sys
import traceback
from base64 import b64decode, b64encode
from collections.abc import Iterator, Sequence
from functools import cache
from hashlib import sha256
from pathlib import Path, PurePosixPath, PureWindowsPath
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import TypeVar

from dpm_engine.errors import InputError

T = TypeVar("T")
StoredFiles = tuple[tuple[str, str], ...]  # each file's name below the code's folder, and its bytes in base64

MAX_STORED_BYTES = 2_000_000
MAX_STORED_FILES = 1000
_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp")


def subclasses_in(source: str, file: str, base: type[T], files: StoredFiles = ()) -> set[type[T]]:
    """Run `source`, and return the subclasses of `base` that it defines. Tracebacks call the source `file`.

    Its `__file__` lies in a temporary folder that holds the stored `files`, and nothing else.
    """
    module = ModuleType(f"dpm_own_{sha256(repr((file, source, files)).encode()).hexdigest()[:12]}")
    if "__file__" in source:
        module.__file__ = str(Path(_unpacked(files).name) / f"{module.__name__}.py")
    sys.modules[module.__name__] = module  # dataclasses look their module up
    exec(compile(source, file, "exec"), vars(module))
    return {
        each
        for _, each in inspect.getmembers(module, inspect.isclass)
        if issubclass(each, base) and each.__module__ == module.__name__
    }


def line_of(error: BaseException, file: str) -> int | None:
    """Find the line of the researcher's `file` at which `error` arose."""
    if isinstance(error, SyntaxError) and error.filename == file:
        return error.lineno
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file]
    return lines[-1] if lines else None


def files_beside(code: Path, source: str, listed: object = ()) -> StoredFiles:
    """Read the files that `source` names in quotation marks, and the `listed` names or patterns, to store them."""
    given = [listed] if isinstance(listed, str) else listed
    if not isinstance(given, Sequence) or not all(isinstance(each, str) for each in given):
        raise InputError(f'The files of {code} must be a list of names, such as files = ["pictures/*.png"].')
    paths: set[Path] = set()
    for pattern in given:
        if not (found := _matches(code.parent, pattern)):
            raise InputError(
                f"There is no file {pattern!r} beside {code}. Put it in that folder or below it, and write / "
                "between a folder and a file."
            )
        paths |= found
    if "__file__" in source:
        paths.update(*(_matches(code.parent, name) for name in _quoted_names(source)))
    paths.discard(code)
    if len(paths) > MAX_STORED_FILES or sum(path.stat().st_size for path in paths) > MAX_STORED_BYTES:
        raise InputError(
            f"{code} reads more than {MAX_STORED_FILES:,} files or {MAX_STORED_BYTES:,} bytes, the limit for a "
            f"task. The largest is {max(paths, key=lambda path: path.stat().st_size)}. Use fewer or smaller files."
        )
    return tuple(
        (path.relative_to(code.parent).as_posix(), b64encode(path.read_bytes()).decode())
        for path in sorted(paths)
    )


def _quoted_names(source: str) -> Iterator[str]:
    """Yield the strings in the code. A pattern counts only for pictures, as "*.csv" could publish private files."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):  # running it gives the message
        return
    for node in ast.walk(tree):
        pieces = node.values if isinstance(node, ast.JoinedStr) else [node]
        name = "".join(str(each.value) if isinstance(each, ast.Constant) else "*" for each in pieces)
        is_text = isinstance(node, ast.JoinedStr) or isinstance(getattr(node, "value", None), str)
        if is_text and (name.lower().endswith(_PICTURES) or not set(name) & set("*?[")):
            yield name


def _matches(folder: Path, pattern: str) -> set[Path]:
    """Find the files that fit a name or pattern. A folder stands for all that it holds, except hidden files."""
    if not _stays_inside(pattern):
        return set()
    try:
        found = [folder / pattern] if (folder / pattern).exists() else list(folder.glob(pattern))
    except (OSError, ValueError):  # text that can be no file's name
        return set()
    below = (each for path in found for each in (path.rglob("*") if path.is_dir() else [path]))
    return {each for each in below if each.is_file() and _stays_inside(each.relative_to(folder).as_posix())}


def _stays_inside(name: str) -> bool:
    names = PurePosixPath(name).parts
    plain = not (PureWindowsPath(name).anchor or "\\" in name or any(each.startswith(".") for each in names))
    return bool(names) and plain


@cache  # which also keeps the folder until the process ends
def _unpacked(files: StoredFiles) -> "TemporaryDirectory[str]":
    folder = TemporaryDirectory(prefix="dpm-task-", ignore_cleanup_errors=True)
    unpack(files, Path(folder.name))
    return folder


def files_in(folder: Path) -> list[Path]:
    """List the files, without what Python, editors and file browsers leave there."""
    return sorted(
        file
        for file in folder.rglob("*")
        if file.is_file()
        and not any(part.startswith((".", "__pycache__")) for part in file.relative_to(folder).parts)
    )


def unpack(files: StoredFiles, folder: Path) -> None:
    for name, content in files:
        if not _stays_inside(name):
            raise InputError(f"The stored file {name!r} lies outside its folder. Remove it.")
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b64decode(content))
