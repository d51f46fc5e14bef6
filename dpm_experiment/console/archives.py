"""The large downloads. Each is made in a helper process, from one consistent moment of the database."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from dpm_engine.files import write_bytes
from dpm_engine.payments.owed import summary, write_payments
from dpm_engine.payments.submissions import read_reconciled, return_warnings
from dpm_engine.publishing.export import write_export
from dpm_engine.storage.backup import back_up
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.records import read_folder


@dataclass(frozen=True)
class Archive:
    what: str  # for the log
    write: Callable[[DataFolder, Path], object]


def _write_payments(folder: DataFolder, out: Path) -> None:
    """Write the payments, with the warnings that `dpm payments` prints, such as that of an open list."""
    found = read_reconciled(folder)
    write_payments(found.sessions, out)
    _write_notes(summary(found.sessions, found.unmatched), out)


def _write_export(folder: DataFolder, out: Path) -> None:
    write_export(sessions := read_folder(folder), out)
    _write_notes(return_warnings(sessions), out)


def _write_notes(lines: Iterable[str], out: Path) -> None:
    if text := "".join(f"{line}\n" for line in lines):
        write_bytes(out / "READ-FIRST.txt", text.encode())


ARCHIVES = {
    "export": Archive("the exports", _write_export),
    "payments": Archive("the payments", _write_payments),
    "backup": Archive("a backup", lambda folder, out: back_up(folder, out / "db")),
}


def make_archive(name: str, folder: DataFolder) -> bytes:
    archive = BytesIO()
    with TemporaryDirectory(prefix="dpm-download-") as scratch:
        ARCHIVES[name].write(folder, Path(scratch))
        with ZipFile(archive, "w", ZIP_DEFLATED) as files:
            for file in sorted(Path(scratch).iterdir()):
                files.write(file, file.name)
    return archive.getvalue()
