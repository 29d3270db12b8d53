"""A second process for Great Expectations, so that it loads and works while dbt is busy.

It is a plain pipe and not a process pool, because the helper must end when a build is killed.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

_Result = TypeVar("_Result")
_TURN = threading.Lock()
_running: list[subprocess.Popen[bytes]] = []


def start() -> None:
    if not _running:
        command = [sys.executable, "-P", "-m", __name__]
        _running.append(subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE))
        atexit.register(stop)


def stop() -> None:
    while _running:
        with suppress(OSError), _running.pop() as process:
            process.kill()


def call(function: Callable[..., _Result], *arguments: Any) -> _Result:
    """Run a module's function in the helper. If there is none, or it fails there, run it here."""
    with _TURN:
        for process in _running[:]:
            assert process.stdin and process.stdout
            try:
                process.stdin.write(pickle.dumps((function, arguments)))
                process.stdin.flush()
                answer: list[_Result] = pickle.load(process.stdout)
            except (OSError, EOFError, pickle.PickleError):
                stop()
            else:
                if answer:
                    return answer[0]
        return function(*arguments)


def _serve() -> None:
    from weim_rse.quality.validate import great_expectations

    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    great_expectations()
    while True:
        function, arguments = pickle.load(sys.stdin.buffer)
        try:
            answer = pickle.dumps([function(*arguments)])
        except Exception:  # The caller runs it again, and so meets the error itself.
            answer = pickle.dumps([])
        answers.write(answer)
        answers.flush()


if __name__ == "__main__":
    with suppress(EOFError, OSError, KeyboardInterrupt, pickle.PickleError):
        _serve()
    os._exit(0)
