"""The pins lie within the declared ranges on each kind of computer. CI installs the pins, and the ranges' low ends."""

import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]


def that_apply(lines, platform, machine):
    computer = {"sys_platform": platform, "platform_machine": machine}
    requirements = [Requirement(line) for line in lines if line and not line.startswith("#")]
    return [each for each in requirements if not each.marker or each.marker.evaluate(computer)]


@pytest.mark.parametrize(
    "computer", [("linux", "x86_64"), ("win32", "AMD64"), ("darwin", "arm64"), ("darwin", "x86_64")]
)
def test_each_dependency_has_one_pin_within_its_range(computer):
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    ranges = that_apply(declared, *computer)
    pins = that_apply((ROOT / "constraints.txt").read_text().splitlines(), *computer)
    pinned = {canonicalize_name(each.name): str(each.specifier).removeprefix("==") for each in pins}
    assert len(pinned) == len(pins)
    assert [each for each in ranges if pinned[canonicalize_name(each.name)] not in each.specifier] == []
    if computer == ("darwin", "x86_64"):  # Numba 0.62 is the last with a wheel, and needs NumPy before 2.4
        assert (pinned["numba"][:5], pinned["numpy"][:4]) == ("0.62.", "2.3.")
        assert not all("0.63.0" in each.specifier for each in ranges if each.name == "numba")
