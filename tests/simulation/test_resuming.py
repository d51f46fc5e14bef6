"""A sweep's file is continued exactly, or left exactly as it was."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

from dpm_engine import InputError
from dpm_engine.simulation.grid import expand_grid
from dpm_engine.simulation.journal import open_journal

GRID = {"tasks": [0, 20], "workers": [2, 3], "markets": 4}
SCENARIOS = expand_grid(GRID)


@pytest.fixture
def out(tmp_path, run):
    path = tmp_path / "new folder" / "sweep.csv"
    run(SCENARIOS, path)
    return path


def test_the_file_holds_the_table(run, out):
    table = run(SCENARIOS)
    pd.testing.assert_frame_equal(pd.read_csv(out).drop(columns="checksum"), table)
    pd.testing.assert_frame_equal(run(SCENARIOS, out), table)


@pytest.mark.parametrize("zeros", [0, 300])
def test_a_file_cut_anywhere_is_completed(run, out, zeros):
    whole = out.read_bytes()
    line_ends = [place + 1 for place, byte in enumerate(whole) if byte == ord("\n")]
    near_ends = [end + step for end in line_ends[:-1] for step in (-2, -1, 0, 1)]
    for cut in (*range(0, len(whole), 53), *near_ends, len(whole) - 1):
        out.write_bytes(whole[:cut] + b"\0" * zeros)
        run(SCENARIOS, out)
        assert out.read_bytes() == whole, cut


def test_finished_rows_are_not_computed_again(run, out):
    out.write_bytes(out.read_bytes()[:-9])
    calls = []
    run(SCENARIOS, out, progress=lambda *call: calls.append(call))
    (found, total), last = calls
    assert 0 < found < total
    assert last == (total, total)


@pytest.mark.parametrize("torn", [0, 9])
@pytest.mark.parametrize(
    "change", [{"seed": 1}, {"markets": 5}, {"workers": [2, 4]}, {"tasks": 0}, {"tasks": [0, 20, 30]}]
)
def test_another_grid_or_seed_is_refused(run, out, change, torn):
    before = out.read_bytes()[: -torn or None]
    out.write_bytes(before)
    with pytest.raises(InputError, match="other settings.*Nothing was changed"):
        run(expand_grid(GRID | change), out)
    assert out.read_bytes() == before


@pytest.mark.parametrize(
    "edit",
    [
        pytest.param(lambda lines: [*lines[:2], lines[2].replace(b",,", b",1,", 1)], id="a result changed"),
        pytest.param(lambda lines: [lines[0], *lines[2:]], id="a row removed"),
        pytest.param(lambda lines: [*lines, lines[-1]], id="a row repeated"),
        pytest.param(lambda lines: [*lines[:2], b"my notes"], id="a note added"),
        pytest.param(lambda lines: [line.replace(b"\n", b"\r\n") for line in lines], id="saved again"),
        pytest.param(lambda lines: [b"name,value"], id="another file"),
    ],
)
def test_an_edited_or_foreign_file_is_left_alone(run, out, edit):
    before = b"".join(edit(out.read_bytes().splitlines(keepends=True)))
    out.write_bytes(before)
    with pytest.raises(InputError, match="Nothing was changed"):
        run(SCENARIOS, out)
    assert out.read_bytes() == before


def test_two_sweeps_cannot_share_a_file(run, out):
    with open_journal(out, SCENARIOS), pytest.raises(InputError, match="Another sweep is writing"):
        run(SCENARIOS, out)


def test_only_a_csv_file_is_written(run, tmp_path):
    with pytest.raises(InputError, match="like sweep.csv"):
        run(SCENARIOS, tmp_path / "sweep.xlsx")
    assert not list(tmp_path.iterdir())


def test_the_stored_format_still_resumes_with_the_same_numbers(run, out, tmp_path):
    """If a seed has to give other rows, raise SWEEP_FORMAT and store a new sample."""
    stored = shutil.copyfile(Path(__file__).with_name("interrupted.csv"), tmp_path / "stored.csv")
    run(SCENARIOS, stored)
    assert stored.read_bytes() == out.read_bytes()
