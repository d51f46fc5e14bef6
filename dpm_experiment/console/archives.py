"""The large downloads. Each is made in a helper process, from one consistent moment of the database."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from dpm_engine.files import write_bytes
from dpm_engine.payments.owed import summary, write_payments
from dpm_engine.payments.submissions import data_warnings
from dpm_engine.publishing.export import write_export
from dpm_engine.storage.backup import backup_in_memory
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.records import read_folder


@dataclass(frozen=True)
class Archive:
    what: str  # for the log
    files: Callable[[DataFolder], dict[str, bytes]]


def _write_payments(folder: DataFolder, out: Path) -> None:
    """Write the payments, with the warnings that `dpm payments` prints, such as that of an open list."""
    write_payments(sessions := read_folder(folder), out)
    _write_notes(summary(sessions), out)


def _write_export(folder: DataFolder, out: Path) -> None:
    write_export(sessions := read_folder(folder), out)
    _write_notes(data_warnings(sessions), out)


def _write_notes(lines: Iterable[str], out: Path) -> None:
    if text := "".join(f"{line}\n" for line in lines):
        write_bytes(out / "READ-FIRST.txt", text.encode())


def _files_of(write: Callable[[DataFolder, Path], None], folder: DataFolder) -> dict[str, bytes]:
    with TemporaryDirectory(prefix="dpm-download-") as scratch:
        write(folder, Path(scratch))
        return {file.name: file.read_bytes() for file in sorted(Path(scratch).iterdir())}


def _backup(folder: DataFolder) -> dict[str, bytes]:
    suffix, content = backup_in_memory(folder)
    return {f"db{suffix}": content}


ARCHIVES = {
    "export": Archive("the exports", partial(_files_of, _write_export)),
    "payments": Archive("the payments", partial(_files_of, _write_payments)),
    "backup": Archive("a backup", _backup),
}


def make_archive(name: str, folder: DataFolder) -> bytes:
    with ZipFile(archive := BytesIO(), "w", ZIP_DEFLATED) as files:
        for file, content in ARCHIVES[name].files(folder).items():
            files.writestr(file, content)
    return archive.getvalue()
