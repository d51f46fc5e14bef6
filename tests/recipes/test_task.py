"""Both recipes for a new task, played by bots: a file beside the study, and a built-in task in a copy of the source."""

import shutil
from pathlib import Path

import pytest

from dpm_engine.study.loading import load_study
from dpm_engine.tasks.registry import build_task
from tests.experiment.real_server import read_rows
from tests.tasks.test_own_task import PRODUCT, SHADES, write_animals

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
STUDY = """\
format = 3
seats = 4
group_size = 2
tasks_per_person = 6
practice_per_type = 3

[[tasks]]
name = "animals"
bin = "x"
file = "animals.py"

[[tasks]]
name = "product"
bin = "y"
"""


def test_bots_play_a_task_beside_the_study_and_a_new_built_in_one(dpm, tmp_path):
    source = tmp_path / "source"
    for folder in ("dpm_engine", "dpm_experiment", "_static"):
        shutil.copytree(ROOT / folder, source / folder)
    shutil.copy(ROOT / "settings.py", source)
    (source / "dpm_engine/tasks/product.py").write_text(PRODUCT, encoding="utf-8")
    registry = source / "dpm_engine/tasks/registry.py"
    before, entry, after = registry.read_text(encoding="utf-8").partition("BUILT_IN:")
    after = after.replace("{\n", '{\n    "product": Product,\n', 1)
    registry.write_text(
        f"{before}from dpm_engine.tasks.product import Product\n{entry}{after}", encoding="utf-8"
    )
    write_animals(tmp_path)
    (tmp_path / "study.toml").write_text(STUDY)

    finished = dpm("demo", "--study", "study.toml", env={"PYTHONPATH": str(source)})
    assert finished.returncode == 0, finished.stderr
    trials = read_rows(tmp_path / "demo/trials.csv")
    assert {row["task_type"] for row in trials if row["success"] == "1"} == {"animals", "product"}

    # The exported study is complete without the files beside it.
    for name in ("animals.py", "animals.txt", "cat.png", "dog.png"):
        (tmp_path / name).unlink()
    puzzle = build_task(load_study(tmp_path / "demo/study.json").tasks[0]).example()
    assert puzzle.image.getpixel((0, 0)) == SHADES[puzzle.solution]
