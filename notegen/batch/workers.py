"""Runs one job a member on every core, keeping the order and only a few results in memory."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
_inherited: Sequence[Any] = ()  # forked workers read their items here, which spares pickling them


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _follow_the_parent() -> None:
    """The parent deals with an interruption, and a worker does not outlive it."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()


def _run(job: Callable[[Item], Result], items: Sequence[Item] | slice) -> list[Result]:
    return [job(item) for item in (_inherited[items] if isinstance(items, slice) else items)]


def in_parallel(
    job: Callable[[Item], Result], items: Sequence[Item], jobs: int | None, chunk: int = 1
) -> Iterator[Result]:
    """`chunk` items go to a worker at a time; no more than that, and they run here."""
    global _inherited
    workers = min(jobs or cores(), -(-len(items) // chunk))
    if workers < 2:
        yield from map(job, items)
        return
    forks = sys.platform == "linux"
    _inherited = items
    gc.freeze()  # or else each worker's collector copies the parent's memory page by page
    context = multiprocessing.get_context("fork" if forks else "spawn")
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(workers, context, _follow_the_parent)
    pending: deque[Future[list[Result]]] = deque()
    try:
        for start in range(0, len(items), chunk):
            part = slice(start, start + chunk)
            pending.append(pool.submit(_run, job, part if forks else items[part]))
            if len(pending) > 4 * workers:
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    except BaseException:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()  # workers write no file, so nothing is left half done
        raise
    finally:
        pool.shutdown(cancel_futures=True)
        _inherited = ()
        gc.unfreeze()
