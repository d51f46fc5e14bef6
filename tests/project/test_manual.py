"""The manual's examples run, page by page, and print what the page shows. CONTRIBUTING.md has the rules."""

import math
import re
import shlex
import shutil
import signal
import subprocess
import sys
import textwrap
from contextlib import chdir, nullcontext
from pathlib import Path
from unittest.mock import patch

import pytest
import typer

from dpm_engine import load_study
from dpm_engine.cli.main import app

ROOT = Path(__file__).parents[2]
PAGES = {
    page.relative_to(ROOT).as_posix(): page.read_text(encoding="utf-8")
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*/*.md")), ROOT / "docs/index.md")
}
BLOCK = re.compile(r'^ *```(\w*)(?: title="(.+?)")?\n(.*?)^ *```', re.DOTALL | re.MULTILINE)
FIGURE = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")
FEW_STUDIES = "--studies 10 --workers 1"
SMALLER = {  # added to a command whose output the page does not show; of a repeated option, the last stands
    "demo": "--participants 24",
    "plan": "--studies 10",
    "power": FEW_STUDIES,
    "calibrate": FEW_STUDIES,
    "diagnose": FEW_STUDIES,
    "simulate": "--markets 10 --workers 1",
    "replicate": "--scale 0.001 --workers 1",
}
ON_LOOPBACK = {"serve": ["--host", "127.0.0.1", "--port", "0"], "preview": ["--port", "0"]}
READ_STUDY_DATA = ("export", "payments", "package")


def examples(page):
    """List a page's examples in order, each as its kind, its code, and its file name or shown output."""
    for language, title, indented in BLOCK.findall(PAGES[page]):
        code = textwrap.dedent(indented)
        if title:
            yield "file", code, title
        elif language in ("python", "toml"):
            yield language, code, None
        elif language == "sh":
            lines = code.replace("\\\n", "").splitlines()
            yield from (("command", line, None) for line in lines if line.startswith("dpm "))
        elif language == "console":
            for step in re.split(r"^\$ ", code, flags=re.MULTILINE)[1:]:
                line, _, shown = step.partition("\n")
                yield "command", line, shown


def close(printed, shown):
    """Whether a figure is within 2% of the one shown, or within one of its last decimal."""
    decimals = len(shown.partition(".")[2])
    one, other = (float(each.replace(",", "")) for each in (printed, shown))
    return math.isclose(one, other, rel_tol=0.02, abs_tol=1.01 / 10**decimals if decimals else 0)


def shows(printed, shown):
    """Whether the output is as shown. `...` stands for any text, and a page may break lines elsewhere."""
    printed, shown = (" ".join(re.sub("[-─]{3,}", "", text).split()) for text in (printed, shown))
    position, pieces = 0, [piece.strip() for piece in shown.split("...")]
    for number, piece in enumerate(pieces):
        words = f"({FIGURE.pattern})".join(map(re.escape, FIGURE.split(piece)))
        pattern = re.compile(
            ("^" if number == 0 else "") + words + ("$" if number == len(pieces) - 1 else "")
        )
        alike = pattern.finditer(printed, position)
        found = next((each for each in alike if all(map(close, each.groups(), FIGURE.findall(piece)))), None)
        if found is None:
            return False
        position = found.end()
    return True


def start_and_stop(arguments):
    """Start a server, wait for its address, and press Ctrl+C."""
    command, printed = [sys.executable, "-m", "dpm_engine", *arguments, *ON_LOOPBACK[arguments[0]]], ""
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            for line in server.stdout:
                printed += line
                if line.startswith(("Preview:", "Participants:")):
                    break
            else:
                pytest.fail(f"dpm {shlex.join(arguments)} did not start:\n{printed}")
        finally:
            server.send_signal(signal.SIGINT)
        return printed + server.stdout.read()


def run_command(line, shown, dpm):
    program, *arguments = shlex.split(line, comments=True)
    assert program == "dpm"
    if arguments[0] in ON_LOOPBACK:
        printed = start_and_stop(arguments)
    else:
        finished = dpm(*arguments, *([] if shown else SMALLER.get(arguments[0], "").split()))
        assert finished.returncode == 0, f"{line}\n{finished.stderr}"
        printed = finished.stdout
    assert not shown or shows(printed, shown), f"{line} printed:\n{printed}"


def run_python(code, names, capture):
    """Run a block. A comment on a `print` that begins with a figure or a bracket is its output."""
    capture.readouterr()
    exec(code, names)
    outputs = re.findall(r"print\(.*\)  # ([-\d\[].*)", code)
    printed = capture.readouterr().out
    assert shows(printed, "...".join(["", *outputs, ""])), f"{code} printed:\n{printed}"


@pytest.fixture(scope="module")
def readers_files(tmp_path_factory):
    """What a reader has before a how-to guide: a study file, the examples, and a small study's data and exports."""
    folder = tmp_path_factory.mktemp("reader")
    (data := folder / "study-data").mkdir()
    keep_data = patch("dpm_engine.hosting.demo.TemporaryDirectory", return_value=nullcontext(str(data)))
    with chdir(folder), keep_data:
        for line in ("init", "init --examples", "demo --participants 36"):
            app(line.split(), standalone_mode=False)
    for name in ("trials.csv", "reports.csv"):
        shutil.copy(folder / "demo" / name, folder)
    return folder


def lend(files, code):
    """Copy into the current folder those of the reader's files that an example needs."""
    if code.startswith(tuple(f"dpm {command}" for command in READ_STUDY_DATA)):
        code += " study-data"
    for file in files.iterdir():
        if file.name in code and not Path(file.name).exists():
            (shutil.copytree if file.is_dir() else shutil.copy)(file, file.name)


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))])
def test_a_pages_examples_run(page, dpm, readers_files, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    names, study_files = {"__name__": "__main__"}, []
    for kind, code, extra in examples(page):
        if "tutorials" not in page and kind in ("command", "python"):
            lend(readers_files, code)
        if kind == "command":
            run_command(code, extra, dpm)
        elif kind == "python":
            run_python(code, names, capfd)
        elif kind == "file":
            Path(extra).parent.mkdir(exist_ok=True)
            Path(extra).write_text(code, encoding="utf-8")
        else:
            study_files.append(code)
    for code in study_files:  # last, as they may name a file that the page gives later
        Path("shown.toml").write_text(code, encoding="utf-8")
        load_study("shown.toml")


def test_every_command_and_flag_that_a_page_names_exists():
    flags = {
        name: {"--help", *(flag for option in command.params for flag in option.opts + option.secondary_opts)}
        for name, command in typer.main.get_command(app).commands.items()
    }
    named = [
        (page, command, set(re.findall(r" (--[a-z-]+)", rest)))
        for page, text in PAGES.items()
        for command, rest in re.findall(r"(?:^ *|`|\$ |\d |bin/)dpm ([a-z]+)([^`#|\n]*)", text, re.MULTILINE)
    ]
    assert named
    assert [each for each in named if each[1] not in flags or each[2] - flags[each[1]]] == []


@pytest.mark.parametrize(
    ("shown", "accepted"),
    [
        ("Gain\n9.8\n...\nDone", True),
        ("Gain 9.7 Excess 0.5 ...", True),
        ("... 1,010 people ...", True),
        ("Gain 9.4 ...", False),
        ("... Excess -0.4 ...", False),
        ("Loss 9.8 ...", False),
        ("Gain 9.8\nDone", False),
        ("Excess 0.4 ...", False),
        ("... 3 arms ...", False),
    ],
)
def test_rounding_passes_and_a_changed_figure_word_or_line_does_not(shown, accepted):
    assert shows("Gain 9.8\nExcess 0.4\n1,000 people in 2 arms\nDone", shown) is accepted
