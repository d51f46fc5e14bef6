"""A file's bytes, and bytes to text."""

import re
from contextlib import suppress
from pathlib import Path

from charset_normalizer import from_bytes

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.notes import note

_ENCODINGS = {"utf_16": "UTF-16", "utf_32": "UTF-32", "cp1252": "Windows-1252"}
_REMEDY = "Save it as UTF-8; in Excel, choose 'CSV UTF-8' or .xlsx."
_NAME_IT = " Or name its encoding, as in --encoding cp1250."


def read_text(path: str | Path) -> str:
    """Read a text file that is no table. Every line ends in a line feed."""
    return re.sub(r"\r\n?", "\n", decode(read_bytes(path), path, remedy="Save it as UTF-8."))


def read_bytes(path: str | Path) -> bytes:
    path = Path(path)
    try:
        limits.check(path, path.stat().st_size, limits.BYTES, "bytes")
        with path.open("rb") as file:
            # A pipe has no size until it has been read.
            data = file.read() if path.is_file() else file.read(limits.BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file {path}. Check its name and folder.") from None
    except OSError as error:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give a file.") from None
        raise InputError(
            f"{path} cannot be read: {error.strerror}. Close it, and check its permissions."
        ) from None
    limits.check(path, len(data), limits.BYTES, "bytes")
    return data


def decode(data: bytes, source: object, encoding: str | None = None, remedy: str = _REMEDY + _NAME_IT) -> str:
    """Turn bytes into text. `encoding` is for a file that is not UTF-8, so one command can take both kinds."""
    if b"\0" not in data:
        with suppress(
            UnicodeDecodeError
        ):  # asked about valid UTF-8, the detector may prefer a garbled reading
            return data.decode("utf-8-sig").rstrip("\x1a")
    if encoding is None and (match := from_bytes(data, cp_isolation=list(_ENCODINGS)).best()):
        encoding = _ENCODINGS[match.encoding]
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(
            f"There is no encoding {encoding!r}. Give one such as cp1250 or shift_jis."
        ) from None
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        expected = encoding or "UTF-8, UTF-16, UTF-32 or Windows-1252"
        raise InputError(f"{source} is not plain text in {expected}. {remedy}")
    example = re.search(r"\w{0,20}[^\0-\x7f\ufeff]\w{0,20}", text[:100_000])
    check = f", as in {example[0]!r}. Is that wrong? {remedy}" if example else "."
    note(f"Note: {source} was read as {encoding}{check}")
    return text.lstrip("\ufeff").rstrip("\x1a")
