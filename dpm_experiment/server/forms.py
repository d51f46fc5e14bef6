"""Reads a form, with any files in it. oTree pins a python-multipart that an upload can stall."""

from collections.abc import Mapping
from dataclasses import dataclass
from email.parser import BytesParser
from email.policy import HTTP
from typing import Any
from urllib.parse import parse_qsl

from dpm_engine.errors import InputError


@dataclass(frozen=True)
class Upload:
    name: str  # as the browser gave it, so never a safe path
    content: bytes


def read_form(headers: Mapping[str, str], body: bytes) -> tuple[dict[str, str], dict[str, Upload]]:
    """Return its fields and its files. A field that was left empty is in neither."""
    if not (kind := headers.get("content-type", "")).lower().startswith("multipart/form-data"):
        return dict(parse_qsl(body.decode(errors="replace"))), {}
    form: Any = BytesParser(policy=HTTP).parsebytes(f"Content-Type: {kind}\r\n\r\n".encode() + body)
    if form.defects:
        raise InputError("The form did not arrive whole. Choose the file again, and send it once more.")
    fields, files = {}, {}
    for part in form.iter_parts():
        field, file = part.get_param("name", "", "content-disposition"), part.get_filename()
        content = part.get_payload(decode=True) or b""
        if file:
            files[field] = Upload(file, content)
        elif content:
            fields[field] = content.decode(errors="replace")
    return fields, files
