"""Installed outside the checkout, the demo runs in an empty folder. Dependencies are lent, so nothing downloads."""

import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SOURCES = ("dpm_engine", "dpm_experiment", "_static", "settings.py", "pyproject.toml", "README.md", "LICENSE")
OFFLINE = ("--no-deps", "--no-build-isolation", "--no-index", "--quiet")


def run(*command, cwd):
    finished = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True)
    assert finished.returncode == 0, finished.stderr
    return finished.stdout


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_the_demo_runs_from_an_install(route, tmp_path):
    source, home, empty = tmp_path / "source", tmp_path / "environment", tmp_path / "empty"
    source.mkdir()
    empty.mkdir()
    for name in SOURCES:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / name, source)
    venv.create(home)
    python = home / "bin" / "python"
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
    run(python, "-m", "pip", "install", *OFFLINE, "--ignore-installed", wanted, cwd=empty)
    shutil.rmtree(source)

    assert run(python, "-c", "import dpm_engine; print(dpm_engine.__file__)", cwd=empty).startswith(
        str(packages)
    )
    assert "simulated" in run(home / "bin" / "dpm", "demo", "--participants", 3, cwd=empty)
    assert {"trials.csv", "reports.csv", "report.html"} <= {file.name for file in (empty / "demo").iterdir()}
    assert [file.name for file in empty.iterdir()] == ["demo"]
