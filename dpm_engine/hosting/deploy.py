"""Writes a folder that can be pushed as it is to Heroku, Render or a host like them."""

import ast
import re
import sys
from collections.abc import Iterator
from contextlib import chdir
from pathlib import Path
from secrets import token_hex

from packaging.utils import canonicalize_name

from dpm_engine.errors import InputError
from dpm_engine.files import read_text, write_bytes
from dpm_engine.hosting.wheel import NAME, build_wheel, pinned_requirements
from dpm_engine.prose import Prose, fill_template
from dpm_engine.study.loading import PLAN_FILE, USUAL_STUDY_FILE, load_study_to_run, named_files
from dpm_engine.tasks.registry import build_task

say = Prose(__file__)
_TEMPLATES = Path(__file__).with_name("templates")
# A researcher may change these, so an update only adds the safeguards that they lack.
_SETTINGS = {
    "Procfile": (_TEMPLATES / "Procfile").read_text(encoding="utf-8"),
    "render.yaml": (_TEMPLATES / "render.yaml").read_text(encoding="utf-8"),
    ".gitattributes": "# Git must not change line ends, which would change a stored study.\n* -text\n",
}

RENDER_REGIONS = {"eu": "frankfurt", "us": "virginia"}  # by Heroku's name
_NO_REGION = "NOT-NAMED"  # Render refuses it. Without a region it would choose the USA.
_HEADING = "# Written by `dpm init --deploy`."


def is_deploy_folder(folder: Path) -> bool:
    return any(folder.glob(f"program/{NAME}-*.whl"))


def has_region(folder: Path) -> bool:
    return _NO_REGION not in _read(folder / "render.yaml")


def heroku_commands(region: str) -> str:
    """List the commands that set an app up, with a new password, and a log that holds no IDs."""
    return fill_template(_TEMPLATES / "heroku.txt", region=region, password=token_hex(12))


def study_files(file: Path) -> dict[str, bytes]:
    """Read the study file and all that it needs, by their places in the folder."""
    study = load_study_to_run(file)
    for task in (task for own in study.by_condition.values() for task in own.tasks):
        build_task(task, study.language)  # a fault is easier to mend here than on the host
    with chdir(file.parent):
        files = {str(USUAL_STUDY_FILE): Path(file.name).read_bytes()}
        for named in [*named_files(Path(file.name)), *filter(Path.is_file, [Path(PLAN_FILE)])]:
            if not _is_inside(named):
                raise InputError(say("outside", file=file, named=named))
            files[named.as_posix()] = named.read_bytes()
    return files


def write_deploy_folder(folder: Path, study: dict[str, bytes], region: str | None = None) -> None:
    """Write the folder, or bring one up to date. `study` is as from `study_files`."""
    if folder.is_file():
        raise InputError(f"{folder} is a file. Name the folder to write, and give a study file with --study.")
    if not is_deploy_folder(folder) and any(each.name != ".git" for each in folder.glob("*")):
        raise InputError(f"{folder} holds other files, and was left as it is. Name a new or empty folder.")
    wheel, content = build_wheel()
    requirements = _requirements(_read(folder / "requirements.txt"), wheel, study)
    texts = {name: _read(folder / name) or text for name, text in _SETTINGS.items()}
    texts |= {
        "Procfile": _with_release_line(texts["Procfile"]),
        "render.yaml": _private_in_region(texts["render.yaml"], region),
        "requirements.txt": "".join(f"{line}\n" for line in requirements),
        ".python-version": f"{sys.version_info.major}.{sys.version_info.minor}\n",
    }
    for_host = {*texts, ".gitignore", f"program/{wheel}"}
    if clash := sorted(study.keys() & for_host):
        raise InputError(f"The study has a file called {clash[0]}, and the host needs that name. Rename it.")
    texts[".gitignore"] = _ignoring_all_but({*for_host, *study, PLAN_FILE})
    files = {f"program/{wheel}": content} | {name: text.encode() for name, text in texts.items()} | study
    for name, each in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_bytes(folder / name, each)
    for earlier in set(folder.glob(f"program/{NAME}-*.whl")) - {folder / "program" / wheel}:
        earlier.unlink()


def _read(file: Path) -> str:
    return read_text(file) if file.exists() and file.stat().st_size else ""


def _with_release_line(procfile: str) -> str:
    """Have Heroku check an update first, as it stops the old server before it starts the new."""
    web = re.search(r"(?m)^web: *(dpm serve [^\r\n]*)", procfile)
    if not web or re.search(r"(?m)^release:", procfile):
        return procfile
    return f"release: {web[1]} --check\n{procfile}"


def _private_in_region(blueprint: str, region: str | None) -> str:
    """Close Render's database to the internet, and fill in the region if none was named before."""
    if "ipAllowList" not in blueprint:
        blueprint = re.sub(r"(?m)^  - name: dpm-study-data\s*?\n", r"\g<0>    ipAllowList: []\n", blueprint)
    if region:
        blueprint = blueprint.replace(_NO_REGION, RENDER_REGIONS[region])
        if f"region: {RENDER_REGIONS[region]}" not in blueprint:
            raise InputError(say("other_region"))
    return blueprint


def _requirements(before: str, wheel: str, study: dict[str, bytes]) -> list[str]:
    """Pin what the program and the study's own code need, and keep the lines for other packages."""
    pins = pinned_requirements(
        each for name in study if name.endswith(".py") for each in _imports(study[name])
    )
    kept = [
        line
        for line in before.splitlines()
        if not line.startswith((_HEADING, f"./program/{NAME}-"))
        and canonicalize_name(re.split(r"[^\w.-]", line.strip())[0]) not in pins
    ]
    return [_HEADING, f"./program/{wheel}", *sorted(pins.values()), *kept]


def _imports(code: bytes) -> Iterator[str]:
    """Yield the top-level modules that the code imports, inside functions too."""
    try:
        tree = ast.parse(code)
    except (SyntaxError, ValueError):  # no code that the study runs
        return
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (each.name.partition(".")[0] for each in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            yield node.module.partition(".")[0]


def _ignoring_all_but(names: set[str]) -> str:
    """Write a .gitignore under which a download or a backup that is left here is never pushed."""
    heading = "# Git takes only these files. If the study needs another, run `dpm init --deploy` again.\n"
    patterns = (re.sub(r"[][*?\\ ]", r"\\\g<0>", name) for name in sorted(names))
    return heading + "*\n!*/\n" + "".join(f"!/{each}\n" for each in patterns)


def _is_inside(named: Path) -> bool:
    """Say whether Linux would find this in the working folder. Windows and macOS overlook capitals."""
    parts = (named, *named.parents[:-1])
    return not named.anchor and all(
        part.name in {each.name for each in part.parent.iterdir()} for part in parts
    )
