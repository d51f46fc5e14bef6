"""Packs the running program as a wheel, and lists the versions that it runs with. No package index is needed."""

from collections.abc import Iterable
from hashlib import sha256
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory

from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

from dpm_engine import __version__
from dpm_engine.errors import DpmError
from dpm_engine.hosting.process import APP, PACKAGED, project_source
from dpm_engine.own_code import files_in

NAME = "dpm_platform"
_ENGINE = Path(__file__).parents[1]
_HOST = {
    "sys_platform": "linux",
    "platform_system": "Linux",
    "os_name": "posix",
    "platform_machine": "x86_64",
}


def build_wheel() -> tuple[str, bytes]:
    """Return its file name and content. The version ends in a digest of the code, or pip would keep an old one."""
    files, installed = _program_files(), _installed()
    digest = sha256(repr(sorted((name, file.read_bytes()) for name, file in files.items())).encode())
    project = {
        "name": NAME,
        "version": f"{Version(__version__).public}+c{digest.hexdigest()[:10]}",
        "requires-python": installed.metadata["Requires-Python"],
        "dependencies": installed.requires,
        "scripts": {each.name: each.value for each in installed.entry_points},
    }
    wheel = {"force-include": {str(file): name for name, file in files.items()}, "bypass-selection": True}
    config = {"project": project, "tool": {"hatch": {"build": {"targets": {"wheel": wheel}}}}}
    with TemporaryDirectory(prefix="dpm-wheel-") as scratch:
        Path(scratch, "LICENSE").write_bytes((installed.read_text("licenses/LICENSE") or "").encode())
        [built] = map(Path, WheelBuilder(scratch, config=config).build(versions=["standard"]))
        return built.name, built.read_bytes()


def pinned_requirements(modules: Iterable[str] = ()) -> dict[str, str]:
    """Pin, by name, all that the program and `modules` need on Linux with PostgreSQL, as it is installed here."""
    providers = metadata.packages_distributions()
    own = {name for module in modules for name in providers.get(module, ())} - {_installed().name}
    pins: dict[str, str] = {}
    seen: set[tuple[str, str]] = set()
    to_read = [([*(_installed().requires or ()), *own], "postgres")]
    while to_read:
        requires, extra = to_read.pop()
        for needed in map(Requirement, requires):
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
                to_read.append((found.requires or [], each[1]))
    return pins


def _program_files() -> dict[str, Path]:
    """Find the files, by their places in the wheel. The examples stay out, as a firm's log may be among them."""
    files = {
        file.relative_to(package.parent).as_posix(): file
        for package in (_ENGINE, APP)
        for file in files_in(package)
        if not file.is_relative_to(PACKAGED)
    }
    files[f"{PACKAGED.relative_to(_ENGINE.parent).as_posix()}/settings.py"] = project_source() / "settings.py"
    return dict(sorted(files.items()))


def _installed() -> metadata.Distribution:
    try:
        return metadata.distribution(NAME)
    except metadata.PackageNotFoundError:
        raise DpmError("This program is not installed. In its folder, run: pip install -e .") from None
