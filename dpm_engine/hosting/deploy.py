"""Writes a folder that can be pushed as it is to Heroku, Render or a host like them."""

import re
import sys
from contextlib import chdir
from pathlib import Path

from dpm_engine.errors import InputError
from dpm_engine.files import write_bytes
from dpm_engine.hosting.wheel import NAME, build_wheel, pinned_requirements
from dpm_engine.study.loading import PLAN_FILE, USUAL_STUDY_FILE, load_study_to_run, named_files
from dpm_engine.tasks.registry import build_task

_TEMPLATES = Path(__file__).with_name("templates")
# Written once, as a researcher may change them.
_SETTINGS = {
    "Procfile": (_TEMPLATES / "Procfile").read_text(encoding="utf-8"),
    "render.yaml": (_TEMPLATES / "render.yaml").read_text(encoding="utf-8"),
    ".gitattributes": "# Git must not change line ends, which would change a stored study.\n* -text\n",
}


def is_deploy_folder(folder: Path) -> bool:
    return any(folder.glob(f"program/{NAME}-*.whl"))


def study_files(file: Path) -> dict[str, bytes]:
    """Read the study file and all that it needs, by their places in the folder."""
    study = load_study_to_run(file)
    for task in study.tasks:
        build_task(task, study.language)  # a fault is easier to mend here than on the host
    with chdir(file.parent):
        files = {str(USUAL_STUDY_FILE): Path(file.name).read_bytes()}
        for named in [*named_files(Path(file.name)), *filter(Path.is_file, [Path(PLAN_FILE)])]:
            if not _is_inside(named):
                raise InputError(
                    f"{file} names {named}, which the host would not find. Move it beside the study file or into "
                    "a folder there. Name it from there, with the capitals that it has on the disk."
                )
            files[named.as_posix()] = named.read_bytes()
    return files


def write_deploy_folder(folder: Path, study: dict[str, bytes]) -> None:
    """Write the folder, or bring one up to date. `study` is as from `study_files`."""
    if folder.is_file():
        raise InputError(f"{folder} is a file. Name the folder to write, and give a study file with --study.")
    if not is_deploy_folder(folder) and any(each.name != ".git" for each in folder.glob("*")):
        raise InputError(f"{folder} holds other files, and was left as it is. Name a new or empty folder.")
    wheel, content = build_wheel()
    requirements = ["# Written by `dpm init --deploy`.", f"./program/{wheel}", *pinned_requirements()]
    texts = {name: text for name, text in _SETTINGS.items() if not (folder / name).exists()} | {
        "requirements.txt": "".join(f"{line}\n" for line in requirements),
        ".python-version": f"{sys.version_info.major}.{sys.version_info.minor}\n",
    }
    for_host = {*texts, *_SETTINGS, ".gitignore", f"program/{wheel}"}
    if clash := sorted(study.keys() & for_host):
        raise InputError(f"The study has a file called {clash[0]}, and the host needs that name. Rename it.")
    texts[".gitignore"] = _ignoring_all_but({*for_host, *study, PLAN_FILE})
    files = {f"program/{wheel}": content} | {name: text.encode() for name, text in texts.items()} | study
    for name, each in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_bytes(folder / name, each)
    for earlier in set(folder.glob(f"program/{NAME}-*.whl")) - {folder / "program" / wheel}:
        earlier.unlink()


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
