"""Installed outside the checkout, the demo runs in an empty folder. Dependencies are lent, so nothing downloads."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
SOURCES = (
    "dpm_engine",
    "dpm_experiment",
    "_static",
    "examples",
    "settings.py",
    "pyproject.toml",
    "README.md",
    "LICENSE",
    ".gitignore",  # hatchling leaves out what it names
)
OFFLINE = ("--no-deps", "--no-build-isolation", "--no-index", "--quiet")
AFRESH = ("--ignore-installed", "--no-compile")


def run(*command, cwd):
    without_checkout = os.environ | {"PYTHONPATH": ""}
    finished = subprocess.run(
        list(map(str, command)), cwd=cwd, env=without_checkout, capture_output=True, text=True
    )
    assert finished.returncode == 0, finished.stderr
    return finished.stdout


def install(route, folder):
    """Install into a new environment, and return its folders of programs and of packages."""
    source, home = folder / "source", folder / "environment"
    source.mkdir(parents=True)
    for name in SOURCES:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / name, source)
    venv.create(home)
    [packages] = home.glob("lib/python*/site-packages")
    (packages / "lent.pth").write_text(sysconfig.get_path("purelib"))

    if route == "wheel":
        run(sys.executable, "-m", "pip", "wheel", *OFFLINE, ".", cwd=source)
        [wanted] = source.glob("*.whl")
    else:
        author = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
        for step in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "All"]):
            run("git", *step, cwd=source)
        wanted = f"git+{source.as_uri()}"
    run(home / "bin" / "python", "-m", "pip", "install", *OFFLINE, *AFRESH, wanted, cwd=folder)
    shutil.rmtree(source)
    return home / "bin", packages


def source_files():
    files = (file.relative_to(ROOT) for file in ROOT.glob("dpm_*/**/*") if file.is_file())
    return [file for file in files if "__pycache__" not in file.parts]


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_an_install_holds_every_file_and_runs_the_demo(route, tmp_path):
    programs, packages = install(route, tmp_path)
    assert [each for each in source_files() if not (packages / each).is_file()] == []
    (empty := tmp_path / "empty").mkdir()
    found = run(programs / "python", "-c", "import dpm_engine; print(dpm_engine.__file__)", cwd=empty)
    assert found.startswith(str(packages))
    assert "simulated" in run(programs / "dpm", "demo", "--participants", 16, cwd=empty)
    assert {"trials.csv", "reports.csv", "report.html"} <= {file.name for file in (empty / "demo").iterdir()}
    assert [file.name for file in empty.iterdir()] == ["demo"]
