"""The JVM that works for the scikit-learn estimator. The other end is internal.python.Server.

It is a child of this process, started at the first call. All that passes between the two goes
through its standard input and output, so there is no socket and no file of rows.
"""

import atexit
import builtins
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from softcluster._java import NEEDS_JAVA, java_command, java_environment
from softcluster._table import Table

Part = bytes | bytearray | NDArray[Any]
# Takes the number of a first row, and the results of some rows from that one on.
Receiver = Callable[[int, NDArray[np.float64]], None]

_SECONDS_BETWEEN_PROGRESS = 1
_PIPE_BYTES = 1 << 20
# The status with which ExitOnOutOfMemoryError ends a JVM.
_OUT_OF_MEMORY = 3
# A JVM keeps the memory that it once had. After a call on more cells than this it is ended.
_CELLS_WORTH_A_RESTART = 1 << 27


class _Jvm:
    def __init__(self) -> None:
        command = java_command()
        self._has_answered = False
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        # In a session of its own, it is spared the Ctrl-C that a terminal sends while it is idle.
        self.process = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            cwd=Path.cwd().anchor,
            env=java_environment(),
            start_new_session=True,
        )
        assert self.process.stdin
        assert self.process.stdout
        self._in, self._out = self.process.stdin, self.process.stdout
        self._unread = b""
        if sys.platform == "linux":
            import fcntl

            # In a pipe that holds a whole slice of rows, neither side waits for the other.
            with suppress(OSError):
                fcntl.fcntl(self._in, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
                fcntl.fcntl(self._out, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)

    def send(self, head: dict[str, Any], parts: Sequence[Part]) -> None:
        views = [np.frombuffer(part, np.uint8).data for part in parts]
        line = json.dumps(head | {"sizes": [len(view) for view in views]}) + "\n"
        try:
            for view in (memoryview(line.encode()), *views):
                while view:
                    view = view[self._in.write(view) :]
        except OSError:
            raise self._death() from None

    def receive(self) -> tuple[dict[str, Any], list[bytearray]]:
        line = b""
        # A Java agent of the user's may print lines of its own.
        while not line.startswith(b"{"):
            while b"\n" not in self._unread:
                self._unread += self._read(4096)
            line, self._unread = self._unread.split(b"\n", 1)
        self._has_answered = True
        head = json.loads(line)
        parts = []
        for size in head["sizes"]:
            part, self._unread = bytearray(self._unread[:size]), self._unread[size:]
            while len(part) < size:
                part += self._read(min(size - len(part), _PIPE_BYTES))
            parts.append(part)
        return head, parts

    def _read(self, most: int) -> bytes:
        if read := self._out.read(most):
            return read
        raise self._death()

    def _death(self) -> Exception:
        status = self.process.wait()
        if status == _OUT_OF_MEMORY:
            return MemoryError("Java ran out of memory. Give it more, as with JAVA_OPTS=-Xmx8g.")
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").splitlines()
        said = " ".join([line for line in lines if not line.startswith("WARNING: ")][-5:])
        ended = f"The JVM of softcluster ended with status {status}. {said}".strip()
        if status > 0 and not self._has_answered:
            return RuntimeError(f"{ended} It did not start: check JAVA_OPTS. {NEEDS_JAVA}")
        return RuntimeError(f"{ended} The next call starts another.")

    def close_pipes(self) -> None:
        for file in (self._in, self._out, self._log):
            file.close()

    def end(self) -> None:
        """With its pipes closed it ends by itself, and first removes what it was writing."""
        self.close_pipes()
        self.process.terminate()
        self.process.wait()


_lock = threading.Lock()
_jvm: _Jvm | None = None


def call(
    request: dict[str, Any],
    parts: Sequence[Part] = (),
    table: Table | None = None,
    receiver: Receiver | None = None,
    verbose: bool = False,
) -> tuple[dict[str, Any], list[bytearray]]:
    """Runs a job, and gives the values and the parts of its answer. Threads take turns."""
    global _jvm
    texts: list[str] = []
    with _lock:
        if _jvm is None or _jvm.process.poll() is not None:
            _end()
            _jvm = _Jvm()
        try:
            _jvm.send(request | ({"table": table.description()} if table else {}), parts)
            head, answer = _follow(_jvm, table, receiver, texts, verbose)
        except BaseException:
            # Ctrl-C, for one, leaves the JVM in the middle of a job.
            _end()
            raise
        if table and table.rows * table.cells_per_row > _CELLS_WORTH_A_RESTART:
            _end()
    if head["type"] == "error":
        raise getattr(builtins, head["exception"])(head["text"])
    for text in texts:
        warnings.warn(text, UserWarning, stacklevel=_depth_of_caller())
    return head["values"], answer


def _follow(
    jvm: _Jvm, table: Table | None, receiver: Receiver | None, texts: list[str], verbose: bool
) -> tuple[dict[str, Any], list[bytearray]]:
    """Serves the JVM until its job has ended, and gives its last packet."""
    shown = time.monotonic()
    while True:
        head, parts = jvm.receive()
        match head["type"]:
            case "fetch" if table:
                jvm.send({}, table.arrays(head["first"], head["first"] + head["rows"]))
            case "results" if receiver:
                receiver(head["first"], np.frombuffer(parts[0]).reshape(-1, head["rows"]).T)
            case "warning":
                texts.append(head["text"])
            case "progress":
                is_due = time.monotonic() > shown + _SECONDS_BETWEEN_PROGRESS
                if verbose and is_due and head["text"]:
                    print(f"softcluster: {head['text']}", flush=True)
                    shown = time.monotonic()
            case _:
                return head, parts


def _depth_of_caller() -> int:
    """How far above `call` the user's code is, so that a warning points to that."""
    depth, frame = 1, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(
        ("softcluster.", "sklearn.")
    ):
        depth, frame = depth + 1, frame.f_back
    return depth


@atexit.register
def _end() -> None:
    global _jvm
    jvm, _jvm = _jvm, None
    if jvm is not None:
        jvm.end()


def _leave_to_parent() -> None:
    """A forked process starts a JVM of its own, and must not keep its parent's alive."""
    global _jvm, _lock
    if _jvm is not None:
        _jvm.close_pipes()
        # Finding that the JVM is no child of this process, poll takes it for ended.
        _jvm.process.poll()
    _jvm, _lock = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)
