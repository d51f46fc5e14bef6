"""Imports point one way, down the layers of docs/architecture.md."""

import ast
from pathlib import Path

ENGINE = Path(__file__).parents[2] / "dpm_engine"
LAYERS = [
    {"errors", "seeds", "schema", "plotting"},
    {"market"},
    {"equilibrium"},
    {"mechanisms", "advantage", "prediction"},
    {"metrics"},
    {"files"},
    {"study", "reporting"},
    {"agents"},
    {"simulation", "comparison"},
    {"analysis", "adoption"},
    {"hosting", "planning"},
    {"publishing"},
    {"cli"},
    {"__init__", "__main__"},
]
LEVEL = {part: level for level, layer in enumerate(LAYERS) for part in layer}


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{file} has a relative import, which would slip past this test"
            yield from (f"{node.module}.{alias.name}".split(".") for alias in node.names)


def test_each_part_imports_only_from_layers_below_and_never_otree():
    wrong = []
    for file in ENGINE.rglob("*.py"):
        part = Path(file.relative_to(ENGINE).parts[0]).stem
        for package, other, *_ in ([*name, ""] for name in imported_by(file)):
            upward = (
                package == "dpm_engine" and other != part and LEVEL.get(other, len(LAYERS)) >= LEVEL[part]
            )
            if upward or package in ("otree", "dpm_experiment"):
                wrong.append(f"{file.relative_to(ENGINE)} imports {package}.{other}")
    assert wrong == []


def test_every_part_has_a_layer():
    assert {Path(file.relative_to(ENGINE).parts[0]).stem for file in ENGINE.rglob("*.py")} == set(LEVEL)
