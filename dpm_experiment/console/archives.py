"""The large downloads. Each is made in a helper process, from one consistent moment of the database."""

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

ARCHIVES = {"export": "the exports", "payments": "the payments", "backup": "a backup"}  # with their titles


def make_archive(name: str, folder: DataFolder) -> bytes:
    with ZipFile(archive := BytesIO(), "w", ZIP_DEFLATED) as files:
        for file, content in _files(name, folder).items():
            files.writestr(file, content)
    return archive.getvalue()


def _files(name: str, folder: DataFolder) -> dict[str, bytes]:
    """Make an archive's files, with the warnings that its command prints, such as that of an open list."""
    if name == "backup":
        suffix, content = backup_in_memory(folder)
        return {f"db{suffix}": content}
    write, notes = (write_export, data_warnings) if name == "export" else (write_payments, summary)
    with TemporaryDirectory(prefix="dpm-download-") as scratch:
        write(sessions := read_folder(folder), out := Path(scratch))
        if text := "".join(f"{line}\n" for line in notes(sessions)):
            write_bytes(out / "READ-FIRST.txt", text.encode())
        return {file.name: file.read_bytes() for file in sorted(out.iterdir())}
