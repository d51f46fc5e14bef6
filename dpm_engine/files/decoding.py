"""A file's bytes, and bytes to text."""

import re
from contextlib import suppress
from pathlib import Path

from charset_normalizer import from_bytes

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.notes import note, refusal, say

_ENCODINGS = {"utf_16": "UTF-16", "utf_32": "UTF-32", "cp1252": "Windows-1252"}
_MESS = 0.5  # the default would reject a column of prices in pounds


def read_text(path: str | Path) -> str:
    """Read a text file that is no table. Every line ends in a line feed."""
    return re.sub(r"\r\n?", "\n", decode(read_bytes(path), path, table=False))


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
        raise refusal("unreadable", file=str(path), cause=error.strerror) from None
    limits.check(path, len(data), limits.BYTES, "bytes")
    return data


def decode(data: bytes, source: object, encoding: str | None = None, table: bool = True) -> str:
    """Turn bytes into text. `encoding` is for a file that is not UTF-8, so one command can take both kinds."""
    if b"\0" not in data:
        with suppress(UnicodeDecodeError):  # the detector may garble even valid UTF-8
            return data.decode("utf-8-sig").rstrip("\x1a")
    match = None if encoding else from_bytes(data, cp_isolation=list(_ENCODINGS), threshold=_MESS).best()
    encoding = _ENCODINGS[match.encoding] if match else encoding
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"There is no encoding {encoding!r}. Give one such as cp1250.") from None
    except UnicodeError:
        text = "\0"
    # Another alphabet, such as Cyrillic, passes for Windows-1252 with words that are all accents.
    if "\0" in text or (match and match.encoding == "cp1252" and re.search("[À-ÿ]{4}", text)):
        raise refusal("not_text", file=str(source), encoding=encoding, table=table)
    example = next(iter(re.findall(r"\w{0,20}[^\0-\x7f\ufeff]\w{0,20}", text[:100_000])), "")
    note(say("encoding_used", file=str(source), encoding=encoding, example=example, table=table))
    return text.lstrip("\ufeff").rstrip("\x1a")
