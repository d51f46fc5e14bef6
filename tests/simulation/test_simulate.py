"""`dpm simulate` in real processes: local ones, killed ones and MPI ranks."""

import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from typer.testing import CliRunner

from dpm_engine.cli.main import app
from dpm_engine.simulation.grid import load_grid

SIMULATE = [sys.executable, "-m", "dpm_engine", "simulate"]
GRID = """
[[block]]
markets = 5000

[[block]]
mechanism = "bdpm"
tasks = 500
effort_noise = 0.5
markets = 300
workers = [3, 4, 5]
"""
LONG_GRID = GRID + "[[block]]\nmarkets = 10_000_000"  # so that it cannot end before it is stopped


def saved(folder, text):
    (folder / "grid.toml").write_text(text)
    return folder / "grid.toml"


def rows_in(path):
    return path.read_bytes().count(b"\n") - 1 if path.exists() else 0


def on_ranks(ranks, folder, *arguments):
    launcher = [Path(sys.executable).with_name("mpiexec"), "-hosts", "127.0.0.1", "-n", str(ranks)]
    command = [*launcher, *SIMULATE, "--mpi", *arguments]
    return subprocess.run(command, cwd=folder, input="", capture_output=True, text=True, timeout=300)


def wait_until(condition):
    deadline = time.monotonic() + 200
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_sweep_leaves_no_process_and_resumes(tmp_path, run, stop):
    grid, out = saved(tmp_path, LONG_GRID), tmp_path / "sweep.csv"
    command = [*SIMULATE, grid, "--workers", "2", "--out", out]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            wait_until(lambda: rows_in(out) >= 1)
            children = psutil.Process(process.pid).children()
            process.send_signal(stop)
            messages = process.communicate(timeout=60)[1]
        finally:
            process.kill()
    assert len(children) >= 2
    wait_until(lambda: all(map(has_ended, children)))
    assert "Traceback" not in messages
    assert ("the same command continues" in messages) == (stop == signal.SIGINT)

    def short_rows(path):
        def stop_after_them(done, total):
            if rows_in(path) == 4:
                raise KeyboardInterrupt

        with pytest.raises(KeyboardInterrupt):
            run(load_grid(grid), path, progress=stop_after_them)
        return path.read_bytes()

    assert short_rows(out) == short_rows(tmp_path / "fresh.csv")


@pytest.mark.slow
def test_mpi_ranks_write_the_same_file_and_speak_once(tmp_path, run):
    grid = saved(tmp_path, GRID)
    run(load_grid(grid), tmp_path / "local.csv")
    done = on_ranks(3, tmp_path, grid)
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "sweep.csv").read_bytes() == (tmp_path / "local.csv").read_bytes()
    assert done.stdout.count("Simulated gain") == done.stderr.count("markets: 100%") == 1


@pytest.mark.slow
@pytest.mark.parametrize(("ranks", "message"), [(1, "N at least 2"), (2, "Did you mean 'workers'")])
def test_a_mistake_under_mpi_ends_every_rank_with_one_message(tmp_path, ranks, message):
    done = on_ranks(ranks, tmp_path, "--set", "wrokers=3")
    assert (done.returncode, done.stderr.count(message)) == (2, 1)
    assert not list(tmp_path.iterdir())


def test_the_summary_shows_what_varies_and_a_second_run_says_what_it_found(tmp_path, row):
    options = ["--set", "noise=0.25,1", "--seed", "4", "--workers", "1", "--out", str(tmp_path / "a.csv")]
    _, header, _, _, last = CliRunner().invoke(app, ["simulate", *options]).stdout.splitlines()
    assert header.split() == ["noise", "gain", "gain_se", "prediction"]
    assert last.split()[:2] == ["1.0", f"{row(noise=1, seed=4).gain:.3f}"]
    assert "already holds 100%" in CliRunner().invoke(app, ["simulate", *options]).stderr
