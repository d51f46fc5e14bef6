"""Settings that would stall or crash Python's own readers are refused before they get there."""

import pytest

from dpm_engine.errors import InputError
from dpm_engine.report.planning.plan import plan_text
from dpm_engine.simulation.grid import _read_blocks
from dpm_engine.study.config import Study
from dpm_engine.study.loading import load_study

LONG_KEY = ".".join("a" * 40_000)
FILES = {
    "key": (f"{LONG_KEY} = 1", "dots"),
    "table": (f"[{LONG_KEY}]", "dots"),
    "quoted key": ("x = {" + " . ".join(['"a"'] * 40_000) + " = 1}", "dots"),
    "number": ("seats = " + "9" * 5000, "too many digits"),
    "number that Python can read": ("planned_groups_per_arm = " + "9" * 4300, "too many digits"),
    "hexadecimal": ("[[tasks]]\nseconds = 0x" + "f" * 5000, "too many digits"),
}


@pytest.mark.parametrize("read", [load_study, _read_blocks])
@pytest.mark.parametrize("kind", FILES)
def test_an_absurd_key_or_number_is_refused(tmp_path, kind, read):
    content, cause = FILES[kind]
    (tmp_path / "file.toml").write_text(content)
    with pytest.raises(InputError, match=cause) as refusal:
        read(tmp_path / "file.toml")
    assert len(str(refusal.value)) < 500


def test_an_absurd_number_in_an_exported_study_is_refused(tmp_path):
    (tmp_path / "study.json").write_text('{"seats": ' + "9" * 5000 + "}")
    with pytest.raises(InputError, match="too many digits"):
        load_study(tmp_path / "study.json")


def test_no_plan_is_written_for_a_billion_groups():
    with pytest.raises(InputError, match="must be from"):
        plan_text(Study(planned_groups_per_arm=10**9))
