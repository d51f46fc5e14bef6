"""Run independent jobs on local cores, on any `concurrent.futures` executor, or on MPI ranks.

Results come back in job order. If each job carries its own seed, and the split into jobs does not depend on
the number of workers, then neither do the results.
"""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, InvalidStateError, ProcessPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import chain, islice
from typing import Any, TypeVar, cast

from dpm_engine.errors import DpmError, InputError

Job = TypeVar("Job")
Result = TypeVar("Result")
Progress = Callable[[int, int], None]

MAX_WORKERS = 61 if os.name == "nt" else 1024  # Windows cannot wait on more processes
_JOBS_AHEAD = 8192  # enough to feed a cluster, without holding a future for every job of a huge sweep


def map_jobs(
    function: Callable[[Job], Result],
    jobs: Iterable[Job],
    *,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Result]:
    """`[function(job) for job in jobs]`, on `executor` or else on all local cores.

    Other processes must be able to import `function` and unpickle the jobs. `progress` gets (done, total).
    """
    jobs = list(jobs)
    report = progress or (lambda done, total: None)
    report(0, len(jobs))
    results = []
    with closing(stream_jobs(function, jobs, executor)) as stream:
        for result in stream:
            results.append(result)
            report(len(results), len(jobs))
    return results


def stream_jobs(
    function: Callable[[Job], Result], jobs: Iterable[Job], executor: Executor | None = None
) -> Generator[Result, None, None]:
    """Yield each result once it and all before it are ready. Closing the stream cancels the rest."""
    with ExitStack() as stack:
        if executor is None:
            jobs = iter(jobs)
            firsts = list(islice(jobs, _local_cores()))  # no more processes than jobs
            executor = stack.enter_context(open_executor(max(1, len(firsts))))
            jobs = chain(firsts, jobs)
        if isinstance(executor, _InProcess):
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
            raise DpmError(
                "A worker process died. If memory ran out, use fewer processes. In a script of your own, "
                'start the run under `if __name__ == "__main__":`.'
            ) from error
        finally:
            for future in waiting:
                future.cancel()


@contextmanager
def open_executor(workers: int | None = None, mpi: bool = False) -> Iterator[Executor]:
    """An executor with `workers` local processes (default: one process per core), or the ranks of `mpiexec`.

    Under MPI only rank 0 runs the body of the `with`. The other ranks do its jobs and then exit with
    status 0, so open the executor before reading, writing or printing anything.
    """
    if mpi and workers is not None:
        raise InputError("Under MPI, `mpiexec -n` sets the number of processes. Give only one of the two.")
    if workers is not None and not 1 <= workers <= MAX_WORKERS:
        raise InputError(f"The number of processes must be from 1 to {MAX_WORKERS}, not {workers}.")
    with _mpi_ranks() if mpi else _local_pool(workers or _local_cores()) as executor:
        yield executor


def _local_cores() -> int:
    """The cores that this process may use, which under Slurm or taskset is fewer than the machine has."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MAX_WORKERS)


class _InProcess(Executor):
    """One worker needs no second process."""

    def submit(self, fn: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        future: Future[Result] = Future()
        try:
            future.set_result(fn(*args, **kwargs))
        except Exception as error:
            future.set_exception(error)
        return future


class _QuietFuture(Future[Result]):
    """Python 3.11's pool, when it breaks, fails even the cancelled jobs, and its own thread dies of that."""

    def set_exception(self, exception: BaseException | None) -> None:
        with suppress(InvalidStateError):
            super().set_exception(exception)


class _QuietPool(ProcessPoolExecutor):
    """Starts workers with Ctrl-C blocked, or one that is still importing would print a traceback."""

    def submit(self, fn: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        with ExitStack() as stack:
            if hasattr(signal, "pthread_sigmask"):
                before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
                stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
            future = super().submit(fn, *args, **kwargs)
        future.__class__ = _QuietFuture
        return future


@contextmanager
def _local_pool(workers: int) -> Iterator[Executor]:
    if workers == 1:
        yield _InProcess()
        return
    context = multiprocessing.get_context("spawn")  # forking is unsafe beside the progress bar's thread
    lifeline, held_end = context.Pipe(duplex=False)
    with lifeline, held_end, _QuietPool(workers, context, _start_worker, (lifeline,)) as pool:
        try:
            yield pool
        except BaseException:
            held_end.close()  # nobody will read the results, so do not wait for the jobs that are running
            raise


def _start_worker(lifeline: Any) -> None:
    """Leave Ctrl-C to the parent, and exit when its end of the pipe closes, as it does even on SIGKILL."""

    def watch() -> None:
        try:
            lifeline.poll(None)
        finally:
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
    for library in ("OMP", "OPENBLAS", "MKL"):  # every core already has a process
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")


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
