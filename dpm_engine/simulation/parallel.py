"""Run independent jobs on local cores, on any `concurrent.futures` executor, or on MPI ranks.

Results come back in job order. If each job carries its own seed, and the split into jobs does not depend on
the number of processes, then neither do the results.
"""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import ExitStack, closing, contextmanager
from itertools import chain, islice
from multiprocessing import Pipe, resource_tracker
from typing import Any, TypeVar, cast

import loky

from dpm_engine.errors import DpmError, InputError

Job = TypeVar("Job")
Result = TypeVar("Result")
Progress = Callable[[int, int], None]  # gets (done, total)

MAX_PROCESSES = 61 if os.name == "nt" else 1024  # Windows cannot wait on more
_JOBS_AHEAD = 8192  # enough to feed a cluster, without holding a future for every job of a huge sweep
_THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


def map_jobs(
    function: Callable[[Job], Result],
    jobs: Iterable[Job],
    *,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Result]:
    """Compute `[function(job) for job in jobs]`, on `executor` or else on all local cores."""
    jobs = list(jobs)
    report = progress or (lambda done, total: None)
    report(0, len(jobs))
    results = []
    with closing(stream_jobs(function, jobs, executor)) as stream:
        for result in stream:
            results.append(result)
            report(len(results), len(jobs))
    return results


def part_of(progress: Progress | None, part: int, parts: int) -> Progress | None:
    """Report progress for one of several equal parts of a run, counted from 0."""
    return progress and (lambda done, total: progress(1000 * part + 1000 * done // total, 1000 * parts))


def stream_jobs(
    function: Callable[[Job], Result], jobs: Iterable[Job], executor: Executor | None = None
) -> Generator[Result, None, None]:
    """Yield each result once it and all before it are ready. Closing the stream cancels the rest."""
    with ExitStack() as stack:
        if executor is None:
            jobs = iter(jobs)
            firsts = list(islice(jobs, loky.cpu_count()))  # no more processes than jobs
            executor = stack.enter_context(_local_pool(len(firsts)))
            jobs = chain(firsts, jobs)
        if isinstance(executor, _ThisProcess):
            yield from map(function, jobs)
            return
        waiting: deque[Future[Result]] = deque()
        try:
            for job in jobs:
                waiting.append(executor.submit(function, job))
                if len(waiting) >= _JOBS_AHEAD:
                    yield waiting.popleft().result()
            while waiting:
                yield waiting.popleft().result()
        except BrokenExecutor as error:
            raise DpmError("A worker process died. If memory ran out, use fewer processes.") from error
        finally:
            for future in waiting:
                future.cancel()


@contextmanager
def open_executor(workers: int | None = None, mpi: bool = False) -> Iterator[Executor]:
    """Open an executor for `map_jobs`: `workers` local processes (default: one per core), or `mpiexec`'s ranks.

    Under MPI only rank 0 runs the body of the `with`. The other ranks do its jobs and then exit with
    status 0, so open the executor before reading, writing or printing anything.
    """
    if mpi and workers is not None:
        raise InputError("Under MPI, `mpiexec -n` sets the number of processes. Give only one of the two.")
    if workers is not None and not 1 <= workers <= MAX_PROCESSES:
        raise InputError(f"The number of processes must be from 1 to {MAX_PROCESSES}, not {workers}.")
    with _mpi_ranks() if mpi else _local_pool(workers or loky.cpu_count()) as executor:
        yield executor


class _ThisProcess(Executor):
    """Tells `stream_jobs` to do the jobs itself."""


class _Pool(loky.ProcessPoolExecutor):
    """Starts its processes with Ctrl+C blocked, or one that is still importing would print a traceback."""

    def submit(self, *job: Any) -> Future:
        with ExitStack() as stack:
            if os.name == "posix":
                resource_tracker.ensure_running()  # starting it would lift the block
                before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
                stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
            return super().submit(*job)


@contextmanager
def _local_pool(processes: int) -> Iterator[Executor]:
    if processes <= 1:
        yield _ThisProcess()
        return
    threads = {name: os.environ.get(name, "1") for name in _THREAD_LIMITS}  # every core already has a process
    lifeline, held_end = Pipe(duplex=False)
    with (
        lifeline,
        held_end,
        _Pool(processes, initializer=end_with_parent, initargs=(lifeline,), env=threads) as pool,
    ):
        try:
            yield pool
        except BaseException:
            held_end.close()  # nobody will read the results, so do not wait for the jobs that are running
            raise


def end_with_parent(lifeline: Any) -> None:
    """End this process when the parent's end of the pipe closes. loky's own would outlive a killed parent."""

    def wait() -> None:
        try:
            lifeline.poll(None)
        finally:
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=wait, daemon=True).start()


@contextmanager
def _mpi_ranks() -> Iterator[Executor]:
    try:
        from mpi4py import MPI
        from mpi4py.futures import MPICommExecutor
    except (ImportError, RuntimeError) as error:
        raise InputError(
            f"MPI is not available ({str(error).splitlines()[0]}). Install the `mpi` extra, and either load "
            "your cluster's MPI module or install the `mpich` package."
        ) from None
    if MPI.COMM_WORLD.Get_size() < 2:
        raise InputError(
            "MPI started only one process, and rank 0 only hands out jobs. Start the command with "
            "`mpiexec -n N`, N at least 2, using the mpiexec of the MPI library that mpi4py loads."
        )
    with MPICommExecutor(MPI.COMM_WORLD, root=0) as executor:
        if executor is not None:
            yield cast(Executor, executor)
            return
    raise SystemExit(0)
