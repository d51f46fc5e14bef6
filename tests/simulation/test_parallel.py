import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import loky
import psutil
import pytest

from dpm_engine import DpmError, InputError
from dpm_engine.simulation.grid import expand_grid
from dpm_engine.simulation.parallel import map_jobs, open_executor
from dpm_engine.simulation.sweep import sweep


def test_results_keep_their_order_and_progress_counts_them():
    def slower_first(job):
        time.sleep((5 - job) / 200)
        return job * job

    calls = []
    with ThreadPoolExecutor(5) as pool:
        results = map_jobs(slower_first, range(5), executor=pool, progress=lambda *call: calls.append(call))
    assert results == [0, 1, 4, 9, 16]
    assert calls == [(done, 5) for done in range(6)]


def test_any_executor_gives_the_same_table(run):
    scenarios = expand_grid({"markets": 9000}, {"tasks": 50, "markets": 300, "effort_noise": 1})
    with ThreadPoolExecutor(3) as pool:
        assert sweep(scenarios, executor=pool).equals(run(scenarios))


@pytest.mark.parametrize("cores", [1, 2])
def test_the_default_is_a_process_for_each_core_that_we_may_use(monkeypatch, cores):
    monkeypatch.setattr(loky, "cpu_count", lambda: cores)
    processes = map_jobs(eval, ["__import__('os').getpid()"] * 3)
    assert (os.getpid() in processes) == (cores == 1)


def test_a_jobs_error_reaches_the_caller():
    with pytest.raises(ValueError, match="'x'"), open_executor(2) as executor:
        map_jobs(int, ["1", "x"], executor=executor)


def test_a_dead_process_is_reported():
    with pytest.raises(DpmError, match="process died"), open_executor(2) as executor:
        map_jobs(os._exit, [1], executor=executor)


@pytest.mark.parametrize(
    ("workers", "mpi", "message"),
    [(0, False, "from 1 to"), (2, True, "only one"), (None, True, "Install the `mpi` extra")],
)
def test_an_impossible_executor_is_refused(monkeypatch, workers, mpi, message):
    monkeypatch.setitem(sys.modules, "mpi4py", None)
    with pytest.raises(InputError, match=message), open_executor(workers, mpi):
        pass


@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
def test_leaving_on_an_error_ends_running_and_cancelled_jobs_quietly():
    futures = []

    def interrupted():
        with open_executor(2) as executor:
            futures.extend(executor.submit(time.sleep, 600) for _ in range(20))
            futures[10].cancel()
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        interrupted()
    assert all(future.done() for future in futures)


@pytest.mark.skipif(os.name != "posix", reason="sends Ctrl+C to a process group")
def test_ctrl_c_while_the_processes_start_prints_nothing():
    script = """
import time
from dpm_engine.simulation.parallel import map_jobs, open_executor
try:
    with open_executor(2) as executor:
        map_jobs(time.sleep, [60] * 9, executor=executor)
except KeyboardInterrupt:
    print("stopped")
"""
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], start_new_session=True, **output) as process:
        while process.poll() is None and len(psutil.Process(process.pid).children()) < 3:
            time.sleep(0.005)  # the first two children only track semaphores
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=50)[0] == "stopped\n"
