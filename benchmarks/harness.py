"""Time a call in a process of its own, and print Markdown tables. Needs Linux.

Times are processor time, which other work on the machine disturbs far less than it does the clock.
"""

import multiprocessing
import resource
import signal
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float  # the rise in peak resident memory during the first call
    summary: Any


def measure(
    call: Callable[[], Any], summarise: Callable[[Any], Any] = lambda _: None, limit: float = 300
) -> Measurement:
    """The best of up to seven calls that start within two seconds. Raises TimeoutError after `limit` seconds."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(_measure_here(call, summarise, limit)))
    child.start()
    sender.close()
    try:
        return receiver.recv()
    except EOFError:
        child.join()
        if child.exitcode == -signal.SIGPROF:
            raise TimeoutError(f"no answer in {limit} seconds") from None
        raise
    finally:
        child.kill()
        child.join()


def _measure_here(call: Callable[[], Any], summarise: Callable[[Any], Any], limit: float) -> Measurement:
    signal.setitimer(signal.ITIMER_PROF, limit)  # ends the process, even inside a peer's C code
    before = _peak_megabytes()
    seconds, answer = timed(call)
    times, rise = [seconds], _peak_megabytes() - before
    summary = summarise(answer)
    del answer
    while len(times) < 7 and sum(times) < 2:
        times.append(timed(call)[0])
    return Measurement(min(times), rise, summary)


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    began = _processor_seconds()
    answer = call()
    return _processor_seconds() - began, answer


def _processor_seconds() -> float:
    # The thread's clock, because the process's moves in whole ticks while the time limit is armed.
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.thread_time() + children.ru_utime + children.ru_stime


def _peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in (header, ["---"] * len(header)):
        print("|", " | ".join(row), "|")
    for cells in rows:
        print("|", " | ".join(map(str, cells)), "|")
    print()
