"""The examples in docs/your-data.md run, and print what the page shows."""

import re
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[2] / "docs" / "your-data.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```console\n\$ dpm (.*?)\n(.*?)```", PAGE, re.DOTALL)


@pytest.mark.parametrize("command", ["compare", "solve", "allocate", "predict"])
def test_commands(run, command):
    ((line, shown),) = (example for example in EXAMPLES if example[0].startswith(command))
    assert run(line).out.split() == shown.split()


@pytest.mark.usefixtures("run")
def test_python(capsys):
    exec(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1], {})
    assert "guided 30 0.5" in capsys.readouterr().out
