"""Calling functions that live in another process, which may hang, flood or die at any moment.

The harness in that process answers once when it is ready. Then, for each byte on its standard
input, it reads the file `request` and appends to the file `replies`. Both are opened here before
it starts, so nothing that it does to their names can lead us to another file. Where the system
has named pipes, `replies` is one, so that a reply wakes us at once.
"""

import os
import select
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from islab._errors import IslabError
from islab.language import tr
from islab.octave import process, wire

OUTPUT_BYTES = 32 * 2**20  # printed, or returned, by one call
_STARTUP_SECONDS = 60
_WINDOWS_NO_MEMORY = 0xC0000017
_CHUNK_BYTES = 2**16
_GRACE_SECONDS = 0.05  # most calls end sooner, and are spared reading the processor's time
_PATIENCE = 4  # a process that waits, or is kept waiting, gets this many timeouts by the clock

Outputs = list[NDArray[np.float64] | None]


class Request(NamedTuple):
    routine: str
    args: tuple[object, ...]
    nargout: int


@dataclass(frozen=True)
class Failure:
    """Why a call gave no outputs.

    `kind` is "error", "syntax", "missing" (no such routine), "toolbox", "input" (it waits for the
    keyboard), "memory", "timeout", "output" (too much of it) or "exit".
    """

    kind: str
    message: str


@dataclass
class Session:
    """A harness that is started when needed, and again after a call that ends it.

    `prepare` fills a fresh temporary folder and returns the command to run in it. Setting `stop`
    interrupts a call from another thread.
    """

    prepare: Callable[[Path], Sequence[str]]
    timeout: float
    variables: Mapping[str, str] = field(default_factory=dict)
    stop: Event = field(default_factory=Event)
    _running: ExitStack | None = field(default=None, init=False)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._running:
            self._running.close()
        self._running = None

    def call(self, request: Request) -> Outputs | Failure:
        """Exactly `nargout` outputs, with None for one that is absent or not real numbers."""
        if not self._running:
            self._start()
        self._request.seek(0)
        self._request.write(wire.encode([request.routine, request.nargout, *request.args]))
        self._request.truncate()
        self._log.truncate(0)
        with suppress(OSError):  # if it has died, the wait will say so
            assert self._process.stdin
            self._process.stdin.write(b"!")
        reply = self._wait(self.timeout)
        if isinstance(reply, Failure):
            self.close()
            return reply
        try:
            kind, message, *values = wire.decode(reply)
        except ValueError:
            self.close()
            return Failure("error", tr("The reply could not be read."))
        if str(kind):
            return Failure(str(kind), str(message))
        outputs = [value if isinstance(value, np.ndarray) else None for value in values]
        return (outputs + [None] * request.nargout)[: request.nargout]

    def _start(self) -> None:
        stack = self._running = ExitStack()
        scratch = TemporaryDirectory(prefix="islab-", ignore_cleanup_errors=True)
        home = Path(stack.enter_context(scratch)).resolve()
        self._request = stack.enter_context((home / "request").open("wb", buffering=0))
        self._replies = stack.enter_context(_Replies(home / "replies"))
        self._log = stack.enter_context((home / "log").open("a+b", buffering=0))
        command = self.prepare(home)
        self._process = process.start(command, home, self._log, self.variables)
        stack.callback(process.end, self._process)
        if isinstance(failure := self._wait(_STARTUP_SECONDS), Failure):
            self._log.seek(0)
            said = self._log.read(500).decode(errors="replace").strip()
            self.close()
            cause = said or failure.message
            raise IslabError(tr("The interpreter did not start: {cause}", cause=cause))

    def _wait(self, timeout: float) -> bytes | Failure:
        """The next reply. Where it can, it counts processor time, which load does not stretch."""
        began, waited, used = time.monotonic(), 0.0, None
        reply = bytearray()
        while not self.stop.is_set():
            ended = self._process.poll() is not None
            self._replies.receive(reply, 0 if ended else min(waited / 10, 0.05))
            if max(len(reply), os.fstat(self._log.fileno()).st_size) >= OUTPUT_BYTES:
                return Failure("output", tr("It produced more than {n} MB.", n=OUTPUT_BYTES >> 20))
            if wire.complete(reply):
                return bytes(reply)
            if ended:
                code = self._process.returncode
                kind = "memory" if code == _WINDOWS_NO_MEMORY else "exit"
                return Failure(kind, tr("The process ended with code {code}.", code=code))
            spent = waited = time.monotonic() - began
            if used is None and waited > min(_GRACE_SECONDS, timeout):
                used = process.processor_seconds(self._process.pid)
            if waited > timeout and used is not None:
                now = process.processor_seconds(self._process.pid) or used
                spent = max(now - used, waited / _PATIENCE)
            if spent > timeout:
                return Failure("timeout", tr("It did not finish in {n:g} s.", n=timeout))
        raise KeyboardInterrupt


class _Replies:
    """The file that a harness appends to: a named pipe if it can be, or else a file to poll."""

    def __init__(self, path: Path) -> None:
        if sys.platform != "win32":
            with suppress(OSError):  # some file systems have no pipes
                os.mkfifo(path, 0o600)
        self._is_pipe = path.is_fifo()
        # For writing too, or a pipe would end each time that the harness closes it.
        self._file = path.open("w+b", buffering=0)
        if sys.platform != "win32":
            os.set_blocking(self._file.fileno(), False)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def receive(self, reply: bytearray, seconds: float) -> None:
        """Wait for about `seconds`, then add to `reply` what has come."""
        if self._is_pipe:
            select.select([self._file], [], [], seconds + 0.01)
        else:
            time.sleep(seconds + 0.0003)
        while len(reply) < OUTPUT_BYTES and (chunk := self._file.read(_CHUNK_BYTES)):
            reply += chunk
