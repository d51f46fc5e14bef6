"""Packs the running program as a wheel, and lists the versions that it runs with. No build tool or index is needed."""

from base64 import urlsafe_b64encode
from hashlib import sha256
from importlib import metadata
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

from dpm_engine import __version__
from dpm_engine.errors import DpmError
from dpm_engine.hosting.process import PACKAGED, app_folder, files_in, project_source

NAME = "dpm_platform"
_ENGINE = Path(__file__).parents[1]
_HOST = {
    "sys_platform": "linux",
    "platform_system": "Linux",
    "os_name": "posix",
    "platform_machine": "x86_64",
}


def build_wheel() -> tuple[str, bytes]:
    """Its file name and content. The version ends in a digest of the code, or pip would keep an earlier install."""
    files = _program_files()
    digest = sha256(repr([(name, _hash(content)) for name, content in sorted(files.items())]).encode())
    version = f"{Version(__version__).public}+c{digest.hexdigest()[:10]}"
    info, installed = f"{NAME}-{version}.dist-info", _installed()
    head = [("Metadata-Version", "2.1"), ("Name", installed.metadata["Name"]), ("Version", version)]
    for key in ("Summary", "Requires-Python", "Provides-Extra", "Requires-Dist"):
        head += [(key, value) for value in installed.metadata.get_all(key) or ()]
    about = {
        "METADATA": "".join(f"{key}: {value}\n" for key, value in head),
        "WHEEL": "Wheel-Version: 1.0\nGenerator: dpm\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "entry_points.txt": installed.read_text("entry_points.txt") or "",
        "licenses/LICENSE": installed.read_text("licenses/LICENSE") or "",
    }
    files |= {f"{info}/{name}": text.encode() for name, text in about.items()}
    record = "".join(f'"{name}",sha256={_hash(content)},{len(content)}\n' for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    with ZipFile(wheel := BytesIO(), "w") as archive:
        for name, content in files.items():
            entry = ZipInfo(name)  # it has no date, so the same code gives the same file
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, ZIP_DEFLATED)
    return f"{NAME}-{version}-py3-none-any.whl", wheel.getvalue()


def pinned_requirements() -> list[str]:
    """All that the program needs on Linux with PostgreSQL, at the versions that are installed here."""
    pins: dict[str, str] = {}
    seen: set[tuple[str, str]] = set()
    to_read = [(_installed(), "postgres")]
    while to_read:
        distribution, extra = to_read.pop()
        for needed in map(Requirement, distribution.requires or ()):
            if needed.marker and not needed.marker.evaluate(_HOST | {"extra": extra}):
                continue
            name = canonicalize_name(needed.name)
            try:
                found = metadata.distribution(name)
            except metadata.PackageNotFoundError:  # such as PostgreSQL's driver
                pins[name] = f"{name}{needed.specifier}"
                continue
            pins[name] = f"{name}=={Version(found.version).public}"
            for each in {(name, part) for part in ("", *needed.extras)} - seen:
                seen.add(each)
                to_read.append((found, each[1]))
    return sorted(pins.values())


def _program_files() -> dict[str, bytes]:
    """Without the examples. A host needs none, and a firm's own log may have been put among them."""
    files = {
        file.relative_to(package.parent).as_posix(): file.read_bytes()
        for package in (_ENGINE, app_folder())
        for file in files_in(package)
        if not file.is_relative_to(PACKAGED)
    }
    source, packaged = project_source(), PACKAGED.relative_to(_ENGINE.parent)
    for file in (source / "settings.py", *files_in(source / "_static")):
        files[(packaged / file.relative_to(source)).as_posix()] = file.read_bytes()
    return dict(sorted(files.items()))


def _installed() -> metadata.Distribution:
    try:
        return metadata.distribution(NAME)
    except metadata.PackageNotFoundError:
        raise DpmError("This program is not installed. In its folder, run: pip install -e .") from None


def _hash(content: bytes) -> str:
    return urlsafe_b64encode(sha256(content).digest()).rstrip(b"=").decode()
