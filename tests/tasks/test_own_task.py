"""A researcher's own task: in a notebook, with files beside it, and with mistakes."""

import re
import subprocess
import sys
from io import BytesIO
from pathlib import Path

import pytest
from PIL import Image

from dpm_engine.errors import InputError
from dpm_engine.hosting.deploy import study_files
from dpm_engine.study.config import TaskType
from dpm_engine.study.loading import load_study
from dpm_engine.tasks import Letters, Task, load_task, picture_of_text
from dpm_engine.tasks.registry import build_task

MANUAL = (Path(__file__).parents[2] / "docs/how-to/own-task.md").read_text(encoding="utf-8")
PRODUCT, TRYING, _ = re.findall(r"```python[^\n]*\n(.*?)```", MANUAL, re.DOTALL)
ANIMALS = """\
from pathlib import Path

from PIL import Image

from dpm_engine.tasks import Letters, Task

HERE = Path(__file__).parent


class Animals(Task):
    title, help, entry = "Animals", "Name the animal.", Letters()

    def make(self, rng):
        return rng.choice((HERE / "animals.txt").read_text().split())

    def draw(self, puzzle):
        return Image.open(HERE / f"{puzzle}.png")

    def solve(self, puzzle):
        return puzzle
"""
SHADES = {"cat": 10, "dog": 200}


def write_animals(folder, source=ANIMALS):
    (folder / "animals.py").write_text(source)
    (folder / "animals.txt").write_text(" ".join(SHADES))
    for name, shade in SHADES.items():
        Image.new("L", (40, 40), shade).save(folder / f"{name}.png")
    return folder / "animals.py"


def study_with(folder, *lines):
    own = ["[[tasks]]", 'name = "animals"', 'bin = "x"', 'file = "animals.py"', *lines]
    (folder / "study.toml").write_text("\n".join([*own, "[[tasks]]", 'name = "zeros"', 'bin = "y"']))
    return load_study(folder / "study.toml")


def test_the_manual_runs_without_otree_and_leaves_nothing_behind(tmp_path):
    (tmp_path / "product.py").write_text(PRODUCT, encoding="utf-8")
    check = "import sys, math\nassert 'otree' not in sys.modules and puzzle.mark(math.prod(puzzle.content))"
    subprocess.run([sys.executable, "-c", TRYING + check], cwd=tmp_path, check=True)
    assert sorted(each.name for each in tmp_path.iterdir()) == ["product.py", "puzzle.png"]


class Echo(Task):
    entry = Letters()

    def make(self, rng):
        return rng.choice(["ılık", "iyi"])

    def draw(self, puzzle):
        return picture_of_text([puzzle])

    def solve(self, puzzle):
        return puzzle


def test_a_class_in_a_notebook():
    puzzle = Echo().example()
    assert Image.open(BytesIO(puzzle._repr_png_())).convert("L").tobytes() == puzzle.image.tobytes()
    assert (puzzle.mark(f" {puzzle.content} "), puzzle.mark("no"), puzzle.mark("4")) == (True, False, None)
    turkish = load_task(Echo, language="tr")
    assert all(
        each.mark({"ılık": "ILIK", "iyi": "İYİ"}[each.content]) for each in map(turkish.example, range(6))
    )


def test_a_stored_study_holds_the_task_s_files_and_no_others(tmp_path):
    write_animals(tmp_path, ANIMALS + 'OTHERS = "*.csv", f"{HERE}.csv", "..", "", "/", ".secret", "*"\n')
    (tmp_path / "payments.csv").write_text("private")
    (tmp_path / ".secret").write_text("private")
    stored = study_with(tmp_path).model_dump_json()
    for file in tmp_path.iterdir():
        file.unlink()
    (tmp_path / "study.json").write_text(stored)
    settings = load_study(tmp_path / "study.json").tasks[0]
    assert [name for name, _ in settings.files] == ["animals.txt", "cat.png", "dog.png"]
    puzzles = list(map(build_task(settings).example, range(8)))
    assert {puzzle.solution: puzzle.image.getpixel((0, 0)) for puzzle in puzzles} == SHADES


def test_a_deploy_folder_holds_the_task_s_files(tmp_path):
    home, host = tmp_path / "home", tmp_path / "host"
    for folder in (home, host):
        folder.mkdir()
    write_animals(home)
    study = study_with(home)
    for name, content in study_files(home / "study.toml").items():
        (host / name).write_bytes(content)
    assert load_study(host / "study.toml").tasks[0].files == study.tasks[0].files != ()


def test_a_name_that_the_code_works_out_must_be_listed(tmp_path):
    write_animals(tmp_path, ANIMALS.replace('"animals.txt"', '("animals" + ".txt")'))
    with pytest.raises(InputError, match=r"line 14 .*animals\.txt.*files = \["):
        build_task(study_with(tmp_path).tasks[0])
    assert build_task(study_with(tmp_path, 'files = ["*.txt"]').tasks[0]).example().solution in SHADES
    for wrong in ('["lists/*.txt"]', '["../animals.txt"]', "3"):
        with pytest.raises(InputError, match="beside|list of names"):
            study_with(tmp_path, f"files = {wrong}")


def test_files_past_the_limit_or_outside_the_folder_are_refused(tmp_path):
    write_animals(tmp_path)
    settings = study_with(tmp_path).tasks[0]
    with pytest.raises(InputError, match="outside"):
        build_task(settings.model_copy(update={"files": (("../cat.png", ""),)}))
    (tmp_path / "whale.png").write_bytes(bytes(2_000_001))
    with pytest.raises(InputError, match=r"2,000,000 bytes.*whale\.png"):
        study_with(tmp_path)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("def make(self, rng):", "def make(self, rng)", "line 10 .*SyntaxError"),
        ("rng.randint(3, 9)", "rng.radnint(3, 9)", "line 11 .*AttributeError"),
        ("import Number", "import Numbr", "line 1 .*ImportError"),
        ("×", "乘", "cannot draw.*line 14"),
        ("difficulty = 20", "difficulty = 500", "from 1 to 100.*difficulties = range"),
    ],
)
def test_a_mistake_names_its_line_or_the_limit(tmp_path, old, new, message):
    (tmp_path / "product.py").write_text(PRODUCT.replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=message):
        load_task(tmp_path / "product.py")


def test_a_stored_task_that_imports_from_the_app_still_runs():
    stored = PRODUCT.replace("dpm_engine.tasks", "dpm_experiment.tasks")
    puzzle = build_task(TaskType(name="product", bin="x", source=stored)).example()
    assert (stored != PRODUCT, puzzle.mark(puzzle.content[0] * puzzle.content[1])) == (True, True)


def test_a_solution_counts_as_it_is_written_with_capitals_or_spaces():
    source = PRODUCT.replace("Number", "Letters").replace("str(puzzle[0] * puzzle[1])", "'Paris'")
    for task in (build_task(TaskType(name="city", bin="x", source=source)), load_task("encoding")):
        puzzle = task.example()
        assert puzzle.is_solved_by(puzzle.solution)
        assert not puzzle.is_solved_by("1")
