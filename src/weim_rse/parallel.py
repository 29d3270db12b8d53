"""Runs independent pieces of work, on this machine's cores or on a Dask cluster."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from weim_rse.errors import WeimError

Piece = TypeVar("Piece")
Result = TypeVar("Result")

# Long enough for a cluster to replace a lost worker.
WORKER_WAIT_SECONDS = 30


def cores() -> int:
    """WEIM_THREADS, else the cores that this process may use."""
    if named := os.environ.get("WEIM_THREADS"):
        if not named.isdecimal() or int(named) < 1:
            raise WeimError(f"WEIM_THREADS is {named!r}, but must be a whole number from 1 up.")
        return int(named)
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def map_pieces(
    work: Callable[[Piece], Result], pieces: Sequence[Piece], scheduler: str | None = None
) -> Iterator[Result]:
    """Yield each piece's result, in order.

    `work` must be importable and pure, because a cluster repeats a lost worker's pieces, and must
    release the GIL to gain from local threads.
    """
    if scheduler and pieces:
        yield from _on_cluster(work, pieces, scheduler)
    else:
        with ThreadPoolExecutor(cores()) as pool:
            yield from pool.map(work, pieces)


def check_cluster(scheduler: str) -> None:
    """Raise unless the scheduler answers and has a worker."""
    with _client(scheduler) as client:
        _await_worker(client, scheduler)


def _on_cluster(
    work: Callable[[Piece], Result], pieces: Sequence[Piece], scheduler: str
) -> Iterator[Result]:
    with _client(scheduler) as client:
        futures = [client.submit(work, piece, pure=False) for piece in pieces]
        for future in futures:
            # A piece may take any time, but only while there is a worker to do it.
            while not _ends_soon(future):
                _await_worker(client, scheduler)
            yield future.result()
            future.release()


def _client(scheduler: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise WeimError("A scheduler needs the `dask` extra of weim-rse: install it.") from None
    try:
        return Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError):
        raise WeimError(f"No Dask scheduler answers at {scheduler}.") from None


def _ends_soon(future: Any) -> bool:
    try:
        future.exception(timeout=1)
    except TimeoutError:
        return False
    return True


def _await_worker(client: Any, scheduler: str) -> None:
    try:
        client.wait_for_workers(1, timeout=WORKER_WAIT_SECONDS)
    except TimeoutError:
        raise WeimError(
            f"The Dask scheduler at {scheduler} has had no workers for {WORKER_WAIT_SECONDS} "
            f"seconds. Start one with `dask worker {scheduler}`, or leave the scheduler out."
        ) from None
    except OSError:
        raise WeimError(f"The Dask scheduler at {scheduler} stopped answering.") from None
