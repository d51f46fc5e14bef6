"""Whether a study's database will outlast a restart or a power cut."""

import re
from pathlib import Path
from tempfile import gettempdir

from dpm_engine.storage.connecting import explained, postgresql_engine
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.messages import say
from dpm_engine.text import with_and

WIPED = say("wiped")
_SAFEGUARDS = ("fsync", "synchronous_commit")
_SYNCED = re.compile(r"(Dropbox|OneDrive|Google ?Drive|My Drive|Mobile Documents|Nextcloud)\b")


def durability_fault(folder: DataFolder) -> str:
    """Say why the data could be lost, and the remedy. Empty if no cause is known."""
    if folder.in_postgresql:
        with explained(postgresql_engine(folder.database_url())) as connection:
            off = with_and(name for name in _SAFEGUARDS if connection.scalar(f"SHOW {name}") == "off")
        return f"PostgreSQL has {off} off, so a crash can lose answers. Set it to on." if off else ""
    if folder.wiped:
        return WIPED
    remedy = "Stop the server, move the folder, and give its new place with --data."
    if synced := next(filter(_SYNCED.match, folder.path.parts), None):
        return f"The data folder is inside {synced}. Syncing can damage SQLite. {remedy}"
    if folder.path.is_relative_to(Path(gettempdir()).resolve()):
        return f"The data folder is among the temporary files, which the system deletes. {remedy}"
    return ""
